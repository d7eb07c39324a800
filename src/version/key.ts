import type { SchemeName } from '../schemes/index.js';
import { partsOf, schemeFor, type VersionLike } from './operand.js';
import { optionsOf, type SchemeOptions } from './options.js';

/** Text whose plain order is version order. Two keys of one scheme are equal exactly when precedence is equal. */
export function sortKey(version: VersionLike, options?: SchemeOptions | SchemeName): string {
  return partsOf(version, schemeFor(version, version, optionsOf(options))).key;
}
