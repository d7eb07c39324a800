// The library's errors say what would have worked.

import { expect, test } from 'vitest';
import { compare, latest, obsolete, parse, satisfies, sort, VersionCatalog, VersionColumn } from '../dist/index.js';
import * as stream from '../dist/stream.js';

/** What follows the reason. */
function adviceOf(call) {
  try {
    call();
  } catch (error) {
    return error.message.split('; ')[1];
  }
  throw new Error('The call did not fail');
}

test.each([
  ['3.14', 'semver', "the scheme 'lenient' or 'tag' would read it"],
  ['3.14-slim', 'semver', "the scheme 'tag' would read it"],
  ['v1.0.0', 'strict', "the scheme 'semver' would read it"],
  ['r104', 'tag', "the scheme 'vcs' would read it"],
  ['1:2.0-1', 'semver', "the scheme 'debian' or 'rpm' would read it"],
  ['3.14', 'npm', undefined],
  ['latest', 'semver', undefined],
])('%s under %s', (text, scheme, advice) => {
  const calls = [() => parse(text, scheme), () => compare(text, '1.0.0', scheme), () => satisfies(text, '*', scheme)];
  expect(calls.map(adviceOf)).toEqual([advice, advice, advice]);
  for (const [, suggested] of advice?.matchAll(/'(\w+)'/g) ?? []) expect(parse(text, suggested).text).toBe(text);
});

const OF_A_LIST = [
  ['sort', sort],
  ['latest', latest],
  ['a column', (items, options) => VersionColumn.from(items, options).max()],
  ['a catalog', (items, options) => VersionCatalog.from(['a', 'a'], items, options).resolve(['a'], ['*'])],
];

test.each(OF_A_LIST)('%s suggests skipping a row, a scheme, or a key', (_, call) => {
  const skip = "invalid: 'skip' would leave it out";
  expect(adviceOf(() => call(['1.0.0', 'latest']))).toBe(skip);
  expect(adviceOf(() => call(['1.0.0', null]))).toBe(skip);
  expect(adviceOf(() => call(['1.0.0', '3.14']))).toBe(`the scheme 'lenient' or 'tag' would read it, or ${skip}`);
  const items = [{ version: '1.0.0' }, { version: '2.0.0' }];
  expect(adviceOf(() => call(items))).toContain('key: (item) => item.version');
  expect(call(items, { key: (item) => item.version })).toBeDefined();
});

test.each([...OF_A_LIST, ['obsolete', obsolete], ["a stream's dedupe", stream.dedupe]])(
  "%s refuses a field's name for a key, even if every item could be skipped",
  (_, call) => {
    expect(() => call([{ v: '1.0.0' }, { v: '2.0.0' }], { key: 'v', invalid: 'skip' })).toThrow(
      new TypeError('key must be a function, as in key: (item) => item.v; found "v"'),
    );
  },
);

test('a list of strings is still sorted beside a key that is no function', () => {
  expect(sort(['2.0.0', '1.0.0'], { key: 'v' })).toEqual(['1.0.0', '2.0.0']);
});

test('auto is refused for a single version, with the scheme to try', () => {
  expect(adviceOf(() => parse('3.14', { scheme: 'auto' }))).toBe('did you mean tag?');
});
