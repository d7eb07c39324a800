// The bulk calls in plain TypeScript: the oracle for the core, and the engine where WebAssembly cannot run.

import type { Question } from '../core/question.js';
import { Trait } from '../key/marks.js';
import { buildKey, compareValues } from '../key/order.js';
import type { Parts } from '../key/parts.js';
import { rangeHolds } from '../range/cuts.js';
import { tryParts } from '../schemes/index.js';
import { hasTagSuffix } from '../schemes/tag.js';
import { Fault } from '../text/error.js';
import { placeInvalid } from './answers.js';
import type { ListScheme } from './auto.js';
import { intoBuckets } from './buckets.js';
import type { Engine, Parsed } from './engine.js';
import { leaders } from './leaders.js';

const INVALID = -1;
const LARGEST_MAJOR = 2 ** 21 - 1;
/** A Map holds at most 2^24 keys. Strings that it forgets are read again, and rank equal to their twins. */
const MAX_REMEMBERED = 1 << 23;

export const pureEngine: Engine = (versions, scheme, ask) => ask(new PureTable(versions, scheme));

/** Each distinct string is parsed once, into an entry. */
class PureTable implements Parsed {
  readonly #entries: Parts[] = [];
  readonly #entryOfRow: Int32Array;
  readonly #isAuto: boolean;
  readonly invalidCount: number = 0;

  constructor(versions: readonly unknown[], scheme: ListScheme) {
    this.#isAuto = scheme === 'auto';
    this.#entryOfRow = new Int32Array(versions.length);
    const known = new Map<unknown, number>();
    for (let row = 0; row < versions.length; row++) {
      const text = versions[row];
      let entry = known.get(text);
      if (entry === undefined) {
        const parts = tryParts(text, scheme === 'auto' ? 'semver' : scheme);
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

  selectedRows(question: Question): Uint32Array {
    const selection = this.#select(question);
    return this.#rowsWhere((entry) => entry !== INVALID && selection[entry]);
  }

  distinctRows(question: Question): Uint32Array {
    const ranks = this.ranks(question);
    const timesSeen = new Uint32Array(ranks.length);
    return this.#rowsWhere((_, row) => ranks[row] >= 0 && timesSeen[ranks[row]]++ === 0);
  }

  sortedRows(question: Question): Uint32Array {
    return placeInvalid(this, question, intoBuckets(this.ranks(question), this.#entries.length).rows);
  }

  ranks(question: Question): Int32Array {
    const selection = this.#select(question);
    const keys = this.#keys(question);
    const direction = question.descending ? -1 : 1;
    const order = [...keys.keys()]
      .filter((entry) => selection[entry])
      .sort((a, b) => compareValues(keys[a], keys[b]) * direction);
    const ranks = new Int32Array(keys.length).fill(-1);
    for (let i = 0, rank = -1; i < order.length; i++) {
      if (i === 0 || keys[order[i]] !== keys[order[i - 1]]) rank++;
      ranks[order[i]] = rank;
    }
    return this.#entryOfRow.map((entry) => (entry === INVALID ? -1 : ranks[entry]));
  }

  extremeRow(question: Question, direction: 1 | -1): number | undefined {
    const keys = this.#keys(question);
    const keyOf = (row: number): string => keys[this.#entryOfRow[row]];
    let best: number | undefined;
    for (const row of this.selectedRows(question)) {
      if (best === undefined || compareValues(keyOf(row), keyOf(best)) === direction) best = row;
    }
    return best;
  }

  latestRows(question: Question, groups: Uint32Array, groupCount: number): Uint32Array {
    const prefersReleases = question.prerelease === 'fallback';
    const ranks = this.ranks({
      ...question,
      descending: true,
      prerelease: prefersReleases ? 'include' : question.prerelease,
    });
    return leaders({ ranks, profiles: this.profiles(), groups, groupCount }, { prefersReleases }, 1, false);
  }

  profiles(): Uint32Array {
    const profiles = this.#entries.map((parts) => {
      const isTagSuffix = this.#isAuto && hasTagSuffix(parts.suffix);
      const traits =
        (parts.traits ?? 0) | (parts.isPrerelease ? Trait.Prerelease : 0) | (isTagSuffix ? Trait.TagSuffix : 0);
      return (Math.min(Number(parts.segments[0] ?? 0), LARGEST_MAJOR) << 8) | traits;
    });
    return Uint32Array.from(this.#entryOfRow, (entry) => profiles[entry] ?? 0);
  }

  countSuffixes(trait: number): number {
    return this.profiles().filter((profile) => profile & trait).length;
  }

  #keys({ build }: Question): string[] {
    return this.#entries.map((parts) => (build ? parts.key + buildKey(parts) : parts.key));
  }

  #rowsWhere(accepts: (entry: number, row: number) => boolean): Uint32Array {
    const rows = new Uint32Array(this.#entryOfRow.length);
    let count = 0;
    for (let row = 0; row < rows.length; row++) if (accepts(this.#entryOfRow[row], row)) rows[count++] = row;
    return rows.slice(0, count);
  }

  #select({ range, mask, prerelease }: Question): boolean[] {
    const chosen = this.#entries.map((parts) => !range || rangeHolds(range, parts));
    if (mask)
      for (const row of this.#rowsWhere((entry, row) => entry !== INVALID && !mask[row]))
        chosen[this.#entryOfRow[row]] = false;
    if (prerelease === 'include') return chosen;
    const releases = this.#entries.map((parts, entry) => chosen[entry] && !parts.isPrerelease);
    return prerelease === 'exclude' || releases.includes(true) ? releases : chosen;
  }
}
