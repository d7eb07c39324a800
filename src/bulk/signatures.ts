// The types of the functions that take a list, which `versort` and `versort/pure` share. Each takes strings, Versions,
// or any items with a `key`. The overload for strings comes before that for Versions, so that `sort([])` gives strings.
// It is repeated last, because `ReturnType` and `lists.map(sort)` use the last overload.

import type { Version } from '../version/version.js';
import type { DedupeOptions, ListOptions, ListSchemeName } from './query.js';

/** Null and undefined are rows with no version, which `invalid` deals with. */
export type Row = Version | string | null | undefined;

type Options<Known = ListOptions> = Known | ListSchemeName;
type Keyed<Item, Known = ListOptions> = Known & { key: (item: Item) => Row };
type Deduping = DedupeOptions<ListSchemeName>;

/** Any of the forms that options may take. */
export type Given = (Deduping & { key?: unknown }) | ListSchemeName | undefined;

export interface SortIndices {
  <Item>(items: readonly Item[], options: Keyed<Item>): Uint32Array;
  (versions: readonly Row[], options?: Options): Uint32Array;
}

export interface Sort<Known = ListOptions> {
  <Item>(items: readonly Item[], options: Keyed<Item, Known>): Item[];
  (versions: readonly string[], options?: Options<Known>): string[];
  <Item extends Row>(versions: readonly Item[], options?: Options<Known>): Item[];
  (versions: readonly string[], options?: Options<Known>): string[];
}

export type Dedupe = Sort<Deduping>;

export interface Latest {
  <Item>(items: readonly Item[], options: Keyed<Item>): Item | undefined;
  (versions: readonly string[], options?: Options): string | undefined;
  <Item extends Row>(versions: readonly Item[], options?: Options): Item | undefined;
  (versions: readonly string[], options?: Options): string | undefined;
}

export interface LatestBy {
  <Key, Item>(keys: readonly Key[], items: readonly Item[], options: Keyed<Item>): Map<Key, Item>;
  <Key = string>(keys: readonly Key[], versions: readonly string[], options?: Options): Map<Key, string>;
  <Key, Item extends Row>(keys: readonly Key[], versions: readonly Item[], options?: Options): Map<Key, Item>;
}
