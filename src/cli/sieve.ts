// Chooses rows by their text and their marks, and says what of each is read and printed, before any reaches the store.

import { likeTest } from '../bulk/query.js';
import { HAS_DOUBLED_QUOTES, RECORD_WORDS, RecordField } from '../core/splitter.js';
import { type Batch, RowMark, recordCount } from '../io/batch.js';
import type { Arguments } from './arguments.js';

export type SieveOptions = Pick<Arguments, 'include' | 'exclude' | 'extract' | 'like' | 'keepsWithdrawn' | 'isBare'>;

export class Sieve {
  /** How many rows were left out because their registry has withdrawn them. */
  withdrawnCount = 0;
  readonly #isAlike: ((text: string) => boolean) | undefined;
  readonly #readsText: boolean;

  constructor(private readonly options: SieveOptions) {
    const { include, exclude, extract, like } = options;
    this.#isAlike = like === undefined ? undefined : likeTest(like.slice(...(findVersion(extract, like) ?? [])));
    this.#readsText = include.length + exclude.length > 0 || extract !== undefined || like !== undefined;
  }

  apply(batch: Batch): Batch {
    const { keepsWithdrawn, isBare, extract } = this.options;
    if (!this.#readsText && !isBare && (keepsWithdrawn || !batch.marks)) return batch;
    const bytes = Buffer.from(batch.bytes.buffer, batch.bytes.byteOffset, batch.bytes.length);
    const cells = extract ? batch.cells.slice() : batch.cells;
    const records = new Uint32Array(batch.records.length);
    const kept = new Uint32Array(recordCount(batch));
    let count = 0;
    for (let record = 0; record < kept.length; record++) {
      const isWithdrawn = !keepsWithdrawn && ((batch.marks?.[record] ?? 0) & RowMark.withdrawn) !== 0;
      this.withdrawnCount += Number(isWithdrawn);
      const cell = 2 * (batch.records[record * RECORD_WORDS + RecordField.firstCell] + batch.columns[0]);
      const [start, end] = [cells[cell] & ~HAS_DOUBLED_QUOTES, cells[cell + 1]];
      if (isWithdrawn || (this.#readsText && !this.#accepts(bytes, start, end, cells, cell))) continue;

      const at = count * RECORD_WORDS;
      for (let word = 0; word < RECORD_WORDS; word++) records[at + word] = batch.records[record * RECORD_WORDS + word];
      if (isBare) {
        records[at + RecordField.start] = start;
        records[at + RecordField.end] = end;
      }
      kept[count++] = record;
    }
    const { marks } = batch;
    return {
      ...batch,
      records: records.subarray(0, count * RECORD_WORDS),
      cells,
      marks: marks && Uint8Array.from(kept.subarray(0, count), (record) => marks[record]),
      placeOf: (record) => batch.placeOf(kept[record]),
    };
  }

  /** Also narrows the cell to what `--extract` finds in it. */
  #accepts(bytes: Buffer, start: number, end: number, cells: Uint32Array, cell: number): boolean {
    const { include, exclude, extract } = this.options;
    const text = bytes.toString('utf8', start, end);
    const matches = (pattern: RegExp): boolean => pattern.test(text);
    if ((include.length > 0 && !include.some(matches)) || exclude.some(matches)) return false;
    if (!extract) return this.#isAlike?.(text) ?? true;

    const span = findVersion(extract, text);
    const version = span ? text.slice(...span) : '';
    // Bytes that are no UTF-8 change their length as they are decoded, so the version is looked for, not counted to.
    const earliest = start + (span && !text.includes('\ufffd') ? Buffer.byteLength(text.slice(0, span[0])) : 0);
    const found = version === '' ? -1 : bytes.subarray(0, end).indexOf(version, earliest);
    cells[cell] = found < 0 ? start : found;
    cells[cell + 1] = found < 0 ? start : found + Buffer.byteLength(version);
    return this.#isAlike?.(version) ?? true;
  }
}

/** The group called `version`, or the first that took part, or the whole match. */
function findVersion(pattern: RegExp | undefined, text: string): [start: number, end: number] | undefined {
  const indices = pattern?.exec(text)?.indices;
  return indices && (indices.groups?.version ?? indices.find((span, group) => group > 0 && span) ?? indices[0]);
}
