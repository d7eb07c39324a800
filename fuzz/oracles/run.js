// node fuzz/oracles/run.js [SCHEME...] [--pairs N] [--seed N]
// Holds both engines equal to each ecosystem's own implementation. It needs the Debian packages that .ci/run installs.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { compare, isValid, parse, Range, VersionColumn } from '../../dist/index.js';
import { fromRoot } from '../../support/command.js';
import { Random } from '../../support/random.js';
import { outcome } from '../checks.js';
import { mutate } from '../inputs.js';
import { comparatorsText, NATIVE_TEXT } from '../native-inputs.js';

const BATCH_PAIRS = 100_000;
const python = (scheme) => ['/usr/bin/python3', fromRoot('fuzz/oracles/oracle.py'), scheme];
const JARS = '/usr/share/java/maven3-artifact.jar:/usr/share/java/commons-lang3.jar';

const CRATES = '/usr/share/cargo/registry';
/** The dates and branches on which `composer` departs from Composer, as docs/native-schemes.md lists. */
const COMPOSER_DEPARTURES = /^v?\d{4}|\.x.*\+|\.x\.?\d/i;
/** `hackage` reads the leading zeros and long numbers that Cabal refuses, and not the tags that it has dropped. */
const HACKAGE_DEPARTURES = /(?<!\d)0\d|\d{10}|-/;

/** `refuses` marks the oracles that refuse the same versions as versort does. The others are given only valid ones. */
const ORACLES = {
  pep440: { command: python('pep440'), refuses: true, hasRanges: true, departs: packagingDeparts },
  debian: { command: python('debian') },
  rpm: { command: python('rpm') },
  maven: { command: ['java', '-cp', JARS, fromRoot('fuzz/oracles/Oracle.java')], hasCycles: true },
  rubygems: { command: ['ruby', fromRoot('fuzz/oracles/oracle.rb')], refuses: true, hasRanges: true },
  cargo: { build: buildCargoOracle, hasRanges: true, keepsPrereleaseRule: true },
  composer: {
    command: ['php', fromRoot('fuzz/oracles/oracle.php')],
    refuses: true,
    hasRanges: true,
    skips: COMPOSER_DEPARTURES,
    departs: composerDeparts,
  },
  cran: { command: ['Rscript', fromRoot('fuzz/oracles/oracle.R')], refuses: true, hasRanges: true, skips: /\d{10}/ },
  pacman: { command: ['sh', fromRoot('fuzz/oracles/oracle.sh')], departsOnPair: vercmpDeparts },
  hex: { command: ['elixir', fromRoot('fuzz/oracles/oracle.exs')], refuses: true, hasRanges: true },
  hackage: {
    command: ['runghc', fromRoot('fuzz/oracles/Oracle.hs')],
    refuses: true,
    hasRanges: true,
    skips: HACKAGE_DEPARTURES,
  },
};

/** Compiles Debian's source of the semver crate, and the oracle with it. Returns the command. */
function buildCargoOracle() {
  const folder = mkdtempSync(join(tmpdir(), 'versort-oracle-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  const crate = join(
    CRATES,
    readdirSync(CRATES).find((name) => /^semver-1\./.test(name)),
    'src/lib.rs',
  );
  const rustc = (...args) =>
    execFileSync('rustc', ['-O', '--edition=2018', '--cap-lints=allow', '--out-dir', folder, ...args]);
  rustc('--crate-type=lib', '--crate-name=semver', '--cfg=feature="std"', crate);
  rustc('--extern', `semver=${join(folder, 'libsemver.rlib')}`, fromRoot('fuzz/oracles/oracle.rs'));
  return [join(folder, 'oracle')];
}

/** Where packaging 23 departs from the specification, as docs/native-schemes.md lists. */
function packagingDeparts(range, text) {
  const version = parse(text, 'pep440');
  return range.split(', ').some((specifier) => {
    const [, operator, written] = /^([<>=!~]+) ?(.*)/.exec(specifier);
    const bound = parse(written.replace('.*', ''), 'pep440');
    const isSameRelease = compare(bound, version, { precision: 99 }) === 0;
    const isNormal = /^([1-9]\d*!)?(0|[1-9]\d*)(\.(0|[1-9]\d*))*(\.\*|((a|b|rc)\d)?(\.post\d)?(\.dev\d)?)$/.test(
      written,
    );
    if (operator === '<' || operator === '>') return isSameRelease && /[^\d.!]/.test(written) && /[^\d.!]/.test(text);
    if (operator === '~=' || written.endsWith('*')) return !isNormal || bound.epoch + version.epoch > 0;
    return operator === '===';
  });
}

/** Composer loses a flag after a space or after "stable", and may merge an alternative that holds nothing with the next. */
function composerDeparts(range) {
  const isEmpty = (side) => new Range(side, 'composer').intervals.length === 0;
  return /(= \S*|stable\S*)@/.test(range) || (range.includes('|') && range.split(/\|+/).some(isEmpty));
}

/** vercmp has cycles where one version lacks a release, or a part ends in a separator. */
function vercmpDeparts(pair, answer) {
  const [first, second] = pair.map((text) => text.includes('-'));
  return (first !== second && answer === '0') || pair.some((text) => /[^\da-z](?:-[^-]*)?$/i.test(text));
}

function ask({ command: [program, ...args] }, questions) {
  const input = questions.map((cells) => `${cells.join('\t')}\n`).join('');
  return execFileSync(program, args, { input, encoding: 'utf8', maxBuffer: 1 << 28 }).split('\n');
}

function checkPairs(scheme, oracle, random, count) {
  const make = () => NATIVE_TEXT[scheme](random);
  const near = (text) => mutate(random, text, [...'0019..-~^+_!:aZ']) || '0';
  const pairs = random
    .list(count * 1.5, () => {
      const first = make();
      return [first, random.pick([make, () => near(first), () => near(near(first))])()];
    })
    .filter((pair) => oracle.refuses || pair.every((text) => isValid(text, scheme)))
    .filter((pair) => !pair.some((text) => oracle.skips?.test(text)))
    .slice(0, count);
  const answers = ask(
    oracle,
    pairs.map((pair) => ['compare', ...pair]),
  );
  const [left, right] = [0, 1].map((side) =>
    VersionColumn.from(
      pairs.map((pair) => pair[side]),
      { scheme, invalid: 'skip' },
    ),
  );
  const orders = left.compare(right);

  const differing = pairs.filter((pair, i) => {
    const ours = pair.every((text) => isValid(text, scheme)) ? compare(...pair, scheme) : Number.NaN;
    assert.equal(orders[i], ours, `the engines differ on ${pair.join(' and ')}`);
    return answers[i] !== (Number.isNaN(ours) ? 'invalid' : String(ours)) && !oracle.departsOnPair?.(pair, answers[i]);
  });
  const cycles = oracle.hasCycles
    ? ask(
        oracle,
        differing.map((pair) => ['cycle', ...pair]),
      )
    : [];
  assert.deepEqual(
    differing.filter((_, i) => cycles[i] !== 'true').slice(0, 10),
    [],
    `${scheme} differs from its oracle`,
  );
  return [pairs.length, differing.length];
}

function checkRanges(scheme, oracle, random, count) {
  const cases = random.list(count, () => [comparatorsText(random, scheme), NATIVE_TEXT[scheme](random)]);
  const answers = ask(
    oracle,
    cases.map((cells) => ['holds', ...cells]),
  );
  const differing = cases.filter(([text, version], i) => {
    const range = outcome(() => new Range(text, scheme));
    const ours =
      range instanceof Range
        ? String(range.has(version, oracle.keepsPrereleaseRule ? {} : { prerelease: 'include' }))
        : 'invalid';
    return ours !== answers[i] && !(range instanceof Range && oracle.departs?.(text, version));
  });
  assert.deepEqual(differing.slice(0, 10), [], `${scheme} ranges differ from the oracle's`);
  return cases.length;
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { pairs: { type: 'string', default: '20000' }, seed: { type: 'string', default: '1' } },
});
for (const scheme of positionals.length > 0 ? positionals : Object.keys(ORACLES)) {
  const [oracle, random] = [ORACLES[scheme], new Random(Number(values.seed))];
  oracle.command ??= oracle.build();
  const totals = { pairs: 0, inCycles: 0, ranges: 0 };
  while (totals.pairs < Number(values.pairs)) {
    const count = Math.min(BATCH_PAIRS, Number(values.pairs) - totals.pairs);
    const [pairs, inCycles] = checkPairs(scheme, oracle, random, count);
    totals.pairs += pairs;
    totals.inCycles += inCycles;
    if (oracle.hasRanges) totals.ranges += checkRanges(scheme, oracle, random, Math.ceil(count / 4));
  }
  console.log(scheme, totals);
}
