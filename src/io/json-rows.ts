// Turns JSON items into a batch. A cell may be escaped where it stands, so its text is put after the source bytes.

import { RECORD_WORDS } from '../core/splitter.js';
import {
  advance,
  type Batch,
  decode,
  type Frame,
  MAX_ROW_BYTES,
  type Place,
  type ReadOptions,
  rowTooLong,
} from './batch.js';
import { namedColumn, versionColumn } from './columns.js';
import { Failure } from './failure.js';
import { type Item, itemsOf, QUOTE } from './json-scan.js';

/** Fields are looked for in this much of the rows, so that the choice does not depend on how the input arrives. */
export const FIELD_SAMPLE_BYTES = 1 << 18;

/** Some bytes of a file, and where in it they start. */
export interface Excerpt {
  readonly file: string;
  readonly bytes: Uint8Array;
  readonly place: Place;
}

export function failureAt({ file, bytes, place }: Excerpt, offset: number, reason: string): Failure {
  const { line, column } = advance(place, bytes.subarray(0, offset));
  return new Failure(`${file}:${line}:${column}: ${reason}`);
}

export function parseValue(excerpt: Excerpt, start: number, end: number): unknown {
  const text = decode(excerpt.bytes.subarray(start, end));
  try {
    return JSON.parse(text);
  } catch (caught) {
    const position = Number(/at position (\d+)/.exec((caught as Error).message)?.[1] ?? 0);
    throw failureAt(excerpt, start + Buffer.byteLength(text.slice(0, position)), 'this is not valid JSON');
  }
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export class JsonRows {
  readonly #options: ReadOptions;
  /** The version's field, then those to group by, as the first rows have them. Undefined means the row itself. */
  #fields: (string | undefined)[] | undefined;

  constructor(options: ReadOptions) {
    this.#options = options;
  }

  toBatch(excerpt: Excerpt, items: readonly Item[], frame: Frame): Batch {
    const { file, bytes } = excerpt;
    const tooLong = items.find(({ start, end }) => end - start > MAX_ROW_BYTES);
    if (tooLong) throw rowTooLong(file, advance(excerpt.place, bytes.subarray(0, tooLong.start)).line);
    const values = items.map(({ valueStart, end }) => parseValue(excerpt, valueStart, end));
    if (items.length > 0)
      this.#fields ??= this.#chooseFields(
        file,
        values.filter((_, i) => i === 0 || items[i].end < FIELD_SAMPLE_BYTES),
        frame,
      );
    const fields = this.#fields ?? [undefined];

    const texts = items.flatMap((item, i) => fields.map((field) => cellOf(bytes, item, values[i], field)));
    const records = new Uint32Array(items.length * RECORD_WORDS);
    for (const [i, { start, end }] of items.entries())
      records.set([start, end, 0, i * fields.length], i * RECORD_WORDS);
    const cells = new Uint32Array(texts.length * 2);
    for (let i = 0, end = bytes.length; i < texts.length; i++) {
      cells[2 * i] = end;
      end += Buffer.byteLength(texts[i]);
      cells[2 * i + 1] = end;
    }

    const withCells = Buffer.concat([bytes, Buffer.from(texts.join(''))]);
    let known = { offset: 0, place: excerpt.place };
    const placeOf = (record: number): Place => {
      const start = findField(withCells, items[record], values[record], fields[0])?.valueStart ?? items[record].start;
      const offset = withCells[start] === QUOTE ? start + 1 : start;
      known = { offset, place: advance(known.place, withCells.subarray(known.offset, offset)) };
      return known.place;
    };
    return { bytes: withCells, records, cells, file, frame, columns: [...fields.keys()], placeOf };
  }

  #chooseFields(file: string, values: readonly unknown[], frame: Frame): (string | undefined)[] {
    const { column, by } = this.#options;
    const names = [...new Set(values.filter(isObject).flatMap(Object.keys))];
    const available = { file, noun: 'field', names, numbered: 0 } as const;
    const isOwnVersion = column === undefined && (frame.holdsMembers || names.length === 0);
    const version = isOwnVersion ? undefined : names[versionColumn(available, this.#options)];
    return [version, ...by.map((name) => names[namedColumn(available, name)])];
  }
}

/** The last of that name, as for JSON.parse. */
function findField(bytes: Uint8Array, row: Item, value: unknown, field: string | undefined): Item | undefined {
  if (field === undefined || !isObject(value)) return undefined;
  return [...itemsOf(bytes, row.valueStart)].findLast(({ name }) => name === field);
}

function cellOf(bytes: Uint8Array, row: Item, value: unknown, field: string | undefined): string {
  const fromField = field !== undefined && isObject(value) && Object.hasOwn(value, field) ? value[field] : null;
  const cell = field === undefined ? (row.name ?? value) : fromField;
  if (cell === null) return '';
  // Lone surrogates could pair up across cells, which would shift the offsets.
  if (typeof cell === 'string') return cell.trim().replace(/\p{Surrogate}/gu, '\ufffd');
  // As written: the number 1.10 is not the version 1.1.
  const { valueStart, end } = findField(bytes, row, value, field) ?? row;
  return decode(bytes.subarray(valueStart, end));
}
