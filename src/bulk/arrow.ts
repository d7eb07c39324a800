// Reads Apache Arrow string vectors from their buffers, by shape, so that Arrow is no dependency.

import type { Slices } from '../core/load.js';

const UTF8 = 5;
const LARGE_UTF8 = 20;
const BATCH_ROWS = 2048;
/** No UTF-8 text holds this byte, so it is no version and equals no key. */
const NULL_BYTE = 0xff;

/** The part of an Arrow `Vector` of strings that versort uses. */
export interface ArrowVector extends Iterable<string | null> {
  readonly length: number;
  readonly type: { readonly typeId: number };
  readonly data: readonly unknown[];
  get(index: number): string | null;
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

export function isArrowVector(value: unknown): value is ArrowVector {
  const vector = value as Partial<ArrowVector> | null | undefined;
  return Array.isArray(vector?.data) && typeof vector.type?.typeId === 'number';
}

/** Other vectors, such as dictionaries, are read through their iterators. */
export function hasUtf8Buffers(vector: ArrowVector): boolean {
  return vector.type.typeId === UTF8 || vector.type.typeId === LARGE_UTF8;
}

/** @internal */
export function* arrowSlices(vector: ArrowVector): Generator<Slices> {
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
  for (let i = 0, bit = chunk.offset + first; i < count; i++, bit++) {
    if ((chunk.nullBitmap[bit >>> 3] >> (bit & 7)) & 1) continue;
    starts[i] = values.length;
    ends[i] = bytes.length;
  }
  return { bytes, starts, ends };
}
