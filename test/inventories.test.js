// What `match` makes of inventories as tools and people write them.

import { describe, expect, test } from 'vitest';
import { match } from './support/advisories.js';
import { folderWith, lines, versort } from './support/processes.js';

const osv = (ecosystem, name, events = [{ introduced: '0' }]) =>
  lines(
    JSON.stringify({ id: 'A', affected: [{ package: { ecosystem, name }, ranges: [{ type: 'ECOSYSTEM', events }] }] }),
  );
const bom = (...components) => JSON.stringify({ bomFormat: 'CycloneDX', components });

/** The versions that were matched, and the notes. */
function findings(advisories, from) {
  const { stdout, stderr } = match(advisories, from);
  return [Array.from(stdout.matchAll(/"matched":"([^"]*)"/g), ([, version]) => version), stderr];
}

const LIBRARY = 'pkg:deb/debian/libx1@1.0-1?upstream=x';
const TRIVY = Object.entries({ Name: 'x', Epoch: '0', Version: '1.0', Release: '1' }).map(([part, value]) => ({
  name: `aquasecurity:trivy:Src${part}`,
  value,
}));
const SPDX = {
  spdxVersion: 'SPDX-2.3',
  packages: [
    { externalRefs: [{ referenceType: 'http://spdx.org/rdf/references/purl', referenceLocator: 'pkg:npm/a@1.0.0' }] },
  ],
};
const SPDX_3 = {
  '@context': 'https://spdx.org/rdf/3.0.1/spdx-context.jsonld',
  '@graph': [
    { type: 'SpdxDocument', element: ['id', { type: 'ai_AIPackage', software_packageUrl: 'pkg:npm/a@1.0.0' }] },
  ],
};

test.each([
  ['a source in a line', 'Debian:12', 'x', lines(LIBRARY, LIBRARY.replace('libx1', 'libx2')), ['1.0-1']],
  ['a source in a column', 'Debian:12', 'x', lines('purl,size', `${LIBRARY},1`), ['1.0-1']],
  ['a source before its own row', 'Debian:12', 'x', lines(LIBRARY, 'pkg:deb/debian/x@1.0-1'), ['1.0-1']],
  ['a source after its own row', 'Debian:12', 'x', lines('pkg:deb/debian/x@1.0-1', LIBRARY), ['1.0-1']],
  ['a package that has a source', 'Debian:12', 'libx1', lines(LIBRARY), ['1.0-1']],
  ["Trivy's source", 'Debian:12', 'x', bom({ purl: 'pkg:deb/debian/libx1@1.0-1', properties: TRIVY }), ['0:1.0-1']],
  ["Go's replacement", 'Go', 'a.io/b', lines('main', 'a.io/c v1.0.0 => a.io/b v0.3.0'), ['v0.3.0']],
  [
    "Go's replacement in JSON",
    'Go',
    'a.io/b',
    lines(
      '{"Path":"m","Main":true}',
      '{"Path":"a.io/d","Version":"v2.0.0","Time":"x"}',
      '{"Path":"a.io/c","Version":"v1.0.0","Replace":{"Path":"a.io/b","Version":"v0.3.0"}}',
    ),
    ['v0.3.0'],
  ],
  ['a module in lower case', 'Go', 'a.io/B', lines('pkg:golang/a.io/b@v1.0.0'), ['v1.0.0']],
  ['a module that is surely another', 'Go', 'a.io/B', lines('ecosystem,name,version', 'Go,a.io/b,v1.0.0'), []],
  ['a name beside its URL', 'npm', '@s/Ab', bom({ group: '@s', name: 'Ab', purl: 'pkg:npm/%40s/ab@1.0.0' }), ['1.0.0']],
  ["GitHub's word for PyPI", 'pip', 'a', lines('A==1.0'), ['1.0']],
  [
    "Red Hat's release",
    'Red Hat:enterprise_linux:9::baseos',
    'a',
    lines('pkg:rpm/redhat/a@1-1?distro=rhel-9.2', 'pkg:rpm/redhat/a@2-1?distro=rhel-8.9'),
    ['1-1'],
  ],
  ['an SBOM in a reply', 'npm', 'a', JSON.stringify({ sbom: SPDX }), ['1.0.0']],
  ['an SBOM in an attestation', 'npm', 'a', JSON.stringify({ _type: 'statement', predicate: SPDX }), ['1.0.0']],
  ['a package inside a collection', 'npm', 'a', JSON.stringify(SPDX_3), ['1.0.0']],
  [
    'dpkg -l through grep',
    'Debian:12',
    'a',
    lines('ii  a:amd64  1.0-1  amd64  a tool', 'rc  a:i386  0.9-1  i386  a tool'),
    ['1.0-1'],
  ],
  ['rpm with no epoch', 'Red Hat', 'a', lines('a-(none):1.0-1.el9.x86_64'), ['1.0-1.el9']],
  [
    "pip's list, which is not npm's",
    'npm',
    'a',
    '[{"name":"a","version":"1.0.0"},{"name":"pip","version":"24.0"}]',
    [],
  ],
  [
    'a workspace with no version',
    'npm',
    'a',
    '{"lockfileVersion":3,"packages":{"w":{},"node_modules/a":{"version":"1.0.0"}}}',
    ['1.0.0'],
  ],
])('%s gives its findings, and no note', (_, ecosystem, name, from, versions) => {
  expect(findings(osv(ecosystem, name), from)).toEqual([versions, '']);
});

test.each([
  [
    'dpkg -l has no sources',
    osv('Debian:12', 'x'),
    lines('ii  libx1  1.0-1  amd64  a library'),
    '/var/lib/dpkg/status',
  ],
  [
    'an ecosystem is unknown',
    lines('ecosystem,name,range', 'Snakes,a,<2'),
    lines('a==1.0'),
    'do not join those of another ecosystem',
  ],
  [
    'a distribution is unknown',
    osv('New Linux:1', 'a'),
    lines('pkg:apk/new/a@1.0-r1'),
    'do not join those of another ecosystem',
  ],
  [
    'a manifest is no lock file',
    osv('npm', 'a'),
    '{"name":"app","version":"1.0.0","dependencies":{"a":"^1"}}',
    'the lock file',
  ],
  ['requirements include others', osv('PyPI', 'a'), lines('-r base.txt', 'b==1.0'), '1 row with no version'],
  ['a warning stands among the rows', osv('PyPI', 'a'), lines('WARNING: old pip', 'b==1.0'), '1 row with no version'],
  ['there are no advisories', '', lines('b==1.0'), 'their file is empty'],
])('a note says that %s', (_, advisories, from, words) => {
  expect(findings(advisories, from)).toEqual([[], expect.stringContaining(words)]);
});

test('advisories with a header and no rows get no note', () => {
  expect(match(lines('name,range'), lines('a==1.0'))).toMatchObject({ status: 0, stderr: '' });
});

test('the first record need not affect anything, but a row with the same fields and a tag is no record', () => {
  const bare = { id: 'B', modified: '2026-01-01T00:00:00Z' };
  expect(findings(lines(JSON.stringify(bare)) + osv('npm', 'a'), 'pkg:npm/a@1.0.0')[0]).toEqual(['1.0.0']);
  const row = JSON.stringify({ ...bare, withdrawn: false, tag_name: '1.2.3' });
  expect(versort('latest --bare', row).stdout).toBe('1.2.3\n');
});

test('intervals that touch are both kept, though they are written out of order', () => {
  const events = [{ introduced: '2' }, { fixed: '3' }, { introduced: '1' }, { fixed: '2' }];
  expect(findings(osv('PyPI', 'a', events), lines('a==1', 'a==2', 'a==2.5', 'a==3'))).toEqual([['1', '2', '2.5'], '']);
});

test.each([
  ['PyPI', '>=1.0,<2.0,!=1.5', ['1.5', '2.0rc1'], '2.0rc1'],
  ['PyPI', '!=1.5 <1!0', ['1.5', '2.0rc1'], '2.0rc1'],
  ['Packagist', '<2.0|dev-main', ['1.0.0', '2.0.0'], '1.0.0'],
])('under %s, %s holds what it can', (ecosystem, range, versions, matched) => {
  const advisory = lines(JSON.stringify({ ecosystem, name: 'a', range }));
  expect(findings(advisory, lines('name,version', ...versions.map((version) => `a,${version}`)))[0]).toEqual([matched]);
});

describe('what worked on these lines as plain lines still does', () => {
  test.each([
    ['sort --range 1.2', lines('pip==1.2.5'), lines('pip==1.2.5')],
    ['latest --range 1.2 --bare', '[{"name":"pip","version":"1.2.5"}]', lines('1.2.5')],
    ['latest --range 5.x --bare', lines('kernel-5.14.0-162.el9.x86_64'), lines('5.14.0-162.el9')],
    ['sort -k 1', lines('b==2.0', 'a==1.0'), lines('a==1.0', 'b==2.0')],
    ['latest -k 3 --bare', lines('ii  a  1.10  all  one', 'ii  b  1.9   all  two'), lines('1.10')],
    [
      'latest --prerelease include',
      lines('app-1.2.0-linux.x86_64', 'app-1.10.0-rc1-linux.x86_64'),
      lines('app-1.10.0-rc1-linux.x86_64'),
    ],
  ])('%s prints what it did', (command, input, stdout) =>
    expect(versort(command, input)).toMatchObject({ status: 0, stdout }),
  );
});

test('--invert lists no package for the sake of its other architecture', () => {
  const input = lines('name,version', 'libc6:amd64,1.0', 'libc6:i386,2.0', 'libc6:i386,1.5');
  expect(versort('latest --by name --scheme debian --invert', input).stdout).toBe(
    lines('name,version', 'libc6:i386,1.5'),
  );
});

test('a source package gets a row in each group that has one of its packages', () => {
  const cwd = folderWith({ from: lines('host,name,purl', `one,libx1,${LIBRARY}`, `two,libx1,${LIBRARY}`) });
  const { stdout } = versort('match --by name --by host --from from', lines('host,name,range', 'two,x,<2'), { cwd });
  expect(stdout).toBe(lines('host,name,range,matched', 'two,x,<2,1.0-1'));
});

test('a package that was removed does not hide an installed one of the same source package', () => {
  const paragraph = (name, status) => lines(`Package: ${name}`, `Status: ${status}`, 'Source: x', 'Version: 1.0-1', '');
  const status = paragraph('libx0', 'deinstall ok config-files') + paragraph('libx1', 'install ok installed');
  expect(findings(osv('Debian:12', 'x'), status)).toEqual([['1.0-1'], '']);
});
