/** Copies words out of the core's memory. It reuses one array, since fresh memory is slow to touch. */
export class WordBuffer {
  #words = new Uint32Array();

  copy(words: Uint32Array): Uint32Array {
    if (words.length > this.#words.length) this.#words = new Uint32Array(2 * words.length);
    this.#words.set(words);
    return this.#words.subarray(0, words.length);
  }
}
