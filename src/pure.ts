import * as answers from './bulk/answers.js';
import { pureEngine } from './bulk/pure-engine.js';
import type { BulkOptions, DedupeOptions } from './bulk/query.js';
import type { Scheme } from './schemes/index.js';

export type { BulkOptions, DedupeOptions } from './bulk/query.js';
export * from './version/index.js';

/** Which engine the bulk calls use here. This entry point never uses WebAssembly. */
export function engine(): 'wasm' | 'pure' {
  return 'pure';
}

/** The row indices in version order. Ties keep input order. */
export function sortIndices(versions: readonly string[], options?: BulkOptions | Scheme): Uint32Array {
  return answers.sortIndices(pureEngine, versions, options);
}

/** A new array of the same strings, in version order. */
export function sort(versions: readonly string[], options?: BulkOptions | Scheme): string[] {
  return answers.sort(pureEngine, versions, options);
}

/** The first string of each precedence, in input order. */
export function dedupe(versions: readonly string[], options?: DedupeOptions | Scheme): string[] {
  return answers.dedupe(pureEngine, versions, options);
}

/** The highest release, or if there is none the highest prerelease. */
export function latest(versions: readonly string[], options?: BulkOptions | Scheme): string | undefined {
  return answers.latest(pureEngine, versions, options);
}

/** The latest version of each key that has one, with keys in order of first appearance. */
export function latestBy<Key = string>(
  keys: readonly Key[],
  versions: readonly string[],
  options?: BulkOptions | Scheme,
): Map<Key, string> {
  return answers.latestBy(pureEngine, keys, versions, options);
}
