// The drop-in's `re`, `safeRe`, `src` and `tokens`, held to node-semver's.

import theirs from 'semver/internal/re.js';
import { expect, test } from 'vitest';
import ours from '../dist/compat/index.js';
import { mutate, rangeText, semverText } from '../fuzz/inputs.js';
import { Random } from '../support/random.js';
import { runModule } from './support/processes.js';

const PIECES = [
  '0',
  '1',
  '01',
  '.',
  '.',
  '.0',
  '-',
  '+',
  'a',
  'Z',
  'v',
  '=',
  'x',
  'X',
  '*',
  ' ',
  '\t',
  '<',
  '>',
  '~',
  '^',
  '_',
];
const random = new Random(1);
const padded = (text) => text.replace(/ |^|$/g, () => random.pick(['', ' ', ' ', '  ']));
/** Runs on both sides of each limit. */
const longRuns = [15, 16, 17, 249, 250, 251, 252, 255, 256, 257, 258].flatMap((length) => {
  const [digits, letters] = ['7', 'q'].map((character) => character.repeat(length));
  return [
    `${digits}.2.3`,
    `1.${digits}`,
    `~1.2.3-${letters}`,
    `1.2.3-${digits}a`,
    `1.2.3+${letters}`,
    `1.2.3-${digits}`,
  ];
});
const TEXTS = [
  ...['', '>=0.0.0', '>= 0.0.0-0', '1.2.34.5', '1.2.3 - 2', '>=*'].flatMap((text) => [
    text,
    ...random.list(9, () => padded(text)),
  ]),
  ...longRuns,
  ...random.list(500, () => random.list(random.below(12), () => random.pick(PIECES)).join('')),
  ...random
    .list(800, () => random.pick([semverText, rangeText])(random))
    .flatMap((text) => [text, mutate(random, text, PIECES), padded(text)]),
];

/** Where each match is, and its groups. */
const matchesOf = ({ source }, text) =>
  Array.from(text.matchAll(new RegExp(source, 'g')), (match) => [match.index, ...match]);

test('the names have the same numbers', () => {
  expect(Object.entries(ours.tokens)).toEqual(Object.entries(theirs.t));
  for (const list of ['re', 'safeRe', 'src']) expect(Object.keys(ours[list])).toEqual(Object.keys(theirs[list]));
});

test.each(Object.entries(theirs.t))('%s matches the same texts, with the same groups', (_, index) => {
  const forms = [
    ({ re }) => re[index],
    ({ safeRe }) => safeRe[index],
    // A source is pasted into other patterns, where a group that was left out or added would show.
    ({ src }) => new RegExp(`^${src[index]}$`),
    ({ src }) => new RegExp(`${src[index]}?(.)`),
  ].slice(0, theirs.src[index].endsWith('$') ? 3 : 4);
  for (const form of forms) {
    const [pattern, oracle] = [form(ours), form(theirs)];
    expect(pattern.flags).toBe(oracle.flags);
    const differs = (text) => JSON.stringify(matchesOf(pattern, text)) !== JSON.stringify(matchesOf(oracle, text));
    expect(TEXTS.find(differs)).toBeUndefined();
  }
  expect(TEXTS.some((text) => matchesOf(ours.re[index], text).length > 0)).toBe(true);
});

test('a pattern is made when it is first read, and is then kept', () => {
  const counts = runModule(`
    let made = 0;
    globalThis.RegExp = new Proxy(RegExp, { construct: (target, args) => (made += args[0].includes('(^|'), new target(...args)) });
    const { re, tokens } = await import('versort/semver');
    console.log(JSON.stringify([made, re[tokens.COERCERTL] === re[tokens.COERCERTL], made]));`);
  expect(counts).toEqual([0, true, 1]);
});
