// What has been released stays. Add to these lists with each release; never take from them.

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { isValid, parse } from '../dist/index.js';
import { folderWith, fromRoot, lines, posixTest, run, versort } from './support/processes.js';

const words = (text) => text.trim().split(/\s+/);
const SHARED = `Range Version VersionError compare compareIdentifiers dedupe engine eq gt gte isValid latest latestBy lt lte
  parse satisfies sort sortIndices sortKey tryParse`;
const SHARED_TYPES = `Bound BulkOptions CompareOptions DedupeOptions Interval ParseOptions SatisfiesOptions Scheme
  SchemeOptions SegmentName VersionChanges VersionErrorCode VersionFields VersionLike`;
const ENTRIES = {
  '.': [`${SHARED} VersionColumn`, `${SHARED_TYPES} ColumnOptions`],
  './pure': [SHARED, SHARED_TYPES],
  './duckdb': ['register', ''],
  './semver': [
    `SemVer clean cmp coerce compare compareBuild compareIdentifiers compareLoose default diff eq gt gte inc lt lte major
     maxSatisfying minSatisfying minor neq parse patch prerelease rcompare rsort satisfies sort valid validRange`,
    'Operator Options ReleaseType',
  ],
};
const specifier = (entry) => `versort${entry.slice(1)}`;
const ask = (source) => run([process.execPath, '--input-type=module', '-e', source], { cwd: fromRoot('') });

test.each(Object.entries(ENTRIES))('%s still exports every name that was released', (entry, [names]) => {
  expect(ask(`import { ${words(names).map((name) => `${name} as _${name}`)} } from '${specifier(entry)}';`)).toEqual({
    status: 0,
    stdout: '',
    stderr: '',
  });
});

posixTest('every type that was released is still exported', () => {
  const { exports } = JSON.parse(readFileSync(fromRoot('package.json')));
  const declarationsOf = (entry) =>
    JSON.stringify(exports[entry])
      .match(/[\w./-]+\.d\.ts/)[0]
      .replace('.d.ts', '.js');
  const files = Object.entries(ENTRIES)
    .filter(([, [, types]]) => types)
    .map(([entry, [, types]], i) => [
      `${i}.mts`,
      `export type { ${words(types)} } from '${fromRoot(declarationsOf(entry))}';`,
    ]);
  const tsc = [fromRoot('node_modules/.bin/tsc'), '--noEmit', '--module', 'nodenext', ...files.map(([name]) => name)];
  expect(run(tsc, { cwd: folderWith(Object.fromEntries(files)) })).toMatchObject({ status: 0, stdout: '' });
});

test.each([
  ['versort.Version', 'of parsePrefix'],
  ['versort.VersionColumn', 'from fromBytes'],
  ["new versort.Range('1')", 'has intervals scheme text toJSON toString'],
  [
    "versort.parse('1.0.0')",
    `add build bump commonPrefix first fits format headroom isEmpty isNormalized isPrefixOf isPrerelease major minor
     normalized patch prefix prerelease resize scheme segmentAt segments text toJSON toSemver toString variant with`,
  ],
  [
    'versort.VersionColumn.from([])',
    'at compare dedupe filter invalidRows latest latestBy length max min ranks scheme sortIndices sortKeys top',
  ],
  [
    "new semver.SemVer('1.0.0')",
    `build compare compareBuild compareMain comparePre format inc includePrerelease loose major minor options patch
     prerelease raw toString version`,
  ],
])('%s still has every member that was released', (object, members) => {
  const source = `import * as versort from 'versort'; import semver from 'versort/semver';
    console.log(${JSON.stringify(words(members))}.filter((name) => !(name in ${object})).join());`;
  expect(ask(source)).toEqual({ status: 0, stdout: '\n', stderr: '' });
});

const each = (lead, values) => words(values).map((value) => `${lead} ${value}`);
const LIST = lines('1.0.0');
const TABLE = lines('name,version', 'a,1.0.0');
test.each([
  ...[
    ...words('sort latest check key -u --unique -r --reverse --no-header -h --help --version -'),
    ...each('--scheme', 'strict semver lenient docker dotted'),
    ...each('--invalid', 'error skip first last'),
    ...each('--prerelease', 'include exclude fallback'),
    ...each('--format', 'lines csv tsv'),
    ...each('latest', '--by-variant --by-prefix'),
    ...['--range 1', '-n 1', '--limit 1', '-o out', '--output out', '-S 1M', '--memory 1M', '-T .', '--temp-dir .'],
  ].map((args) => [args, LIST]),
  ...['-k 2', '--column version', '-t ,', '--delimiter ,', 'latest --by name'].map((args) => [args, TABLE]),
  ['--format ndjson', '{"version":"1.0.0"}'],
  ['--format json', '["1.0.0"]'],
  ['--format tags', '{"tags":["1.0.0"]}'],
  ['--format npm', '{"versions":{"1.0.0":{}}}'],
  ['--format git', `${'a'.repeat(40)}\trefs/tags/1.0.0\n`],
])('versort %s still takes every flag that was released', (args, input) => {
  expect(versort(args, input, { cwd: folderWith() })).toMatchObject({ status: 0, stderr: '' });
});

const FLAVOURS = `al alma almalinux alpine amazonlinux amzn arch azurelinux busybox centos deb debian distroless el fc
  fedora leap mariner nanoserver ol opensuse oracle oraclelinux photon redhat rhel rocky rockylinux scratch sles suse
  ubi ubuntu wheezy jessie stretch buster bullseye bookworm trixie forky duke sid trusty xenial bionic focal jammy
  lunar mantic noble oracular plucky questing resolute wolfi aarch amd arm armel armhf armv i loong mips ppc riscv x
  universal wasm android darwin freebsd ios linux ltsc macos osx win windows windowsservercore gnu glibc msvc musl
  uclibc adoptopenjdk amazoncorretto azul corretto eclipse graal graalvm hotspot ibm ibmjava java javaee jdk jre openj
  openjdk sapmachine semeru temurin zulu scala groovy dotnet netcore mono erlang otp go golang node nodejs perl php py
  pypy python ruby cpu cu cuda cudnn gpu rocm apache caddy fastcgi fpm jetty nginx passenger tomcat unit hadoop spark
  mariadb mysql pg postgres postgresql aio base bit builder ce cli community core curl datacenter developer dind ee
  enterprise fat fips full generic headful headless jakarta kernel lite lts management micro microprofile minimal
  native nonroot onbuild openssl oss otel plus rootless runtime scm sdk server slim standalone static threaded
  unprivileged webprofile zts abi all any bin binary cp cpuv installer manylinux musllinux noarch none portable setup
  source sources src aws azure cloud gcp lowlatency rt k rke ls eks eksbuild gke lsio s`;
const TICKETS = 'pr mr pull issue ticket bug bugfix fix feat feature sha commit';

test('every flavour that was released still makes a release, where an unknown word makes a prerelease', () => {
  const isPrerelease = (word) => parse(`1.0-${word}2`, 'tag').isPrerelease;
  expect([...words(FLAVOURS), 'unknown'].filter(isPrerelease)).toEqual(['unknown']);
});

test('vcs still refuses a lone number after a flavour or a ticket, and reads one after another name', () => {
  const names = words(`${FLAVOURS} ${TICKETS} origins written`).filter((word) => word.length > 1);
  expect(names.filter((name) => isValid(`${name}-5`, 'vcs'))).toEqual(['origins', 'written']);
});
