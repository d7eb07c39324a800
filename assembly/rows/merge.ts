// Merges the sorted runs of a sort that outgrew memory.

import { retain } from '../memory/allocator';
import { Items, List } from '../memory/arrays';
import { copyBytes } from '../memory/bytes';
import { Kind, Spilled } from './spilled';
import { CHUNK_BYTES } from './store';

/** What `mergeRows` returns when it is not the number of a run that needs more bytes. */
const PAUSED: i32 = -1;

/** A window on one run. The host fills it: see src/core/merger.ts. */
@unmanaged
class Source {
  window: List<u8>;
  /** Where the next row starts in the window. */
  offset: u32;

  @inline get next(): Spilled {
    return changetype<Spilled>(this.window.items.address + this.offset);
  }

  @inline get hasWholeRow(): bool {
    const available = this.window.length - this.offset;
    return available >= offsetof<Spilled>() && available >= this.next.size;
  }
}

@unmanaged
export class Merger {
  output: List<u8>;
  /** Rows in `output`. */
  outputRows: u32;
  sources: Items<Source>;
  /** The runs that still have rows, as a heap with the next to write at its root. */
  heap: List<u32>;
  direction: i32;
  isUnique: bool;
  dropsPrereleases: bool;
  /** The last row written, without its text. */
  previous: List<u8>;
  /** Counts the stretches of equal versions. For each name, `lastTies` has the last stretch in which it was written. */
  tie: u32;
  lastTies: Items<u32>;
}

export function createMerger(
  runCount: u32,
  isDescending: bool,
  isUnique: bool,
  nameCount: u32,
  dropsPrereleases: bool,
): Merger {
  const merger = changetype<Merger>(retain(offsetof<Merger>()));
  merger.output = List.create<u8>();
  merger.heap = List.create<u32>();
  merger.previous = List.create<u8>();
  merger.sources = Items.at<Source>(retain(runCount * sizeof<Source>()));
  merger.tie = 0;
  merger.lastTies = Items.at<u32>(retain(nameCount * sizeof<u32>()));
  memory.fill(merger.lastTies.address, 0, nameCount * sizeof<u32>());
  merger.direction = isDescending ? -1 : 1;
  merger.isUnique = isUnique;
  merger.dropsPrereleases = dropsPrereleases;
  for (let run: u32 = 0; run < runCount; run++) {
    const source = changetype<Source>(retain(offsetof<Source>()));
    source.window = List.create<u8>();
    source.offset = 0;
    merger.sources[run] = source;
  }
  return merger;
}

/** Drops what has been read from a run's window, and returns the address of room for `bytes` more. */
export function extendRunWindow(merger: Merger, run: u32, bytes: u32): usize {
  const source = merger.sources[run];
  source.window.length -= source.offset;
  memory.copy(source.window.items.address, changetype<usize>(source.next), source.window.length);
  source.offset = 0;
  return source.window.extend(bytes);
}

/** Lets a run take part if its window holds a whole row, and says whether it does. */
export function admitRun(merger: Merger, run: u32): bool {
  if (!merger.sources[run].hasWholeRow) return false;
  merger.heap.push(run);
  const heap = merger.heap.items;
  let place = merger.heap.length - 1;
  for (; place > 0 && precedes(merger, run, heap[(place - 1) / 2]); place = (place - 1) / 2)
    heap[place] = heap[(place - 1) / 2];
  heap[place] = run;
  return true;
}

/**
 * Fills the output with rows, each followed by the bytes of `separator`, until a limit is reached or no run is left.
 * It also stops when a run's window is used up: that run is returned, and takes no part until it is admitted again.
 */
export function mergeRows(merger: Merger, rowLimit: u32, separator: u32, separatorLength: u32): i32 {
  const output = merger.output;
  const heap = merger.heap;
  output.length = merger.outputRows = 0;
  while (heap.length > 0 && merger.outputRows < rowLimit && output.length < CHUNK_BYTES) {
    const run = heap[0];
    const source = merger.sources[run];
    const row = source.next;
    if (isWanted(merger, row)) {
      const out = output.extend(row.textLength + separatorLength);
      copyBytes(out, row.text, row.textLength);
      store<u32>(out + row.textLength, separator);
      merger.outputRows++;
    }
    source.offset += row.size;
    if (!source.hasWholeRow) {
      sink(merger, heap.items[--heap.length]);
      return run;
    }
    sink(merger, run);
  }
  return PAUSED;
}

function isWanted(merger: Merger, row: Spilled): bool {
  if (row.kind === Kind.Prerelease && merger.dropsPrereleases) return false;
  if (row.kind === Kind.Invalid || !merger.isUnique) return true;
  const previous = merger.previous;
  if (previous.length === 0 || row.compare(changetype<Spilled>(previous.items), 1) !== 0) {
    previous.length = 0;
    copyBytes(previous.extend(row.size - row.textLength), changetype<usize>(row), row.size - row.textLength);
    merger.tie++;
  }
  const isFirst = merger.lastTies[row.name] !== merger.tie;
  merger.lastTies[row.name] = merger.tie;
  return isFirst;
}

/** Puts a run at the root of the heap, and lets it down to its place. */
function sink(merger: Merger, run: u32): void {
  const heap = merger.heap.items;
  const size = merger.heap.length;
  let place: u32 = 0;
  for (let child: u32 = 1; child < size; child = place * 2 + 1) {
    if (child + 1 < size && precedes(merger, heap[child + 1], heap[child])) child++;
    if (!precedes(merger, heap[child], run)) break;
    heap[place] = heap[child];
    place = child;
  }
  heap[place] = run;
}

/** Runs are numbered in input order, which keeps the merge stable. */
function precedes(merger: Merger, run: u32, other: u32): bool {
  const order = merger.sources[run].next.compare(merger.sources[other].next, merger.direction);
  return order < 0 || (order === 0 && run < other);
}
