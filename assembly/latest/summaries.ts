// Counts each row in the summary of its package, and drops it if it cannot be the latest.
// src/bulk/latest/summaries.ts reads what this writes.

import { kindOf, majorOf } from '../../src/bulk/latest/kinds.js';
import { Trait } from '../../src/key/marks.js';
import { retain } from '../memory/allocator';
import { answer, Items, List } from '../memory/arrays';
import { NO_GROUP } from '../order/groups';
import { profileOf } from '../order/profiles';
import { NO_TAIL } from '../read/tail-cache';
import { Depth } from '../table/packed';
import { INVALID, Table } from '../table/table';

/** How much `summarize` does. Each level includes the counts of those before it. */
export const enum Detail {
  /** It counts what chooses a package's scheme, and gives no candidates. */
  Packages,
  /** It also counts each kind of row. Every row with a version is a candidate. */
  Kinds,
  /** It drops a row whose head is below that of a release of its kind, which loses whatever `auto` chooses. */
  BestHeads,
  /** The scheme is known, so it keeps only the first of the highest rows of each kind. */
  BestVersions,
  /** The same, where any release is above any prerelease. */
  BestReleases,
}

/** Heads leave their top bit free, so with it a release can be put above every prerelease. */
const RELEASE_BIT: u64 = 1 << 63;
/** The rows of a batch pass through each loop in turn, while their summaries are still in the cache. */
const BATCH_ROWS: u32 = 1024;
const KINDS_OF_BATCH = memory.data(BATCH_ROWS * sizeof<u32>(), 4);

@unmanaged
export class PackageSummary {
  /** Each Trait that any of its rows has, with Trait.Row if it has a row at all. */
  traits: u32;
  /** How many rows have a prerelease's suffix, and how many of those make sense only in a tag. */
  suffixCount: u32;
  tagSuffixCount: u32;
  /** The start of its list of KindSummary, which are numbered from 1. */
  firstKind: u32;
}

/** The rows of one kind in one package. */
@unmanaged
export class KindSummary {
  /** The version that a new row must reach to be a candidate. The tail is a reference into the rows' table. */
  bestHead: u64;
  bestTail: u32;
  kind: u32;
  /** The next in its package's list, or 0. */
  next: u32;
  count: u32;
  loneCount: u32;
  namedCount: u32;
  lowestMajor: u32;
}

@unmanaged
export class Summaries {
  packages: List<u8>;
  kinds: List<u8>;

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

export function createSummaries(): Summaries {
  const summaries = changetype<Summaries>(retain(offsetof<Summaries>()));
  summaries.packages = List.create<u8>();
  summaries.kinds = List.create<u8>();
  // Number 0 ends a list, and stands for the rows that take no part.
  addKind(summaries, u32.MAX_VALUE, 0);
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
  detail: Detail,
  depth: Depth,
): Items<u32> {
  const newBytes = packageCount * offsetof<PackageSummary>() - summaries.packages.length;
  memory.fill(summaries.packages.extend(newBytes), 0, newBytes);
  const count = table.rowCount - first;
  const entries = table.rows.items.from(first);
  const kinds = Items.at<u32>(KINDS_OF_BATCH);
  const candidates = Items.scratch<u32>(detail === Detail.Packages ? 0 : count);
  const candidateKinds = Items.scratch<u32>(detail === Detail.Packages ? 0 : count);

  let kept: u32 = 0;
  for (let start: u32 = 0; start < count; start += BATCH_ROWS) {
    const end = min(start + BATCH_ROWS, count);
    for (let row = start; row < end; row++) {
      const owner = packageOf(packages, row);
      if (owner !== NO_GROUP) countInPackage(summaries.packageAt(owner), table.tailOf(entries[row]).traits);
    }
    if (detail === Detail.Packages) continue;

    for (let row = start; row < end; row++) {
      const owner = packageOf(packages, row);
      const takesPart = owner !== NO_GROUP && entries[row] !== INVALID;
      kinds[row - start] = takesPart ? countInKind(summaries, owner, profileOf(table, entries[row])) : 0;
    }
    for (let row = start; row < end; row++) {
      const kind = kinds[row - start];
      if (kind === 0 || !challenge(summaries.kindAt(kind), table, entries[row], detail, depth)) continue;
      candidates[kept] = row;
      candidateKinds[kept++] = kind;
    }
  }

  // Registries list versions in ascending order, where each row is the best so far and only the last is wanted.
  let standing: u32 = 0;
  for (let i: u32 = 0; i < kept; i++) {
    const summary = summaries.kindAt(candidateKinds[i]);
    candidates[standing] = candidates[i];
    standing += <u32>(compareToBest(summary, table, entries[candidates[i]], detail, depth) >= 0);
  }
  return answer(candidates, standing);
}

function packageOf(packages: Items<u32>, row: u32): u32 {
  return packages.address === 0 ? 0 : packages[row];
}

function countInPackage(summary: PackageSummary, traits: u32): void {
  summary.traits |= traits | Trait.Row;
  summary.suffixCount = plus(summary.suffixCount, traits & Trait.Prerelease);
  summary.tagSuffixCount = plus(summary.tagSuffixCount, traits & Trait.TagSuffix);
}

/** Returns the number of the row's KindSummary. */
function countInKind(summaries: Summaries, owner: u32, profile: u32): u32 {
  const kind = <u32>kindOf(profile);
  let index = summaries.packageAt(owner).firstKind;
  while (summaries.kindAt(index).kind !== kind && index !== 0) index = summaries.kindAt(index).next;
  if (index === 0) {
    index = addKind(summaries, kind, summaries.packageAt(owner).firstKind);
    summaries.packageAt(owner).firstKind = index;
  }
  const summary = summaries.kindAt(index);
  summary.count = plus(summary.count, 1);
  summary.loneCount = plus(summary.loneCount, profile & Trait.Lone);
  summary.namedCount = plus(summary.namedCount, profile & Trait.Named);
  summary.lowestMajor = min<u32>(summary.lowestMajor, majorOf(profile));
  return index;
}

function addKind(summaries: Summaries, kind: u32, next: u32): u32 {
  const summary = changetype<KindSummary>(summaries.kinds.extend(offsetof<KindSummary>()));
  memory.fill(changetype<usize>(summary), 0, offsetof<KindSummary>());
  summary.kind = kind;
  summary.next = next;
  summary.lowestMajor = u32.MAX_VALUE;
  return summaries.kindCount - 1;
}

/** Adds one unless `flag` is 0. A count that is full stays so, and does not start again from 0. */
function plus(count: u32, flag: u32): u32 {
  return max(count, count + <u32>(flag !== 0));
}

/** Says whether a row may be the latest of its kind, and makes it the one to beat if it is sure to beat the last. */
function challenge(summary: KindSummary, table: Table, entry: u32, detail: Detail, depth: Depth): bool {
  const order = compareToBest(summary, table, entry, detail, depth);
  if (order < 0) return false;
  if (detail === Detail.Kinds) return true;
  const tail = table.tailReferences[entry];
  // Under `auto`, ties fall to how the versions are spelled. Only two plain triples are sure to be spelled alike.
  if (order === 0) return detail === Detail.BestHeads && (tail !== summary.bestTail || !isPlain(table, tail));
  if (detail === Detail.BestHeads && table.isPrerelease(entry)) return true;
  summary.bestHead = headOf(table, entry, detail);
  summary.bestTail = tail;
  return true;
}

function compareToBest(summary: KindSummary, table: Table, entry: u32, detail: Detail, depth: Depth): i32 {
  const head = headOf(table, entry, detail);
  if (head !== summary.bestHead) return head < summary.bestHead ? -1 : 1;
  return detail < Detail.BestVersions ? 0 : table.tailOf(entry).compare(table.tailAt(summary.bestTail), depth);
}

function headOf(table: Table, entry: u32, detail: Detail): u64 {
  return table.heads[entry] | select<u64>(RELEASE_BIT, 0, detail === Detail.BestReleases && !table.isPrerelease(entry));
}

function isPlain(table: Table, tail: u32): bool {
  return (table.tailAt(tail).traits & Trait.Plain) !== 0;
}

/**
 * Call before the table of the rows is cleared. The empty tail is below every other, so this can only keep more rows.
 * The tail of a plain triple is always the table's first, and keeps its reference.
 */
export function forgetTails(summaries: Summaries, table: Table): void {
  for (let index: u32 = 1; index < summaries.kindCount; index++) {
    const summary = summaries.kindAt(index);
    if (!isPlain(table, summary.bestTail)) summary.bestTail = NO_TAIL;
  }
}
