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
