// What the SQL of `versort sql` must give, in any database.

import { isValid, parse, sortKey } from '../../dist/index.js';
import { mutate, semverText, tagText } from '../../fuzz/inputs.js';
import { Random } from '../../support/random.js';
import { readDump } from './shared.js';

const EDGES = [
  ...['', ' ', 'v', '1.2', '1.2.3.4', '01.2.3', '1.2.3-', '1.2.3+', '1.2.3-01', '1.2.3-0a', '1.2.3-a..b', '1.2.3+01'],
  ...['vv1.2.3', 'v 1.2.3', '=1.2.3', '\v\fV1.2.3-I.i--0+a-b\r\n', '1.2.3+a-b', '1.2.3--', '1.2.3-r', "1.2.3-'"],
  ...[
    '\u0661.2.3',
    '1.2.3-\u00e9',
    '1.2.3-\u212a',
    '1.2.3\u00a0',
    '1.2.3\u0085',
    '1.2.3\u2028',
    'x\n1.2.3',
    '1.2.3\nx',
  ],
  ...[2n ** 64n - 1n, 2n ** 64n, 10n ** 19n, 10n ** 20n].flatMap((n) => [
    `${n}.0.0`,
    `0.${n}.0`,
    `0.0.${n}`,
    `0.0.0-${n}`,
  ]),
  ...[1, 2, 25, 26, 27, 99, 100, 999, 1000, 1018, 1019].map((digits) => `1.2.3-${'9'.repeat(digits)}`),
  ...[1024, 1025].map((length) => '1.2.3'.padEnd(length)),
  `1.2.3-a${'.0'.repeat(508)}`,
];

/** PostgreSQL's text can hold no zero. */
export function generatedTexts(count) {
  const random = new Random(7);
  const kinds = [semverText, semverText, tagText, () => mutate(random, semverText(random))];
  const texts = random.list(count, () => random.pick(kinds)(random).toWellFormed().replaceAll('\0', ''));
  return [...EDGES, ...texts];
}

export function textsOfDumps() {
  const dumps = ['crates', 'npm', 'docker', 'git-tags', 'pypi-order', 'npm-ranges'];
  return [...new Set(dumps.flatMap((name) => readDump(name).flat()))];
}

/** The values of `version_key` and `version_is_prerelease`. */
export const answerFor = (text) => (isValid(text) ? [sortKey(text), parse(text).isPrerelease] : [null, null]);

/** Texts, with what `version_pad` makes of each. */
export const PADDED = Object.entries({
  4: '4.0.0',
  '4.10': '4.10.0',
  ' v4.10 ': ' v4.10.0 ',
  '4-beta.1': '4.0.0-beta.1',
  '4.1-2+7': '4.1.0-2+7',
  '4+7': '4.0.0+7',
  ...Object.fromEntries(['4.10.1', '1.2.3.4', '2024-05-22', '4.x', 'main', ''].map((text) => [text, text])),
});
