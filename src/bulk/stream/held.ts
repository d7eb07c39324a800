// The items of a stream that may yet be the latest.

import type { Grouping } from '../../core/question.js';
import { Trait } from '../../key/traits.js';
import { KIND_SHIFT, kindWord } from '../latest/kinds.js';
import { indicesWhere, pick } from '../pick.js';
import type { Batch } from './batches.js';

/** Some items in input order, with the version, the series and the index of each. */
export type ItemList<Item> = [items: Item[], versions: unknown[], series: number[], indices: number[]];

export const pickItems = <Item>(list: ItemList<Item>, places: Uint32Array): ItemList<Item> =>
  list.map((column: unknown[]) => pick(column, places)) as ItemList<Item>;

/**
 * In a feed, each version exceeds the last of its package. So each series has a slot for its highest plain triple,
 * which lets the one before go at once. Any other candidate waits in `others` to be thinned out.
 */
export class HeldItems<Item> {
  others: ItemList<Item> = [[], [], [], []];
  /** For each series, the item and the version in its slot; and their kind and index, or -1. */
  readonly #slots: unknown[] = [];
  readonly #numbers: number[] = [];

  /** `isRising` says that a plain triple is added only if it is above every earlier one of its series and kind. */
  constructor(private readonly isRising: boolean) {}

  /** Adds some `rows` of a batch. */
  add(rows: Uint32Array, batch: Batch<Item>, profiles: Uint32Array, [ofRows, seriesCount]: Grouping): void {
    const [slots, numbers, [items, versions, series, indices]] = [this.#slots, this.#numbers, this.others];
    while (slots.length < 2 * seriesCount) {
      slots.push(undefined);
      numbers.push(-1);
    }
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      const slot = 2 * ofRows[row];
      const kind = kindWord(profiles[row], 0) >>> KIND_SHIFT;
      if (this.isRising && profiles[row] & Trait.PlainTriple && (numbers[slot] === kind || numbers[slot] < 0)) {
        slots[slot] = batch.items[row];
        slots[slot + 1] = batch.versions[row];
        numbers[slot] = kind;
        numbers[slot + 1] = batch.first + row;
      } else {
        items.push(batch.items[row]);
        versions.push(batch.versions[row]);
        series.push(ofRows[row]);
        indices.push(batch.first + row);
      }
    }
  }

  /** All the items, once the stream has ended. */
  finish(): ItemList<Item> {
    const [items, versions, series, indices] = this.others;
    for (const filled of indicesWhere(this.#slots.length / 2, (each) => this.#numbers[2 * each] >= 0)) {
      items.push(this.#slots[2 * filled] as Item);
      versions.push(this.#slots[2 * filled + 1]);
      series.push(filled);
      indices.push(this.#numbers[2 * filled + 1]);
    }
    return pickItems(
      this.others,
      Uint32Array.from(indices.keys()).sort((a, b) => indices[a] - indices[b]),
    );
  }
}
