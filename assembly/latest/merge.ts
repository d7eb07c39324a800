// Adds the summaries that another thread has made to this thread's.

import { Trait } from '../../src/key/marks.js';
import { Items } from '../memory/arrays';
import { NO_TAIL } from '../read/tail-cache';
import { findKind, KindSummary, PackageSummary, Summaries } from './summaries';

/**
 * `packages`, `firstKinds` and `kinds` are the lists of the other Summaries. `owners` has the number here of each of its
 * `count` packages, and is below `packageCount`.
 */
export function mergeSummaries(
  summaries: Summaries,
  packages: usize,
  firstKinds: Items<u32>,
  kinds: usize,
  owners: Items<u32>,
  count: u32,
  packageCount: u32,
): void {
  summaries.packages.padTo(packageCount * offsetof<PackageSummary>());
  summaries.firstKinds.padTo(packageCount);
  for (let i: u32 = 0; i < count; i++) {
    const other = changetype<PackageSummary>(packages + i * offsetof<PackageSummary>());
    if ((other.traits & Trait.Row) === 0) continue;
    const own = summaries.packageAt(owners[i]);
    own.traits |= other.traits;
    own.suffixCount = sum(own.suffixCount, other.suffixCount);
    own.tagSuffixCount = sum(own.tagSuffixCount, other.tagSuffixCount);
    if (owners[i] === summaries.firstUnseen) summaries.firstUnseen++;
    for (let index = firstKinds[i]; index !== 0; ) {
      const kind = changetype<KindSummary>(kinds + index * offsetof<KindSummary>());
      const ownIndex = findKind(summaries, owners[i], kind.lowestProfile);
      mergeKind(summaries.kindAt(ownIndex), kind);
      index = kind.next;
    }
  }
}

function mergeKind(own: KindSummary, other: KindSummary): void {
  own.count = sum(own.count, other.count);
  own.loneCount = sum(own.loneCount, other.loneCount);
  own.namedCount = sum(own.namedCount, other.namedCount);
  own.lowestProfile = min(own.lowestProfile, other.lowestProfile);
  if (other.bestHead <= own.bestHead) return;
  own.bestHead = other.bestHead;
  // Its tail is in the other thread's table. The empty one is below every tail, so it can only keep more rows.
  own.bestTail = NO_TAIL;
}

/** A count that is full stays so. */
function sum(count: u32, other: u32): u32 {
  return <u32>min<u64>(<u64>count + other, u32.MAX_VALUE);
}
