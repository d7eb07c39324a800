// Counts each row in the summary of its package, and drops it if it cannot be among the latest.

import { Trait } from '../../src/key/traits.js';
import { answer, Items, touch } from '../memory/arrays';
import { NO_GROUP } from '../order/groups';
import { traitsOf } from '../order/profiles';
import { Table } from '../table/table';
import { admitCandidate, compareToBest, InRange } from './candidates';
import { countRow, Detail, findKind, isOfKind, PackageSummary, plus, Summaries, wordOf } from './summaries';

/** The rows of a batch pass through each loop in turn, while their summaries are still in the cache. */
const BATCH_ROWS: u32 = 64;
const TRAITS = memory.data(BATCH_ROWS * sizeof<u32>(), 4);
const WORDS = memory.data(BATCH_ROWS * sizeof<u32>(), 4);
const HEADS = memory.data(BATCH_ROWS * sizeof<u64>(), 8);
const KINDS = memory.data(BATCH_ROWS * sizeof<u32>(), 4);
const ONE_PACKAGE = memory.data(BATCH_ROWS * sizeof<u32>(), 4);

/**
 * Counts the rows of a table from `first` on, and returns those that are candidates, counted from `first`.
 * `packages` has the package of each of those rows, or NO_GROUP. If it is 0, they are all of package 0. `ranges`
 * has an InRange for each, or is 0 if no range is asked for.
 */
export function summarize(
  summaries: Summaries,
  table: Table,
  first: u32,
  packages: Items<u32>,
  packageCount: u32,
  ranges: Items<u8>,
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
      const inRange = ranges.address === 0 ? InRange.Yes : <InRange>ranges[start + i];
      if (!admitCandidate(summaries, kind, table, entries[start + i], inRange)) continue;
      candidates[kept] = start + i;
      candidateKinds[kept++] = kind;
    }
  }

  if (summaries.detail === Detail.Kinds) return answer(candidates, kept);
  // Registries list versions in ascending order, so each row was the best when it was counted. A second pass drops the
  // candidates that a later row has exceeded.
  let finalCount: u32 = 0;
  for (let i: u32 = 0; i < kept; i++) {
    candidates[finalCount] = candidates[i];
    finalCount += <u32>(compareToBest(summaries, candidateKinds[i], table, entries[candidates[i]]) >= 0);
  }
  return answer(candidates, finalCount);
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
