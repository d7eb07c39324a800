// What is counted of each package, and of each kind of row in it. src/bulk/latest/summaries.ts reads these structs.

import { KIND_SHIFT, kindWord } from '../../src/bulk/latest/kinds.js';
import { Trait } from '../../src/key/traits.js';
import { retain } from '../memory/allocator';
import { List } from '../memory/arrays';
import { profileOf } from '../order/profiles';
import { Depth, headField } from '../table/packed';
import { Table } from '../table/table';

/** How much `summarize` does. Each level includes the counts of those before it. */
export const enum Detail {
  /** It counts what chooses a package's scheme, and gives no candidates. */
  Packages,
  /** It also counts each kind of row. Every row with a version is a candidate. */
  Kinds,
  /** It drops a row whose head is below those of enough others of its kind, since it loses whatever `auto` chooses. */
  BestHeads,
  /** The scheme is known and one row is wanted, so it keeps only the first of the highest rows of each kind. */
  BestVersions,
}

/** No head uses its top bit, so setting it on releases puts them above every prerelease. */
const RELEASE_BIT: u64 = 1 << 63;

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
  /** The head that a new row must reach to be a candidate. */
  bestHead: u64;
  count: u32;
  /** The lowest `kindWord` of its rows, which gives both the kind and the start of the lowest version. */
  lowestWord: u32;
  /**
   * If one row is wanted, this refers to the tail of the highest version so far, in the rows' table. If more are, it is
   * the place in `topHeads` of the kind's highest heads, or 0.
   */
  best: u32;
  /** The number of the package's next KindSummary, or 0 after the last. */
  next: u32;
}

@unmanaged
export class Summaries {
  packages: List<u8>;
  /** For each package, the start of its list of KindSummary, which are numbered from 1. */
  firstKinds: List<u32>;
  kinds: List<u8>;
  topHeads: List<u64>;
  /** How many rows of each package are wanted, and whether they must be of different versions. */
  limit: u32;
  isUnique: bool;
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

export function createSummaries(
  detail: Detail,
  depth: Depth,
  prefersReleases: bool,
  limit: u32,
  isUnique: bool,
): Summaries {
  const summaries = changetype<Summaries>(retain(offsetof<Summaries>()));
  summaries.packages = List.create<u8>();
  summaries.firstKinds = List.create<u32>();
  summaries.kinds = List.create<u8>();
  summaries.topHeads = List.create<u64>();
  summaries.topHeads.push(0);
  summaries.limit = limit;
  summaries.isUnique = isUnique;
  summaries.firstUnseen = 0;
  summaries.detail = detail;
  summaries.depth = depth;
  summaries.releaseBit = prefersReleases ? RELEASE_BIT : 0;
  // KindSummary 0 is a placeholder: it ends each list, and stands for the rows that are not counted.
  addKind(summaries, 0, 0);
  return summaries;
}

export function wordOf(table: Table, entry: u32): u32 {
  return kindWord(profileOf(table, entry), <u32>headField(table.heads[entry], 1));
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

export function isOfKind(summary: KindSummary, word: u32): bool {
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
export function plus(count: u32, flag: u32): u32 {
  return max(count, count + <u32>(flag !== 0));
}
