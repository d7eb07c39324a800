// Package URLs as syft 1.44, Trivy 0.70 and osv-scanner 2.2 write them, against each form of OSV's ecosystems.

import { describe, expect, test } from 'vitest';
import { VersionCatalog } from '../dist/index.js';
import { json, parsed } from './support/advisories.js';
import { inFolder } from './support/in-process.js';
import { lines } from './support/processes.js';

const EVERY_VERSION = { ranges: [{ type: 'ECOSYSTEM', events: [{ introduced: '0' }] }] };
const within = (...events) => ({ ranges: [{ type: 'ECOSYSTEM', events }] });
const record = (ecosystem, name, affected = EVERY_VERSION) => ({
  id: ecosystem,
  affected: [{ package: { ecosystem, name }, ...affected }],
});
const spdx = (...packages) =>
  JSON.stringify({
    spdxVersion: 'SPDX-2.3',
    packages: packages.map(({ purl, ...rest }) => ({
      ...rest,
      externalRefs: purl && [{ referenceType: 'purl', referenceLocator: purl }],
    })),
  });

async function match(records, from, flags = '') {
  const {
    status,
    output,
    records: notes,
  } = await inFolder({ osv: json(...records), from })(`match osv --from from ${flags}`);
  return { status, rows: parsed(output), codes: notes.map(({ code }) => code) };
}

/** The same package in a line, in a table, and in an SBOM. */
const inventories = (purl, name) => [lines(purl), lines('purl,name', `${purl},${name}`), spdx({ name, purl })];

// biome-ignore format: one case a line
test.each([
  ['pkg:deb/debian/libx1@1.0-1%2Bb1?distro=bookworm&source=x&sourceversion=1.0-1', 'libx1', 'Debian:12', 'x', '1.0-1'],
  ['pkg:deb/debian/libx1@1%3A2-1?distro=debian-12&upstream=x%401.0-1', 'libx1', 'Debian:12', 'x', '1.0-1'],
  ['pkg:apk/alpine/libsdl@1.2-r0?distro=3.20.1&origin=SDL', 'libsdl', 'Alpine:v3.20', 'SDL', '1.2-r0'],
  ['pkg:apk/alpine/sdl@1.2-r0?origin=sdl', 'SDL', 'Alpine:v3.20', 'SDL', '1.2-r0'],
  ['pkg:alpine/libx@1.2-r0?upstream=x&distro=alpine-3.15.0', 'libx', 'Alpine:v3.15', 'x', '1.2-r0'],
  ['pkg:rpm/rocky/x-libs@1.5-2?distro=rocky-9.3&epoch=2&sourcerpm=x-3.0-2.src.rpm', 'x-libs', 'Rocky Linux:9', 'x', '2:3.0-2'],
  ['pkg:rpm/sles/x-base@1.5-2?upstream=x-1.5-2.nosrc.rpm', 'x-base', 'SUSE:Linux Micro 6.0', 'x', '1.5-2'],
  ['pkg:alpm/arch/libx@1%3A1.0-1?distro=arch-rolling&upstream=x', 'libx', 'Arch', 'x', '1:1.0-1'],
  ['pkg:bitnami/redis@7.4.0-0?distro=debian-12', 'Redis', 'Bitnami', 'redis', '7.4.0-0'],
  ['pkg:composer/Acme%2FKit@v1.2.0', 'Acme/Kit', 'Packagist', 'acme/kit', 'v1.2.0'],
  ['pkg:composer/drupal/x@1.2.0', 'x', 'Packagist:https://packages.drupal.org/8', 'drupal/x', '1.2.0'],
  ['pkg:haskell/HUnit@1.6.2.0', 'HUnit', 'Hackage', 'HUnit', '1.6.2.0'],
  ['pkg:cran/limma@3.5-1', 'limma', 'Bioconductor', 'limma', '3.5-1'],
  ['pkg:maven/org.acme/kit@1.0', 'kit', 'Maven', 'org.Acme:Kit', '1.0'],
  ['pkg:maven/org.acme%2Fkit@1.0', 'kit', 'Maven', 'org.acme:kit', '1.0'],
  ['pkg:npm/jsonstream@1.0.0', 'jsonstream', 'npm', 'JSONStream', '1.0.0'],
  ['pkg:golang/a.io/sdk@v1.0.0#service/s3', 'a.io/sdk/service/s3', 'Go', 'a.io/sdk/service/s3', 'v1.0.0'],
  ['pkg:npm/express@1.0.0', 'Express', 'npm', 'express', '1.0.0'],
  ['pkg:apk/dhi/x@9.1-r0?os_distro=alpine&os_name=dhi&os_version=3.23', 'x', 'Docker Hardened Images:Alpine:3.23', 'x', '9.1-r0'],
  ['pkg:gem/x@1.9.0-universal.arm64e-darwin-22', 'x', 'RubyGems', 'x', '1.9.0'],
  ['pkg:golang/a.io/sdk@v1.0.0#api', 'a.io/sdk', 'Go', 'a.io/sdk', 'v1.0.0'],
  ['pkg:k8s/eks/k8s.io%2Fapiserver@1.24.1', 'apiserver', 'Kubernetes', 'k8s.io/apiserver', '1.24.1'],
  ['pkg:swift/github.com/Apple/Swift-NIO.git/swift-nio@2.1.0', 'swift-nio', 'SwiftURL', 'github.com/apple/swift-nio', '2.1.0'],
  ['pkg:swift/github.com/grpc/grpc-swift/GRPC@1.1.0', 'GRPC', 'SwiftURL', 'https://github.com/grpc/grpc-swift.git', '1.1.0'],
  ['pkg:swift/git%40github.com%3Avapor/vapor.git/vapor@4.1.0', 'vapor', 'SwiftURL', 'github.com/vapor/vapor', '4.1.0'],
  ['pkg:swift/github.com/vapor/vapor@4.1.0', 'github.com/vapor/vapor', 'SwiftURL', 'github.com/vapor/vapor', '4.1.0'],
  ['pkg:swift/git.example/a/b/kit/kit@4.1.0', 'kit', 'SwiftURL', 'git.example/a/b/kit', '4.1.0'],
  ['pkg:github/Acme/Tools@v3.1.0#init', 'Acme/Tools/init', 'GitHub Actions', 'acme/tools', 'v3.1.0'],
  ['pkg:githubactions/acme/tools/init@3.1.0', 'init', 'GitHub Actions', 'Acme/Tools', '3.1.0'],
  ['pkg:vscode-extension/ms-python/python@1.0.0', 'Python', 'VSCode:https://open-vsx.org', 'MS-Python.python', '1.0.0'],
  ['pkg:julia/HTTP@1.10.0?uuid=cd3eb016', 'HTTP', 'Julia', 'HTTP', '1.10.0'],
  ['pkg:pub/http@0.13.0%2B1?hosted_url=pub.dev', 'http', 'Pub', 'http', '0.13.0+1'],
  ['pkg:pypi/x@1.0.post1', 'X', 'Echo:PyPI', 'x', '1.0.post1'],
  ['pkg:gem/x@1.9.0-x64-mingw-ucrt', 'x', 'RubyGems', 'x', '1.9.0'],
  ['pkg:oci/web@sha256%3A0b?repository_url=index.docker.io%2Flibrary%2Fweb&tag=1.2', 'web', 'oci', 'library/web', '1.2'],
])('%s, shown as %s, is the %s package %s', async (purl, shown, ecosystem, name, version) => {
  for (const from of inventories(purl, shown)) {
    const { rows, codes } = await match([record(ecosystem, name)], from);
    expect([rows.map(({ matched }) => matched), codes]).toEqual([[version], []]);
  }
});

test.each([
  ['pkg:conan/acme/poco@1.9.4?channel=stable', 'ConanCenter', 'poco'],
  ['pkg:brew/openssl%403@3.1.0', 'Homebrew', 'openssl@3'],
  ['pkg:wordpress-plugin/forms@5.0', 'WordPress:Plugin', 'forms'],
])('%s is found, with a note that its order is not known', async (purl, ecosystem, name) => {
  const { rows, codes } = await match([record(ecosystem, name), record('WordPress:Theme', name)], lines(purl));
  expect([rows.map(({ id }) => id), [...new Set(codes)]]).toEqual([[ecosystem], ['unknown-ecosystem']]);
});

test('an exact name is not matched in lower case, nor an image on another registry', async () => {
  const lock = '{"lockfileVersion":3,"packages":{"node_modules/jsonstream":{"version":"1.0.0"}}}';
  expect((await match([record('npm', 'JSONStream')], lock)).rows).toEqual([]);
  expect((await match([record('oci', 'web')], lines('pkg:docker/web@1.2?repository_url=gcr.io'))).rows).toEqual([]);
});

const SERVER = 'SUSE:Linux Enterprise Server';
const RELEASES = [
  ...['Debian:12', 'Debian:14', 'Debian:sid', 'Root:Debian:11', 'Echo', 'Echo:PyPI', 'OSS-Fuzz', 'Linux'],
  ...['Ubuntu:24.10', 'Ubuntu:Pro:FIPS-updates:22.04:LTS', 'Ubuntu:20.04:LTS:for:NVIDIA:BlueField'],
  ...['Alpine:v3.2', 'Alpine:v3.21', 'Alpine:edge', 'Wolfi', 'Alpaquita:23', 'Alpaquita:stream'],
  ...['Red Hat:enterprise_linux:9::baseos', 'Red Hat:enterprise_linux_eus:10.0', 'Red Hat:openshift:4.14::el8'],
  ...['Red Hat:hummingbird:9', 'Rocky Linux:9', 'AlmaLinux:9', 'Azure Linux:2', 'Photon OS:4.0', 'Mageia:9'],
  ...['openSUSE:Leap 15.6 NonFree', 'openSUSE:Tumbleweed', 'openEuler:22.03-LTS', 'openEuler:22.03-LTS-SP3'],
  ...[`${SERVER} 15`, `${SERVER} 15 SP5-LTSS`, `${SERVER} 16.0`, 'SUSE:Linux Enterprise Module for Python 3 15 SP6'],
  ...['SUSE:Linux Enterprise Module for Public Cloud 12', 'SUSE:Linux Enterprise Micro 5.4', 'SUSE:Manager Server 4.3'],
];

test.each([
  ['deb/debian', 'debian-12.11', ['Debian:12']],
  ['deb/debian', 'bullseye', ['Root:Debian:11']],
  ['deb/debian', 'debian-forky%2Fsid', ['Debian:14', 'Debian:sid']],
  ['deb/debian', 'unstable', ['Debian:sid']],
  ['deb/debian', 'debian', ['Debian:12', 'Debian:14', 'Debian:sid', 'Root:Debian:11']],
  ['deb/echo', 'echo-1', ['Echo']],
  ['deb/ubuntu', 'oracular', ['Ubuntu:24.10']],
  ['deb/ubuntu', 'esm-apps/jammy', ['Ubuntu:Pro:FIPS-updates:22.04:LTS']],
  ['deb/ubuntu', 'ubuntu-20.04', ['Ubuntu:20.04:LTS:for:NVIDIA:BlueField']],
  ['apk/alpine', '3.21.0_alpha20240807', ['Alpine:v3.21', 'Alpine:edge']],
  ['apk/alpine', 'alpine-3.20.1', []],
  ['apk/wolfi', '20230201', ['Wolfi']],
  ['apk/alpaquita', 'alpaquita-stream', ['Alpaquita:stream']],
  ['rpm/rhel', 'rhel-9.3', ['Red Hat:enterprise_linux:9::baseos']],
  ['rpm/redhat', 'redhat-10.1', ['Red Hat:enterprise_linux_eus:10.0']],
  ['rpm/centos', 'centos-8', ['Red Hat:openshift:4.14::el8']],
  ['rpm/redhat', 'hummingbird-20251124', ['Red Hat:hummingbird:9']],
  ['rpm/sles', 'sles-15.4', ['SUSE:Manager Server 4.3']],
  ['rpm/fedora', 'fedora-9', []],
  ['rpm/amzn', 'amzn-2', []],
  ['rpm/rocky-linux', 'rocky-linux-9', ['Rocky Linux:9']],
  ['rpm/alma', 'alma-9.3', ['AlmaLinux:9']],
  ['rpm/cbl-mariner', 'cbl-mariner-2.0', ['Azure Linux:2']],
  ['rpm/photon', 'photon-4.0', ['Photon OS:4.0']],
  ['rpm/opensuse-leap', 'opensuse-leap-15.6', ['openSUSE:Leap 15.6 NonFree']],
  ['rpm/opensuse', 'opensuse-tumbleweed-20240607', ['openSUSE:Tumbleweed']],
  ['rpm/openEuler', 'openEuler-22.03', ['openEuler:22.03-LTS', 'openEuler:22.03-LTS-SP3']],
  ['rpm/openeuler', 'openEuler-22.03-LTS-SP3', ['openEuler:22.03-LTS-SP3']],
  ['rpm/sles', 'sles-15.5', [`${SERVER} 15 SP5-LTSS`]],
  ['rpm/suse', 'sles-15.6', ['SUSE:Linux Enterprise Module for Python 3 15 SP6']],
  ['rpm/sles', 'sles-16.0', [`${SERVER} 16.0`]],
  ['rpm/sles', 'sles-12.5', ['SUSE:Linux Enterprise Module for Public Cloud 12']],
  ['rpm/suse', 'slem-5.4', ['SUSE:Linux Enterprise Micro 5.4']],
])('a package of %s, on %s, has the advisories of %j', async (vendor, distro, expected) => {
  const advisories = RELEASES.map((ecosystem) => record(ecosystem, 'x'));
  const { rows, codes } = await match(advisories, lines(`pkg:${vendor}/x@1-r1?distro=${distro}&upstream=x`));
  expect([rows.map(({ id }) => id), codes]).toEqual([expected, []]);
});

test('a product whose system is not known gets a note if it names an installed package', async () => {
  const from = lines('pkg:rpm/redhat/x@1-1?distro=rhel-9.2');
  const codes = async (name) => (await match([record('Red Hat:devtools:2020', name)], from)).codes;
  expect([await codes('x'), await codes('y')]).toEqual([['unknown-release'], []]);
});

test.each([
  ['npm', { versions: ['1.0'] }, 'npm/x@1.0.0'],
  ['Pub', { versions: ['v1.2.0'] }, 'pub/x@1.2.0'],
  ['Hackage', within({ introduced: '0' }, { fixed: 'v1.3' }), 'hackage/x@1.2'],
  ['RubyGems', { versions: ['1.2.0-x86_64-linux'] }, 'gem/x@1.2.0-x86_64-linux'],
  ['RubyGems', within({ introduced: '0' }, { last_affected: '1.2.0-java' }), 'gem/x@1.2.0-java'],
])('in %s, %j holds %s', async (ecosystem, affected, path) => {
  const { status, codes } = await match([record(ecosystem, 'x', affected)], lines(`pkg:${path}`), '--exit-code');
  expect([status, codes]).toEqual([1, []]);
});

describe('an inventory that names no source package', () => {
  const BINARY = 'pkg:deb/debian/libx1@1.0-1?distro=debian-12';
  const TRIVYS = spdx(
    { name: 'folder', annotations: [{ comment: 'SchemaVersion: 2' }] },
    { name: 'go.mod', annotations: [{ comment: 'Class: lang-pkgs' }] },
    { purl: BINARY, sourceInfo: 'built package from: y 1.0-1' },
  );
  test.each([
    ['in lines', 'Debian:12', lines(BINARY), ['no-sources']],
    ['in an SBOM', 'Debian:12', spdx({ purl: BINARY }), ['no-sources']],
    ['from apk', 'Alpine:v3.20', lines('pkg:apk/alpine/libx1@1.0-r1'), ['no-sources']],
    ['from rpm -qa', 'Rocky Linux:9', lines('x-libs-1.0-1.el9.x86_64'), ['no-sources']],
    ['in a table', 'Debian:12', lines('ecosystem,name,version', 'Debian:12,libx1,1.0-1'), ['no-sources']],
    ['in a table with no ecosystem', 'Debian:12', lines('name,version', 'libx1,1.0-1'), ['no-sources']],
    ['unless the table is of another ecosystem', 'Debian:12', lines('ecosystem,name,version', 'npm,y,1.0.0'), []],
    ['unless one row names one', 'Debian:12', lines(BINARY, `${BINARY}&source=y`), []],
    ["unless Trivy's sentence does", 'Debian:12', TRIVYS, []],
    ['unless it lists sources', 'Debian:12', lines(`${BINARY}&arch=source`), []],
    ['unless the advisories name what is installed', 'Red Hat', lines('x-libs-1.0-1.el9.x86_64'), []],
    ['unless the advisories are for another release', 'Debian:11', lines(BINARY), []],
  ])('gets a note %s', async (_, ecosystem, from, codes) =>
    expect(await match([record(ecosystem, 'x')], from)).toEqual({ status: 0, rows: [], codes }),
  );

  test('gets none for a table whose column of sources is chosen', async () => {
    const from = lines('ecosystem,name,source,version', 'Debian:12,libx1,x,1.0-1');
    const { rows, codes } = await match([record('Debian:12', 'x'), record('Debian:12', 'y')], from, '--by source');
    expect([rows.map(({ name }) => name), codes]).toEqual([['x'], []]);
  });

  test.each([
    ['resource', ['no-sources']],
    ['original_name', ['no-sources']],
    ['SourcePackage', []],
  ])('by a column called %s, gets the notes %j', async (column, codes) => {
    const from = lines(`ecosystem,${column},version`, 'Debian:12,libx1,1.0-1');
    expect((await match([record('Debian:12', 'x')], from, `--by ${column}`)).codes).toEqual(codes);
  });
});

test('a requirements file may open with a long comment', async () => {
  const from = lines(...Array(500).fill('# This is one line of the licence of the project.'), 'x==1.0');
  expect(await match([record('PyPI', 'x')], from)).toMatchObject({ rows: [{ matched: '1.0' }], codes: [] });
});

test("Bitnami's revision marks no prerelease", async () => {
  const from = lines(...['7.3.9-5', '7.4.0-0', '7.4.1', '7.4.2-0'].map((version) => `pkg:bitnami/x@${version}`));
  const { rows } = await match([record('Bitnami', 'x', within({ introduced: '7.4.0' }, { fixed: '7.4.2' }))], from);
  expect(rows.map(({ matched }) => matched)).toEqual(['7.4.0-0', '7.4.1']);
});

test.each([
  ['Maven', 'maven/a/x', 'a:x', '*'],
  ['Maven', 'maven/a/x', 'a:x', '2.*'],
  ['npm', 'npm/x', 'x', '*'],
])('in %s, %s is held by a range of %s whose limit is %s', async (ecosystem, path, name, limit) => {
  const advisory = record(ecosystem, name, within({ introduced: '0' }, { limit: '1.0.0' }, { limit }));
  expect((await match([advisory], lines(`pkg:${path}@3.5.0`))).rows).toHaveLength(1);
});

describe('a listed version that cannot be read', () => {
  const listed = { versions: ['4.11-final', 'two'] };
  const ranged = { ...listed, ...within({ introduced: '0' }, { fixed: '2' }) };
  test.each([
    [ranged, ['1.0', '4.11-final', 'two', '3'], 1, ['4.11-final', 'two', '1.0']],
    [listed, ['4.11-final', '4.11'], 1, ['4.11-final']],
    [listed, ['4.11'], 2, []],
    [ranged, ['two', 'three'], 2, ['two']],
  ])('in %j matches among %j by its text', async (affected, versions, expected, matches) => {
    const from = lines(...versions.map((version) => `pkg:pypi/x@${version}`));
    const { status, rows } = await match([record('PyPI', 'x', affected)], from, '--exit-code');
    expect([status, rows.map(({ matched }) => matched)]).toEqual([expected, matches]);
  });
});

describe("a gem's platform is no part of its version", () => {
  const VERSIONS = ['1.15.3', '1.15.4-java', '1.15.4-x86_64-linux-musl', '2-java', '2.1-rc1'];
  const FILES = {
    from: lines('name,version', ...VERSIONS.map((version) => `x,${version}`)),
    ranges: lines('ecosystem,name,range', 'RubyGems,x,~> 1.15.4'),
    installed: lines('ecosystem,name,version', 'RubyGems,x,1.15.3-arm64-darwin'),
  };
  const ask = (command) => inFolder(FILES)(command);
  test.each([
    ['resolve ranges', ['RubyGems,x,~> 1.15.4,1.15.4']],
    ['match ranges', ['RubyGems,x,~> 1.15.4,1.15.4', 'RubyGems,x,~> 1.15.4,1.15.4']],
    ['outdated installed', ['RubyGems,x,1.15.3-arm64-darwin,2,2,major']],
  ])('in %s', async (command, rows) => {
    const { output, messages } = await ask(`${command} --from from`);
    expect([output.split('\n').slice(1, -1), messages]).toEqual([rows, '']);
  });

  test('in a catalog, which still gives each row as it came', () => {
    const catalog = VersionCatalog.from(Array(VERSIONS.length).fill('x'), VERSIONS, 'rubygems');
    expect(Array.from(catalog.match(['x'], ['= 1.15.4']).rows, (row) => catalog.at(row).version)).toEqual(
      VERSIONS.slice(1, 3),
    );
    expect([...catalog.resolve(['x', 'x'], ['>= 0', '>= 1.15.4-java'])]).toEqual([3, 3]);
  });
});

test.each([
  ...[
    './vendor/thing',
    '../thing',
    '/abs/thing',
    '.',
    '.[dev]',
    'libs/thing',
    'C:\\libs\\thing',
    'thing-1.0-py3-none-any.whl',
  ],
  ...[
    'https://example.com/thing.zip',
    'git+ssh://git@example.com/a.git@v1#egg=thing',
    'file:../thing',
    '-e .',
    '-rbase.txt',
  ],
  ...[
    'thing @ https://example.com/a.zip',
    'thing  # why, and since when',
    'thing[a, b]>=1,<2',
    'thing (>=1)',
    'thing==1.*',
  ],
  ...[
    '# a, b; c',
    '-c constraints.txt',
    '--index-url https://example.com/simple',
    '  --hash=sha256:0b',
    '; os_name == "nt"',
  ],
])('a requirements file may hold %s', async (line) => {
  const pins = ['x==1.0  # pinned', 'X [a] == 1.1 ; python_version < "3.9" \\', 'x==1.2,<2'];
  const { rows } = await match([record('PyPI', 'x')], lines(line, ...pins));
  expect(rows.map(({ matched }) => matched)).toEqual(['1.0', '1.1', '1.2']);
});

test.each([
  ['git+https://example.com/a.git#subdirectory=b&egg=x', 2],
  ['https://example.com/x-1.0.tar.gz', 2],
  ['./wheels/X-1.0-py3-none-any.whl', 1],
])('an advisory for the package of the requirement %s gives the status %i', async (line, status) => {
  expect((await match([record('PyPI', 'x')], lines('y==1.0', line), '--exit-code')).status).toBe(status);
});
