import { Trait } from '../../src/key/traits.js';
import { retain } from '../memory/allocator';
import { Items, List } from '../memory/arrays';
import { copyBytes } from '../memory/bytes';
import { Depth, Tail } from './packed';

/** The entry of every row that holds no version. */
export const INVALID: u32 = 0;
/** Repeats a trait of the tail in each reference to it, so that selecting releases need not visit the tails. */
const PRERELEASE_FLAG: u32 = 1;
/** Set on an entry that its registry calls a prerelease, whatever a scheme makes of its text. */
const MARKED_FLAG: u32 = 2;
const FLAGS = PRERELEASE_FLAG | MARKED_FLAG;

/**
 * A column of versions. Each row names an entry, and each entry is a head and a reference to a tail.
 * Rows that repeat may share an entry and entries may share a tail, but nothing relies on their doing so.
 * Entries are numbered in the order of the rows that first use them.
 * Nothing in the lists is an address, so the host can copy them out and back in: see src/core/saved-table.ts.
 */
@unmanaged
export class Table {
  rows: List<u32>;
  heads: List<u64>;
  /** An offset into `tails`, with FLAGS. */
  tailReferences: List<u32>;
  tails: List<u8>;
  tailCount: u32;
  invalidCount: u32;
  /** Each Trait that any of its tails has. */
  traits: u32;

  @inline get rowCount(): u32 {
    return this.rows.length;
  }

  @inline get entryCount(): u32 {
    return this.heads.length;
  }

  @inline get bytes(): u32 {
    return this.rows.bytes + this.heads.bytes + this.tailReferences.bytes + this.tails.bytes;
  }

  @inline tailAt(reference: u32): Tail {
    assert(reference < this.tails.length);
    return Tail.at(this.tails.items.address + (reference & ~FLAGS));
  }

  @inline tailOf(entry: u32): Tail {
    return this.tailAt(this.tailReferences[entry]);
  }

  @inline isPrerelease(entry: u32): bool {
    return (this.tailReferences[entry] & FLAGS) !== 0;
  }

  @inline isMarked(entry: u32): bool {
    return (this.tailReferences.items[entry] & MARKED_FLAG) !== 0;
  }

  @inline markPrerelease(entry: u32): void {
    this.tailReferences.items[entry] |= MARKED_FLAG;
  }

  /**
   * Compares this table's `entry` with `otherEntry` of `other`, and returns a negative number, zero or a positive
   * number.
   */
  @inline compare(entry: u32, other: Table, otherEntry: u32, depth: Depth): i32 {
    const head = this.heads[entry];
    const otherHead = other.heads[otherEntry];
    if (head !== otherHead) return head < otherHead ? -1 : 1;
    return this.tailOf(entry).compare(other.tailOf(otherEntry), depth);
  }

  makeRoom(rows: u32): void {
    this.rows.makeRoom(rows);
    this.heads.makeRoom(rows);
    this.tailReferences.makeRoom(rows);
  }

  /** The caller must have called `makeRoom`. */
  @inline addEntry(head: u64, tailReference: u32): u32 {
    this.heads.put(head);
    this.tailReferences.put(tailReference);
    return this.entryCount - 1;
  }

  /** Copies a tail in, and returns a reference to it. */
  addTail(tail: Tail): u32 {
    const reference = this.tails.length | <u32>((tail.traits & Trait.Prerelease) !== 0);
    copyBytes(this.tails.extend(tail.size), changetype<usize>(tail), tail.size);
    this.tailCount++;
    this.traits |= tail.traits;
    return reference;
  }

  /** Appends rows of another table. Neighbours that share a tail there share it here. */
  copyRows(from: Table, rows: Items<u32>, count: u32): void {
    this.makeRoom(count);
    for (let i: u32 = 0, copied: u32 = 0, copy: u32 = 0; i < count; i++) {
      const entry = from.rows[rows[i]];
      if (entry === INVALID) this.invalidCount++;
      else if (from.tailReferences[entry] !== copied) {
        copied = from.tailReferences[entry];
        copy = this.addTail(from.tailAt(copied)) | (copied & MARKED_FLAG);
      }
      this.rows.put(entry === INVALID ? INVALID : this.addEntry(from.heads[entry], copy));
    }
  }

  clear(): void {
    this.rows.length = this.invalidCount = 0;
    this.clearEntries();
  }

  /** Removes every entry but the invalid one. The rows are unusable until their entries have been added again. */
  clearEntries(): void {
    this.heads.length = this.tailReferences.length = this.tails.length = this.tailCount = this.traits = 0;
    this.heads.makeRoom(1);
    this.tailReferences.makeRoom(1);
    const empty = Tail.at(memory.data(64));
    empty.traits = <u16>Trait.Invalid;
    this.addEntry(0, this.addTail(empty));
  }
}

/**
 * Creates a table with room for `expectedRows`, so that no list has to move. Room that is never written costs no real
 * memory.
 */
export function createTable(expectedRows: u32): Table {
  const table = changetype<Table>(retain(offsetof<Table>()));
  table.rows = List.create<u32>();
  table.heads = List.create<u64>();
  table.tailReferences = List.create<u32>();
  table.tails = List.create<u8>();
  table.makeRoom(expectedRows + 1);
  table.clear();
  return table;
}

/** A new table with some of another's rows. */
export function pickRows(table: Table, rows: Items<u32>, count: u32): Table {
  const picked = createTable(count);
  picked.copyRows(table, rows, count);
  return picked;
}

/** Sets the lengths of a new table's lists, for the host to fill with those of a table that it saved. */
export function sizeTable(table: Table, rows: u32, entries: u32, tailBytes: u32): void {
  table.heads.length = table.tailReferences.length = table.tails.length = 0;
  table.rows.extend(rows);
  table.heads.extend(entries);
  table.tailReferences.extend(entries);
  table.tails.extend(tailBytes);
}
