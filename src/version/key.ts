import { partsOf, schemeFor, type VersionLike } from './operand.js';
import { type Index, type OptionsOrScheme, optionsOf, type SchemeOptions } from './options.js';

/**
 * Text whose plain order is version order. Two keys of one scheme are equal exactly when precedence is equal.
 *
 * @example
 * sortKey('1.9.0') < sortKey('1.10.0'); // => true
 */
export function sortKey(version: VersionLike, options?: OptionsOrScheme<SchemeOptions> | Index): string {
  return partsOf(version, schemeFor(version, version, optionsOf<SchemeOptions>(options))).key;
}
