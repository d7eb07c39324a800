// Divides the rest of a file among threads, by byte ranges.
//
// The edge between two byte ranges is only a guess at where a row starts. But a byte range that starts at a row, and is
// read to its end without a fault, must also end at a row. So a result is used only if the rows before it are known to
// end at its start. The main thread reads whatever no result covers, and so reports any fault exactly as it would with
// no threads.

import type { Batch, Bookmark } from '../../io/batch.js';
import { bytesAfter, likelyEdges, type ReadContext, readFrom } from '../../io/byte-ranges.js';
import { SIZES } from '../../io/sizes.js';
import type { Sharing } from '../job.js';
import type { ByteRangeResult, ByteRangeSteps, ByteRangeTask } from './byte-range-task.js';
import type { Pool } from './pool.js';

/** Dividing stops once more ranges than this have been of no use, and they are over a quarter of all. */
const MOST_WASTED_RANGES = 4;
/** With one range each, the main thread's is longer by this share of the file, up to a limit. */
const LEAD_SHARE = 1 / 8;
const LONGEST_LEAD = 32 << 20;

/** A range that was read apart from the rows before it. */
export interface FinishedByteRange extends ByteRangeResult {
  readonly firstLine: number;
  readonly output: Uint8Array;
}

/** The same rows as `batches`, which are those of one section, but with many of them read already. */
export async function* divide(
  batches: AsyncGenerator<Batch>,
  pool: Pool,
  sharing: Sharing,
  context: ReadContext,
): AsyncGenerator<Batch | FinishedByteRange> {
  const { weigh = (bytes) => bytes } = sharing;
  let threadCount: number | undefined;
  for await (const batch of batches) {
    const bookmark = sharing.isReady?.() === false ? undefined : batch.bookmark;
    if (bookmark) threadCount ??= await pool.startFor(weigh(bytesAfter(bookmark)));
    yield batch;
    if (!bookmark || !threadCount || threadCount === 1) continue;
    const edges = sharing.isOneRangeEach
      ? edgesOfShares(bookmark, threadCount)
      : likelyEdges(bookmark, SIZES.range, SIZES.range);
    return yield* readInByteRanges(new Position(bookmark, batches, context), edges, pool, sharing);
  }
}

/**
 * The main thread has the first share, and a larger one, since the others must also start and hand over their findings.
 */
function edgesOfShares(bookmark: Bookmark, threadCount: number): Generator<number> {
  const bytes = bytesAfter(bookmark);
  const lead = Math.min(bytes * LEAD_SHARE, LONGEST_LEAD);
  const share = Math.ceil((bytes - lead) / threadCount);
  return likelyEdges(bookmark, lead + share, share);
}

async function* readInByteRanges(
  position: Position,
  edges: Generator<number>,
  pool: Pool,
  { isOneRangeEach }: Sharing,
): AsyncGenerator<Batch | FinishedByteRange> {
  let offset: number | undefined = edges.next().value;
  const firstEdge = offset ?? 0;
  let [used, wasted] = [0, 0];
  function* tasks(): Generator<ByteRangeTask> {
    for (const end of edges) {
      if (wasted > Math.max(MOST_WASTED_RANGES, used / 3)) return;
      yield { start: { ...position.bookmark, offset: offset as number, line: 0 }, end };
      offset = end;
    }
  }

  const results = pool.mapper<ByteRangeSteps>()('readByteRange', tasks(), isOneRangeEach);
  yield* position.readTo(firstEdge);
  for await (const { task, value, output } of results) {
    yield* position.readTo(task.start.offset);
    if (position.isAtEnd) return;
    const { bookmark } = position;
    if (!value || bookmark.offset !== task.start.offset) wasted++;
    else {
      used++;
      position.skipTo({ ...bookmark, offset: task.end, line: bookmark.line + value.lineCount });
      yield { ...value, firstLine: bookmark.line, output };
    }
  }
  yield* position.readTo(Number.POSITIVE_INFINITY);
}

/** How far the rows of a file are known, and the main thread's way to read on from there. */
class Position {
  isAtEnd = false;

  constructor(
    public bookmark: Bookmark,
    private batches: AsyncGenerator<Batch> | undefined,
    private readonly context: ReadContext,
  ) {}

  /** It may pass the offset, if no batch ends there. */
  async *readTo(offset: number): AsyncGenerator<Batch> {
    while (this.bookmark.offset < offset && !this.isAtEnd) {
      this.batches ??= readFrom(this.bookmark, Number.POSITIVE_INFINITY, this.context);
      const next = await this.batches.next();
      if (next.done) this.isAtEnd = true;
      else {
        this.bookmark = next.value.bookmark as Bookmark;
        yield next.value;
      }
    }
  }

  skipTo(bookmark: Bookmark): void {
    this.context.onRead?.(bookmark.offset - this.bookmark.offset);
    this.bookmark = bookmark;
    this.batches = undefined;
  }
}
