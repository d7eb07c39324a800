import { bestEngine } from './bulk/best-engine.js';
import * as latests from './bulk/latest/list-functions.js';
import * as lists from './bulk/list-functions.js';
import * as cleanups from './bulk/obsolete/list-functions.js';
import type { Dedupe, FindUpdates, Given, Latest, LatestBy, Obsolete, Sort, SortIndices } from './bulk/signatures.js';
import { updates as findUpdates } from './bulk/updates.js';
import { isCoreAvailable } from './core/pool.js';

export { type ColumnOptions, VersionColumn } from './bulk/column.js';
export { type CatalogOptions, VersionCatalog } from './bulk/joins/catalog.js';
export type { BulkOptions, DedupeOptions, ListSchemeName as ListScheme } from './bulk/query.js';
export type { ObsoleteOptions, UpdateOptions, Updates } from './bulk/signatures.js';
export type { NoteRecord as Note } from './notes/record.js';
export * from './version/index.js';

/** Which engine the bulk calls use here. Asking compiles the core, as the first bulk call would. */
export function engine(): 'wasm' | 'pure' {
  return isCoreAvailable() ? 'wasm' : 'pure';
}

/** The row indices in version order. Ties keep input order. */
export const sortIndices: SortIndices = (items: readonly unknown[], options?: Given) =>
  lists.sortIndices(bestEngine, items, options);

/** A new array of the same items, in version order. */
export const sort: Sort = <Item>(items: readonly Item[], options?: Given) => lists.sort(bestEngine, items, options);

/** The first item of each precedence, in input order. */
export const dedupe: Dedupe = <Item>(items: readonly Item[], options?: Given) =>
  lists.dedupe(bestEngine, items, options);

/** The highest release, or if there is none the highest prerelease. */
export const latest: Latest = <Item>(items: readonly Item[], options?: Given) =>
  latests.latest(bestEngine, items, options);

/** The latest item of each key that has one, with keys in order of first appearance. */
export const latestBy: LatestBy = <Key, Item>(keys: readonly Key[], items: readonly Item[], options?: Given) =>
  latests.latestBy(bestEngine, keys, items, options);

/** The items that a clean-up may delete, in input order. Once they are gone, it lists none of the rest. */
export const obsolete: Obsolete = <Item>(items: readonly Item[], options?: unknown) =>
  cleanups.obsolete(bestEngine, items, options as Given);

/** The newest patch, minor and major update of a version, among the items of its own family. */
export const updates: FindUpdates = <Item>(current: unknown, items: readonly Item[], options?: Given) =>
  findUpdates(bestEngine, current, items, options);
