// Reads zstd through node:zlib. Its decoder may stop after the first frame, and may say nothing of a file that was cut
// short. So the frames are told apart here, as RFC 8878 lays them out, and each gets a decoder of its own.

import type { Transform } from 'node:stream';
import type { ByteQueue } from '../byte-queue.js';
import { Failure } from '../failure.js';

const FRAME_MAGIC = 0xfd2fb528;
/** The low four bits may be anything. */
const SKIPPABLE_MAGIC = 0x184d2a50;
const SKIPPED_AT_ONCE = 1 << 20;
const SINGLE_SEGMENT = 0x20;
const HAS_CHECKSUM = 0x04;
/** A block of this type holds one byte, whatever its size says. */
const RUN_LENGTH_BLOCK = 1;

type Take = (length: number) => Promise<Buffer>;

export async function* unzstd(queue: ByteQueue, file: string, createDecoder: () => Transform): AsyncGenerator<Buffer> {
  const { pipeline } = await import('node:stream');
  const take: Take = async (length) => {
    await queue.fillTo(length);
    if (queue.bytes.length < length)
      throw new Failure(`${file}: the zstd data is truncated after byte ${queue.offset + queue.bytes.length}`);
    const bytes = Buffer.from(queue.bytes.subarray(0, length));
    queue.drop(length);
    return bytes;
  };
  try {
    for (; queue.bytes.length > 0; await queue.fillTo(1)) {
      const magic = await take(4);
      if (magic.readUInt32LE() === FRAME_MAGIC) yield* pipeline(frame(magic, take), createDecoder(), () => {});
      else if (magic.readUInt32LE() >>> 4 === SKIPPABLE_MAGIC >>> 4) await skipFrame(take);
      else throw new Failure(`${file}: other bytes follow the end of the zstd data; was something appended?`);
    }
  } catch (caught) {
    const { code, message } = caught as NodeJS.ErrnoException;
    throw code?.startsWith('Z') ? new Failure(`${file}: the zstd data is damaged (${message})`) : caught;
  }
}

/** The bytes of one frame, a block at a time. */
async function* frame(magic: Buffer, take: Take): AsyncGenerator<Buffer> {
  const descriptor = await take(1);
  const [flags] = descriptor;
  const windowBytes = flags & SINGLE_SEGMENT ? 0 : 1;
  const [dictionaryBytes, sizeBytes] = [[0, 1, 2, 4][flags & 3], [1 - windowBytes, 2, 4, 8][flags >> 6]];
  yield Buffer.concat([magic, descriptor, await take(windowBytes + dictionaryBytes + sizeBytes)]);
  for (let isLast = false; !isLast; ) {
    const header = await take(3);
    const bits = header.readUIntLE(0, 3);
    isLast = (bits & 1) === 1;
    const length = ((bits >> 1) & 3) === RUN_LENGTH_BLOCK ? 1 : bits >> 3;
    yield Buffer.concat([header, await take(length + (isLast && flags & HAS_CHECKSUM ? 4 : 0))]);
  }
}

async function skipFrame(take: Take): Promise<void> {
  for (let left = (await take(4)).readUInt32LE(); left > 0; left -= SKIPPED_AT_ONCE)
    await take(Math.min(left, SKIPPED_AT_ONCE));
}
