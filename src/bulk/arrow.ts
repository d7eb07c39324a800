// Reads Apache Arrow string vectors from their buffers, by shape, so that Arrow is no dependency.

import type { Slices } from '../core/load.js';

const UTF8 = 5;
const LARGE_UTF8 = 20;
const BATCH_ROWS = 2048;
/** No UTF-8 text holds this byte, so it is no version and equals no key. */
const NULL_BYTE = 0xff;

let decoder: TextDecoder | undefined;

/** The part of an Arrow vector that versort uses. */
export interface ArrowVector<Cell = string> extends Iterable<Cell | null> {
  readonly length: number;
  readonly type: { readonly typeId: number };
  readonly data: readonly unknown[];
}

/** One chunk. In a slice, `valueOffsets` is already cut to match, and `offset` applies to the bitmap alone. */
interface ArrowChunk {
  readonly length: number;
  readonly offset: number;
  readonly nullCount: number;
  readonly nullBitmap: Uint8Array;
  readonly valueOffsets: Int32Array | BigInt64Array;
  readonly values: Uint8Array;
}

export function isArrowVector(value: unknown): value is ArrowVector<unknown> {
  const vector = value as Partial<ArrowVector> | null | undefined;
  return Array.isArray(vector?.data) && typeof vector.type?.typeId === 'number';
}

/** Other vectors, such as dictionaries and those of other libraries, are read through their iterators. */
export function hasUtf8Buffers({ type, data }: ArrowVector<unknown>): boolean {
  const isKnownChunk = (chunk: unknown): boolean => ArrayBuffer.isView((chunk as Partial<ArrowChunk>).valueOffsets);
  return (type.typeId === UTF8 || type.typeId === LARGE_UTF8) && data.every(isKnownChunk);
}

/** A cell's text as it is in the buffers. Arrow's own `get` would drop a byte-order mark. */
export function arrowText(vector: ArrowVector<unknown>, row: number): string | null {
  for (const chunk of vector.data as readonly ArrowChunk[]) {
    if (row >= chunk.length) row -= chunk.length;
    else if (isNull(chunk, row)) return null;
    else {
      decoder ??= new TextDecoder('utf-8', { ignoreBOM: true });
      return decoder.decode(
        chunk.values.subarray(Number(chunk.valueOffsets[row]), Number(chunk.valueOffsets[row + 1])),
      );
    }
  }
  return null;
}

/**
 * The cells as values that can be keys of a Map. Binary, decimal and struct cells are new objects at each read, so they
 * become text.
 */
export function arrowValues(vector: ArrowVector<unknown>): unknown[] {
  return Array.from(vector, (cell: unknown) => (typeof cell === 'object' && cell !== null ? spellOut(cell) : cell));
}

function spellOut(cell: unknown): string {
  if (typeof cell !== 'object' || cell === null) return typeof cell === 'string' ? JSON.stringify(cell) : String(cell);
  if (cell instanceof Date) return String(cell.getTime());
  const members = Symbol.iterator in cell ? (cell as Iterable<unknown>) : Object.values(cell);
  return `[${Array.from(members, spellOut)}]`;
}

function isNull({ nullCount, nullBitmap, offset }: ArrowChunk, row: number): boolean {
  return nullCount > 0 && ((nullBitmap[(offset + row) >>> 3] >> ((offset + row) & 7)) & 1) === 0;
}

/** @internal */
export function* arrowSlices(vector: ArrowVector<unknown>): Generator<Slices> {
  for (const chunk of vector.data as readonly ArrowChunk[]) {
    for (let first = 0; first < chunk.length; first += BATCH_ROWS) {
      yield sliceChunk(chunk, first, Math.min(BATCH_ROWS, chunk.length - first));
    }
  }
}

function sliceChunk(chunk: ArrowChunk, first: number, count: number): Slices {
  const base = Number(chunk.valueOffsets[first]);
  const edges = new Uint32Array(count + 1);
  for (let i = 1; i <= count; i++) edges[i] = Number(chunk.valueOffsets[first + i]) - base;
  const values = chunk.values.subarray(base, base + edges[count]);
  if (chunk.nullCount === 0) return { bytes: values, starts: edges.subarray(0, count), ends: edges.subarray(1) };

  const bytes = new Uint8Array(values.length + 1);
  bytes.set(values);
  bytes[values.length] = NULL_BYTE;
  const starts = edges.slice(0, count);
  const ends = edges.slice(1);
  for (let i = 0; i < count; i++) {
    if (!isNull(chunk, first + i)) continue;
    starts[i] = values.length;
    ends[i] = bytes.length;
  }
  return { bytes, starts, ends };
}
