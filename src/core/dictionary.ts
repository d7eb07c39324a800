// The way from rows to TypeScript. The core numbers the distinct texts, and only a new one is made into a string.

import { latin1 } from '../text/latin1.js';
import type { CommandCore } from './command.js';
import type { CopiedRecords } from './copied-records.js';
import { Aspect, GroupsField, NameGrammar, type Pointer } from './generated/boundary.js';
import type { CoreScheme, Slices } from './load.js';
import { Store } from './store.js';
import type { Table } from './table.js';

export { SHARED_PIECE } from './generated/boundary.js';
export { Aspect };

/** The Name of a row that has no version. */
export const NO_VERSION = '\0';

/** Labels are all forgotten once there are this many, so that an endless input cannot fill the memory with them. */
const MOST_LABELS = 1 << 19;
const NAME_GRAMMARS: Partial<Record<CoreScheme, NameGrammar>> = {
  auto: NameGrammar.Tag,
  tag: NameGrammar.Tag,
  vcs: NameGrammar.Tag,
  lenient: NameGrammar.Lenient,
};

/** One cell of some records, which by default is the version's. */
interface CellColumn {
  readonly copied: CopiedRecords;
  readonly column?: number;
  /** If the records are the last rows of this table, those that hold no version all have one text. */
  readonly table?: Table;
  /** Whether a doubled quote is to be read as one. Otherwise the text is the cell as it is written. */
  readonly isUnquoted?: boolean;
  /** Whether the text is the key of the record's group: its cells with zeros between them, all but the last escaped. */
  readonly isKey?: boolean;
}

/** Some texts to be numbered. Those of a store are the versions of its rows. */
export type TextColumn = Store | CellColumn | Slices;

/** Numbers one aspect of texts from 0, in order of first appearance. assembly/rows/dictionary.ts has the aspects. */
export class Dictionary {
  readonly pointer: Pointer;
  readonly #grammar: NameGrammar;

  /** `reading` says where a name ends and its version starts. */
  constructor(
    private readonly core: CommandCore,
    private readonly aspect: Aspect = Aspect.Whole,
    reading: CoreScheme = 'auto',
  ) {
    core.wasm.releaseScratch();
    this.pointer = core.wasm.createGroups();
    this.#grammar = NAME_GRAMMARS[reading] ?? NameGrammar.None;
    // Series count on a row with no name having the number 0. They never clear their dictionary.
    if (aspect === Aspect.Name) this.addText('');
  }

  get count(): number {
    return this.core.wasm.groupCount(this.pointer);
  }

  /** The number of each row's text. Without `addsNew`, a new text gets NO_GROUP. */
  number(rows: TextColumn, addsNew = true, aspect = this.aspect): Uint32Array {
    const { core } = this;
    const own = [this.pointer, aspect, this.#grammar, addsNew] as const;
    if (rows instanceof Store) return core.takeAnswer(core.wasm.numberStored(...own, rows.storePointer));
    if ('starts' in rows) {
      const [text, starts, ends] = [rows.bytes, rows.starts, rows.ends].map((part) => core.copyIn(part));
      return core.takeAnswer(core.wasm.numberTexts(...own, text, starts, ends, rows.starts.length));
    }
    if (rows.isKey) return core.takeAnswer(core.wasm.groupRecords(this.pointer, ...rows.copied.keys, 0, addsNew));
    const { text, records, count, cells, column } = rows.copied.parts;
    if (rows.isUnquoted) {
      const columns = core.copyIn(Uint32Array.of(column));
      return core.takeAnswer(core.wasm.groupRecords(this.pointer, text, records, count, cells, columns, 1, 0, addsNew));
    }
    const table = rows.table?.pointer ?? 0;
    return core.takeAnswer(core.wasm.numberCells(...own, text, records, count, cells, rows.column ?? column, table));
  }

  /** The number of a text that has one character for each byte. */
  addText(text: string): number {
    const { core } = this;
    const at = core.wasm.allocate(BigInt(12 + text.length)) >>> 0;
    const { bytes, words } = core;
    [words[at >>> 2], words[(at >>> 2) + 1]] = [0, text.length];
    for (let i = 0; i < text.length; i++) bytes[at + 12 + i] = text.charCodeAt(i);
    core.wasm.assignGroups(this.pointer, at + 12, at, at + 4, 1, true, at + 8);
    core.wasm.releaseScratch();
    return core.field(at, 2);
  }

  /**
   * Joins pieces of `text` and of this dictionary, as `joinPieces` in the core describes. They must take at most
   * `bytes`. The result is good until the core is next used.
   */
  join(pieces: Uint32Array, bytes: number, text: Uint8Array): Uint8Array {
    const { core } = this;
    core.wasm.releaseScratch();
    const [piecesAt, textAt] = core.copyToWindow(pieces, text);
    return core.answerBytes(core.wasm.joinPieces(piecesAt, pieces.length, bytes, textAt, this.pointer));
  }

  /** A copy of the texts from number `first` on. */
  pack(first = 0): Slices {
    const { core } = this;
    const [bytes, edges] = [GroupsField.text, GroupsField.edges].map((field) => core.list(this.pointer, field));
    const ends = core.wordsAt(...edges).subarray(first);
    const own = ends.map((end) => end - ends[0]);
    return { bytes: core.bytesAt(...bytes).slice(ends[0]), starts: own.subarray(0, -1), ends: own.subarray(1) };
  }

  clear(): void {
    this.core.wasm.clearGroups(this.pointer);
  }
}

/** The texts, with one character for each byte. */
export function unpack({ bytes, starts, ends }: Slices): string[] {
  const all = latin1(bytes);
  const texts = new Array<string>(starts.length);
  for (let i = 0; i < texts.length; i++) texts[i] = all.slice(starts[i], ends[i]);
  return texts;
}

/** What a function says of each distinct text. The label of a row is `labels[numbers[row]]`. */
export interface Labelled<Label> {
  readonly numbers: Uint32Array;
  readonly labels: readonly Label[];
}

export class Labels<Label> {
  #labels: Label[] = [];

  /** `labelOf` is given each text once, with one character for each byte. */
  constructor(
    private readonly dictionary: Dictionary,
    private readonly labelOf: (text: string) => Label,
  ) {}

  of(rows: TextColumn): Labelled<Label> {
    const { dictionary } = this;
    if (this.#labels.length > MOST_LABELS) this.clear();
    const [numbers, labels] = [dictionary.number(rows), this.#labels];
    if (dictionary.count > labels.length)
      for (const text of unpack(dictionary.pack(labels.length))) labels.push(this.labelOf(text));
    return { numbers, labels };
  }

  clear(): void {
    this.dictionary.clear();
    this.#labels = [];
  }

  /** Each row's label, where those are whole numbers. */
  ofEach(this: Labels<number>, rows: TextColumn): Uint32Array {
    const { numbers, labels } = this.of(rows);
    for (let row = 0; row < numbers.length; row++) numbers[row] = labels[numbers[row]];
    return numbers;
  }
}
