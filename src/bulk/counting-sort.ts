/** Rows that are ordered by bucket. Those of bucket i stand from `starts[i]` to `starts[i + 1]`. */
export interface Buckets {
  readonly rows: Uint32Array;
  readonly starts: Uint32Array;
}

/**
 * A stable counting sort of some rows, or of all, by the bucket of each. A row whose bucket is negative is left out.
 */
export function intoBuckets(bucketOfRow: Int32Array | Uint32Array, bucketCount: number, rows?: Uint32Array): Buckets {
  const count = rows ? rows.length : bucketOfRow.length;
  // Sizes are counted two places up. After the sums and the filling, `starts[i]` is then the start of bucket i, with no
  // copy.
  const starts = new Uint32Array(bucketCount + 2);
  for (let i = 0; i < count; i++) {
    const bucket = bucketOfRow[rows ? rows[i] : i];
    if (bucket >= 0) starts[bucket + 2]++;
  }
  for (let bucket = 2; bucket < starts.length; bucket++) starts[bucket] += starts[bucket - 1];
  const sorted = new Uint32Array(starts[bucketCount + 1]);
  for (let i = 0; i < count; i++) {
    const row = rows ? rows[i] : i;
    if (bucketOfRow[row] >= 0) sorted[starts[bucketOfRow[row] + 1]++] = row;
  }
  return { rows: sorted, starts: starts.subarray(0, -1) };
}

/** One more than the highest rank. */
export function rankCount(ranks: Int32Array): number {
  let highest = -1;
  for (let row = 0; row < ranks.length; row++) if (ranks[row] > highest) highest = ranks[row];
  return highest + 1;
}
