// Orders a store's rows by the tie keys that respell.ts has put before their texts.

import { answer, Items } from '../memory/arrays';
import { COUNTED_STEP, countedWord, isLastCountedWord, rankTexts } from '../order/text-ranks';
import { Rows } from './rows';
import { Store } from './store';

export function tieKeyOf(text: usize): usize {
  return text + sizeof<u32>();
}

export function tieKeyLength(text: usize): u32 {
  return load<u32>(text);
}

/** The tie keys, as `rankTexts` reads them. */
@unmanaged
class TieKeys {
  rows: Rows;
  ranks: Items<u32>;

  @inline get step(): u32 {
    return COUNTED_STEP;
  }

  @inline wordAt(row: u32, offset: u32): u64 {
    const text = this.rows.start(row);
    return countedWord(tieKeyOf(text), tieKeyLength(text), offset);
  }

  @inline isLast(word: u64): bool {
    return isLastCountedWord(word);
  }

  @inline setRank(row: u32, rank: u32): void {
    this.ranks[row] = rank;
  }
}

/** Fills `order` with the rows in order of their tie keys, and returns the rank of each. */
export function orderByTieKeys(store: Store, order: Items<u32>): Items<u32> {
  const count = store.rows.table.rowCount;
  const keys = changetype<TieKeys>(memory.data(offsetof<TieKeys>(), 4));
  keys.rows = store.rows;
  keys.ranks = Items.scratch<u32>(count);
  for (let row: u32 = 0; row < count; row++) order[row] = row;
  if (count > 0) rankTexts(keys, order, count);
  return keys.ranks;
}

export function rankTieKeys(store: Store): Items<u32> {
  const count = store.rows.table.rowCount;
  return answer(orderByTieKeys(store, Items.scratch<u32>(count)), count);
}
