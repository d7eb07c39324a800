import * as lists from './bulk/list-functions.js';
import { pureEngine } from './bulk/pure-engine.js';
import type { Dedupe, Given, Latest, LatestBy, Sort, SortIndices } from './bulk/signatures.js';

export type { BulkOptions, DedupeOptions, ListSchemeName as ListScheme } from './bulk/query.js';
export * from './version/index.js';

/** Which engine the bulk calls use here. This entry point never uses WebAssembly. */
export function engine(): 'wasm' | 'pure' {
  return 'pure';
}

/** The row indices in version order. Ties keep input order. */
export const sortIndices: SortIndices = (items: readonly unknown[], options?: Given) =>
  lists.sortIndices(pureEngine, items, options);

/** A new array of the same items, in version order. */
export const sort: Sort = <Item>(items: readonly Item[], options?: Given) => lists.sort(pureEngine, items, options);

/** The first item of each precedence, in input order. */
export const dedupe: Dedupe = <Item>(items: readonly Item[], options?: Given) =>
  lists.dedupe(pureEngine, items, options);

/** The highest release, or if there is none the highest prerelease. */
export const latest: Latest = <Item>(items: readonly Item[], options?: Given) =>
  lists.latest(pureEngine, items, options);

/** The latest item of each key that has one, with keys in order of first appearance. */
export const latestBy: LatestBy = <Key, Item>(keys: readonly Key[], items: readonly Item[], options?: Given) =>
  lists.latestBy(pureEngine, keys, items, options);
