/** Takes words out of the core's memory, into one array that is used again and again, since fresh ones are slow. */
export class WordBuffer {
  #words = new Uint32Array();

  copy(source: Uint32Array): Uint32Array {
    if (source.length > this.#words.length) this.#words = new Uint32Array(2 * source.length);
    this.#words.set(source);
    return this.#words.subarray(0, source.length);
  }
}
