// Reads a regular file from a bookmark, and guesses where else in it a row starts.

import { readSync } from 'node:fs';
import type { Batch, Bookmark } from './batch.js';
import { ByteQueue } from './byte-queue.js';
import { type Body, readBody } from './delimited.js';
import { cutImageLines } from './formats/images.js';
import { cutPurlLines } from './formats/purls.js';
import { JsonCursor } from './json/cursor.js';
import { type JsonBody, readRows } from './json/rows.js';
import { checkEnd, type OnRead, readChunks } from './open-file.js';
import type { Select } from './schema.js';
import { SIZES } from './sizes.js';
import type { Source } from './source.js';
import { type BatchCutter, readCutLines } from './text-rows.js';

const LINE_FEED = 0x0a;
const SEARCHED_BYTES = 1 << 16;

interface Syntax<OwnBody> {
  read(source: Source, body: OwnBody, select: Select): AsyncGenerator<Batch>;
  /** Where a batch would end if these were the last bytes to have arrived; or 0 if they give no sign. */
  lastEdge(bytes: Buffer, body: OwnBody): number;
}

const DELIMITED: Syntax<Body> = {
  read: readBody,
  lastEdge: (bytes, { schema }) => bytes.lastIndexOf(schema.frame.isZeroTerminated ? 0 : LINE_FEED) + 1,
};

const JSON_VALUES: Syntax<JsonBody> = {
  read: (source, body, select) => readRows(new JsonCursor(source), body, select),
  lastEdge(bytes) {
    // A batch of JSON ends with its last value, before the white space.
    let edge = Math.max(bytes.lastIndexOf(LINE_FEED), 0);
    while (edge > 0 && bytes[edge - 1] <= 0x20) edge--;
    return edge;
  },
};

const cutLines = (cut: BatchCutter): Syntax<Body> => ({
  ...DELIMITED,
  read: (source, body) => readCutLines(source, body, cut),
});

const SYNTAXES: Record<Bookmark['syntax'], Syntax<unknown>> = {
  delimited: DELIMITED,
  json: JSON_VALUES,
  purls: cutLines(cutPurlLines),
  images: cutLines(cutImageLines),
};

interface Buffers {
  readonly chunk: Buffer;
  readonly queue: Buffer;
}

export function createBuffers(): Buffers {
  return { chunk: Buffer.allocUnsafeSlow(SIZES.chunk), queue: Buffer.allocUnsafeSlow(2 * SIZES.chunk) };
}

export interface ReadContext extends Pick<Source, 'splitter' | 'hints' | 'notes'> {
  readonly select: Select;
  readonly onRead?: OnRead;
  /** What `createBuffers` gave. Fresh memory is slow to touch, so many short readings share these. */
  readonly buffers?: Buffers;
}

/**
 * The batches from a bookmark on, as if the file stopped at `end`. So if `end` is inside a quoted cell or a JSON value,
 * this fails as it would on a truncated file.
 */
export function readFrom(
  bookmark: Bookmark,
  end: number,
  { select, onRead, buffers, ...context }: ReadContext,
): AsyncGenerator<Batch> {
  const { file, regularFile, offset, line, syntax, body } = bookmark;
  let position = offset;
  const chunks = readChunks(
    file,
    (buffer) => {
      // Chunks end where they do in a reading from the start, so that the batches are the same.
      const wanted = Math.min(buffer.length - (position % buffer.length), end - position);
      const length = readSync(regularFile.descriptor, buffer, 0, wanted, position);
      position += length;
      if (length === 0 && wanted > 0) checkEnd(file, regularFile, position);
      return length;
    },
    onRead,
    buffers?.chunk,
  );
  const queue = new ByteQueue(chunks, offset, buffers?.queue);
  return SYNTAXES[syntax].read({ ...context, file, queue, firstLine: line, pages: [], regularFile }, body, select);
}

export function bytesAfter({ regularFile, offset }: Bookmark): number {
  return regularFile.size - offset;
}

/**
 * Offsets at which a row probably starts. The first is about `first` bytes past the bookmark, and the rest are about
 * `step` apart. Each follows the last line of a chunk, which is where a batch ends.
 */
export function* likelyEdges(bookmark: Bookmark, first: number, step: number): Generator<number> {
  const { syntax, body } = bookmark;
  const { descriptor, size } = bookmark.regularFile;
  const buffer = Buffer.allocUnsafeSlow(Math.min(SEARCHED_BYTES, SIZES.chunk));
  for (let near = bookmark.offset + first, previous = bookmark.offset; near < size + step; near += Math.max(step, 1)) {
    const start = Math.floor(Math.min(near, size) / SIZES.chunk) * SIZES.chunk - buffer.length;
    if (start < previous) continue;
    const edge = SYNTAXES[syntax].lastEdge(buffer.subarray(0, readOrNothing(descriptor, buffer, start)), body);
    if (edge === 0) continue;
    previous = start + edge;
    yield previous;
  }
}

/** A part of a file that cannot be read is reported when the rows reach it. */
function readOrNothing(descriptor: number, buffer: Buffer, position: number): number {
  try {
    return readSync(descriptor, buffer, 0, buffer.length, position);
  } catch {
    return 0;
  }
}
