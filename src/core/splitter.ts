import { createCommandCore } from './command.js';
import { type Pointer, SplitterField } from './generated/boundary.js';

export { HAS_DOUBLED_QUOTES, NO_DELIMITER, RECORD_WORDS, RecordField } from './generated/boundary.js';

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
  /** Counted from 0. */
  readonly unclosedQuoteLine: number | undefined;
}

/** For rows that must outlast the buffer that they were read into. */
export function copyRecords<Rows extends Records>(rows: Rows): Rows {
  return { ...rows, bytes: new Uint8Array(rows.bytes), records: rows.records.slice(), cells: rows.cells.slice() };
}

/** Takes words out of the core's memory, into one array that is used again and again, since fresh ones are slow. */
class WordBuffer {
  #words = new Uint32Array();

  copy(source: Uint32Array): Uint32Array {
    if (source.length > this.#words.length) this.#words = new Uint32Array(2 * source.length);
    this.#words.set(source);
    return this.#words.subarray(0, source.length);
  }
}

export class Splitter {
  // An instance of its own, since a store empties or takes over the memory of the one that it is in.
  readonly #core = createCommandCore();
  readonly #pointer: Pointer = this.#core.wasm.createSplitter();
  readonly #records = new WordBuffer();
  readonly #cells = new WordBuffer();

  /** The whole records at the start of `bytes`, less the blank ones. They are good until the next call. */
  split(bytes: Uint8Array, delimiter: number, isFinal: boolean): Split {
    const core = this.#core;
    const consumed = core.wasm.split(this.#pointer, core.stage(bytes)[0], bytes.length, delimiter, isFinal);
    const quoteLine = core.field(this.#pointer, SplitterField.unclosedQuoteLine);
    return {
      bytes: bytes.subarray(0, consumed),
      records: this.#records.copy(core.wordsAt(...core.list(this.#pointer, SplitterField.records))),
      cells: this.#cells.copy(core.wordsAt(...core.list(this.#pointer, SplitterField.cells))),
      consumed,
      lines: core.field(this.#pointer, SplitterField.lines),
      unclosedQuoteLine: quoteLine === 0 ? undefined : quoteLine - 1,
    };
  }
}
