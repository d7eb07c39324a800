export { coerce } from './coerce.js';
export { Comparator } from './comparator.js';
export {
  cmp,
  compare,
  compareBuild,
  compareIdentifiers,
  compareLoose,
  eq,
  gt,
  gte,
  lt,
  lte,
  neq,
  type Operator,
  rcompare,
  rcompareIdentifiers,
} from './comparisons.js';
export { maxSatisfying, minSatisfying, rsort, simplifyRange, sort } from './lists.js';
export type { Options, Options as CoerceOptions, Options as RangeOptions } from './options.js';
export { re, safeRe, src, tokens } from './patterns.js';
export { gtr, ltr, minVersion, outside } from './range-bounds.js';
export { Range } from './range-class.js';
export { intersects, satisfies, toComparators, validRange } from './ranges.js';
export { type ReleaseType, SemVer } from './semver-class.js';
export { subset } from './subset.js';
export {
  clean,
  diff,
  inc,
  major,
  minor,
  parse,
  patch,
  prerelease,
  RELEASE_TYPES,
  SEMVER_SPEC_VERSION,
  truncate,
  valid,
} from './versions.js';
