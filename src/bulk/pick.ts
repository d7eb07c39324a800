export function pick<Item>(items: readonly Item[], rows: Uint32Array): Item[] {
  const picked = new Array<Item>(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = items[rows[i]];
  return picked;
}
