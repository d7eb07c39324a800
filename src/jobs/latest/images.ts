// Rows that share a digest or an image ID are one image, and deleting any of them may delete them all.

import { type Batch, cellText, latin1, recordBytes, recordCount } from '../../io/batch.js';
import { COLON } from '../../text/ascii.js';

/** A digest is looked for anywhere in a row, so that those of an index's platforms count too. */
const DIGEST = /(?<=sha(?:256|512):)\w+/g;
const DIGEST_PREFIXES = ['sha256:', 'sha512:'];
const NO_ID = /^(?:|<none>|none|null|n\/a|-|\\N)$/i;

function holdsDigests({ bytes }: Batch): boolean {
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  // Looking for one byte is far quicker.
  return text.includes(COLON) && DIGEST_PREFIXES.some((prefix) => text.includes(prefix));
}

export class Images {
  readonly #numbers = new Map<string, number>();
  /** A union-find forest. Each ID has a number, and the numbers of one image's IDs have the same root. */
  readonly #parents: number[] = [];
  /** How many rows of the input have each number, whether or not they take part in the question. */
  readonly #rowCounts: number[] = [];
  /** The number of each row that takes part, or -1. */
  readonly #ofRows: number[] = [];

  /** The batch with the number of each row's image. */
  number(batch: Batch): Batch {
    const { columns, imageColumns: idColumns } = batch;
    const [digests, hasDigests] = [batch.digests?.(), holdsDigests(batch)];
    if (!hasDigests && idColumns.length === 0 && !digests?.size) return batch;
    const images = new Int32Array(recordCount(batch)).fill(-1);
    for (let record = 0; record < images.length; record++) {
      const ids = [
        ...((hasDigests && latin1(recordBytes(batch, record)).match(DIGEST)) || []),
        ...idColumns.map((column) => cellText(batch, record, column)),
        digests?.get(cellText(batch, record, columns[0])) ?? '',
      ].filter((id) => !NO_ID.test(id));
      if (ids.length > 0) images[record] = this.#count(ids);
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
    for (const [image, count] of this.#rowCounts.entries()) outside[this.#root(image)] += count;
    for (const row of rows) if (this.#ofRows[row] >= 0) outside[this.#root(this.#ofRows[row])]--;
    return rows.filter((row) => !(this.#ofRows[row] >= 0) || outside[this.#root(this.#ofRows[row])] === 0);
  }

  /** Counts a row that has these IDs, and returns the number of its image. */
  #count(ids: readonly string[]): number {
    const [image, ...others] = ids.map((id) => this.#numberOf(id.toLowerCase()));
    for (const other of others) this.#parents[this.#root(other)] = this.#root(image);
    this.#rowCounts[image]++;
    return image;
  }

  #numberOf(id: string): number {
    const known = this.#numbers.get(id);
    if (known !== undefined) return known;
    this.#numbers.set(id, this.#parents.length);
    this.#rowCounts.push(0);
    return this.#parents.push(this.#parents.length) - 1;
  }

  #root(image: number): number {
    const parents = this.#parents;
    // Pointing each number at its grandparent keeps the paths short.
    for (; parents[image] !== image; image = parents[image]) parents[image] = parents[parents[image]];
    return image;
  }
}
