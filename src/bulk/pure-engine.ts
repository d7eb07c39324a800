// The bulk calls in plain TypeScript: the oracle for the core, and the engine where WebAssembly cannot run.

import type { Grouping, Question } from '../core/question.js';
import type { SummaryWords } from '../core/summarizer.js';
import { buildKey, compareValues } from '../key/order.js';
import { LARGEST_MAJOR, mayBeDate, PROFILE_SHIFT, Trait } from '../key/traits.js';
import { rangeHolds } from '../range/cuts.js';
import { type Scheme, tryParts } from '../schemes/index.js';
import { traitsOfSemver } from '../schemes/semver.js';
import { Fault } from '../text/error.js';
import { intoBuckets } from './counting-sort.js';
import type { Engine, Parsed } from './engine.js';
import { numberKeys } from './grouping.js';
import { rankKeys } from './key-ranks.js';
import { firstSchemeOf } from './latest/schemes.js';
import { PureSummarizer } from './latest/summaries.js';
import { placeInvalid } from './list-functions.js';
import { indicesWhere, pick } from './pick.js';
import type { ListScheme } from './query.js';

/** The entry of every row that holds no version. */
const INVALID = 0;
/** Looking a string up costs about as much as reading it, so only this many are remembered. */
const MOST_CACHED = 1 << 16;
/** Once the cache is full, it is switched off if fewer than one row in this many has been a repeat. */
const WORTHWHILE_HIT_RATE = 4;

export const pureEngine: Engine = (versions, scheme, ask) => ask(new PureTable(versions, scheme));

/** As in the core, each row names an entry, and rows that repeat may share one. */
export class PureTable implements Parsed {
  readonly #keys: string[] = [''];
  readonly #profiles: number[] = [Trait.Invalid];
  readonly #minors: number[] = [0];
  /** For the few entries that have build metadata. */
  readonly #buildKeys: [entry: number, key: string][] = [];
  readonly #entryOfRow: Uint32Array;
  readonly invalidCount: number = 0;
  traits = 0;

  constructor(
    private readonly versions: readonly unknown[],
    private readonly reading: ListScheme,
  ) {
    this.#entryOfRow = new Uint32Array(versions.length);
    let known: Map<unknown, number> | undefined = new Map();
    for (let row = 0; row < versions.length; row++) {
      const text = versions[row];
      let entry = known?.get(text);
      if (entry === undefined) {
        entry = this.#read(text, reading);
        if (known && known.size < MOST_CACHED) known.set(text, entry);
        else if (row - this.#keys.length < row / WORTHWHILE_HIT_RATE) known = undefined;
      }
      this.#entryOfRow[row] = entry;
      if (entry === INVALID) this.invalidCount++;
    }
  }

  #read(text: unknown, reading: ListScheme, traits = 0): number {
    const parts = tryParts(text, firstSchemeOf(reading));
    if (parts instanceof Fault) return reading === 'auto' ? this.#read(text, 'vcs', Trait.NotSemver) : INVALID;
    traits |= (parts.traits ?? 0) | (parts.isPrerelease ? Trait.Prerelease : 0);
    if (reading === 'auto') traits |= traitsOfSemver(parts);
    this.traits |= traits;
    const [major, minor] = [Number(parts.segments[0] ?? 0), Number(parts.segments[1] ?? 0)];
    if (mayBeDate(major, minor, Number(parts.segments[2] ?? 0))) traits |= Trait.MayBeDate;
    this.#profiles.push((Math.min(major, LARGEST_MAJOR) << PROFILE_SHIFT) | traits);
    this.#minors.push(minor);
    if (parts.build !== '') this.#buildKeys.push([this.#keys.length, buildKey(parts)]);
    // Reading a character makes V8 join the pieces of the key now, while they are young and cheap to collect.
    parts.key.charCodeAt(0);
    return this.#keys.push(parts.key) - 1;
  }

  get rowCount(): number {
    return this.#entryOfRow.length;
  }

  invalidRows(): Uint32Array {
    return indicesWhere(this.#entryOfRow.length, (row) => this.#entryOfRow[row] === INVALID);
  }

  selectedRows(question: Question): Uint32Array {
    const selection = this.#select(question);
    return indicesWhere(this.#entryOfRow.length, (row) => selection[this.#entryOfRow[row]] === 1);
  }

  distinctRows(question: Question): Uint32Array {
    const ranks = this.ranks(question);
    const timesSeen = new Uint32Array(ranks.length);
    return indicesWhere(ranks.length, (row) => ranks[row] >= 0 && timesSeen[ranks[row]]++ === 0);
  }

  sortedRows(question: Question): Uint32Array {
    return placeInvalid(this, question, intoBuckets(this.ranks(question), this.#keys.length).rows);
  }

  ranks(question: Question): Int32Array {
    const selection = this.#select(question);
    const [ofEntry, count] = rankKeys(
      this.#keysFor(question),
      indicesWhere(selection.length, (entry) => selection[entry] === 1),
    );
    const ranks = new Int32Array(this.#entryOfRow.length);
    for (let row = 0; row < ranks.length; row++) {
      const rank = ofEntry[this.#entryOfRow[row]];
      ranks[row] = question.descending && rank >= 0 ? count - 1 - rank : rank;
    }
    return ranks;
  }

  extremeRow(question: Question, direction: 1 | -1): number | undefined {
    const keys = this.#keysFor(question);
    const keyOf = (row: number): string => keys[this.#entryOfRow[row]];
    let best: number | undefined;
    for (const row of this.selectedRows(question)) {
      if (best === undefined || compareValues(keyOf(row), keyOf(best)) === direction) best = row;
    }
    return best;
  }

  profiles(): Uint32Array {
    return this.#entryOfRow.map((entry) => this.#profiles[entry]);
  }

  numberNames(names: readonly unknown[]): Grouping {
    return numberKeys(names);
  }

  summarize(packages: Grouping | undefined): [SummaryWords, Uint32Array] {
    const summarizer = new PureSummarizer();
    const candidates = this.countInto(summarizer, packages);
    return [summarizer.read(), candidates];
  }

  countInto(summarizer: PureSummarizer, packages: Grouping | undefined): Uint32Array {
    return summarizer.add(this.profiles(), pick(this.#minors, this.#entryOfRow), packages);
  }

  sortKeys(question: Pick<Question, 'build'> = { build: false }): (string | null)[] {
    const keys = this.#keysFor(question).map((key, entry) => (entry === INVALID ? null : key));
    return pick(keys, this.#entryOfRow);
  }

  pick(rows: Uint32Array): Parsed {
    return rows.length === this.rowCount ? this : new PureTable(pick(this.versions, rows), this.reading);
  }

  under(scheme: Scheme): Parsed {
    const isAlike =
      scheme === this.reading || (scheme === firstSchemeOf(this.reading) && !(this.traits & Trait.VcsOnly));
    return isAlike ? this : new PureTable(this.versions, scheme);
  }

  #keysFor({ build }: Pick<Question, 'build'>): readonly string[] {
    if (!build) return this.#keys;
    const keys = [...this.#keys];
    for (const [entry, key] of this.#buildKeys) keys[entry] += key;
    return keys;
  }

  /** 1 for each entry that the question is about. */
  #select({ range, mask, prerelease }: Question): Uint8Array {
    const isPrerelease = (entry: number): boolean => (this.#profiles[entry] & Trait.Prerelease) !== 0;
    let chosen = new Uint8Array(this.#keys.length).fill(1, INVALID + 1);
    if (range)
      chosen = chosen.map(
        (is, entry) => is & Number(rangeHolds(range, { key: this.#keys[entry], isPrerelease: isPrerelease(entry) })),
      );
    for (let row = 0; mask && row < mask.length; row++) chosen[this.#entryOfRow[row]] &= mask[row];
    if (prerelease === 'include') return chosen;
    const releases = chosen.map((is, entry) => is & Number(!isPrerelease(entry)));
    return prerelease === 'exclude' || releases.includes(1) ? releases : chosen;
  }
}
