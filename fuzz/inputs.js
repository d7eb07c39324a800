// Generators of valid and nearly valid input, for the fuzzer and the property tests.

import { comparatorsText, intervalText, NATIVE_TEXT } from './native-inputs.js';

// Around each limit: four digits, a head field, 2^32, 2^53, 2^64, and the longest short number of a key.
const EDGE_NUMBERS = [9999n, 2n ** 21n - 1n, 2n ** 32n, 2n ** 53n - 1n, 2n ** 64n - 1n, 10n ** 26n - 1n];
const STAGE_WORDS = 'a b c m r u p alpha beta rc RC dev SNAPSHOT ea pre post Final GA nightly milestone'.split(' ');
const OTHER_WORDS = 'x g w alpine slim jdk ce bit Temurin a-b - A Z experimental abcdefghijklmnopq'.split(' ');
const PREFIXES = [
  'v',
  'V',
  '=',
  '=v',
  'refs/tags/',
  'refs/tags/v',
  'go',
  'log4j-',
  '@s/p@',
  'k8s/v',
  'app:',
  'tmux ',
  'x86_64-',
  '7zip-',
  'fix/',
  'REL',
  '1:',
];
const STRAY = [...'0123456789..--++__vVxXg~^*:/@=! \t\n\r\0",', 'é', 'ĳ', '\u00a0', '\ud800', '１'];

export function number(random) {
  if (random.chance(0.7)) return String(random.below(3));
  if (random.chance(0.7)) return String(random.below(10 ** (1 + random.below(5))));
  return String(random.pick(EDGE_NUMBERS) + BigInt(random.below(3) - 1));
}

const word = (random) => random.pick(random.chance(0.6) ? STAGE_WORDS : OTHER_WORDS);

function identifiers(random) {
  const identifier = () => {
    if (random.chance(0.05)) return random.text(1 + random.below(40), 'aaaaaaab0');
    return random.pick([number, word, (r) => word(r) + number(r)])(random);
  };
  return random.list(1 + random.below(3), identifier).join('.');
}

const maybe = (random, probability, make) => (random.chance(probability) ? make() : '');
const build = (random) => maybe(random, 0.15, () => `+${maybe(random, 0.2, () => '0')}${identifiers(random)}`);

export function semverText(random) {
  const triple = random.list(3, () => number(random)).join('.');
  return maybe(random, 0.1, () => 'v') + triple + maybe(random, 0.4, () => `-${identifiers(random)}`) + build(random);
}

export function tagText(random) {
  if (random.chance(0.02)) return random.hex(5 + random.below(6));
  const segments = random.chance(0.03)
    ? `202${random.below(3)}-0${random.below(3)}-1${random.below(3)}`
    : random.list(1 + random.below(5), () => maybe(random, 0.1, () => '0') + number(random)).join(random.pick('...._'));
  const token = () => {
    if (random.chance(0.06)) return `-${number(random)}-g${random.hex(3 + random.below(5))}`;
    return random.pick(['-', '-', '-', '.', '_', '', '']) + (random.chance(0.65) ? word(random) : number(random));
  };
  const suffix = maybe(random, 0.7, () => random.list(1 + random.below(4), token).join(''));
  return maybe(random, 0.25, () => random.pick(PREFIXES)) + segments + suffix + build(random);
}

function dottedText(random) {
  const segment = () =>
    random.chance(0.15) ? `0${random.pick('xX')}${BigInt(number(random)).toString(16)}` : number(random);
  return random.list(1 + random.below(6), () => maybe(random, 0.05, () => '0') + segment()).join('.');
}

export function mutate(random, text, stray = STRAY) {
  const at = random.below(text.length + 1);
  const inserted = maybe(random, 0.7, () => random.pick(stray));
  return text.slice(0, at) + inserted + text.slice(at + random.below(2));
}

/** A tag, with the names, dates, hashes and extensions that only the `tag` scheme reads. */
function wildTagText(random) {
  const date = () => random.pick(['2024-01-05', '20240105', '20241305', '202401051200']);
  const time = () => maybe(random, 0.5, () => random.pick(['T05-27-07Z', 'T05:27:07Z', 'T052707', 't05:27']));
  const name = () => random.pick(['', 'RELEASE.', 'trixie-', 'nightly-', 'alpine', 'beta-', 'jdk-', 'node:', 'a/']);
  const body = random.chance(0.15) ? name() + date() + time() : maybe(random, 0.15, name) + tagText(random);
  const extra = () => random.pick([`-${random.hex(8)}`, `-g${random.hex(7)}`, '-ls9', '.v2', '-x86_64', 'za', '_7']);
  return (
    body + maybe(random, 0.2, extra) + maybe(random, 0.1, () => random.pick(['.tar.gz', '.7z', '.tar.bz2', '.zip']))
  );
}

/** A name and numbers with no dots, which only the `vcs` scheme reads. */
function undottedText(random) {
  const name = random.pick(['r', 'TOOL', 'REL-', 'rel_', 'a/', 'jre', 'pr-', 'py3k-', 'beta', 'ros1-bridge-']);
  const numbers = random.list(1 + random.below(4), () => number(random)).join(random.pick('-_'));
  return name + numbers + random.pick(['', '', '', '-rel', '-rc1', 'a', '-slim', `-${random.hex(7)}`, '+dev']);
}

const TEXT = {
  strict: semverText,
  semver: semverText,
  lenient: tagText,
  docker: tagText,
  dotted: dottedText,
  tag: wildTagText,
  vcs: (random) => (random.chance(0.5) ? undottedText : wildTagText)(random),
  npm: semverText,
  go: (random) => semverText(random).replace(/(\+.*)?$/, random.chance(0.3) ? '+incompatible' : '$1'),
  ...NATIVE_TEXT,
};
export const SCHEMES = Object.keys(TEXT);

/** Mostly a version of the scheme; sometimes one of another, damaged, or as long as a version can be. */
export function versionText(random, scheme) {
  let text = TEXT[random.chance(0.9) ? scheme : random.pick(SCHEMES)](random);
  while (random.chance(0.12)) text = mutate(random, text);
  if (random.chance(0.003))
    text = text.padEnd(1022 + random.below(4), random.pick(['.1', '1a', '-a', 'a', '7', '.0', '-x-1', ' ']));
  return text;
}

/** A range in the scheme's own grammar, or intervals. */
export function anyRangeText(random, scheme) {
  const interval = () => intervalText(random, () => TEXT[scheme](random));
  if (random.chance(0.2)) return random.list(1 + random.below(2), interval).join(random.pick([',', ' || ']));
  if (!(scheme in NATIVE_TEXT)) return rangeText(random, scheme);
  return random.list(random.chance(0.8) ? 1 : 2, () => comparatorsText(random, scheme)).join(' || ');
}

/** A range in npm's grammar. */
export function rangeText(random, scheme = 'semver') {
  const partial = () => {
    if (random.chance(0.45)) return TEXT[scheme](random);
    const fields = random.list(1 + random.below(3), () => (random.chance(0.2) ? random.pick('xX*') : number(random)));
    return maybe(random, 0.05, () => 'v') + fields.join('.');
  };
  const term = () =>
    random.pick(['', '', '=', '<', '<=', '>', '>=', '>=', '^', '^', '~', '~>']) +
    maybe(random, 0.1, () => ' ') +
    partial();
  const set = () =>
    random.chance(0.15) ? `${partial()} - ${partial()}` : random.list(1 + random.below(2), term).join(' ');
  return random.list(random.chance(0.7) ? 1 : 2 + random.below(2), set).join(random.pick([' || ', '||']));
}

/** Valid CSV, with quotes, padding and line breaks in cells. Returns the text and the cells that it stands for. */
export function delimitedText(random, delimiter) {
  const lineBreak = random.pick(['\n', '\r\n', '\r']);
  const width = 1 + random.below(4);
  const content = () =>
    random.text(random.pick([0, 1, 3, 14, 15, 16, 33]), ['a', '1', 'a', '.', 'é', ' ', '"', delimiter, lineBreak]);
  const rows = random.list(random.below(12), () => random.list(width, () => content().replace(/^[ \t]+|[ \t]+$/g, '')));
  const pad = () => maybe(random, 0.1, () => ' ');
  const write = (cell) => {
    const needsQuotes = /["\r\n]/.test(cell) || cell.includes(delimiter) || random.chance(0.2);
    return pad() + (needsQuotes ? `"${cell.replaceAll('"', '""')}"` : cell) + pad();
  };
  const text =
    rows.map((cells) => cells.map(write).join(delimiter)).join(lineBreak) + maybe(random, 0.5, () => lineBreak);
  return { text, lineBreak, rows: rows.filter((cells) => cells.some((cell) => cell !== '')) };
}
