// Replaces or adds the cells that a batch's rows are sorted and grouped by. The text that is written back does not
// change.

import { RECORD_WORDS, RecordField } from '../core/splitter.js';
import { type Batch, recordCount } from './batch.js';

/** A cell is given by its place in the batch's `columns`. Those past their end are new, and empty until set. */
export class EditedCells {
  readonly #width: number;
  readonly #records: Uint32Array;
  readonly #cells: Uint32Array;
  /** The new texts, which will follow the batch's bytes. */
  #added = '';

  constructor(
    private readonly batch: Batch,
    newColumns = 0,
  ) {
    const { columns, cells } = batch;
    const width = columns.length + newColumns;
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
    [this.#width, this.#records, this.#cells] = [width, records, chosen];
  }

  /** Adds a text in Latin-1, and returns where it starts. */
  add(text: string): number {
    this.#added += text;
    return this.batch.bytes.length + this.#added.length - text.length;
  }

  setSpan(record: number, place: number, start: number, end: number): void {
    this.#cells[2 * (record * this.#width + place)] = start;
    this.#cells[2 * (record * this.#width + place) + 1] = end;
  }

  setText(record: number, place: number, text: string): void {
    const start = this.add(text);
    this.setSpan(record, place, start, start + text.length);
  }

  finish(): Batch {
    const { batch } = this;
    return {
      ...batch,
      bytes: this.#added === '' ? batch.bytes : Buffer.concat([batch.bytes, Buffer.from(this.#added, 'latin1')]),
      records: this.#records,
      cells: this.#cells,
      columns: Array.from({ length: this.#width }, (_, column) => column),
      ecosystemColumns: [],
      imageColumns: [],
      placeOf: (record) => batch.placeOf(record),
    };
  }
}
