// The types of the functions that take a list, which `versort` and `versort/pure` share. Each takes strings, Versions,
// or any items with a `key`. The overload for strings comes before that for Versions, so that `sort([])` gives strings.
// It is repeated last, because `ReturnType` and `lists.map(sort)` use the last overload.

import type { Version } from '../version/version.js';
import type { BulkOptions, CallOptions, DedupeOptions, GroupOptions, ListSchemeName, NoteOptions } from './query.js';

/** Null and undefined are rows with no version, which `invalid` deals with. */
export type Row = Version | string | null | undefined;

export type Options<Known> = (Known & NoteOptions) | ListSchemeName;
export type Keyed<Item, Known> = Known &
  NoteOptions & {
    /** Gives an item's version. */
    key: (item: Item) => Row;
  };
export type Grouped<Item, Known = BulkOptions> = Known & GroupOptions<Item>;

/** Any of the forms that options may take. */
export type Given = CallOptions | ListSchemeName | undefined;

export interface SortIndices {
  <Item>(items: readonly Item[], options: Keyed<Item, Grouped<Item>>): Uint32Array;
  <Item extends Row>(versions: readonly Item[], options?: Options<Grouped<Item>>): Uint32Array;
  (versions: readonly Row[], options?: Options<BulkOptions>): Uint32Array;
}

export interface Sort<Known = BulkOptions> {
  <Item>(items: readonly Item[], options: Keyed<Item, Grouped<Item, Known>>): Item[];
  (versions: readonly string[], options?: Options<Grouped<string, Known>>): string[];
  <Item extends Row>(versions: readonly Item[], options?: Options<Grouped<Item, Known>>): Item[];
  (versions: readonly string[], options?: Options<Grouped<string, Known>>): string[];
}

export type Dedupe = Sort<DedupeOptions>;

export interface Latest {
  <Item>(items: readonly Item[], options: Keyed<Item, BulkOptions>): Item | undefined;
  (versions: readonly string[], options?: Options<BulkOptions>): string | undefined;
  <Item extends Row>(versions: readonly Item[], options?: Options<BulkOptions>): Item | undefined;
  (versions: readonly string[], options?: Options<BulkOptions>): string | undefined;
}

export interface LatestBy {
  <Key, Item>(keys: readonly Key[], items: readonly Item[], options: Keyed<Item, BulkOptions>): Map<Key, Item>;
  <Key = string>(keys: readonly Key[], versions: readonly string[], options?: Options<BulkOptions>): Map<Key, string>;
  <Key, Item extends Row>(
    keys: readonly Key[],
    versions: readonly Item[],
    options?: Options<BulkOptions>,
  ): Map<Key, Item>;
}

/** The options of `obsolete`. */
export interface ObsoleteOptions<Item = string>
  extends Pick<BulkOptions, 'like' | 'range' | 'prerelease'>,
    GroupOptions<Item>,
    NoteOptions {
  /** How versions are read and ordered. The default is `auto`. */
  scheme?: ListSchemeName | undefined;
  /** How many releases of each package are kept. The default is 1. */
  keep?: number | undefined;
  /** Keep that many of each major or minor version, or of each variant. */
  per?: 'major' | 'minor' | 'variant' | undefined;
  /** Gives the ID of an item's image. Items of one image are listed all together or not at all. */
  digest?: ((item: Item) => string | null | undefined) | undefined;
  /** Says whether an item must stay, as for its age or because it is in use. The others of its image then stay too. */
  protect?: ((item: Item) => boolean) | undefined;
  /** An item with no version stays, unless this is `throw`. */
  invalid?: 'skip' | 'throw' | undefined;
}

export interface Obsolete {
  <Item>(items: readonly Item[], options: Keyed<Item, ObsoleteOptions<Item>>): Item[];
  <Item extends Row = string>(versions: readonly Item[], options?: Options<ObsoleteOptions<Item>>): Item[];
}

/** The options of `updates`. */
export interface UpdateOptions extends Pick<BulkOptions, 'range'>, NoteOptions {
  /** How versions are read and ordered. The default is `auto`. */
  scheme?: ListSchemeName | undefined;
  /** The default is `exclude`, or `fallback` if the current version is itself a prerelease. */
  prerelease?: BulkOptions['prerelease'];
}

/** The newest update of each kind, where there is one. */
export interface Updates<Item = string> {
  /** The newest with the same major and minor. */
  patch?: Item;
  /** The newest with the same major and a later minor. */
  minor?: Item;
  /** The newest with a later major. */
  major?: Item;
}

export interface FindUpdates {
  <Item>(current: Version | string, items: readonly Item[], options: Keyed<Item, UpdateOptions>): Updates<Item>;
  <Item extends Row = string>(
    current: Version | string,
    versions: readonly Item[],
    options?: Options<UpdateOptions>,
  ): Updates<Item>;
}
