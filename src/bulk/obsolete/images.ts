// Rows that share a digest or an image ID are one image, and deleting any of them may delete them all.

/** Stands for a row with no ID. */
export const NO_IMAGE = -1;
/** The ID that every protected row has. Its image has one more row, which is never listed. */
export const PROTECTED = 0;

const NO_ID = /^(?:|<none>|none|null|nat|n\/a|-|\\N)$/i;
export const LONGEST_PLACEHOLDER = 6;

/** Whether a cell is what some tool writes where it has no value. */
export const isPlaceholder = (text: string): boolean => NO_ID.test(text);

/** Each ID is given by a number above PROTECTED. */
export class Images {
  /** A union-find forest, in which the IDs of one image have the same root. */
  readonly #parents: number[] = [PROTECTED];
  /** How many rows have each ID as their first, whether or not they take part in the question. */
  readonly #rowCounts: number[] = [1];

  /** Gives a row one more ID, and returns its image. `image` is what this last returned for the row, or NO_IMAGE. */
  add(image: number, id: number): number {
    while (this.#parents.length <= id) {
      this.#parents.push(this.#parents.length);
      this.#rowCounts.push(0);
    }
    if (image === NO_IMAGE) this.#rowCounts[id]++;
    else this.#parents[this.#root(id)] = this.#root(image);
    return image === NO_IMAGE ? id : image;
  }

  /** Keeps those of `rows` whose image belongs to no row outside `rows`. Rows past the end of `images` have none. */
  unshared(rows: Uint32Array, images: ArrayLike<number>): Uint32Array {
    if (images.length === 0) return rows;
    const outside = new Int32Array(this.#parents.length);
    for (let id = 0; id < outside.length; id++) outside[this.#root(id)] += this.#rowCounts[id];
    for (const row of rows) if (images[row] >= 0) outside[this.#root(images[row])]--;
    return rows.filter((row) => !(images[row] >= 0) || outside[this.#root(images[row])] === 0);
  }

  #root(id: number): number {
    const parents = this.#parents;
    // Pointing each ID at its grandparent keeps the paths short.
    for (; parents[id] !== id; id = parents[id]) parents[id] = parents[parents[id]];
    return id;
  }
}
