import { afterEach, expect, test, vi } from 'vitest';
import {
  compare,
  isValid,
  latest,
  parse,
  Range,
  satisfies,
  sort,
  sortKey,
  Version,
  VersionColumn,
} from '../dist/index.js';

const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
afterEach(() => warn.mockClear());

test("a scheme's name stands in for options", () => {
  expect([
    compare('1.0.0-rc10', '1.0.0-rc2', 'lenient'),
    isValid('1.2', 'dotted'),
    parse('1.2', 'docker').scheme,
    sortKey('1.2', 'dotted'),
    satisfies('1.2.3-alpine', '1.2', 'docker'),
    new Range('1', 'lenient').scheme,
    Version.of([1], 'dotted').text,
    sort(['1.10', '1.9'], 'lenient'),
    latest(['1.10', '1.9'], 'lenient'),
    VersionColumn.from(['1.10'], 'lenient').scheme,
  ]).toEqual([1, true, 'docker', 'a1202', true, 'lenient', '1', ['1.9', '1.10'], '1.10', 'lenient']);
  expect(warn).not.toHaveBeenCalled();
});

test.each([
  ['option "schema" is ignored; did you mean scheme?', () => compare('1.0.0', '1.0.0', { schema: 'lenient' })],
  ["did you mean prerelease: 'include'?", () => satisfies('1.0.0', '1', { includePrerelease: true })],
  ['did you mean descending?', () => sort([], { reverse: true })],
  ['did you mean range?', () => VersionColumn.from([]).max({ rnage: '1' })],
  ['the options are scheme, ', () => parse('1.0.0', { colour: 1 })],
  ['"lenint" is no scheme, and is ignored; did you mean lenient?', () => compare('1.0.0', '1.0.0', 'lenint')],
  ["did you mean scheme: 'lenient'?", () => compare('1.0.0', '1.0.0', true)],
])('an unusable option warns %j once, however often it is passed', (message, call) => {
  call();
  call();
  expect(warn.mock.calls).toEqual([[expect.stringContaining(message)]]);
});

test("another call's option, and the index that map passes, draw none", () => {
  expect(['1.0.0', '2.0.0'].map(parse).map(String)).toEqual(['1.0.0', '2.0.0']);
  expect(compare('1.0.0', '2.0.0', { invalid: 'skip', descending: true, other: undefined })).toBe(-1);
  expect(warn).not.toHaveBeenCalled();
});
