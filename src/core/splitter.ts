import { createCommandCore } from './command.js';
import {
  JSONJOB_WORDS,
  type JsonFault,
  JsonJobField,
  type JsonList,
  NO_DELIMITER,
  type Pointer,
  RECORD_WORDS,
  SplitterField,
} from './generated/boundary.js';
import type { PackedFields } from './json-fields.js';
import { WordBuffer } from './word-buffer.js';

export {
  HAS_DOUBLED_QUOTES,
  JsonFault,
  JsonList,
  NULL_VALUE,
  RECORD_WORDS,
  RecordField,
} from './generated/boundary.js';

/** Rows as offsets into their bytes. */
export interface Records {
  readonly bytes: Uint8Array;
  /** RECORD_WORDS for each, laid out as RecordField says. */
  readonly records: Uint32Array;
  /** A start and an end for each cell, inside any padding and quotes. */
  readonly cells: Uint32Array;
}

export interface Split extends Records {
  readonly consumed: number;
  readonly lines: number;
  /** The line, from 0, of a quote that is never closed. */
  readonly unclosedQuoteLine: number | undefined;
}

export interface JsonRequest {
  readonly list: JsonList;
  /** Whether the next row is the first of its list, and so has no comma before it. */
  readonly isAtStart: boolean;
  readonly fields?: PackedFields;
  /** Whether `otherNames` is wanted. */
  readonly listsNames?: boolean;
  readonly mostRecords?: number;
}

export interface JsonSplit extends Records {
  /** The bytes up to the end of the last whole row, or of the list. */
  readonly consumed: number;
  /** Whether the list's closing bracket was consumed. */
  readonly isClosed: boolean;
  /** A cell that had escapes is in `bytes` unescaped, this far after its place in the input. */
  readonly unescapedOffset: number;
  /** Where the quoted name of each field starts and ends, if the field has a value and was not asked for. */
  readonly otherNames: Uint32Array;
  readonly fault: { readonly expected: JsonFault; readonly offset: number } | undefined;
}

/** How a line is cut into cells. With no delimiter it is one cell, and quotes mean nothing. */
export interface Dialect {
  readonly delimiter?: string;
  /** Whether a quote may open a cell, as it may by default. */
  readonly hasQuotes?: boolean;
  /** Whether a zero byte ends a line, and a line feed or a carriage return does not. */
  readonly isZeroTerminated?: boolean;
}

/** Copies rows, so that they stay valid after their buffer is reused. */
export function copyRecords<Rows extends Records>(rows: Rows): Rows {
  return { ...rows, bytes: new Uint8Array(rows.bytes), records: rows.records.slice(), cells: rows.cells.slice() };
}

export class Splitter {
  /** An instance of its own, since the one that holds rows is emptied while they are still being split and filtered. */
  readonly core = createCommandCore();
  readonly #pointer: Pointer = this.core.wasm.createSplitter();
  readonly #records = new WordBuffer();
  readonly #cells = new WordBuffer();
  readonly #columnText = new WordBuffer();

  /** The whole records at the start of `bytes`, less the blank ones. They are good until the next call. */
  split(
    bytes: Uint8Array,
    { delimiter, hasQuotes = true, isZeroTerminated = false }: Dialect,
    isFinal: boolean,
  ): Split {
    const { core } = this;
    const [code, isQuoted] = delimiter === undefined ? [NO_DELIMITER, false] : [delimiter.charCodeAt(0), hasQuotes];
    const text = this.#copyText(bytes);
    const consumed = core.wasm.split(this.#pointer, text, bytes.length, code, isQuoted, isZeroTerminated, isFinal);
    const quoteLine = core.field(this.#pointer, SplitterField.unclosedQuoteLine);
    return {
      bytes: bytes.subarray(0, consumed),
      ...this.#offsets(),
      consumed,
      lines: core.field(this.#pointer, SplitterField.lines),
      unclosedQuoteLine: quoteLine === 0 ? undefined : quoteLine - 1,
    };
  }

  /** The first record of the last split that does not have `width` cells. */
  findOtherWidth(width: number): number | undefined {
    const record = this.core.wasm.findOtherWidth(this.#pointer, width);
    return record * RECORD_WORDS < this.core.list(this.#pointer, SplitterField.records)[1] ? record : undefined;
  }

  /**
   * The records of the last split that have a cell which ends as a name does, but for those whose cell in `column` ends
   * in a digit. All must have `width` cells.
   */
  findEndingIn(name: Uint8Array, width: number, column = width): Uint32Array {
    const last = name.subarray(-8);
    const ending = last.reduce((word, byte) => (word >> 8n) | (BigInt(byte) << 56n), 0n);
    return this.core.takeAnswer(this.core.wasm.findEndingIn(this.#pointer, width, column, ending, last.length));
  }

  /** As `split`, for JSON, which is checked as it is split. */
  splitJson(bytes: Uint8Array, request: JsonRequest, isFinal: boolean): JsonSplit {
    const { core } = this;
    const paths = request.fields?.packed ?? new Uint8Array();
    const unescapedOffset = bytes.length + 1;
    const job = core.openWindow(4 * JSONJOB_WORDS + paths.length + 2 * unescapedOffset);
    const pathsAt = job + 4 * JSONJOB_WORDS;
    const text = pathsAt + paths.length;
    const words = core.wordsAt(job, JSONJOB_WORDS).fill(0);
    words[JsonJobField.list] = request.list;
    words[JsonJobField.isAtStart] = Number(request.isAtStart);
    words[JsonJobField.isFinal] = Number(isFinal);
    words[JsonJobField.mostRecords] = request.mostRecords ?? bytes.length;
    words[JsonJobField.fieldCount] = request.fields?.count ?? 0;
    words[JsonJobField.listsNames] = Number(request.listsNames ?? false);
    core.bytes.set(paths, pathsAt);
    core.bytes.set(bytes, text);

    const consumed = core.wasm.splitJson(this.#pointer, text, bytes.length, job, pathsAt);
    const result = (name: keyof typeof JsonJobField): number => core.field(job, JsonJobField[name]);
    return {
      bytes: result('hasEscapedCells')
        ? core.bytesAt(text, unescapedOffset + consumed).slice()
        : bytes.subarray(0, consumed),
      ...this.#offsets(),
      consumed,
      unescapedOffset,
      otherNames: core.wordsAt(...core.list(this.#pointer, SplitterField.names)).slice(),
      isClosed: result('isClosed') !== 0,
      fault: result('faultEnd')
        ? { expected: result('fault') as JsonFault, offset: result('faultEnd') - 1 }
        : undefined,
    };
  }

  /**
   * Records of some columns, each of which has `count` values with zeros between them; or undefined if a value holds a
   * zero too. The text of the first record is `label`, and the number that ends it goes up by one in each later record.
   */
  splitColumns(columns: readonly Uint8Array[], count: number, label: string): Records | undefined {
    const { core } = this;
    const edges = [0];
    for (const { length } of columns) edges.push((edges.at(-1) as number) + length + 1);
    const length = edges[columns.length] + count * label.length;
    const edgesAt = core.openWindow(4 * edges.length + length + 4);
    const text = edgesAt + 4 * edges.length;
    core.wordsAt(edgesAt, edges.length).set(edges);
    for (const [i, column] of columns.entries()) {
      core.bytes.set(column, text + edges[i]);
      core.bytes[text + edges[i + 1] - 1] = 0;
    }
    core.bytes.set(Buffer.from(label), text + edges[columns.length]);
    if (!core.wasm.splitColumns(this.#pointer, text, edgesAt, columns.length, count, label.length)) return undefined;
    const { buffer } = this.#columnText.copy(core.wordsAt(text, Math.ceil(length / 4)));
    return { bytes: new Uint8Array(buffer, 0, length), ...this.#offsets() };
  }

  /** Counts the line breaks, and the characters after the last one. The result of the last split stays valid. */
  measure(bytes: Uint8Array): [lineBreaks: number, characters: number] {
    const { wasm } = this.core;
    const text = this.#copyText(bytes);
    return [wasm.countLineBreaks(text, text + bytes.length), wasm.countLastLine(text, text + bytes.length)];
  }

  /**
   * Copies a text into the window. A zero follows it, or a line feed left from an earlier text could pair with a final
   * CR.
   */
  #copyText(bytes: Uint8Array): Pointer {
    const text = this.core.openWindow(bytes.length + 1);
    this.core.bytes.set(bytes, text);
    this.core.bytes[text + bytes.length] = 0;
    return text;
  }

  #offsets(): Omit<Records, 'bytes'> {
    const { core } = this;
    return {
      records: this.#records.copy(core.wordsAt(...core.list(this.#pointer, SplitterField.records))),
      cells: this.#cells.copy(core.wordsAt(...core.list(this.#pointer, SplitterField.cells))),
    };
  }
}
