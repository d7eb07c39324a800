import type { Query } from '../version/query.js';
import { type Comparator, isInclusive } from '../version/range-bounds.js';
import type { Core } from './core.js';
import type { Pointer } from './exports.js';
import { Bound, Depth, PLACEMENTS, TableField } from './layout.js';
import { loadStrings, type Slices } from './load.js';

const LISTS = [
  { field: TableField.rows, itemBytes: 4 },
  { field: TableField.heads, itemBytes: 8 },
  { field: TableField.tailReferences, itemBytes: 4 },
  { field: TableField.tails, itemBytes: 1 },
];
const KEY_BATCH_ROWS = 4096;

/** A table copied out of the core, so that the garbage collector can free it. */
export interface SavedTable {
  readonly lists: readonly Uint8Array[];
  readonly rowCount: number;
  readonly tailCount: number;
  readonly invalidCount: number;
}

/** A query's range, with its bounds read into the core. */
interface LoadedRange {
  readonly bounds: Pointer;
  readonly kinds: Pointer;
}

const depthOf = (query: Query): number => (query.build ? Depth.build : Depth.precedence);

/** Parsed versions in a core, and the questions that it can answer about them. Answers are copies. */
export class Table {
  #range: LoadedRange | undefined;
  #rangeOf: Query['range'];

  constructor(
    protected readonly core: Core,
    protected pointer: Pointer,
  ) {}

  static restore(core: Core, { lists, rowCount, tailCount, invalidCount }: SavedTable): Table {
    const pointer = core.wasm.createTable(0);
    core.wasm.sizeTable(pointer, rowCount, lists[1].length / 8, lists[3].length, tailCount, invalidCount);
    for (const [i, { field }] of LISTS.entries()) core.bytes.set(lists[i], core.list(pointer, field)[0]);
    return new Table(core, pointer);
  }

  save(): SavedTable {
    const lists = LISTS.map(({ field, itemBytes }) => {
      const [items, length] = this.core.list(this.pointer, field);
      return this.core.bytesAt(items, length * itemBytes).slice();
    });
    const tailCount = this.core.field(this.pointer, TableField.tailCount);
    return { lists, rowCount: this.rowCount, tailCount, invalidCount: this.invalidCount };
  }

  get rowCount(): number {
    return this.core.list(this.pointer, TableField.rows)[1];
  }

  get invalidCount(): number {
    return this.core.field(this.pointer, TableField.invalidCount);
  }

  invalidRows(): Uint32Array {
    return this.core.answerWords(this.core.wasm.invalidRows(this.pointer));
  }

  selectedRows(query: Query): Uint32Array {
    return this.core.answerWords(this.core.wasm.selectedRows(this.pointer, this.select(query)));
  }

  sortedRows(query: Query): Uint32Array {
    return this.core.answerWords(this.sort(query, false));
  }

  distinctRows(query: Query): Uint32Array {
    return this.core.answerWords(this.core.wasm.distinctRows(this.pointer, this.select(query), depthOf(query)));
  }

  ranks(query: Query): Int32Array {
    const ranks = this.core.wasm.rankRows(this.pointer, this.select(query), depthOf(query), query.descending);
    return new Int32Array(this.core.answerWords(ranks).buffer);
  }

  extremeRow(query: Query, direction: 1 | -1): number | undefined {
    const row = this.core.wasm.extremeRow(this.pointer, this.select(query), depthOf(query), direction);
    return row < 0 ? undefined : row;
  }

  topRows(query: Query, limit: number): Uint32Array {
    const count = Math.min(limit, this.rowCount);
    return this.core.answerWords(this.core.wasm.topRows(this.pointer, this.select(query), depthOf(query), count));
  }

  latestRows(query: Query, groups: Uint32Array, groupCount: number): Uint32Array {
    const pointer = this.core.wasm.retain(BigInt(groups.byteLength));
    this.core.wordsAt(pointer, groups.length).set(groups);
    return this.bestOfGroups(query, pointer, groupCount);
  }

  latestRowsByKey(query: Query, keys: Iterable<Slices>): Uint32Array {
    const { wasm } = this.core;
    const rowGroups = wasm.retain(BigInt(this.rowCount * 4));
    const groups = wasm.createGroups();
    let row = 0;
    for (const batch of keys) {
      const [text, starts, ends] = this.core.stage(batch.bytes, batch.starts, batch.ends);
      wasm.assignGroups(groups, text, starts, ends, batch.starts.length, rowGroups + row * 4);
      row += batch.starts.length;
    }
    return this.bestOfGroups(query, rowGroups, wasm.groupCount(groups));
  }

  compare(other: Table, query: Query): Float32Array {
    const orders = this.core.wasm.compareRows(this.pointer, other.pointer, depthOf(query));
    return new Float32Array(this.core.answerWords(orders).buffer);
  }

  sortKeys(): (string | null)[] {
    const keys: (string | null)[] = [];
    const decoder = new TextDecoder();
    for (let start = 0; start < this.rowCount; start += KEY_BATCH_ROWS) {
      const lines = this.core.wasm.keyLines(this.pointer, start, Math.min(start + KEY_BATCH_ROWS, this.rowCount));
      for (const key of decoder.decode(this.core.answerBytes(lines).subarray(0, -1)).split('\n'))
        keys.push(key || null);
      this.core.wasm.releaseScratch();
    }
    return keys;
  }

  /** Leaves the rows as the core's last answer. */
  protected sort(query: Query, isUnique: boolean, selection: Pointer = this.select(query)): Pointer {
    const { wasm } = this.core;
    let rows = wasm.sortRows(this.pointer, selection, depthOf(query), query.descending);
    if (isUnique) rows = wasm.dropTies(this.pointer, rows, wasm.lastAnswerLength(), depthOf(query));
    return wasm.placeInvalidRows(this.pointer, rows, wasm.lastAnswerLength(), PLACEMENTS[query.invalid]);
  }

  protected bestOfGroups(query: Query, groups: Pointer, groupCount: number): Uint32Array {
    const selection = this.selectCandidates(query);
    const prefersReleases = query.prerelease === 'fallback';
    const { wasm } = this.core;
    return this.core.answerWords(
      wasm.bestRowOfGroups(this.pointer, selection, depthOf(query), groups, groupCount, prefersReleases),
    );
  }

  protected select(query: Query): Pointer {
    const { wasm } = this.core;
    const selection = this.selectCandidates(query);
    if (query.prerelease === 'fallback' && wasm.selectsRelease(this.pointer, selection)) {
      wasm.dropPrereleases(this.pointer, selection);
    }
    return selection;
  }

  /** All of a query's selection but `fallback`, which each group settles for itself. */
  protected selectCandidates(query: Query): Pointer {
    const { wasm } = this.core;
    const range = this.#loadRange(query);
    const selection = wasm.selectAll(this.pointer);
    if (range)
      wasm.dropOutsideRange(
        this.pointer,
        selection,
        range.bounds,
        range.kinds,
        query.range?.includesPrereleases ?? false,
      );
    if (query.prerelease === 'exclude') wasm.dropPrereleases(this.pointer, selection);
    return selection;
  }

  #loadRange({ range, scheme }: Query): LoadedRange | undefined {
    if (!range) return undefined;
    if (range === this.#rangeOf) return this.#range;
    const ends = range.spans.flatMap(({ lower, upper }) => [lower, upper]);
    const bounds = loadStrings(
      this.core,
      ends.map((end) => end?.text ?? ''),
      scheme,
    );
    const kinds = this.core.wasm.retain(BigInt(ends.length));
    this.core.bytesAt(kinds, ends.length).set(ends.map(kindOf));
    this.#rangeOf = range;
    this.#range = { bounds, kinds };
    return this.#range;
  }
}

function kindOf(end: Comparator | undefined): number {
  if (!end) return Bound.open;
  return isInclusive(end) ? Bound.inclusive : Bound.exclusive;
}
