// Counts each row in the summary of its package, and drops it if it cannot be the latest.
// src/bulk/latest/summaries.ts reads what this writes.

import { KIND_SHIFT, kindWord } from '../../src/bulk/latest/kinds.js';
import { Trait } from '../../src/key/traits.js';
import { retain } from '../memory/allocator';
import { answer, Items, List, touch } from '../memory/arrays';
import { NO_GROUP } from '../order/groups';
import { profileOf, traitsOf } from '../order/profiles';
import { NO_TAIL } from '../read/tail-cache';
import { Depth, headField } from '../table/packed';
import { Table } from '../table/table';

/** How much `summarize` does. Each level includes the counts of those before it. */
export const enum Detail {
  /** It counts what chooses a package's scheme, and gives no candidates. */
  Packages,
  /** It also counts each kind of row. Every row with a version is a candidate. */
  Kinds,
  /** It drops a row whose head is below that of another of its kind, which loses whatever `auto` chooses. */
  BestHeads,
  /** The scheme is known, so it keeps only the first of the highest rows of each kind. */
  BestVersions,
}

/** No head uses its top bit, so setting it on releases puts them above every prerelease. */
const RELEASE_BIT: u64 = 1 << 63;
/** The rows of a batch pass through each loop in turn, while their summaries are still in the cache. */
const BATCH_ROWS: u32 = 64;
const TRAITS = memory.data(BATCH_ROWS * sizeof<u32>(), 4);
const WORDS = memory.data(BATCH_ROWS * sizeof<u32>(), 4);
const HEADS = memory.data(BATCH_ROWS * sizeof<u64>(), 8);
const KINDS = memory.data(BATCH_ROWS * sizeof<u32>(), 4);
const ONE_PACKAGE = memory.data(BATCH_ROWS * sizeof<u32>(), 4);

@unmanaged
export class PackageSummary {
  /** The Trait bits of all of the package's rows, with Trait.HasRow if it has any row. */
  traits: u32;
  /** How many rows have a prerelease's suffix, and how many of those make sense only in a tag. */
  suffixCount: u32;
  tagSuffixCount: u32;
  /** How many of those suffixes are one number. */
  numericSuffixCount: u32;
  /** How many rows only `vcs` can read. They add to no other count, and give the package only Trait.Invalid. */
  vcsOnlyCount: u32;
  /**
   * How many rows `tag` can read. Only Detail.Packages counts these, since at any other level the kinds give the sum.
   */
  versionCount: u32;
}

/** The rows of one kind in one package. */
@unmanaged
export class KindSummary {
  /**
   * The highest version so far, which a new row must reach to be a candidate. `bestTail` refers into the rows' table.
   */
  bestHead: u64;
  count: u32;
  /** The lowest `kindWord` of its rows, which gives both the kind and the start of the lowest version. */
  lowestWord: u32;
  bestTail: u32;
  /** The number of the package's next KindSummary, or 0 after the last. */
  next: u32;
}

@unmanaged
export class Summaries {
  packages: List<u8>;
  /** For each package, the start of its list of KindSummary, which are numbered from 1. */
  firstKinds: List<u32>;
  kinds: List<u8>;
  /** Every package below this one has had a row. */
  firstUnseen: u32;
  detail: Detail;
  depth: Depth;
  /** RELEASE_BIT if releases are preferred to prereleases, and otherwise 0. */
  releaseBit: u64;

  @inline packageAt(index: u32): PackageSummary {
    assert(index * offsetof<PackageSummary>() < this.packages.length);
    return changetype<PackageSummary>(this.packages.items.address + index * offsetof<PackageSummary>());
  }

  @inline kindAt(index: u32): KindSummary {
    return changetype<KindSummary>(this.kinds.items.address + index * offsetof<KindSummary>());
  }

  @inline get kindCount(): u32 {
    return this.kinds.length / offsetof<KindSummary>();
  }
}

export function createSummaries(detail: Detail, depth: Depth, prefersReleases: bool): Summaries {
  const summaries = changetype<Summaries>(retain(offsetof<Summaries>()));
  summaries.packages = List.create<u8>();
  summaries.firstKinds = List.create<u32>();
  summaries.kinds = List.create<u8>();
  summaries.firstUnseen = 0;
  summaries.detail = detail;
  summaries.depth = depth;
  summaries.releaseBit = prefersReleases ? RELEASE_BIT : 0;
  // KindSummary 0 is a placeholder: it ends each list, and stands for the rows that are not counted.
  addKind(summaries, 0, 0);
  return summaries;
}

/**
 * Counts the rows of a table from `first` on, and returns those that are candidates, counted from `first`.
 * `packages` has the package of each of those rows, or NO_GROUP. If it is 0, they are all of package 0.
 */
export function summarize(
  summaries: Summaries,
  table: Table,
  first: u32,
  packages: Items<u32>,
  packageCount: u32,
): Items<u32> {
  const hasKinds = summaries.detail !== Detail.Packages;
  summaries.packages.padTo(packageCount * offsetof<PackageSummary>());
  if (hasKinds) summaries.firstKinds.padTo(packageCount);
  const count = table.rowCount - first;
  const entries = table.rows.items.from(first);
  const candidates = Items.scratch<u32>(hasKinds ? count : 0);
  const candidateKinds = Items.scratch<u32>(hasKinds ? count : 0);

  let kept: u32 = 0;
  for (let start: u32 = 0; start < count; start += BATCH_ROWS) {
    const size = min(count - start, BATCH_ROWS);
    const packageIndices = packages.address === 0 ? Items.at<u32>(ONE_PACKAGE) : packages.from(start);
    readBatch(table, entries.from(start), size, hasKinds);
    countInPackages(summaries, packageIndices, size, hasKinds);
    if (!hasKinds) continue;
    for (
      let highEnough = countInKinds(summaries, packageIndices, size);
      highEnough !== 0;
      highEnough &= highEnough - 1
    ) {
      const i = <u32>ctz(highEnough);
      const kind = Items.at<u32>(KINDS)[i];
      if (!admitCandidate(summaries, kind, table, entries[start + i])) continue;
      candidates[kept] = start + i;
      candidateKinds[kept++] = kind;
    }
  }

  // Registries list versions in ascending order, so each row was the best when it was counted. A second pass drops the
  // candidates that a later row has exceeded.
  let finalCount: u32 = 0;
  for (let i: u32 = 0; i < kept; i++) {
    candidates[finalCount] = candidates[i];
    finalCount += <u32>(compareToBest(summaries, candidateKinds[i], table, entries[candidates[i]]) >= 0);
  }
  return answer(candidates, finalCount);
}

/** Whether a row with a higher head has been counted since this one. The row may have moved to another table. */
export function isSuperseded(summaries: Summaries, packageIndex: u32, table: Table, entry: u32): bool {
  const kind = findKind(summaries, packageIndex, wordOf(table, entry));
  return highestHead(summaries, table, entry) < summaries.kindAt(kind).bestHead;
}

export function wordOf(table: Table, entry: u32): u32 {
  return kindWord(profileOf(table, entry), <u32>headField(table.heads[entry], 1));
}

function readBatch(table: Table, entries: Items<u32>, size: u32, hasKinds: bool): void {
  for (let i: u32 = 0; !hasKinds && i < size; i++) Items.at<u32>(TRAITS)[i] = traitsOf(table, entries[i]);
  for (let i: u32 = 0; hasKinds && i < size; i++) {
    Items.at<u32>(TRAITS)[i] = traitsOf(table, entries[i]);
    Items.at<u32>(WORDS)[i] = wordOf(table, entries[i]);
    Items.at<u64>(HEADS)[i] = table.heads[entries[i]];
  }
}

function countInPackages(summaries: Summaries, packageIndices: Items<u32>, size: u32, hasKinds: bool): void {
  for (let i: u32 = 0; i < size; i++) {
    const traits = Items.at<u32>(TRAITS)[i];
    if (packageIndices[i] === NO_GROUP) continue;
    // A plain triple adds no trait to a package that has been seen, and skipping its summary saves a cache miss.
    if (traits === Trait.PlainTriple && packageIndices[i] < summaries.firstUnseen) {
      if (!hasKinds)
        summaries.packageAt(packageIndices[i]).versionCount = plus(
          summaries.packageAt(packageIndices[i]).versionCount,
          1,
        );
      continue;
    }
    countRow(summaries.packageAt(packageIndices[i]), traits, !hasKinds);
    if (packageIndices[i] === summaries.firstUnseen) summaries.firstUnseen++;
  }
}

export function countRow(summary: PackageSummary, traits: u32, countsVersions: bool): void {
  if (traits & Trait.VcsOnly) {
    summary.vcsOnlyCount = plus(summary.vcsOnlyCount, 1);
    traits = Trait.Invalid;
  }
  summary.traits |= traits | Trait.HasRow;
  if (countsVersions) summary.versionCount = plus(summary.versionCount, ~traits & Trait.Invalid);
  if ((traits & Trait.Prerelease) === 0) return;
  summary.suffixCount = plus(summary.suffixCount, 1);
  summary.tagSuffixCount = plus(summary.tagSuffixCount, traits & Trait.TagSuffix);
  summary.numericSuffixCount = plus(summary.numericSuffixCount, traits & Trait.NumericSuffix);
}

/** Writes the number of each row's KindSummary to KINDS, and returns a bit for each row whose head is high enough. */
function countInKinds(summaries: Summaries, packageIndices: Items<u32>, size: u32): u64 {
  const kinds = Items.at<u32>(KINDS);
  // In loops as short as these two, the processor waits for many cache misses at once.
  for (let i: u32 = 0; i < size; i++)
    kinds[i] = packageIndices[i] === NO_GROUP ? 0 : summaries.firstKinds[packageIndices[i]];
  let loaded: u32 = 0;
  for (let i: u32 = 0; i < size; i++) loaded |= summaries.kindAt(kinds[i]).count;
  touch(loaded);

  let highEnough: u64 = 0;
  for (let i: u32 = 0; i < size; i++) {
    const word = Items.at<u32>(WORDS)[i];
    if (packageIndices[i] === NO_GROUP || Items.at<u32>(TRAITS)[i] & Trait.Invalid) continue;
    if (kinds[i] === 0 || !isOfKind(summaries.kindAt(kinds[i]), word))
      kinds[i] = findKind(summaries, packageIndices[i], word);
    const summary = summaries.kindAt(kinds[i]);
    summary.count = plus(summary.count, 1);
    summary.lowestWord = min(summary.lowestWord, word);
    highEnough |= (<u64>((Items.at<u64>(HEADS)[i] | summaries.releaseBit) >= summary.bestHead)) << i;
  }
  return highEnough;
}

function isOfKind(summary: KindSummary, word: u32): bool {
  return (summary.lowestWord ^ word) >>> KIND_SHIFT === 0;
}

/** The number of a package's KindSummary for the rows of some `kindWord`, which is added if it is new. */
export function findKind(summaries: Summaries, packageIndex: u32, word: u32): u32 {
  const first = summaries.firstKinds[packageIndex];
  for (let index = first; index !== 0; index = summaries.kindAt(index).next) {
    if (isOfKind(summaries.kindAt(index), word)) return index;
  }
  summaries.firstKinds.items[packageIndex] = addKind(summaries, word, first);
  return summaries.firstKinds[packageIndex];
}

function addKind(summaries: Summaries, word: u32, next: u32): u32 {
  summaries.kinds.padTo(summaries.kinds.length + offsetof<KindSummary>());
  const summary = summaries.kindAt(summaries.kindCount - 1);
  summary.next = next;
  summary.lowestWord = word;
  return summaries.kindCount - 1;
}

/** Adds one unless `flag` is 0, stopping at the largest u32 so that the count cannot wrap around. */
function plus(count: u32, flag: u32): u32 {
  return max(count, count + <u32>(flag !== 0));
}

/** Says whether a row may be the latest of its kind. If the row is sure to be the highest so far, this records it. */
export function admitCandidate(summaries: Summaries, kind: u32, table: Table, entry: u32): bool {
  if (summaries.detail === Detail.Kinds) return true;
  const summary = summaries.kindAt(kind);
  const order = compareToBest(summaries, kind, table, entry);
  if (order < 0) return false;
  const tail = table.tailReferences[entry];
  // Under `auto`, ties fall to how the versions are spelled. Only two plain triples are sure to be spelled alike.
  if (order === 0) return summaries.detail === Detail.BestHeads && (tail !== summary.bestTail || !isPlain(table, tail));
  const lowestHead = table.heads[entry] | (table.isPrerelease(entry) ? 0 : summaries.releaseBit);
  if (lowestHead >= summary.bestHead) {
    summary.bestHead = lowestHead;
    summary.bestTail = tail;
  }
  return true;
}

function compareToBest(summaries: Summaries, kind: u32, table: Table, entry: u32): i32 {
  const summary = summaries.kindAt(kind);
  const head = highestHead(summaries, table, entry);
  if (head !== summary.bestHead) return head < summary.bestHead ? -1 : 1;
  if (summaries.detail !== Detail.BestVersions) return 0;
  return table.tailOf(entry).compare(table.tailAt(summary.bestTail), summaries.depth);
}

/** Until its package's scheme is chosen, 1.2.3-4 may be a release or a prerelease. Here it counts as a release. */
function highestHead(summaries: Summaries, table: Table, entry: u32): u64 {
  const mayBeRelease = !table.isPrerelease(entry) || (table.tailOf(entry).traits & Trait.MayBeRelease) !== 0;
  return table.heads[entry] | (mayBeRelease ? summaries.releaseBit : 0);
}

function isPlain(table: Table, tail: u32): bool {
  return (table.tailAt(tail).traits & Trait.PlainTriple) !== 0;
}

/**
 * Drops the summaries' references to tails, and must be called before the rows' table is cleared. NO_TAIL is below
 * every other tail, so no candidate is lost. A plain triple's tail is always the table's first, so its reference stays
 * valid.
 */
export function forgetTails(summaries: Summaries, table: Table): void {
  for (let index: u32 = 1; index < summaries.kindCount; index++) {
    const summary = summaries.kindAt(index);
    if (!isPlain(table, summary.bestTail)) summary.bestTail = NO_TAIL;
  }
}
