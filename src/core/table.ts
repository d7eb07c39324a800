import type { KeyRange } from '../range/cuts.js';
import type { Core } from './core.js';
import { Depth, type LibraryExports, Placement, type Pointer, TableField } from './generated/boundary.js';
import { type CoreScheme, load, type Slices, type Source } from './load.js';
import { withCore } from './pool.js';
import type { Question } from './question.js';

const KEY_BATCH_ENTRIES = 4096;

export const depthOf = (question: Question): Depth => (question.build ? Depth.Build : Depth.Precedence);

export function placementOf({ invalid }: Question): Placement {
  return invalid === 'first' ? Placement.First : invalid === 'last' ? Placement.Last : Placement.Skip;
}

/** Parsed versions in a core, and the questions that it can answer about them. Answers are copies. */
export class Table<Exports extends LibraryExports = LibraryExports> {
  constructor(
    protected readonly core: Core<Exports>,
    protected pointer: Pointer,
  ) {}

  get rowCount(): number {
    return this.core.list(this.pointer, TableField.rows)[1];
  }

  get invalidCount(): number {
    return this.core.field(this.pointer, TableField.invalidCount);
  }

  /** All of them, or the last `count`. */
  invalidRows(count: number = this.invalidCount): Uint32Array {
    return this.core.answerWords(this.core.wasm.invalidRows(this.pointer, count));
  }

  profiles(start = 0): Uint32Array {
    return this.copied(this.core.wasm.profileRows(this.pointer, start));
  }

  /** How many rows from `start` on have a prerelease's suffix with this trait. */
  countSuffixes(trait: number, start = 0): number {
    return this.core.wasm.countSuffixes(this.pointer, start, trait);
  }

  selectedRows(question: Question): Uint32Array {
    return this.core.answerWords(this.core.wasm.selectedRows(this.pointer, this.select(question)));
  }

  sortedRows(question: Question): Uint32Array {
    return this.core.answerWords(this.placeInvalid(this.sort(question), question));
  }

  distinctRows(question: Question): Uint32Array {
    return this.core.answerWords(this.core.wasm.distinctRows(this.pointer, this.select(question), depthOf(question)));
  }

  ranks(question: Question, depth: Depth = depthOf(question)): Int32Array {
    const ranks = this.core.wasm.rankRows(this.pointer, this.select(question), depth, question.descending);
    return new Int32Array(this.copied(ranks).buffer);
  }

  extremeRow(question: Question, direction: 1 | -1): number | undefined {
    const row = this.core.wasm.extremeRow(this.pointer, this.select(question), depthOf(question), direction);
    return row < 0 ? undefined : row;
  }

  topRows(question: Question, limit: number): Uint32Array {
    const count = Math.min(limit, this.rowCount);
    return this.core.answerWords(this.core.wasm.topRows(this.pointer, this.select(question), depthOf(question), count));
  }

  latestRows(question: Question, groups: Uint32Array, groupCount: number): Uint32Array {
    return this.bestOfGroups(question, this.core.copyIn(groups), groupCount);
  }

  latestRowsByKey(question: Question, keys: Iterable<Slices>): Uint32Array {
    const { wasm } = this.core;
    const rowGroups = wasm.retain(BigInt(this.rowCount * 4));
    const groups = wasm.createGroups();
    let row = 0;
    for (const batch of keys) {
      const [text, starts, ends] = this.core.stage(batch.bytes, batch.starts, batch.ends);
      wasm.assignGroups(groups, text, starts, ends, batch.starts.length, rowGroups + row * 4);
      row += batch.starts.length;
    }
    return this.bestOfGroups(question, rowGroups, wasm.groupCount(groups));
  }

  compare(other: Table, question: Question): Float32Array {
    const orders = this.core.wasm.compareRows(this.pointer, other.pointer, depthOf(question));
    return new Float32Array(this.core.answerWords(orders).buffer);
  }

  /** The keys of all rows, a line each. The bytes are good until the table is next asked anything. */
  keyLines(): Uint8Array {
    return this.core.answerBytes(this.core.wasm.keyLines(this.pointer, 0, this.rowCount, true));
  }

  /** Making strings is most of the work, so rows that share an entry share one. */
  sortKeys(): (string | null)[] {
    const { core } = this;
    const entryKeys = new Array<string | null>(core.list(this.pointer, TableField.heads)[1]);
    const decoder = new TextDecoder();
    for (let entry = 0; entry < entryKeys.length; core.wasm.releaseScratch()) {
      const lines = core.wasm.keyLines(
        this.pointer,
        entry,
        Math.min(entry + KEY_BATCH_ENTRIES, entryKeys.length),
        false,
      );
      const text = decoder.decode(core.answerBytes(lines));
      for (let start = 0, end = 0; start < text.length; start = end + 1) {
        end = text.indexOf('\n', start);
        entryKeys[entry++] = start === end ? null : text.slice(start, end);
      }
    }
    const entries = core.wordsAt(...core.list(this.pointer, TableField.rows));
    const keys = new Array<string | null>(entries.length);
    for (let row = 0; row < keys.length; row++) keys[row] = entryKeys[entries[row]];
    return keys;
  }

  /** The core's last answer, after which its scratch memory is free for the next. */
  protected copied(answer: Pointer): Uint32Array {
    const words = this.core.answerWords(answer);
    this.core.wasm.releaseScratch();
    return words;
  }

  /** Leaves the rows as the core's last answer. */
  protected sort(question: Question): Pointer {
    return this.core.wasm.sortRows(this.pointer, this.select(question), depthOf(question), question.descending);
  }

  /** Adds the invalid rows to the core's last answer, where the question wants them. */
  protected placeInvalid(rows: Pointer, question: Question): Pointer {
    const { wasm } = this.core;
    return wasm.placeInvalidRows(this.pointer, rows, wasm.lastAnswerLength(), placementOf(question));
  }

  protected bestOfGroups(question: Question, groups: Pointer, groupCount: number): Uint32Array {
    const selection = this.selectCandidates(question);
    const prefersReleases = question.prerelease === 'fallback';
    const { wasm } = this.core;
    return this.core.answerWords(
      wasm.bestRowOfGroups(this.pointer, selection, depthOf(question), groups, groupCount, prefersReleases),
    );
  }

  protected select(question: Question): Pointer {
    const { wasm } = this.core;
    const selection = this.selectCandidates(question);
    if (question.prerelease === 'fallback' && wasm.selectsRelease(this.pointer, selection)) {
      wasm.dropPrereleases(this.pointer, selection);
    }
    return selection;
  }

  /** All of a question's selection but `fallback`, which each group settles for itself. */
  protected selectCandidates({ range, mask, prerelease }: Question): Pointer {
    const { wasm } = this.core;
    const selection = this.selectAll();
    if (range) this.#dropOutside(range, selection);
    if (mask) wasm.dropMaskedRows(this.pointer, selection, this.core.copyIn(mask));
    if (prerelease === 'exclude') wasm.dropPrereleases(this.pointer, selection);
    return selection;
  }

  protected selectAll(): Pointer {
    return this.core.wasm.selectAll(this.pointer);
  }

  #dropOutside({ releases, prereleases }: KeyRange, selection: Pointer): void {
    const { core } = this;
    const cuts = [...releases, ...prereleases];
    const joined = cuts.join('');
    const edges = core.wasm.allocate(BigInt(4 * (cuts.length + 1) + joined.length)) >>> 0;
    const text = edges + 4 * (cuts.length + 1);
    const { bytes, words } = core;
    words[edges >>> 2] = 0;
    for (let i = 0, edge = edges >>> 2; i < cuts.length; i++, edge++) words[edge + 1] = words[edge] + cuts[i].length;
    for (let i = 0; i < joined.length; i++) bytes[text + i] = joined.charCodeAt(i);
    core.wasm.dropOutsideRange(this.pointer, selection, text, edges, releases.length, cuts.length);
  }
}

/** Reads a source into a borrowed core, for as long as `ask` runs. */
export function withTable<Answer>(source: Source, scheme: CoreScheme, ask: (table: Table) => Answer): Answer {
  return withCore((core) => ask(new Table(core, load(core, source, scheme))));
}
