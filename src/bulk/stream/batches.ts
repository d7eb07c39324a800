// Takes the items of an iterable or an async iterable in batches.

import { describe } from '../../text/error.js';
import { memoized } from '../../text/memoized.js';
import { familyOf } from '../../version/family.js';
import { checkKey, readingOf, textOfItem, versionsOf, withImpliedScheme } from '../list-scheme.js';
import { type CallOptions, familyLike, type ListScheme } from '../query.js';
import { functionOf, keysOf } from '../read-list.js';

export type Source<Item> = Iterable<Item> | AsyncIterable<Item>;

/** A batch's items die young if it is small, and so cost the garbage collector little. */
const MOST_ITEMS = 4096;

/** How a stream is read. Any Versions in its first batch stand for all. */
export interface Settings {
  readonly options: CallOptions;
  readonly reading: ListScheme;
}

export interface Batch<Item> extends Settings {
  readonly items: readonly Item[];
  /** The index of its first item. */
  readonly first: number;
  readonly versions: readonly unknown[];
  /** What `group` gives for each item, and 1 for each of the family of `like`, if those options are given. */
  readonly keys: readonly unknown[] | undefined;
  readonly mask: Uint8Array | undefined;
}

export function settingsOf(given: CallOptions, versions: readonly unknown[]): Settings {
  const options = withImpliedScheme(given, versions);
  return { options, reading: readingOf(options, versions, true) };
}

/** A bad source or option is refused at once, before any item is taken. */
export function readBatches<Item>(
  source: Source<Item>,
  given: CallOptions,
  firstSize = MOST_ITEMS,
): AsyncGenerator<Batch<Item>> {
  if (typeof source !== 'object' || !(Symbol.asyncIterator in Object(source) || Symbol.iterator in Object(source)))
    throw new TypeError(`source must be an iterable or an async iterable of items; found ${describe(source)}`);
  checkKey(given.key);
  for (const name of ['group', 'onNote'] as const) functionOf(name, given[name]);
  const family = given.like === undefined ? undefined : familyLike(given.like);
  const isAlike = memoized((text: unknown) => Number(typeof text === 'string' && familyOf(text) === family));
  return (async function* () {
    let [first, settings] = [0, undefined as Settings | undefined];
    for await (const items of inBatches(source, firstSize)) {
      const written = versionsOf(items, given);
      settings ??= settingsOf(given, written);
      const versions = written.map(textOfItem);
      const mask = family === undefined ? undefined : new Uint8Array(versions.map(isAlike));
      yield { ...settings, items, first, versions, keys: keysOf(items, given), mask };
      first += items.length;
    }
  })();
}

/** Each batch is twice the last, up to MOST_ITEMS. The items that came before an error are given first. */
async function* inBatches<Item>(source: Source<Item>, firstSize: number): AsyncGenerator<Item[]> {
  let [batch, size] = [[] as Item[], firstSize];
  const take = (): Item[] => {
    const full = batch;
    [batch, size] = [[], Math.min(2 * size, MOST_ITEMS)];
    return full;
  };
  try {
    // Awaiting each item of a plain iterable would take longer than all the rest.
    if (Symbol.asyncIterator in source) {
      for await (const item of source) if (batch.push(item) === size) yield take();
    } else for (const item of source) if (batch.push(item) === size) yield take();
  } catch (caught) {
    if (batch.length > 0) yield take();
    throw caught;
  }
  if (batch.length > 0) yield batch;
}
