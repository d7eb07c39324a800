// Divides encoded rows among buckets, by comparing them with some keys that are called splitters.
//
// Bucket 2i has the rows between splitter i - 1 and splitter i, and bucket 2i + 1 those that equal splitter i. So a key
// that is very common gets a bucket of its own, and dividing a bucket by a sample of its own rows always makes
// progress.

import { Trait } from '../../src/key/traits.js';
import { countRow, PackageSummary } from '../latest/summaries';
import { retain } from '../memory/allocator';
import { Items } from '../memory/arrays';
import { compareBytes, copyBytes, loadBigEndian } from '../memory/bytes';
import { traitsOf } from '../order/profiles';
import { sizesToStarts } from '../order/radix';
import { Depth } from '../table/packed';
import { INVALID, Table } from '../table/table';
import { EncodedRow, EncodedRows } from './encoded';
import { Texts } from './rows';
import { tieKeyLength, tieKeyOf } from './tie-keys';

/** What rows are compared by. A key is a word, and then bytes that settle ties between words. */
export const enum PartitionKey {
  Group,
  /** The tie key, for rows that have one group and one version. */
  Tie,
  /** The head of the version alone, which is the same whichever scheme `auto` chooses. */
  Head,
  Version,
}

export const MOST_SPLITTERS: u32 = 255;
const MOST_BUCKETS: u32 = 2 * MOST_SPLITTERS + 1;
/** `copyBytes` writes past the end of a row, so each bucket is followed by this much room while it fills. */
const GAP: u32 = 16;
const BATCH_ROWS: u32 = 256;
const STARTS = memory.data((BATCH_ROWS + 1) * sizeof<usize>(), 4);
const WORDS = memory.data(BATCH_ROWS * sizeof<u64>(), 8);
const PLACES = memory.data(BATCH_ROWS * sizeof<u32>(), 4);

@unmanaged
export class Partitioner {
  key: PartitionKey;
  depth: Depth;
  /** The word of a row with no version, which is below or above that of every version. */
  invalidWord: u64;
  /** The splitters in ascending order, each as `listKeys` writes it. */
  keys: Texts;
  /** The first word of each splitter. The unused places hold the highest word, so that a search needs no bound. */
  words: Items<u64>;
  /** For each splitter, the first after it that has another word. */
  tieEnds: Items<u32>;
  /** Where each bucket ends, once the rows are in order of their buckets. */
  ends: Items<u32>;
  /** A PackageSummary for each bucket. */
  summaries: usize;
}

export function createPartitioner(key: PartitionKey, depth: Depth, isInvalidHighest: bool): Partitioner {
  const partitioner = changetype<Partitioner>(retain(offsetof<Partitioner>()));
  partitioner.key = key;
  partitioner.depth = depth;
  partitioner.invalidWord = isInvalidHighest ? u64.MAX_VALUE : 0;
  partitioner.keys = Texts.create();
  partitioner.words = Items.at<u64>(retain((MOST_SPLITTERS + 1) * sizeof<u64>()));
  memory.fill(partitioner.words.address, 0xff, (MOST_SPLITTERS + 1) * sizeof<u64>());
  partitioner.tieEnds = Items.at<u32>(retain((MOST_SPLITTERS + 1) * sizeof<u32>()));
  partitioner.ends = Items.at<u32>(retain(MOST_BUCKETS * sizeof<u32>()));
  partitioner.summaries = retain(MOST_BUCKETS * offsetof<PackageSummary>());
  return partitioner;
}

/** Splitter i is the text from `edges[i]` to `edges[i + 1]`. */
export function setSplitters(partitioner: Partitioner, text: usize, edges: Items<u32>, count: u32): void {
  const words = partitioner.words;
  for (let i: u32 = 0; i < count; i++) {
    partitioner.keys.add(text + edges[i], edges[i + 1] - edges[i]);
    words[i] = loadBigEndian(text + edges[i], sizeof<u64>());
  }
  partitioner.tieEnds[count] = count;
  for (let i = count; i > 0; i--) partitioner.tieEnds[i - 1] = words[i - 1] === words[i] ? partitioner.tieEnds[i] : i;
}

/** The key of each row, as bytes whose plain order is that of the keys. `table` has the rows' versions. */
export function listKeys(partitioner: Partitioner, rows: EncodedRows, table: Table): Texts {
  const keys = Texts.create();
  for (let i: u32 = 0, at = rows.bytes.items.address; i < table.rowCount; i++) {
    const row = EncodedRow.at(at);
    const length = restLength(partitioner, row, table, table.rows[i]);
    const key = keys.bytes.extend(sizeof<u64>() + length);
    store<u64>(key, bswap(wordOf(partitioner, row, table, table.rows[i])));
    copyBytes(key + sizeof<u64>(), restOf(partitioner, row, table, table.rows[i]), length);
    keys.edges.push(keys.bytes.length);
    at = row.end;
  }
  return keys;
}

function wordOf(partitioner: Partitioner, row: EncodedRow, table: Table, entry: u32): u64 {
  if (partitioner.key === PartitionKey.Group) return loadBigEndian(row.key, row.keyLength);
  if (partitioner.key === PartitionKey.Tie) return loadBigEndian(tieKeyOf(row.text), tieKeyLength(row.text));
  return entry === INVALID || mayBeInvalid(partitioner, table, entry)
    ? partitioner.invalidWord
    : table.heads[entry] + 1;
}

/** Until `auto` has chosen, a row that only `vcs` reads must keep its place among those with no version. */
function mayBeInvalid(partitioner: Partitioner, table: Table, entry: u32): bool {
  if (partitioner.key !== PartitionKey.Head || (table.traits & Trait.VcsOnly) === 0) return false;
  return (table.tailOf(entry).traits & Trait.VcsOnly) !== 0;
}

function restOf(partitioner: Partitioner, row: EncodedRow, table: Table, entry: u32): usize {
  if (partitioner.key === PartitionKey.Group) return row.key;
  return partitioner.key === PartitionKey.Tie ? tieKeyOf(row.text) : table.tailOf(entry).bytes;
}

function restLength(partitioner: Partitioner, row: EncodedRow, table: Table, entry: u32): u32 {
  if (partitioner.key === PartitionKey.Group) return row.keyLength;
  if (partitioner.key === PartitionKey.Tie) return tieKeyLength(row.text);
  return partitioner.key === PartitionKey.Head ? 0 : table.tailOf(entry).length(partitioner.depth);
}

/** Puts the rows in order of their buckets, each of which keeps their order. `table` has the rows' versions. */
export function partitionRows(partitioner: Partitioner, rows: EncodedRows, table: Table): void {
  const bucketCount: u32 = 2 * partitioner.keys.count + 1;
  const ends = partitioner.ends;
  const buckets = Items.scratch<u16>(table.rowCount);
  memory.fill(ends.address, 0, bucketCount * sizeof<u32>());
  memory.fill(partitioner.summaries, 0, bucketCount * offsetof<PackageSummary>());
  for (let first: u32 = 0, at = rows.bytes.items.address; first < table.rowCount; first += BATCH_ROWS) {
    const size = min(table.rowCount - first, BATCH_ROWS);
    const entries = table.rows.items.from(first);
    at = readWords(partitioner, at, table, entries, size);
    searchWords(partitioner.words, partitioner.keys.count, size);
    chooseBuckets(partitioner, table, entries, size, buckets.from(first));
  }

  for (let bucket: u32 = 0; bucket < bucketCount; bucket++) ends[bucket] += GAP;
  sizesToStarts(ends, bucketCount);
  const spread = Items.scratch<u8>(rows.bytes.length + bucketCount * GAP).address;
  scatterRows(rows, buckets, spread, ends);
  for (let bucket: u32 = 0, start: u32 = 0; bucket < bucketCount; start = ends[bucket++]) {
    ends[bucket] -= bucket * GAP;
    memory.copy(rows.bytes.items.address + start, spread + start + bucket * GAP, ends[bucket] - start);
  }
}

/** Fills STARTS and WORDS, and returns where the next row starts. */
function readWords(partitioner: Partitioner, at: usize, table: Table, entries: Items<u32>, size: u32): usize {
  for (let i: u32 = 0; i < size; i++) {
    Items.at<usize>(STARTS)[i] = at;
    Items.at<u64>(WORDS)[i] = wordOf(partitioner, EncodedRow.at(at), table, entries[i]);
    Items.at<u32>(PLACES)[i] = 0;
    at = EncodedRow.at(at).end;
  }
  Items.at<usize>(STARTS)[size] = at;
  return at;
}

/** Fills PLACES with how many splitters have a lower word. The searches have no branch, so those of a batch overlap. */
function searchWords(words: Items<u64>, count: u32, size: u32): void {
  const places = Items.at<u32>(PLACES);
  // Each round settles two bits of the place.
  for (let step: u32 = 1 << ((31 - clz(count)) & ~1); step > 0; step >>= 2) {
    for (let i: u32 = 0; i < size; i++) {
      const word = Items.at<u64>(WORDS)[i];
      let place = places[i];
      place += select<u32>(2 * step, 0, words[place + 2 * step - 1] < word);
      places[i] = place + select<u32>(step, 0, words[place + step - 1] < word);
    }
  }
}

/** Writes each row's bucket to `out`, and adds the row to that bucket's size and summary. */
function chooseBuckets(partitioner: Partitioner, table: Table, entries: Items<u32>, size: u32, out: Items<u16>): void {
  const starts = Items.at<usize>(STARTS);
  const words = partitioner.words;
  const sizes = partitioner.ends;
  const summaries = partitioner.summaries;
  for (let i: u32 = 0; i < size; i++) {
    const place = Items.at<u32>(PLACES)[i];
    const isTied = words[place] === Items.at<u64>(WORDS)[i];
    const bucket = isTied ? searchTies(partitioner, place, EncodedRow.at(starts[i]), table, entries[i]) : 2 * place;
    out[i] = <u16>bucket;
    sizes[bucket] += starts[i + 1] - starts[i];
    const summary = changetype<PackageSummary>(summaries + bucket * offsetof<PackageSummary>());
    countRow(summary, traitsOf(table, entries[i]), true);
  }
}

/** The bucket of a row whose word is that of splitter `low`. */
function searchTies(partitioner: Partitioner, low: u32, row: EncodedRow, table: Table, entry: u32): u32 {
  const keys = partitioner.keys;
  const rest = restOf(partitioner, row, table, entry);
  const length = restLength(partitioner, row, table, entry);
  for (let high = partitioner.tieEnds[low]; low < high; ) {
    const middle = (low + high) / 2;
    const order = compareBytes(rest, length, keys.start(middle) + sizeof<u64>(), keys.length(middle) - sizeof<u64>());
    if (order === 0) return 2 * middle + 1;
    low = select<u32>(middle + 1, low, order > 0);
    high = select<u32>(high, middle, order > 0);
  }
  return 2 * low;
}

/** Copies each row to its bucket in `out`. Afterwards `next` has the end of each bucket. */
function scatterRows(rows: EncodedRows, buckets: Items<u16>, out: usize, next: Items<u32>): void {
  for (let i: u32 = 0, at = rows.bytes.items.address, end = rows.bytes.end; at < end; i++) {
    const size = EncodedRow.at(at).end - at;
    const place = next[buckets[i]];
    next[buckets[i]] = place + size;
    copyBytes(out + place, at, size);
    at += size;
  }
}
