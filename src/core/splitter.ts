import { takeCore } from './core.js';
import type { Pointer } from './exports.js';
import { SplitterField } from './layout.js';

export const NO_DELIMITER = 0;

/** The words of one record. `line` counts from the start of the text, and `firstCell` in cells. */
export const RecordField = { start: 0, end: 1, line: 2, firstCell: 3 } as const;
export const RECORD_WORDS = 4;
/** Set on the start of a cell whose quotes are doubled. */
export const HAS_DOUBLED_QUOTES = 2 ** 31;

/** Rows as offsets into their bytes. */
export interface Records {
  readonly bytes: Uint8Array;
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

export function copyRecords<Rows extends Records>(rows: Rows): Rows {
  return { ...rows, bytes: new Uint8Array(rows.bytes), records: rows.records.slice(), cells: rows.cells.slice() };
}

export class Splitter {
  // An instance of its own, so that nothing else can grow the memory under the views that it hands out.
  readonly #core = takeCore();
  readonly #pointer: Pointer = this.#core.wasm.createSplitter();

  /** The whole records at the start of `bytes`, less the blank ones. They are good until the next call. */
  split(bytes: Uint8Array, delimiter: number, isFinal: boolean): Split {
    const core = this.#core;
    const consumed = core.wasm.split(this.#pointer, core.stage(bytes)[0], bytes.length, delimiter, isFinal);
    const quoteLine = core.field(this.#pointer, SplitterField.unclosedQuoteLine);
    return {
      bytes: bytes.subarray(0, consumed),
      records: core.wordsAt(...core.list(this.#pointer, SplitterField.records)),
      cells: core.wordsAt(...core.list(this.#pointer, SplitterField.cells)),
      consumed,
      lines: core.field(this.#pointer, SplitterField.lines),
      unclosedQuoteLine: quoteLine === 0 ? undefined : quoteLine - 1,
    };
  }
}
