export { compareIdentifiers } from '../key/order.js';
export { cmp, compare, compareBuild, compareLoose, eq, gt, gte, lt, lte, neq, rcompare } from './comparisons.js';
export { maxSatisfying, minSatisfying, rsort, sort } from './lists.js';
export { satisfies, validRange } from './ranges.js';
export { SemVer } from './semver-class.js';
export { clean, coerce, diff, inc, major, minor, parse, patch, prerelease, valid } from './versions.js';
