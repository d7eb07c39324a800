// Reads and writes DuckDB's text vectors whole. A cell is 16 bytes: a length, and then the text if it has at most 12.
// Longer cells go through the driver one by one, and so do all of them if a driver lays its vectors out otherwise.

import { DuckDBHugeIntVector, type DuckDBVector } from '@duckdb/node-api';
import type { Slices } from '../core/load.js';

const CELL_BYTES = 16;
const CELL_WORDS = 4;
const LENGTH_BYTES = 4;
const LONGEST_INLINE = 12;
const LINE_FEED = 0x0a;

type Insides = ConstructorParameters<typeof DuckDBHugeIntVector>;
/** What the driver keeps in a vector, and gives no way to ask for. */
interface Exposed {
  readonly dataView: Insides[0];
  readonly validity: { readonly data: ArrayBufferView | null };
  readonly vector: Insides[2];
}

function insidesOf(vector: DuckDBVector): Exposed | undefined {
  const exposed = vector as unknown as Partial<Exposed>;
  const isKnown =
    exposed.dataView?.byteLength === vector.itemCount * CELL_BYTES && exposed.validity?.data !== undefined;
  return isKnown && exposed.vector ? (exposed as Exposed) : undefined;
}

export class TextVector {
  readonly #vector: DuckDBVector;
  readonly #words: Uint32Array | undefined;
  /** A bit for each row that is not NULL, unless none is. */
  readonly #validity: Uint8Array | undefined;

  constructor(vector: DuckDBVector) {
    this.#vector = vector;
    const insides = insidesOf(vector);
    const bits = insides?.validity.data;
    this.#words =
      insides && new Uint32Array(insides.dataView.buffer, insides.dataView.byteOffset, vector.itemCount * CELL_WORDS);
    this.#validity = bits ? new Uint8Array(bits.buffer, bits.byteOffset, bits.byteLength) : undefined;
  }

  at(row: number): string | null {
    return this.#vector.getItem(row) as string | null;
  }

  /** Whether a row is certain to hold what the row before it does. */
  repeats(row: number): boolean {
    const words = this.#words;
    if (!words || this.#isNull(row) || this.#isNull(row - 1)) return false;
    for (let at = row * CELL_WORDS; at < (row + 1) * CELL_WORDS; at++)
      if (words[at] !== words[at - CELL_WORDS]) return false;
    return true;
  }

  /** Some rows in the form that the core loads. A NULL becomes empty text, which is no version. */
  slices(rows: Uint32Array): Slices {
    const words = this.#words ?? new Uint32Array();
    const [starts, ends] = [new Uint32Array(rows.length), new Uint32Array(rows.length)];
    let longTexts = '';
    for (let i = 0; i < rows.length; i++) {
      if (this.#isNull(rows[i])) continue;
      const length = words[rows[i] * CELL_WORDS];
      if (length <= LONGEST_INLINE) {
        starts[i] = rows[i] * CELL_BYTES + LENGTH_BYTES;
        ends[i] = starts[i] + length;
        continue;
      }
      const text = this.at(rows[i]) ?? '';
      starts[i] = words.byteLength + longTexts.length;
      if (/^\p{ASCII}*$/u.test(text)) longTexts += text;
      ends[i] = words.byteLength + longTexts.length;
    }
    const bytes = new Uint8Array(words.byteLength + longTexts.length);
    bytes.set(new Uint8Array(words.buffer, words.byteOffset, words.byteLength));
    new TextEncoder().encodeInto(longTexts, bytes.subarray(words.byteLength));
    return { bytes, starts, ends };
  }

  #isNull(row: number): boolean {
    return this.#validity !== undefined && ((this.#validity[row >>> 3] >> (row & 7)) & 1) === 0;
  }
}

/** Sets some rows of a vector to lines of ASCII, or for an empty line to NULL. The vector is still to be flushed. */
export function writeLines(output: DuckDBVector, rows: Uint32Array, lines: Uint8Array): void {
  const insides = insidesOf(output);
  const cells =
    insides && new Uint8Array(insides.dataView.buffer, insides.dataView.byteOffset, insides.dataView.byteLength);
  for (let i = 0, start = 0, end = 0; i < rows.length; i++, start = ++end) {
    while (lines[end] !== LINE_FEED) end++;
    if (end === start) output.setItem(rows[i], null);
    else if (!cells || end - start > LONGEST_INLINE)
      output.setItem(rows[i], String.fromCharCode(...lines.subarray(start, end)));
    else {
      const cell = rows[i] * CELL_BYTES;
      for (let k = 0; k < CELL_BYTES; k++) cells[cell + k] = 0;
      for (let k = start; k < end; k++) cells[cell + LENGTH_BYTES + k - start] = lines[k];
      cells[cell] = end - start;
    }
  }
  // A text vector flushes only the cells that were set through it. A vector of 16-byte integers flushes them all.
  if (insides)
    new DuckDBHugeIntVector(
      insides.dataView,
      insides.validity as unknown as Insides[1],
      insides.vector,
      output.itemCount,
    ).flush();
}
