// Merges another thread's summaries into this thread's: first its counts, and then its candidates.

import { Trait } from '../../src/key/traits.js';
import { answer, Items } from '../memory/arrays';
import { Table } from '../table/table';
import { admitCandidate, InRange } from './candidates';
import { findKind, KindSummary, PackageSummary, Summaries, wordOf } from './summaries';

/**
 * Adds the counts of another Summaries, whose lists are `packages`, `firstKinds` and `kinds`. `packageIndices` maps
 * each of its `count` packages to this thread's number for that package, which is below `packageCount`.
 */
export function mergeSummaries(
  summaries: Summaries,
  packages: usize,
  firstKinds: Items<u32>,
  kinds: usize,
  packageIndices: Items<u32>,
  count: u32,
  packageCount: u32,
): void {
  summaries.packages.padTo(packageCount * offsetof<PackageSummary>());
  summaries.firstKinds.padTo(packageCount);
  for (let i: u32 = 0; i < count; i++) {
    const other = changetype<PackageSummary>(packages + i * offsetof<PackageSummary>());
    if ((other.traits & Trait.HasRow) === 0) continue;
    const own = summaries.packageAt(packageIndices[i]);
    own.traits |= other.traits;
    own.suffixCount = sum(own.suffixCount, other.suffixCount);
    own.tagSuffixCount = sum(own.tagSuffixCount, other.tagSuffixCount);
    own.numericSuffixCount = sum(own.numericSuffixCount, other.numericSuffixCount);
    own.vcsOnlyCount = sum(own.vcsOnlyCount, other.vcsOnlyCount);
    if (packageIndices[i] === summaries.firstUnseen) summaries.firstUnseen++;
    for (let index = firstKinds[i]; index !== 0; ) {
      const kind = changetype<KindSummary>(kinds + index * offsetof<KindSummary>());
      const ownIndex = findKind(summaries, packageIndices[i], kind.lowestWord);
      mergeKind(summaries.kindAt(ownIndex), kind);
      index = kind.next;
    }
  }
}

/** Returns the candidates among rows that another thread has already counted. Each row must have a version. */
export function admitCandidates(
  summaries: Summaries,
  table: Table,
  first: u32,
  packages: Items<u32>,
  inRange: InRange,
): Items<u32> {
  const candidates = Items.scratch<u32>(table.rowCount - first);
  let count: u32 = 0;
  for (let i: u32 = 0; first + i < table.rowCount; i++) {
    const entry = table.rows[first + i];
    if (admitCandidate(summaries, findKind(summaries, packages[i], wordOf(table, entry)), table, entry, inRange))
      candidates[count++] = i;
  }
  return answer(candidates, count);
}

function mergeKind(own: KindSummary, other: KindSummary): void {
  own.count = sum(own.count, other.count);
  own.lowestWord = min(own.lowestWord, other.lowestWord);
}

/** Adds two counts, stopping at the largest u32 so that the sum cannot wrap around. */
function sum(count: u32, other: u32): u32 {
  return <u32>min<u64>(<u64>count + other, u32.MAX_VALUE);
}
