// A stable sort of ids by 64-bit keys. It knows nothing of versions.
//
// Each pass spreads a range over buckets by the top bits of (key - lowest key). So bits that a range has in common
// cost nothing, and an outlier costs one pass, after which it is in a bucket of its own.

import { Items } from '../memory/arrays';

const INSERTION_LIMIT: u32 = 24;
/**
 * A range up to this long gets about one bucket for each item. A longer one gets so few that their ends stay in cache.
 */
const LONGEST_CACHED_RANGE: u32 = 1 << 16;
const MAX_DIGIT_BITS: u32 = 16;
const UNCACHED_DIGIT_BITS: u32 = 10;
/** A range too long for insertion is split by at least five bits, so nesting stops here whatever the input. */
const MAX_DEPTH: u32 = 13;
const COUNTS = memory.data((MAX_DEPTH * sizeof<u32>()) << MAX_DIGIT_BITS, 16);

let spareKeys = Items.at<u64>(0);
let spareIds = Items.at<u32>(0);

/** Takes the scratch memory for sorts of up to `count` items. */
export function prepareSort(count: u32): void {
  spareKeys = Items.scratch<u64>(count);
  spareIds = Items.scratch<u32>(count);
}

export function sortByKey(keys: Items<u64>, ids: Items<u32>, count: u32): void {
  if (count <= INSERTION_LIMIT) insertAll(keys, ids, keys, ids, count);
  else distribute(keys, ids, count, 0);
}

function distribute(keys: Items<u64>, ids: Items<u32>, count: u32, depth: u32): void {
  assert(depth < MAX_DEPTH);
  let lowest = u64.MAX_VALUE;
  let highest: u64 = 0;
  for (let i: u32 = 0; i < count; i++) {
    lowest = min(lowest, keys[i]);
    highest = max(highest, keys[i]);
  }
  if (lowest === highest) return;

  const spreadBits = 64 - <u32>clz(highest - lowest);
  const digitBits = count > LONGEST_CACHED_RANGE ? UNCACHED_DIGIT_BITS : min(32 - clz(count), MAX_DIGIT_BITS);
  const shift = <u64>(spreadBits - min(digitBits, spreadBits));
  const buckets = <u32>((highest - lowest) >> shift) + 1;
  const ends = Items.at<u32>(COUNTS).from(depth << MAX_DIGIT_BITS);
  const largest = findBucketStarts(keys, count, lowest, shift, ends, buckets);
  scatter(keys, ids, count, lowest, shift, ends);

  if (largest <= INSERTION_LIMIT) {
    insertAll(spareKeys, spareIds, keys, ids, count);
    return;
  }
  memory.copy(keys.address, spareKeys.address, count * sizeof<u64>());
  memory.copy(ids.address, spareIds.address, count * sizeof<u32>());
  if (shift === 0) return;
  for (let bucket: u32 = 0, start: u32 = 0; bucket < buckets; start = ends[bucket++]) {
    const size = ends[bucket] - start;
    if (size > INSERTION_LIMIT) distribute(keys.from(start), ids.from(start), size, depth + 1);
    else if (size > 1) insertAll(keys.from(start), ids.from(start), keys.from(start), ids.from(start), size);
  }
}

/** Returns the size of the largest bucket. */
function findBucketStarts(
  keys: Items<u64>,
  count: u32,
  lowest: u64,
  shift: u64,
  starts: Items<u32>,
  buckets: u32,
): u32 {
  for (let bucket: u32 = 0; bucket < buckets; bucket += 4) v128.store(starts.from(bucket).address, i32x4.splat(0));
  for (let i: u32 = 0; i < count; i++) starts[<u32>((keys[i] - lowest) >> shift)] += 1;
  return sizesToStarts(starts, buckets);
}

/** Replaces the size of each bucket with where it starts, and returns the largest size. */
export function sizesToStarts(starts: Items<u32>, buckets: u32): u32 {
  let largest: u32 = 0;
  for (let bucket: u32 = 0, total: u32 = 0; bucket < buckets; bucket++) {
    const size = starts[bucket];
    starts[bucket] = total;
    total += size;
    largest = max(largest, size);
  }
  return largest;
}

/** Moves each item to its bucket in the spare arrays. Afterwards `next` has the end of each bucket. */
function scatter(keys: Items<u64>, ids: Items<u32>, count: u32, lowest: u64, shift: u64, next: Items<u32>): void {
  const toKeys = spareKeys;
  const toIds = spareIds;
  for (let i: u32 = 0; i < count; i++) {
    const key = keys[i];
    const bucket = <u32>((key - lowest) >> shift);
    const place = next[bucket];
    next[bucket] = place + 1;
    toKeys[place] = key;
    toIds[place] = ids[i];
  }
}

/** Insertion sort from one pair of arrays into another, which may be the same. */
function insertAll(fromKeys: Items<u64>, fromIds: Items<u32>, keys: Items<u64>, ids: Items<u32>, count: u32): void {
  for (let i: u32 = 0; i < count; i++) {
    const key = fromKeys[i];
    const id = fromIds[i];
    let place = i;
    for (; place > 0 && keys[place - 1] > key; place--) {
      keys[place] = keys[place - 1];
      ids[place] = ids[place - 1];
    }
    keys[place] = key;
    ids[place] = id;
  }
}

/** Where the keys that equal `keys[start]` end. */
export function endOfTie(keys: Items<u64>, start: u32, limit: u32): u32 {
  const key = keys[start];
  let end = start + 1;
  while (end < limit && keys[end] === key) end++;
  return end;
}
