// Decides which rows may yet be among the latest of their kind. Those are the candidates, and no other row is kept.

import { Trait } from '../../src/key/traits.js';
import { Items } from '../memory/arrays';
import { Scanner } from '../read/scan';
import { NO_TAIL } from '../read/tail-cache';
import { Table } from '../table/table';
import { Detail, findKind, KindSummary, Summaries, wordOf } from './summaries';

/** Whether a row is in the range that is asked for. Under `auto`, that may depend on the scheme that it will get. */
export const enum InRange {
  No,
  Perhaps,
  Yes,
}

/** A kind's highest heads are listed once it has a row for this many of them, which bounds their memory. */
const HEADS_PER_ROW: u32 = 8;

/** Says whether a row may be among the latest of its kind. If it is sure to be so far, this records it. */
export function admitCandidate(summaries: Summaries, kind: u32, table: Table, entry: u32, inRange: InRange): bool {
  if (summaries.detail === Detail.Kinds || inRange === InRange.No) return inRange !== InRange.No;
  const summary = summaries.kindAt(kind);
  const order = compareToBest(summaries, kind, table, entry);
  if (order < 0 || inRange === InRange.Perhaps) return order >= 0;
  const tail = table.tailReferences[entry];
  const lowestHead = table.heads[entry] | (table.isPrerelease(entry) ? 0 : summaries.releaseBit);
  if (summaries.limit > 1) addTopHead(summaries, summary, lowestHead);
  // Under `auto`, ties fall to how the versions are spelled. Only two plain triples are sure to be spelled alike.
  else if (order === 0) {
    if (summaries.detail !== Detail.BestHeads) return false;
    if (!isPlain(table, tail)) return true;
    if (tail === summary.best) return false;
    summary.best = tail;
  } else if (lowestHead >= summary.bestHead) {
    summary.bestHead = lowestHead;
    summary.best = tail;
  }
  return true;
}

/** Keeps the `limit` highest heads of a kind in descending order. Zeros fill the places that have none yet. */
function addTopHead(summaries: Summaries, summary: KindSummary, head: u64): void {
  const last = summaries.limit - 1;
  if (summary.best === 0) {
    if (summary.count <= last / HEADS_PER_ROW) return;
    summary.best = summaries.topHeads.length;
    summaries.topHeads.padTo(summary.best + summaries.limit);
  }
  const heads: Items<u64> = summaries.topHeads.items.from(summary.best);
  let place: u32 = 0;
  while (place <= last && heads[place] > head) place++;
  if (place > last || (summaries.isUnique && heads[place] === head)) return;
  for (let i = last; i > place; i--) heads[i] = heads[i - 1];
  heads[place] = head;
  summary.bestHead = heads[last];
}

/** Whether enough rows with higher heads have been counted since this one. The row may have moved to another table. */
export function isSuperseded(summaries: Summaries, packageIndex: u32, table: Table, entry: u32): bool {
  const kind = findKind(summaries, packageIndex, wordOf(table, entry));
  return highestHead(summaries, table, entry) < summaries.kindAt(kind).bestHead;
}

export function compareToBest(summaries: Summaries, kind: u32, table: Table, entry: u32): i32 {
  const summary = summaries.kindAt(kind);
  const head = highestHead(summaries, table, entry);
  if (head !== summary.bestHead) return head < summary.bestHead ? -1 : 1;
  if (summaries.detail !== Detail.BestVersions) return 0;
  return table.tailOf(entry).compare(table.tailAt(summary.best), summaries.depth);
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
 * every other tail, so no candidate is lost. The scanner's own plain tail is always the table's first, so a reference
 * to that stays valid.
 */
export function forgetTails(summaries: Summaries, scanner: Scanner): void {
  for (let index: u32 = 1; summaries.limit === 1 && index < summaries.kindCount; index++) {
    const summary = summaries.kindAt(index);
    if (summary.best !== scanner.plainTail) summary.best = NO_TAIL;
  }
}
