// The public names that `versort` and `versort/pure` share.

export { compareIdentifiers } from '../key/order.js';
export type { KeyBounds } from '../range/cuts.js';
export type { SchemeName as Scheme } from '../schemes/index.js';
export { VersionError, type VersionErrorCode } from '../text/error.js';
export { type CompareOptions, compare, eq, gt, gte, lt, lte } from './compare.js';
export type { VersionFields } from './fields.js';
export { sortKey } from './key.js';
export type { VersionLike } from './operand.js';
export type { SchemeOptions } from './options.js';
export { isValid, type ParseOptions, parse, tryParse } from './parse.js';
export { type Bound, type Interval, Range, type SatisfiesOptions, satisfies } from './range.js';
export { type SegmentName, Version, type VersionChanges } from './version.js';
