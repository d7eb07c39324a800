import type { ZlibOptions } from 'node:zlib';
import { Failure } from './failure.js';
import { SIZES } from './sizes.js';

const CHUNK_BYTES = 1 << 19;
/** zlib works in a thread of its own, and with room for this much it inflates the next chunk while this one is read. */
const BUFFERED_BYTES = 2 * CHUNK_BYTES;
/** What zlib says when the bytes after a member are not another. */
const NOT_A_MEMBER = 'incorrect header check';

/** Inflates one member after another. Only zeros may follow the last, as they do on a tape. */
export async function* gunzip(chunks: AsyncIterator<Buffer>, name: string): AsyncGenerator<Buffer> {
  const [{ createGunzip }, { Readable }] = await Promise.all([import('node:zlib'), import('node:stream')]);
  const inflater = createGunzip({ chunkSize: CHUNK_BYTES, highWaterMark: BUFFERED_BYTES } as ZlibOptions);
  const strayBytes = new Failure(`${name}: other bytes follow the end of the gzip data; was something appended?`);
  let [offset, dataEnd] = [0, 0];
  async function* copies(): AsyncGenerator<Buffer> {
    for (let next = await chunks.next(); !next.done; next = await chunks.next()) {
      const last = next.value.findLastIndex((byte) => byte !== 0);
      if (last >= 0) dataEnd = offset + last + 1;
      offset += next.value.length;
      // A stream holds on to its chunks, which the reader would overwrite.
      yield Buffer.from(next.value);
    }
  }

  const input = Readable.from(copies(), { highWaterMark: 1 }).on('error', (error) => inflater.destroy(error));
  try {
    for await (const inflated of input.pipe(inflater) as AsyncIterable<Buffer>) {
      for (let at = 0; at < inflated.length; at += SIZES.chunk) {
        yield inflated.subarray(at, at + SIZES.chunk);
        // zlib is given its next piece of work only when the event loop turns.
        await new Promise(setImmediate);
      }
    }
    // Node stops at a zero after a member, and would pass over whatever comes after it.
    const used = inflater.bytesWritten;
    for await (const _ of input.unpipe());
    if (dataEnd > used) throw strayBytes;
  } catch (caught) {
    const { code, message } = caught as NodeJS.ErrnoException;
    if (!code?.startsWith('Z_')) throw caught;
    if (message === NOT_A_MEMBER) throw strayBytes;
    const place = `after byte ${inflater.bytesWritten}`;
    // One byte is too little for zlib to tell from the start of another member.
    const cause =
      code === 'Z_BUF_ERROR'
        ? `is truncated ${place}, or one stray byte follows it`
        : `is corrupt (${message}) ${place}`;
    throw new Failure(`${name}: the gzip data ${cause}`);
  } finally {
    input.destroy();
  }
}
