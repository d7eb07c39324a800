import { parse, sort, type Version } from 'versort';
import { compare } from 'versort/pure';
import type semver from 'versort/semver';
import { Range } from 'versort/semver';
import gt from 'versort/semver/functions/gt';
import validRange from 'versort/semver/ranges/valid.js';

export const version: Version = parse('1.0.0');
export const results: [string[], number, boolean, string | null, semver.Range] = [
  sort([]),
  compare(version, '1.0.0'),
  gt('1.0.0', '2.0.0'),
  validRange('1'),
  new Range('1'),
];
// @ts-expect-error
sort([], { scheme: 'no-such-scheme' });
