// Inputs for the benchmark and the tests, each made from a seed.

import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { Random } from './random.js';

const SEED = 2024;
const STAGES = ['alpha', 'beta', 'rc'];
const VARIANTS = [
  'alpine',
  'alpine3.19',
  'slim',
  'bookworm',
  'slim-bullseye',
  'fpm-alpine3.18',
  'jdk-jammy',
  'jre',
  'windowsservercore-ltsc2022',
  'php8.2-apache',
];

/** Separate flat strings in reading order, as from a file. Ropes, slices or shared strings would skew the baseline. */
export function materialize(count, textOf) {
  const buffer = Buffer.alloc(2048);
  return Array.from({ length: count }, (_, row) => buffer.toString('latin1', 0, buffer.write(textOf(row), 'latin1')));
}

export function shuffled(versions) {
  const order = new Random(SEED).shuffle([...versions.keys()]);
  return materialize(versions.length, (row) => versions[order[row]]);
}

/** The release histories of many packages: about 4% distinct, mostly short, with a few huge numbers. */
export function cratesLike(count) {
  const random = new Random(SEED);
  const names = [];
  const versions = [];
  while (versions.length < count) {
    const name = `${random.text(3 + random.below(14), 'abcdefghilmnoprstu-')}${versions.length.toString(36)}`;
    const releases = Math.min(Math.floor(2.4 / (random.fraction() + 0.0015) ** 0.72) - 1, count - versions.length);
    let [major, minor, patch] = [random.chance(0.01) ? random.below(60) : 0, random.below(2), 0];
    for (let release = 0; release < releases; release++) {
      names.push(name);
      versions.push(`${major}.${minor}.${random.chance(0.002) ? hugeNumber(random) : patch}${crateLabel(random)}`);
      if (random.chance(0.025)) [major, minor, patch] = [major + 1, 0, 0];
      else if (random.chance(0.27)) [minor, patch] = [minor + 1, 0];
      else patch++;
    }
  }
  return { names, versions };
}

function hugeNumber(random) {
  return random.chance(0.005) ? 2n ** 64n - BigInt(1 + random.below(9)) : 20_200_000 + random.below(50_000);
}

function crateLabel(random) {
  if (random.chance(0.935)) return '';
  if (random.chance(0.1))
    return random.chance(0.5) ? `-dev.g${random.hex(7)}` : `+${20_200_000 + random.below(50_000)}`;
  return `-${random.pick(STAGES)}${random.pick(['.', '.', ''])}${Math.floor(random.fraction() ** 3 * 12)}`;
}

export function distinctVersion(random) {
  const label = random.chance(0.25) ? `-${random.pick(STAGES)}.${random.below(50)}` : '';
  return `${random.below(100)}.${random.below(200)}.${random.below(1000)}${label}`;
}

export function nightlyVersion(random) {
  const two = (limit, from = 0) => String(from + random.below(limit)).padStart(2, '0');
  const date = `20${two(6, 19)}${two(12, 1)}${two(28, 1)}`;
  const kind = random.below(3);
  if (kind === 0) return `0.0.0-experimental-${random.hex(9)}-${date}`;
  if (kind === 1) return `v0.0.0-${date}${two(24)}${two(60)}${two(60)}-${random.hex(12)}`;
  return `${random.below(20)}.${random.below(10)}.0-canary.${random.below(1000)}.g${random.hex(7)}`;
}

export function dockerTag(random) {
  const segments = [random.below(30), random.below(25), random.below(30)].slice(0, random.pick([1, 2, 3, 3, 3, 3]));
  const stage = random.chance(0.15) ? random.pick(['-rc', 'RC', 'beta', '-ea-']) + random.below(12) : '';
  return segments.join('.') + stage + (random.chance(0.85) ? `-${random.pick(VARIANTS)}` : '');
}

const PACKAGE_SUFFIXES = {
  pep440: ['', '', '', '', '', 'rc#', 'a#', '.post#', '.dev#'],
  debian: ['-#', '-#', '-#+b#', '+dfsg-#', '-#+deb12u#', '~rc#-#'],
  rpm: ['-#.el8', '-#.el9_#', '-#.el8_#.#', '-#.module_el8.#.0+#'],
  apk: ['-r#', '-r#', '-r#', '_rc#-r#', '_p#-r#'],
  maven: ['', '', '', '.Final', '-M#', '-RC#', '-SNAPSHOT'],
  rubygems: ['', '', '', '', '.#', '.pre.#', '.rc#'],
  npm: ['', '', '', '', '', '', '-beta.#', '-rc.#'],
  cargo: ['', '', '', '', '', '', '-alpha.#'],
  go: ['', '', '', '', '', '-0.20240101120000-abcdef12345#'],
  nuget: ['', '', '', '', '.#', '-preview.#', '-RC#'],
  composer: ['', '', '', '', '', '-beta#', '-RC#', '-p#'],
  cran: ['', '', '', '-#', '.#', '.9000'],
  pacman: ['-#', '-#', '-#', '-#.#', 'rc#-#', '.r#.g12ab34c-#'],
  pub: ['', '', '', '', '+#', '+#', '-dev.#'],
  hex: ['', '', '', '', '', '', '-rc.#'],
  hackage: ['', '', '.#', '.#', '.0'],
};

export function packageVersion(random, scheme) {
  const small = (limit) => Math.floor(random.fraction() ** 3 * limit);
  return (
    [small(20), small(40), small(40)].join('.') + random.pick(PACKAGE_SUFFIXES[scheme]).replace(/#/g, () => small(12))
  );
}

/** A dependency on each of `count` releases, in the forms that are commonest in npm's registry. */
export function dependenciesOn({ names, versions }, count) {
  const random = new Random(SEED);
  const rows = random.list(count, () => random.below(names.length));
  const rangeOf = (version) => random.pick(['^', '^', '^', '^', '^', '~', '', '>=']) + version;
  return {
    names: materialize(count, (i) => names[rows[i]]),
    ranges: materialize(count, (i) => rangeOf(versions[rows[i]])),
  };
}

export function generate(count, versionOf) {
  const random = new Random(SEED);
  return materialize(count, () => versionOf(random));
}

/** A dump with a header and `name<TAB>version` rows, or with one version a line. It may be gzipped. */
export function readDump(path, isWanted = () => true) {
  const bytes = readFileSync(path);
  const lines = (bytes[0] === 0x1f ? gunzipSync(bytes) : bytes).toString().split(/\r?\n/).filter(Boolean);
  const versionOf = (cells) => cells[1] ?? cells[0];
  const rows = lines
    .slice(/(^|\t)(version|range)(\t|$)/.test(lines[0]) ? 1 : 0)
    .map((line) => line.split('\t'))
    .filter((cells) => isWanted(versionOf(cells)));
  return { names: rows.map(([name]) => name), versions: rows.map(versionOf) };
}

export const toLines = (versions) => Buffer.from(`${versions.join('\n')}\n`);
export const byteCount = (versions) => versions.reduce((total, version) => total + version.length + 1, 0);
