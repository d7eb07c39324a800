// A file or standard input, decompressed. Unless it is Parquet, it is known to be text, in UTF-8 or some other encoding
// that agrees with ASCII.

import { closeSync, fstatSync, open, openSync, read, readSync, type Stats, statSync } from 'node:fs';
import { promisify } from 'node:util';
import { memoized } from '../text/memoized.js';
import type { Bookmark } from './batch.js';
import { ByteQueue } from './byte-queue.js';
import { CODECS } from './compression/codecs.js';
import { Failure, systemFailure } from './failure.js';
import { isHandlingSignals, letSignalsIn } from './signals.js';
import { SIZES } from './sizes.js';

export const STANDARD_INPUT = '-';
const SNIFFED_BYTES = 1 << 13;
const RETRY_MILLISECONDS = 5;

/** The byte after the four letters opens a page's header, or the footer of a file with no rows. */
const PARQUET = 'PAR1\x15';
const UTF8_BOM = '\xef\xbb\xbf';
/** Each is a regular expression for a file's first bytes, read as Latin-1. */
const UNREADABLE: readonly (readonly [magic: string, what: string])[] = [
  ['PK\x03\x04', 'a zip archive or a spreadsheet; save it as CSV'],
  ['\x04\x22\x4d\x18', 'compressed with lz4; pipe it through lz4 -dc'],
  ['(?:\xff\xfe\0\0|\0\0\xfe\xff)', 'UTF-32; save it as UTF-8'],
];

export type OnRead = (bytes: number) => void;

export function displayName(path: string): string {
  return path === STANDARD_INPUT ? '<stdin>' : path;
}

/** The bytes in some files together, or undefined if one of them has no size. */
export function totalSize(paths: readonly string[]): number | undefined {
  try {
    const all = paths.map(statOf);
    return all.every((stats) => stats.isFile()) ? all.reduce((total, { size }) => total + size, 0) : undefined;
  } catch {
    // Reading it will say what is wrong.
    return undefined;
  }
}

function statOf(path: string): Stats {
  return path === STANDARD_INPUT ? fstatSync(0) : statSync(path);
}

/** Whether opening a file a second time gives the same bytes, as it does not for a pipe. */
export function canReopen(path: string, opened?: OpenFile): boolean {
  try {
    // On some systems, opening a descriptor by its name under /dev shares its position.
    return (
      path !== STANDARD_INPUT &&
      !path.startsWith('/dev/') &&
      (opened ? opened.size !== undefined : statSync(path).isFile())
    );
  } catch {
    return false;
  }
}

export interface Content {
  readonly queue: ByteQueue;
  /** Whether these are the stream's own bytes, neither decompressed nor transcoded. */
  readonly isRaw: boolean;
  /** Anything else is text. */
  readonly isParquet: boolean;
}

export async function openContent(name: string, opened: OpenFile, mayHoldZeros = false): Promise<Content> {
  const raw = await sniffed(opened.chunks);
  let queue = raw;
  const decompressed = CODECS.find(({ magic }) => startsWith(raw, magic))?.decompress(raw, name, !opened.size);
  if (decompressed) {
    opened.readers.push(decompressed);
    queue = await sniffed(decompressed);
  }
  if (startsWith(queue, PARQUET)) return { queue, isRaw: queue === raw, isParquet: true };
  const unreadable = UNREADABLE.find(([magic]) => startsWith(queue, magic));
  if (unreadable) throw new Failure(`${name}: this is ${unreadable[1]}`);

  const utf16 = mayHoldZeros ? undefined : detectUtf16(queue.bytes.subarray(0, SNIFFED_BYTES));
  if (utf16) queue = await sniffed(transcode(queue.drain(), utf16, name));
  if (startsWith(queue, UTF8_BOM)) queue.drop(UTF8_BOM.length);
  const zero = queue.bytes.subarray(0, SNIFFED_BYTES).indexOf(0);
  if (zero < 0 || mayHoldZeros) return { queue, isRaw: queue === raw, isParquet: false };
  throw new Failure(
    `${name}: this is a binary file, not text (byte ${zero + 1} is zero); -z reads rows that end in one`,
  );
}

async function sniffed(chunks: AsyncIterator<Buffer>): Promise<ByteQueue> {
  const queue = new ByteQueue(chunks);
  await queue.fillTo(SNIFFED_BYTES);
  return queue;
}

const patternOf = memoized((magic: string) => new RegExp(`^${magic}`));

function startsWith(queue: ByteQueue, magic: string): boolean {
  return patternOf(magic).test(queue.bytes.toString('latin1', 0, 16));
}

/** A file or standard input, open for reading. */
export interface OpenFile {
  readonly descriptor: number;
  /** Only a regular file has one. Such a file never keeps a reader waiting. */
  readonly size: number | undefined;
  readonly chunks: AsyncGenerator<Buffer>;
  /** Whatever reads the chunks and must be ended with them, such as another program. */
  readonly readers: AsyncGenerator<Buffer>[];
  /** It does not wait, since a read from a pipe that is under way may never end. */
  close(): void;
}

export async function openFile(path: string, onRead?: OnRead): Promise<OpenFile> {
  const name = displayName(path);
  try {
    const isFile = statOf(path).isFile();
    let descriptor = 0;
    if (path !== STANDARD_INPUT) descriptor = isFile ? openSync(path, 'r') : await promisify(open)(path, 'r');
    const size = isFile ? fstatSync(descriptor).size : undefined;
    // With thousands of small files, a whole chunk for each would keep the garbage collector busy.
    const bufferBytes = Math.min(SIZES.chunk, (size ?? SIZES.chunk) + SNIFFED_BYTES);
    const readers: AsyncGenerator<Buffer>[] = [];
    let position = 0;
    const readInto = async (buffer: Buffer): Promise<number> => {
      // A trip through the thread pool takes longer than the read, so it is made only where a wait would hold up a
      // signal, or the output of a decompressor.
      const length = await readSome(descriptor, buffer, isFile || !(isHandlingSignals() || readers.length > 0));
      position += length;
      if (length === 0 && size !== undefined) checkEnd(name, { descriptor, size }, position);
      return length;
    };
    const chunks = readChunks(name, readInto, onRead, Buffer.allocUnsafeSlow(bufferBytes));
    const close = (): void => {
      for (const reader of readers) reader.return(undefined);
      chunks.return(undefined).then(() => descriptor !== 0 && closeSync(descriptor));
    };
    return { descriptor, size, chunks, readers, close };
  } catch (caught) {
    throw readFailure(name, caught);
  }
}

/**
 * `readInto` fills the start of a buffer, and says how much that was. Each chunk is good until the next is asked for.
 */
export async function* readChunks(
  name: string,
  readInto: (buffer: Buffer) => number | Promise<number>,
  onRead?: OnRead,
  buffer: Buffer = Buffer.allocUnsafeSlow(SIZES.chunk),
): AsyncGenerator<Buffer> {
  try {
    for (; ; await letSignalsIn()) {
      const length = await readInto(buffer);
      if (length === 0) return;
      onRead?.(length);
      yield buffer.subarray(0, length);
    }
  } catch (caught) {
    throw readFailure(name, caught);
  }
}

/** Fails if a file ended at `position` because it was cut short. Some of the system's own never reach their size. */
export function checkEnd(name: string, { descriptor, size }: Bookmark['regularFile'], position: number): void {
  if (position < size && fstatSync(descriptor).size < size)
    throw new Failure(`${name}: the file shrank while it was being read, from ${size} bytes`);
}

function readFailure(name: string, caught: unknown): unknown {
  const isDirectory = (caught as NodeJS.ErrnoException).code === 'EISDIR';
  return isDirectory ? new Failure(`${name}: is a directory`) : systemFailure(name, caught);
}

async function readSome(descriptor: number, buffer: Buffer, mayBlock: boolean): Promise<number> {
  for (; ; await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS))) {
    try {
      if (mayBlock) return readSync(descriptor, buffer);
      return (await promisify(read)(descriptor, buffer, 0, buffer.length, null)).bytesRead;
    } catch (caught) {
      // Windows ends a pipe with an error. Another process may have left standard input non-blocking.
      const { code } = caught as NodeJS.ErrnoException;
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN' && code !== 'EINTR') throw caught;
    }
  }
}

/** By its byte-order mark, or by the zeros that ASCII characters leave in every other byte. */
function detectUtf16(head: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  if (!head.includes(0)) return undefined;
  const zeros = [0, 0];
  for (let i = 0; i < head.length; i++) if (head[i] === 0) zeros[i % 2]++;
  const isMostly = (side: number): boolean => zeros[side] > head.length / 4 && zeros[1 - side] < head.length / 50;
  if (isMostly(1)) return 'utf-16le';
  return isMostly(0) ? 'utf-16be' : undefined;
}

async function* transcode(chunks: AsyncIterable<Buffer>, encoding: string, name: string): AsyncGenerator<Buffer> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  let offset = 0;
  const decode = (chunk?: Buffer): Buffer => {
    try {
      return Buffer.from(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      throw new Failure(`${name}: the UTF-16 text is ${chunk ? 'malformed' : 'truncated'} after byte ${offset}`);
    }
  };
  for await (const chunk of chunks) {
    yield decode(chunk);
    offset += chunk.length;
  }
  yield decode();
}
