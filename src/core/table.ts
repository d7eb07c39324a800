import { Trait } from '../key/traits.js';
import type { Core } from './core.js';
import { Depth, type LibraryExports, Placement, type Pointer, TableField } from './generated/boundary.js';
import { libraryPool } from './library.js';
import { type CoreScheme, copyCuts, load, type TableInput } from './load.js';
import { type Names, namerIn } from './names.js';
import type { Grouping, Question } from './question.js';
import { type Detail, Summarizer, type SummaryWords } from './summarizer.js';

const KEY_BATCH_ENTRIES = 4096;

export const depthOf = (question: Pick<Question, 'build'>): Depth => (question.build ? Depth.Build : Depth.Precedence);

export function placementOf({ invalid }: Pick<Question, 'invalid'>): Placement {
  return invalid === 'first' ? Placement.First : invalid === 'last' ? Placement.Last : Placement.Skip;
}

/** Parsed versions in a core. Answers are copies. `Parsed`, in src/bulk/engine.ts, says what the questions mean. */
export class Table<Exports extends LibraryExports = LibraryExports> {
  constructor(
    protected readonly core: Core<Exports>,
    public pointer: Pointer,
    public reading: CoreScheme,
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

  get traits(): number {
    return this.core.field(this.pointer, TableField.traits);
  }

  /** The profile of each row from `first` on. src/key/traits.ts says what a profile is. */
  profiles(first = 0): Uint32Array {
    return this.core.takeAnswer(this.core.wasm.profileRows(this.pointer, first));
  }

  numberNames(names: Names): Grouping {
    return namerIn(this.core)(names);
  }

  summarize(
    packages: Grouping | undefined,
    detail: Detail,
    question?: Question,
  ): [SummaryWords, candidates: Uint32Array] {
    const summarizer = new Summarizer(this.core, detail, question);
    const candidates = summarizer.add(this, 0, packages);
    return [summarizer.read(), candidates];
  }

  pick(rows: Uint32Array): Table {
    const { core } = this;
    return new Table(core, core.wasm.pickRows(this.pointer, core.copyToWindow(rows)[0], rows.length), this.reading);
  }

  under(scheme: CoreScheme, wanted: Uint8Array | undefined, textOf: (row: number) => unknown): Table {
    const isSemver = this.reading === 'auto' && (this.traits & Trait.VcsOnly) === 0;
    const isAlike = scheme === this.reading || (scheme === 'semver' && isSemver);
    return isAlike ? this : this.readAgain(scheme, wanted, textOf);
  }

  protected readAgain(scheme: CoreScheme, wanted: Uint8Array | undefined, textOf: (row: number) => unknown): Table {
    const strings = new Array<unknown>(this.rowCount).fill('');
    for (let row = 0; row < strings.length; row++) if (!wanted || wanted[row]) strings[row] = textOf(row);
    return new Table(this.core, load(this.core, { strings }, scheme), scheme);
  }

  selectedRows(question: Question): Uint32Array {
    return this.core.answerWords(this.core.wasm.selectedRows(this.pointer, this.select(question)));
  }

  sortedRows(question: Question): Uint32Array {
    return this.core.answerWords(this.sortInCore(question));
  }

  distinctRows(question: Question): Uint32Array {
    return this.core.answerWords(this.core.wasm.distinctRows(this.pointer, this.select(question), depthOf(question)));
  }

  ranks(question: Question): Int32Array {
    return new Int32Array(this.core.takeAnswer(this.rankInCore(question)).buffer);
  }

  rankInCore(question: Question): Pointer {
    return this.core.wasm.rankRows(this.pointer, this.select(question), depthOf(question), question.descending);
  }

  extremeRow(question: Question, direction: 1 | -1): number | undefined {
    const row = this.core.wasm.extremeRow(this.pointer, this.select(question), depthOf(question), direction);
    return row < 0 ? undefined : row;
  }

  topRows(question: Question, limit: number): Uint32Array {
    const count = Math.min(limit, this.rowCount);
    return this.core.answerWords(this.core.wasm.topRows(this.pointer, this.select(question), depthOf(question), count));
  }

  compare(other: Table, question: Question): Float32Array {
    const orders = this.core.wasm.compareRows(this.pointer, other.pointer, depthOf(question));
    return new Float32Array(this.core.answerWords(orders).buffer);
  }

  /** For each text, how many rows are not above it, or -1 if it is no version. The rows must ascend. */
  countUpTo(strings: readonly string[], question: Question, ignoresCount: boolean): Int32Array {
    const { core } = this;
    const others = load(core, { strings }, this.reading);
    return new Int32Array(
      core.takeAnswer(core.wasm.countUpTo(this.pointer, others, depthOf(question), ignoresCount)).buffer,
    );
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

  /** The rows in order, left in the core. `thinOut` may drop some before the invalid ones are placed. */
  sortInCore(question: Question, thinOut?: (rows: Pointer) => Pointer): Pointer {
    const { wasm } = this.core;
    const sorted = wasm.sortRows(this.pointer, this.select(question), depthOf(question), question.descending);
    const rows = thinOut?.(sorted) ?? sorted;
    return wasm.placeInvalidRows(this.pointer, rows, wasm.lastAnswerLength(), placementOf(question));
  }

  private select({ range, mask, prerelease }: Question): Pointer {
    const { wasm } = this.core;
    const selection = wasm.selectAll(this.pointer);
    if (range) wasm.dropOutsideRange(this.pointer, selection, ...copyCuts(this.core, range));
    if (mask) wasm.dropMaskedRows(this.pointer, selection, this.core.copyIn(mask));
    if (prerelease === 'exclude' || (prerelease === 'fallback' && wasm.selectsRelease(this.pointer, selection))) {
      wasm.dropPrereleases(this.pointer, selection);
    }
    return selection;
  }
}

/** Reads an input into a borrowed core, for as long as `ask` runs. */
export function withTable<Answer>(input: TableInput, scheme: CoreScheme, ask: (table: Table) => Answer): Answer {
  return libraryPool.withCore((core) => ask(new Table(core, load(core, input, scheme), scheme)));
}
