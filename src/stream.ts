// `versort/stream`, for an iterable or an async iterable that is too large for an array.

import type { BulkOptions, DedupeOptions } from './bulk/query.js';
import type { Given, Grouped, Keyed, Options, Row } from './bulk/signatures.js';
import type { Source } from './bulk/stream/batches.js';
import { dedupe as dedupeStream } from './bulk/stream/dedupe.js';
import * as streams from './bulk/stream/latest.js';
import type { SchemeName } from './schemes/index.js';

export type { NoteRecord as Note } from './notes/record.js';

type Grouping<Key, Item> = BulkOptions & {
  /** Gives an item's package. */
  group: (item: Item) => Key;
};
/** A stream cannot wait for its last item before it gives the first. */
type Deduping = DedupeOptions<SchemeName> & {
  invalid?: 'throw' | 'skip' | undefined;
  prerelease?: 'include' | 'exclude' | undefined;
};

/** The highest release, or if there is none the highest prerelease. Only the items that may be that are held. */
export function latest<Item>(items: Source<Item>, options: Keyed<Item, BulkOptions>): Promise<Item | undefined>;
export function latest<Item extends Row>(
  versions: Source<Item>,
  options?: Options<BulkOptions>,
): Promise<Item | undefined>;
export function latest<Item>(items: Source<Item>, options?: Given): Promise<Item | undefined> {
  return streams.latest(items, options);
}

/** The latest item of each `group` that has one, with keys in order of first appearance. */
export function latestBy<Key, Item>(
  items: Source<Item>,
  options: Keyed<Item, Grouping<Key, Item>>,
): Promise<Map<Key, Item>>;
export function latestBy<Key, Item extends Row>(
  versions: Source<Item>,
  options: Exclude<Options<Grouping<Key, Item>>, string>,
): Promise<Map<Key, Item>>;
export function latestBy<Key, Item>(items: Source<Item>, options: Given): Promise<Map<Key, Item>> {
  return streams.latestBy(items, options);
}

/** The first item of each version, in input order. Only what tells those apart is held. */
export function dedupe<Item>(
  items: Source<Item>,
  options: Keyed<Item, Grouped<Item, Deduping>>,
): AsyncGenerator<Item, void>;
export function dedupe<Item extends Row>(
  versions: Source<Item>,
  options?: Exclude<Options<Grouped<Item, Deduping>>, 'auto'>,
): AsyncGenerator<Item, void>;
export function dedupe<Item>(items: Source<Item>, options?: Given): AsyncGenerator<Item, void> {
  return dedupeStream(items, options);
}
