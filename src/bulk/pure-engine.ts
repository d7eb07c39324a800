// The bulk calls in plain TypeScript: the oracle for the core, and the engine where WebAssembly cannot run.

import { comparePrecedence, compareWithBuild, type Ordering } from '../key/order.js';
import type { Parts } from '../key/parts.js';
import { rangeHolds } from '../range/cuts.js';
import { type Scheme, tryParts } from '../schemes/index.js';
import { Fault } from '../text/error.js';
import { type Engine, type Parsed, placeInvalid } from './answers.js';
import type { Query } from './query.js';

const INVALID = -1;
/** A Map holds at most 2^24 keys. Strings that it forgets are read again, and rank equal to their twins. */
const MAX_REMEMBERED = 1 << 23;

export const pureEngine: Engine = (versions, scheme, ask) => ask(new PureTable(versions, scheme));

const comparatorOf = (query: Query): ((a: Parts, b: Parts) => Ordering) =>
  query.build ? compareWithBuild : comparePrecedence;

/** Each distinct string is parsed once, into an entry. */
class PureTable implements Parsed {
  readonly #entries: Parts[] = [];
  readonly #entryOfRow: Int32Array;
  readonly invalidCount: number = 0;

  constructor(versions: readonly unknown[], scheme: Scheme) {
    this.#entryOfRow = new Int32Array(versions.length);
    const known = new Map<unknown, number>();
    for (let row = 0; row < versions.length; row++) {
      const text = versions[row];
      let entry = known.get(text);
      if (entry === undefined) {
        const parts = tryParts(text, scheme);
        entry = parts instanceof Fault ? INVALID : this.#entries.push(parts) - 1;
        if (known.size === MAX_REMEMBERED) known.clear();
        known.set(text, entry);
      }
      this.#entryOfRow[row] = entry;
      if (entry === INVALID) this.invalidCount++;
    }
  }

  invalidRows(): Uint32Array {
    return this.#rowsWhere((entry) => entry === INVALID);
  }

  selectedRows(query: Query): Uint32Array {
    const selection = this.#select(query);
    return this.#rowsWhere((entry) => entry !== INVALID && selection[entry]);
  }

  distinctRows(query: Query): Uint32Array {
    const ranks = this.#rankEntries(query);
    const timesSeen = new Uint32Array(ranks.length);
    return this.selectedRows(query).filter((row) => timesSeen[ranks[this.#entryOfRow[row]]]++ === 0);
  }

  sortedRows(query: Query): Uint32Array {
    const ranks = this.#rankEntries(query);
    const rows = this.selectedRows(query);
    const next = new Uint32Array(ranks.length + 1);
    for (let i = 0; i < rows.length; i++) next[ranks[this.#entryOfRow[rows[i]]] + 1]++;
    for (let rank = 1; rank < next.length; rank++) next[rank] += next[rank - 1];
    const sorted = new Uint32Array(rows.length);
    for (let i = 0; i < rows.length; i++) sorted[next[ranks[this.#entryOfRow[rows[i]]]]++] = rows[i];
    return placeInvalid(this, query, sorted);
  }

  extremeRow(query: Query, direction: 1 | -1): number | undefined {
    const compare = comparatorOf(query);
    let best: number | undefined;
    for (const row of this.selectedRows(query)) {
      if (best === undefined || compare(this.#partsOf(row), this.#partsOf(best)) === direction) best = row;
    }
    return best;
  }

  latestRows(query: Query, groups: Uint32Array, groupCount: number): Uint32Array {
    const compare = comparatorOf(query);
    const prefersReleases = query.prerelease === 'fallback';
    const beats = (a: Parts, b: Parts): boolean =>
      prefersReleases && a.isPrerelease !== b.isPrerelease ? b.isPrerelease : compare(a, b) > 0;
    const best = new Int32Array(groupCount).fill(-1);
    for (const row of this.selectedRows(prefersReleases ? { ...query, prerelease: 'include' } : query)) {
      const group = groups[row];
      if (best[group] < 0 || beats(this.#partsOf(row), this.#partsOf(best[group]))) best[group] = row;
    }
    return Uint32Array.from(best.filter((row) => row >= 0));
  }

  #partsOf(row: number): Parts {
    return this.#entries[this.#entryOfRow[row]];
  }

  #rowsWhere(accepts: (entry: number) => boolean): Uint32Array {
    const rows = new Uint32Array(this.#entryOfRow.length);
    let count = 0;
    for (let row = 0; row < rows.length; row++) if (accepts(this.#entryOfRow[row])) rows[count++] = row;
    return rows.slice(0, count);
  }

  #select({ range, mask, prerelease }: Query): boolean[] {
    const inRange = this.#entries.map((parts) => !range || rangeHolds(range, parts));
    for (let row = 0; mask && row < mask.length; row++) if (!mask[row]) inRange[this.#entryOfRow[row]] = false;
    if (prerelease === 'include') return inRange;
    const releases = this.#entries.map((parts, entry) => inRange[entry] && !parts.isPrerelease);
    return prerelease === 'exclude' || releases.includes(true) ? releases : inRange;
  }

  #rankEntries(query: Query): Uint32Array {
    const entries = this.#entries;
    const compare = comparatorOf(query);
    const direction = query.descending ? -1 : 1;
    const order = entries.map((_, entry) => entry).sort((a, b) => compare(entries[a], entries[b]) * direction);
    const ranks = new Uint32Array(entries.length);
    for (let i = 1; i < order.length; i++) {
      ranks[order[i]] = ranks[order[i - 1]] + Math.abs(compare(entries[order[i]], entries[order[i - 1]]));
    }
    return ranks;
  }
}
