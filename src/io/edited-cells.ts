// Replaces or adds the cells that a batch's rows are sorted and grouped by. The text that is written back does not
// change.

import { RECORD_WORDS, RecordField } from '../core/splitter.js';
import { type Batch, recordCount } from './batch.js';
import { Column } from './schema.js';

/** A cell is given by its place in the batch's `columns`. Those past their end are new, and empty until set. */
export class EditedCells {
  /** The cells of each record. Those that can be edited come first, and those that are only carried along follow. */
  readonly #width: number;
  readonly #editedCount: number;
  readonly #records: Uint32Array;
  readonly #cells: Uint32Array;
  /** The batch's bytes with the new texts after them, once there are any. */
  #bytes: Uint8Array | undefined;
  #length: number;
  /** Where each shared text starts, and the last of them. */
  readonly #starts = new Map<string, number>();
  #shared: string | undefined;
  #sharedStart = 0;

  constructor(
    private readonly batch: Batch,
    newColumns = 0,
  ) {
    const { cells } = batch;
    this.#editedCount = batch.columns.length + newColumns;
    const added = new Array<number>(newColumns).fill(Column.none);
    const columns = [...batch.columns, ...added, ...batch.tieColumns, ...batch.writtenColumns];
    const width = columns.length;
    const [records, chosen] = [batch.records.slice(), new Uint32Array(2 * width * recordCount(batch))];
    for (
      let field: number = RecordField.firstCell, first = 0;
      field < records.length;
      field += RECORD_WORDS, first += width
    ) {
      for (let place = 0; place < columns.length; place++) {
        if (columns[place] < 0) continue;
        const from = 2 * (records[field] + columns[place]);
        chosen[2 * (first + place)] = cells[from];
        chosen[2 * (first + place) + 1] = cells[from + 1];
      }
      records[field] = first;
    }
    [this.#width, this.#records, this.#cells, this.#length] = [width, records, chosen, batch.bytes.length];
  }

  /** Adds a text in Latin-1, and returns where it starts. */
  #add(text: string): number {
    const start = this.#length;
    this.#length += text.length;
    if (!this.#bytes || this.#length > this.#bytes.length) {
      const larger = Buffer.allocUnsafe(2 * this.#length);
      larger.set((this.#bytes ?? this.batch.bytes).subarray(0, start));
      this.#bytes = larger;
    }
    const bytes = this.#bytes;
    for (let i = 0; i < text.length; i++) bytes[start + i] = text.charCodeAt(i);
    return start;
  }

  setSpan(record: number, place: number, start: number, end: number): void {
    this.#cells[2 * (record * this.#width + place)] = start;
    this.#cells[2 * (record * this.#width + place) + 1] = end;
  }

  setText(record: number, place: number, text: string): void {
    const start = this.#add(text);
    this.setSpan(record, place, start, start + text.length);
  }

  /** As `setText`, for a text that many records have. Its bytes are added only once. */
  setShared(record: number, place: number, text: string): void {
    if (text !== this.#shared) {
      this.#sharedStart = this.#starts.get(text) ?? this.#add(text);
      this.#starts.set(text, this.#sharedStart);
      this.#shared = text;
    }
    this.setSpan(record, place, this.#sharedStart, this.#sharedStart + text.length);
  }

  finish(): Batch {
    const { batch } = this;
    const places = Array.from({ length: this.#width }, (_, place) => place);
    return {
      ...batch,
      bytes: this.#bytes?.subarray(0, this.#length) ?? batch.bytes,
      records: this.#records,
      cells: this.#cells,
      columns: places.splice(0, this.#editedCount),
      tieColumns: places.splice(0, batch.tieColumns.length),
      writtenColumns: places,
      ecosystemColumns: [],
      imageColumns: [],
      dateColumns: [],
      placeOf: (record) => batch.placeOf(record),
    };
  }
}
