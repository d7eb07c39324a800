export function pick<Item>(items: readonly Item[], rows: Uint32Array): Item[] {
  const picked = new Array<Item>(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = items[rows[i]];
  return picked;
}

export function indicesWhere(length: number, accepts: (index: number) => boolean): Uint32Array {
  const indices = new Uint32Array(length);
  let count = 0;
  for (let index = 0; index < length; index++) if (accepts(index)) indices[count++] = index;
  return indices.slice(0, count);
}

/** The value at each index, or -1 for -1. In so short a loop, the processor waits for many cache misses at once. */
export function gather(values: Int32Array | Uint32Array, indices: Int32Array | Uint32Array): Int32Array {
  const gathered = new Int32Array(indices.length);
  for (let i = 0; i < indices.length; i++) gathered[i] = indices[i] < 0 ? -1 : values[indices[i]];
  return gathered;
}
