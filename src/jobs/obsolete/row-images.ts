// Finds which image each row is, by its digests and IDs, and which rows are too young to be listed.

import { isAscii } from 'node:buffer';
import { Images, isPlaceholder, LONGEST_PLACEHOLDER, NO_IMAGE, PROTECTED } from '../../bulk/obsolete/images.js';
import type { CommandCore } from '../../core/command.js';
import { Dictionary } from '../../core/dictionary.js';
import {
  type Batch,
  cellEnd,
  cellStart,
  cellText,
  RowMark,
  recordCount,
  recordField,
  toLatin1,
} from '../../io/batch.js';
import { COLON } from '../../text/ascii.js';
import { latin1 } from '../../text/latin1.js';
import { memoized } from '../../text/memoized.js';
import { YoungRows } from './young-rows.js';

/** A digest is looked for anywhere in a row, so that those of an index's platforms count too. */
const DIGEST = /(?<=sha(?:256|512):)\w+/g;
const inFields = memoized((names: string) => new RegExp(`"(?:${names})"\\s*:\\s*"sha(?:256|512):\\w+`, 'g'));
const DIGEST_PREFIXES = ['sha256:', 'sha512:'];

function holdsDigests({ bytes }: Batch): boolean {
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  // Looking for one byte is far quicker.
  return text.includes(COLON) && DIGEST_PREFIXES.some((prefix) => text.includes(prefix));
}

/**
 * The IDs of a batch's rows: where each stands in `text`, and the record that has it. A row with one of the `ignored`
 * marks has none.
 */
function findIds(
  batch: Batch,
  hasDigests: boolean,
  ignored: number,
): { text: string; records: number[]; spans: number[][] } {
  const { bytes, columns, imageColumns, textColumn, marks, schema } = batch;
  const [written, isPlain, digests] = [latin1(bytes), isAscii(bytes), batch.digests?.()];
  const [records, starts, ends]: number[][] = [[], [], []];
  const pattern = schema.digestFields ? inFields(schema.digestFields.join('|')) : DIGEST;
  let text = written;
  const add = (record: number, start: number, end: number): void => {
    records.push(record);
    starts.push(start);
    ends.push(end);
  };
  const addText = (record: number, id: string): void => {
    if (isPlaceholder(id)) return;
    const start = text.length;
    text += toLatin1(id.toLowerCase());
    add(record, start, text.length);
  };
  for (let record = 0; record < recordCount(batch); record++) {
    if (marks && marks[record] & ignored) continue;
    const first = textColumn === undefined ? recordField(batch, record, 'start') : cellStart(batch, record, textColumn);
    const end = textColumn === undefined ? recordField(batch, record, 'end') : cellEnd(batch, record, textColumn);
    const row = hasDigests ? written.slice(first, end) : '';
    while (pattern.test(row))
      add(record, first + row.lastIndexOf(':', pattern.lastIndex - 1) + 1, first + pattern.lastIndex);
    for (const column of imageColumns) {
      const isLong =
        column >= 0 && cellEnd(batch, record, column) - cellStart(batch, record, column) > LONGEST_PLACEHOLDER;
      if (isPlain && isLong) add(record, cellStart(batch, record, column), cellEnd(batch, record, column));
      else addText(record, cellText(batch, record, column));
    }
    if (digests?.size) addText(record, digests.get(cellText(batch, record, columns[0])) ?? '');
  }
  return { text, records, spans: [starts, ends] };
}

export class RowImages {
  readonly #images = new Images();
  readonly #ids: Dictionary;
  readonly #young: YoungRows | undefined;
  /** The image of each row that takes part. */
  readonly #ofRows: number[] = [];

  /** A tag that has been deleted holds no image, unless `leavesOut` lets such rows take part. */
  constructor(
    core: CommandCore,
    keepSince: number | undefined,
    private readonly leavesOut: number,
  ) {
    this.#ids = new Dictionary(core);
    this.#young = keepSince === undefined ? undefined : new YoungRows(core, keepSince);
  }

  /** The batch with each row's image. */
  number(batch: Batch): Batch {
    const hasDigests = holdsDigests(batch);
    const hasIds = hasDigests || batch.imageColumns.length > 0 || Boolean(batch.digests?.().size);
    if (!hasIds && !this.#young) return batch;
    const images = new Int32Array(recordCount(batch)).fill(NO_IMAGE);
    if (hasIds) {
      const { text, records, spans } = findIds(
        batch,
        hasDigests,
        this.leavesOut & RowMark.withdrawn ? RowMark.deleted : 0,
      );
      const [starts, ends] = spans.map((each) => new Uint32Array(each));
      const ids = this.#ids.number({ bytes: Buffer.from(text.toLowerCase(), 'latin1'), starts, ends });
      for (let i = 0; i < ids.length; i++)
        images[records[i]] = this.#images.add(images[records[i]], PROTECTED + 1 + ids[i]);
    }
    for (const record of this.#young?.among(batch) ?? []) images[record] = this.#images.add(images[record], PROTECTED);
    return { ...batch, images };
  }

  /** Records the images of a batch's rows, which are numbered from `first`. Call this after it has been filtered. */
  add({ images }: Batch, first: number): void {
    for (let record = 0; images && record < images.length; record++) {
      while (this.#ofRows.length < first) this.#ofRows.push(NO_IMAGE);
      this.#ofRows.push(images[record]);
    }
  }

  unshared(rows: Uint32Array): Uint32Array {
    return this.#images.unshared(rows, this.#ofRows);
  }
}
