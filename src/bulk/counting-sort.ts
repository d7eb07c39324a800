import type { Grouping } from '../core/question.js';

/** Rows that are ordered by bucket. Those of bucket i stand from `starts[i]` to `starts[i + 1]`. */
export interface Buckets {
  readonly rows: Uint32Array;
  readonly starts: Uint32Array;
}

/** A stable counting sort of rows by the bucket of each. A row whose bucket is negative is left out. */
export function intoBuckets(bucketOfRow: Int32Array, bucketCount: number): Buckets {
  const starts = countSizes(bucketOfRow, bucketCount, bucketOfRow);
  const rows = new Uint32Array(starts[bucketCount + 1]);
  for (let row = 0; row < bucketOfRow.length; row++)
    if (bucketOfRow[row] >= 0) rows[starts[bucketOfRow[row] + 1]++] = row;
  return { rows, starts: starts.subarray(0, -1) };
}

/**
 * Orders the rows that have a rank by group, and within a group by rank. Each row's group goes with it through the
 * first pass, so that the second reads nothing in random order.
 */
export function intoGroups([groups, groupCount]: Grouping, ranks: Int32Array): Buckets {
  const [ofRanks, starts] = [countSizes(ranks, rankCount(ranks), ranks), countSizes(groups, groupCount, ranks)];
  const pairs = new Uint32Array(2 * starts[groupCount + 1]);
  pairByRank(groups, ranks, ofRanks, pairs);
  const rows = new Uint32Array(pairs.length / 2);
  for (let at = 0; at < pairs.length; at += 2) rows[starts[pairs[at] + 1]++] = pairs[at + 1];
  return { rows, starts: starts.subarray(0, -1) };
}

function pairByRank(groups: Uint32Array, ranks: Int32Array, starts: Uint32Array, pairs: Uint32Array): void {
  for (let row = 0; row < ranks.length; row++) {
    if (ranks[row] < 0) continue;
    const at = 2 * starts[ranks[row] + 1]++;
    pairs[at] = groups[row];
    pairs[at + 1] = row;
  }
}

/**
 * Where each bucket starts, one place up, counting only the rows that have a rank. As the buckets are filled, each
 * start moves on to be that of the next bucket, which spares a copy.
 */
function countSizes(bucketOfRow: Int32Array | Uint32Array, bucketCount: number, ranks: Int32Array): Uint32Array {
  const starts = new Uint32Array(bucketCount + 2);
  for (let row = 0; row < ranks.length; row++) if (ranks[row] >= 0) starts[bucketOfRow[row] + 2]++;
  for (let bucket = 2; bucket < starts.length; bucket++) starts[bucket] += starts[bucket - 1];
  return starts;
}

/** One more than the highest rank. */
export function rankCount(ranks: Int32Array): number {
  let highest = -1;
  for (let row = 0; row < ranks.length; row++) if (ranks[row] > highest) highest = ranks[row];
  return highest + 1;
}
