import * as answers from './bulk/answers.js';
import { bestEngine } from './bulk/best-engine.js';
import type { BulkOptions, DedupeOptions } from './bulk/query.js';
import { isCoreAvailable } from './core/pool.js';
import type { Scheme } from './schemes/index.js';

export { type ColumnOptions, VersionColumn } from './bulk/column.js';
export type { BulkOptions, DedupeOptions } from './bulk/query.js';
export * from './version/index.js';

/** Which engine the bulk calls use here. Asking compiles the core, as the first bulk call would. */
export function engine(): 'wasm' | 'pure' {
  return isCoreAvailable() ? 'wasm' : 'pure';
}

/** The row indices in version order. Ties keep input order. */
export function sortIndices(versions: readonly string[], options?: BulkOptions | Scheme): Uint32Array {
  return answers.sortIndices(bestEngine, versions, options);
}

/** A new array of the same strings, in version order. */
export function sort(versions: readonly string[], options?: BulkOptions | Scheme): string[] {
  return answers.sort(bestEngine, versions, options);
}

/** The first string of each precedence, in input order. */
export function dedupe(versions: readonly string[], options?: DedupeOptions | Scheme): string[] {
  return answers.dedupe(bestEngine, versions, options);
}

/** The highest release, or if there is none the highest prerelease. */
export function latest(versions: readonly string[], options?: BulkOptions | Scheme): string | undefined {
  return answers.latest(bestEngine, versions, options);
}

/** The latest version of each key that has one, with keys in order of first appearance. */
export function latestBy<Key = string>(
  keys: readonly Key[],
  versions: readonly string[],
  options?: BulkOptions | Scheme,
): Map<Key, string> {
  return answers.latestBy(bestEngine, keys, versions, options);
}
