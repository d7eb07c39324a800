export type { Operator } from './comparisons.js';
export type { Options } from './read.js';
export type { ReleaseType } from './semver-class.js';
export * from './surface.js';
export * as default from './surface.js';
