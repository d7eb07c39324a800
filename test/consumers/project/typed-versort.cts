import {
  type BulkOptions,
  isValid,
  latest,
  latestBy,
  parse,
  satisfies,
  sort,
  sortIndices,
  type Version,
  VersionCatalog,
  VersionColumn,
} from 'versort';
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

// An option may be undefined, and a row may be null, as they are in what a program is given.
declare const given: { scheme?: 'tag'; range?: string; build?: boolean; major?: number };
const rows = ['1.0.0', null, undefined];
const options = { scheme: given.scheme, range: given.range, build: given.build, invalid: 'skip' } as const;
export const lenient: unknown[] = [
  sort(rows, options),
  sortIndices(rows, options),
  latest([{ tag: rows[0] }], { ...options, key: (item) => item.tag }),
  latestBy(['a', 'b', 'c'], rows, options),
  VersionColumn.from(rows, options).max({ range: given.range }),
  VersionCatalog.from(rows, rows, options).outdated(rows, rows, { alike: given.build }),
  compare(version, version, options),
  satisfies(version, '1', { prerelease: undefined }),
  parse('1.0.0', { scrub: given.build }).with({ major: given.major, prefix: given.range }).format(options),
];

const tags = ['3.14', 'main'];
const shared: BulkOptions = { scheme: 'auto' };
export const fromAnEditor: [string[], Version[], string[], number, boolean] = [
  tags.filter(isValid),
  tags.map(parse),
  sort(tags, shared),
  // One object has always served for calls of both kinds.
  compare('1.0.0', '2.0.0', shared),
  satisfies('1.0.0', '1', shared),
];
// @ts-expect-error
compare('1.0.0', '2.0.0', 'auto');
// @ts-expect-error
compare('1.0.0', '2.0.0', { precision: 'minor' });
