// Rows that share a digest or an image ID are one image, and deleting any of them may delete them all.

import { isAscii } from 'node:buffer';
import type { Dictionary } from '../../core/dictionary.js';
import { type Batch, cellEnd, cellStart, cellText, recordCount, recordField, toLatin1 } from '../../io/batch.js';
import { COLON } from '../../text/ascii.js';
import { latin1 } from '../../text/latin1.js';

/** A digest is looked for anywhere in a row, so that those of an index's platforms count too. */
const DIGEST = /(?<=sha(?:256|512):)\w+/g;
const DIGEST_PREFIXES = ['sha256:', 'sha512:'];
const NO_ID = /^(?:|<none>|none|null|n\/a|-|\\N)$/i;
const LONGEST_NO_ID = 6;

function holdsDigests({ bytes }: Batch): boolean {
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  // Looking for one byte is far quicker.
  return text.includes(COLON) && DIGEST_PREFIXES.some((prefix) => text.includes(prefix));
}

/** The IDs of a batch's rows: where each stands in `text`, and the record that has it. */
function findIds(batch: Batch, hasDigests: boolean): { text: string; records: number[]; spans: number[][] } {
  const { bytes, columns, imageColumns } = batch;
  const [written, isPlain, digests] = [latin1(bytes), isAscii(bytes), batch.digests?.()];
  const [records, starts, ends]: number[][] = [[], [], []];
  let text = written;
  const add = (record: number, start: number, end: number): void => {
    records.push(record);
    starts.push(start);
    ends.push(end);
  };
  const addText = (record: number, id: string): void => {
    if (NO_ID.test(id)) return;
    const start = text.length;
    text += toLatin1(id.toLowerCase());
    add(record, start, text.length);
  };
  for (let record = 0; record < recordCount(batch); record++) {
    const first = recordField(batch, record, 'start');
    const row = hasDigests ? written.slice(first, recordField(batch, record, 'end')) : '';
    while (DIGEST.test(row))
      add(record, first + row.lastIndexOf(':', DIGEST.lastIndex - 1) + 1, first + DIGEST.lastIndex);
    for (const column of imageColumns) {
      const isLong = column >= 0 && cellEnd(batch, record, column) - cellStart(batch, record, column) > LONGEST_NO_ID;
      if (isPlain && isLong) add(record, cellStart(batch, record, column), cellEnd(batch, record, column));
      else addText(record, cellText(batch, record, column));
    }
    if (digests?.size) addText(record, digests.get(cellText(batch, record, columns[0])) ?? '');
  }
  return { text, records, spans: [starts, ends] };
}

export class Images {
  /** A union-find forest. Each ID has a number, and the numbers of one image's IDs have the same root. */
  readonly #parents: number[] = [];
  /** How many rows of the input have each number, whether or not they take part in the question. */
  readonly #rowCounts: number[] = [];
  /** The number of each row that takes part, or -1. */
  readonly #ofRows: number[] = [];

  constructor(private readonly ids: Dictionary) {}

  /** The batch with the number of each row's image. */
  number(batch: Batch): Batch {
    const hasDigests = holdsDigests(batch);
    if (!hasDigests && batch.imageColumns.length === 0 && !batch.digests?.().size) return batch;
    const { text, records, spans } = findIds(batch, hasDigests);
    const [starts, ends] = spans.map((each) => new Uint32Array(each));
    const numbers = this.ids.number({ bytes: Buffer.from(text.toLowerCase(), 'latin1'), starts, ends });
    for (let id = this.#parents.length, { count } = this.ids; id < count; id++) {
      this.#parents.push(id);
      this.#rowCounts.push(0);
    }
    const images = new Int32Array(recordCount(batch)).fill(-1);
    for (let i = 0; i < numbers.length; i++) {
      if (images[records[i]] >= 0) this.#parents[this.#root(numbers[i])] = this.#root(images[records[i]]);
      else {
        images[records[i]] = numbers[i];
        this.#rowCounts[numbers[i]]++;
      }
    }
    return { ...batch, images };
  }

  /** Records the images of a batch's rows, which are numbered from `first`. Call this after it has been filtered. */
  add({ images }: Batch, first: number): void {
    for (let record = 0; images && record < images.length; record++) {
      while (this.#ofRows.length < first) this.#ofRows.push(-1);
      this.#ofRows.push(images[record]);
    }
  }

  /** Keeps those of `rows` whose image belongs to no row outside `rows`. */
  unshared(rows: Uint32Array): Uint32Array {
    if (this.#ofRows.length === 0) return rows;
    const outside = new Int32Array(this.#parents.length);
    for (let image = 0; image < outside.length; image++) outside[this.#root(image)] += this.#rowCounts[image];
    for (const row of rows) if (this.#ofRows[row] >= 0) outside[this.#root(this.#ofRows[row])]--;
    return rows.filter((row) => !(this.#ofRows[row] >= 0) || outside[this.#root(this.#ofRows[row])] === 0);
  }

  #root(image: number): number {
    const parents = this.#parents;
    // Pointing each number at its grandparent keeps the paths short.
    for (; parents[image] !== image; image = parents[image]) parents[image] = parents[parents[image]];
    return image;
  }
}
