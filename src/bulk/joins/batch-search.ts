// Many binary searches at once. Each step of one misses the cache, so a step is taken for a whole batch in turn.

const BATCH = 256;

/** Section i is the places from `starts[i]` to `starts[i + 1]`, in ascending order of their `ranks`. */
export interface Sections {
  readonly starts: Uint32Array;
  readonly ranks: Int32Array;
  readonly rows: Uint32Array;
  /** How many sections each package has. Only the first is searched. */
  readonly perPackage: number;
}

/**
 * Query i asks for the highest rank in package `packageIndices[i]` that is within an interval. The interval's start and
 * stop are at `2 * numbers[i]` in `intervals`.
 */
export interface Searches {
  readonly packageIndices: Int32Array;
  readonly numbers: Uint32Array;
  readonly intervals: Int32Array;
}

/**
 * The highest row for each query. It is -1 if the package is unknown, if no row is in the interval, or if several rows
 * tie.
 */
export function highestRows(within: Sections, searches: Searches): Int32Array {
  const found = new Int32Array(searches.packageIndices.length);
  const search = new BatchSearch(within, searches);
  for (let first = 0; first < found.length; first += BATCH) {
    const count = Math.min(BATCH, found.length - first);
    search.begin(first, count);
    for (let unfinished = count; unfinished > 0; ) unfinished = search.halve(unfinished);
    search.finish(first, count, found);
  }
  return found;
}

class BatchSearch {
  /** Each search has narrowed to `lengths[i]` places from `places[i]`. */
  readonly #places = new Int32Array(BATCH);
  readonly #lengths = new Int32Array(BATCH);
  readonly #stops = new Int32Array(BATCH);
  readonly #unfinished = new Int32Array(BATCH);

  constructor(
    private readonly within: Sections,
    private readonly searches: Searches,
  ) {}

  begin(first: number, count: number): void {
    const { starts, perPackage } = this.within;
    const { packageIndices, numbers, intervals } = this.searches;
    for (let i = 0; i < count; i++) {
      const section = packageIndices[first + i] * perPackage;
      this.#places[i] = section < 0 ? 0 : starts[section];
      this.#lengths[i] = section < 0 ? 0 : starts[section + 1] - starts[section];
      this.#stops[i] = intervals[2 * numbers[first + i] + 1];
      this.#unfinished[i] = i;
    }
  }

  /**
   * Takes one step of each search, and returns how many are unfinished. It uses sign bits, since branches could not be
   * predicted.
   */
  halve(count: number): number {
    const { ranks } = this.within;
    const [places, lengths, stops, unfinished] = [this.#places, this.#lengths, this.#stops, this.#unfinished];
    let left = 0;
    for (let k = 0; k < count; k++) {
      const i = unfinished[k];
      const half = lengths[i] >> 1;
      if (half === 0) continue;
      places[i] += half & ((ranks[places[i] + half] - stops[i]) >> 31);
      lengths[i] -= half;
      unfinished[left] = i;
      left += (1 - lengths[i]) >>> 31;
    }
    return left;
  }

  finish(first: number, count: number, found: Int32Array): void {
    const { starts, ranks, rows, perPackage } = this.within;
    const { packageIndices, numbers, intervals } = this.searches;
    for (let i = 0; i < count; i++) found[first + i] = this.#lengths[i] === 0 ? -1 : rows[this.#places[i]];
    for (let i = 0; i < count; i++) {
      if (this.#lengths[i] === 0) continue;
      const place = this.#places[i];
      const isHeld = ranks[place] < this.#stops[i] && ranks[place] >= intervals[2 * numbers[first + i]];
      const isTied = place > starts[packageIndices[first + i] * perPackage] && ranks[place - 1] === ranks[place];
      if (!isHeld || isTied) found[first + i] = -1;
    }
  }
}
