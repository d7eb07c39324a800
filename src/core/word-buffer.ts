/** Copies words out of the core's memory. It reuses one array, since fresh memory is slow to touch. */
export class WordBuffer {
  #words = new Uint32Array();

  copy(source: Uint32Array): Uint32Array {
    if (source.length > this.#words.length) this.#words = new Uint32Array(2 * source.length);
    this.#words.set(source);
    return this.#words.subarray(0, source.length);
  }
}
