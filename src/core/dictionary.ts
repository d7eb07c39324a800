// The way from rows to TypeScript. The core numbers the distinct texts, and only a new one is made into a string.

import type { CommandCore } from './command.js';
import type { CopiedRecords } from './copied-records.js';
import { Aspect, GroupsField, NameGrammar, type Pointer } from './generated/boundary.js';
import type { CoreScheme } from './load.js';
import { Store } from './store.js';
import type { Table } from './table.js';

export { SHARED_PIECE } from './generated/boundary.js';
export { Aspect };

/** The Labels are forgotten once there are this many, which bounds their memory. */
const MOST_LABELS = 1 << 19;
const NAME_GRAMMARS: Partial<Record<CoreScheme, NameGrammar>> = {
  auto: NameGrammar.Tag,
  tag: NameGrammar.Tag,
  vcs: NameGrammar.Tag,
  lenient: NameGrammar.Lenient,
};

/**
 * The versions of a store's rows, or one cell of some records. If the records are the last rows of `table`, those that
 * hold no version all have one text. With `isKey`, the text is all the cells that they are grouped by, with zeros between.
 */
export type TextColumn =
  | Store
  | { readonly copied: CopiedRecords; readonly column?: number; readonly table?: Table; readonly isKey?: boolean };

/** Texts end to end, as plain data. Text i runs from `edges[i]` to `edges[i + 1]`. */
export interface PackedTexts {
  readonly bytes: Uint8Array;
  readonly edges: Uint32Array;
}

/** Numbers one aspect of texts from 0, in order of first appearance. assembly/rows/dictionary.ts has the aspects. */
export class Dictionary {
  readonly #pointer: Pointer;
  readonly #grammar: NameGrammar;

  /** `reading` says where a name ends and its version starts. */
  constructor(
    private readonly core: CommandCore,
    private readonly aspect: Aspect = Aspect.Whole,
    reading: CoreScheme = 'auto',
  ) {
    core.wasm.releaseScratch();
    this.#pointer = core.wasm.createGroups();
    this.#grammar = NAME_GRAMMARS[reading] ?? NameGrammar.None;
    // A row with no name then has the number 0.
    if (aspect === Aspect.Name) this.addText('');
  }

  get count(): number {
    return this.core.wasm.groupCount(this.#pointer);
  }

  /** The number of each row's text. Without `addsNew`, a new text gets NO_GROUP. */
  number(rows: TextColumn, addsNew = true): Uint32Array {
    const { core } = this;
    const own = [this.#pointer, this.aspect, this.#grammar, addsNew] as const;
    if (rows instanceof Store) return core.takeAnswer(core.wasm.numberStored(...own, rows.storePointer));
    if (rows.isKey) return core.takeAnswer(core.wasm.groupRecords(this.#pointer, ...rows.copied.keys, 0, addsNew));
    const { text, records, count, cells, column } = rows.copied.parts;
    const table = rows.table?.pointer ?? 0;
    return core.takeAnswer(core.wasm.numberCells(...own, text, records, count, cells, rows.column ?? column, table));
  }

  /** Adds the texts of another dictionary, and returns the number here of each. */
  add({ bytes, edges }: PackedTexts): Uint32Array {
    const { core } = this;
    const count = edges.length - 1;
    const [text, starts, out] = [bytes, edges, new Uint32Array(count)].map((array) => core.copyIn(array));
    core.wasm.assignGroups(this.#pointer, text, starts, starts + 4, count, true, out);
    const numbers = core.wordsAt(out, count).slice();
    core.wasm.releaseScratch();
    return numbers;
  }

  /** The number of a text that has one character for each byte. */
  addText(text: string): number {
    const { core } = this;
    const at = core.wasm.allocate(BigInt(12 + text.length)) >>> 0;
    const { bytes, words } = core;
    [words[at >>> 2], words[(at >>> 2) + 1]] = [0, text.length];
    for (let i = 0; i < text.length; i++) bytes[at + 12 + i] = text.charCodeAt(i);
    core.wasm.assignGroups(this.#pointer, at + 12, at, at + 4, 1, true, at + 8);
    core.wasm.releaseScratch();
    return core.field(at, 2);
  }

  /**
   * Joins pieces of `text` and of this dictionary, as `joinPieces` in the core describes. They must take at most `bytes`.
   * The result is good until the core is next used.
   */
  join(pieces: Uint32Array, bytes: number, text: Uint8Array): Uint8Array {
    const { core } = this;
    core.wasm.releaseScratch();
    const [piecesAt, textAt] = core.copyToWindow(pieces, text);
    return core.answerBytes(core.wasm.joinPieces(piecesAt, pieces.length, bytes, textAt, this.#pointer));
  }

  pack(): PackedTexts {
    const { bytes, edges } = this.#view();
    return { bytes: bytes.slice(), edges: edges.slice() };
  }

  /** The texts from number `first` on, with one character for each byte. */
  texts(first = 0): string[] {
    const { bytes, edges } = this.#view();
    const offset = edges[first];
    const all = Buffer.from(bytes.buffer, bytes.byteOffset + offset, bytes.length - offset).toString('latin1');
    const texts = new Array<string>(edges.length - 1 - first);
    for (let i = 0; i < texts.length; i++)
      texts[i] = all.slice(edges[first + i] - offset, edges[first + i + 1] - offset);
    return texts;
  }

  clear(): void {
    this.core.wasm.clearGroups(this.#pointer);
  }

  #view(): PackedTexts {
    const { core } = this;
    const [bytes, edges] = [GroupsField.text, GroupsField.edges].map((field) => core.list(this.#pointer, field));
    return { bytes: core.bytesAt(...bytes), edges: core.wordsAt(...edges) };
  }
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
    if (this.#labels.length > MOST_LABELS) {
      dictionary.clear();
      this.#labels = [];
    }
    const [numbers, labels] = [dictionary.number(rows), this.#labels];
    for (const text of dictionary.texts(labels.length)) labels.push(this.labelOf(text));
    return { numbers, labels };
  }

  /** Each row's label, where those are whole numbers. */
  ofEach(this: Labels<number>, rows: TextColumn): Uint32Array {
    const { numbers, labels } = this.of(rows);
    for (let row = 0; row < numbers.length; row++) numbers[row] = labels[numbers[row]];
    return numbers;
  }
}
