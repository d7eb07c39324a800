// The public names that `versort` and `versort/pure` share.

export { type CompareOptions, compare, compareIdentifiers, eq, gt, gte, lt, lte } from './compare.js';
export { VersionError, type VersionErrorCode } from './error.js';
export type { VersionFields } from './fields.js';
export { sortKey } from './key.js';
export type { VersionLike } from './operand.js';
export { isValid, type ParseOptions, parse, tryParse } from './parse.js';
export type { BulkOptions, DedupeOptions } from './query.js';
export { type Bound, type Interval, Range, type SatisfiesOptions, satisfies } from './range.js';
export type { Scheme, SchemeOptions } from './scheme.js';
export { type SegmentName, Version, type VersionChanges } from './version.js';
