import * as latests from './bulk/latest/list-functions.js';
import * as lists from './bulk/list-functions.js';
import * as cleanups from './bulk/obsolete/list-functions.js';
import { pureEngine } from './bulk/pure-engine.js';
import type { Dedupe, FindUpdates, Given, Latest, LatestBy, Obsolete, Sort, SortIndices } from './bulk/signatures.js';
import { updates as findUpdates } from './bulk/updates.js';

export type { BulkOptions, DedupeOptions, ListSchemeName as ListScheme } from './bulk/query.js';
export type { ObsoleteOptions, UpdateOptions, Updates } from './bulk/signatures.js';
export type { NoteRecord as Note } from './notes/record.js';
export * from './version/index.js';

/** Which engine the bulk calls use here. This entry point never uses WebAssembly. */
export function engine(): 'wasm' | 'pure' {
  return 'pure';
}

/** The row indices in version order. Ties keep input order. */
export const sortIndices: SortIndices = (items: readonly unknown[], options?: Given) =>
  lists.sortIndices(pureEngine, items, options);

/** A new array of the same items, in version order. It reads SemVer unless a scheme is named. */
export const sort: Sort = <Item>(items: readonly Item[], options?: Given) => lists.sort(pureEngine, items, options);

/** The first item of each version, in input order. */
export const dedupe: Dedupe = <Item>(items: readonly Item[], options?: Given) =>
  lists.dedupe(pureEngine, items, options);

/** The highest release, or if there is none the highest prerelease. It is undefined if no item qualifies. */
export const latest: Latest = <Item>(items: readonly Item[], options?: Given) =>
  latests.latest(pureEngine, items, options);

/** The latest item of each key that has one, with keys in order of first appearance. */
export const latestBy: LatestBy = <Key, Item>(keys: readonly Key[], items: readonly Item[], options?: Given) =>
  latests.latestBy(pureEngine, keys, items, options);

/** The items that a clean-up may delete, in input order. Once they are gone, it lists none of the rest. */
export const obsolete: Obsolete = <Item>(items: readonly Item[], options?: unknown) =>
  cleanups.obsolete(pureEngine, items, options as Given);

/** The newest patch, minor and major update of a version, among the items of its own family. */
export const updates: FindUpdates = <Item>(current: unknown, items: readonly Item[], options?: Given) =>
  findUpdates(pureEngine, current, items, options);
