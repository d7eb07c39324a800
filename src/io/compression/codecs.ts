// The kinds of compression. Each goes through node:zlib if this Node has it, and otherwise through its usual program.

import type { Transform, TransformOptions } from 'node:stream';
import type { ZlibOptions } from 'node:zlib';
import type { ByteQueue } from '../byte-queue.js';
import { Compressor } from './compressor.js';
import { gunzip } from './gunzip.js';
import { decompressWith, startProgram } from './program.js';
import { unzstd } from './zstd.js';

export interface Codec {
  /** A regular expression for a file's first bytes, read as Latin-1. */
  readonly magic: string;
  readonly extension: RegExp;
  /** `mayWait` says that the bytes come from a pipe. */
  decompress(queue: ByteQueue, file: string, mayWait: boolean): AsyncGenerator<Buffer>;
  compress(file: string): Promise<Compressor>;
}

type Create = (options: ZlibOptions & TransformOptions & { params?: Record<number, number> }) => Transform;
/** Node has these from 22.15. */
type Zlib = typeof import('node:zlib') & { createZstdCompress?: Create; createZstdDecompress?: Create };

const CHUNK = { chunkSize: 1 << 16 };
/** Large dumps are often made with `zstd --long`, whose window a reader must allow. */
const LARGEST_WINDOW_LOG = 31;
/** The numbers of two of zstd's parameters. */
const [WINDOW_LOG_MAX, CHECKSUM] = [100, 201];

/** Loading zlib takes time, so only a job that needs it does. */
const loadZlib = (): Promise<Zlib> => import('node:zlib');

function byProgram(program: string, ...readingFlags: string[]): Pick<Codec, 'decompress' | 'compress'> {
  return {
    decompress: (queue, file) => decompressWith(program, ['-d', '-c', ...readingFlags], queue.drain(), file),
    compress: async (file) => Compressor.ofProgram(await startProgram(program, ['-c'], file), file),
  };
}

const zstdProgram = byProgram('zstd', '-q', `--long=${LARGEST_WINDOW_LOG}`);

export const CODECS: readonly Codec[] = [
  {
    magic: '\x1f\x8b',
    extension: /\.gz$/i,
    decompress: (queue, file, mayWait) => gunzip(queue.drain(), file, mayWait),
    compress: async () => Compressor.ofStream((await loadZlib()).createGzip(CHUNK)),
  },
  {
    magic: '(?:\\x28\xb5\x2f\xfd|[P-_]\\x2a\x4d\x18)',
    extension: /\.zstd?$/i,
    async *decompress(queue, file, mayWait) {
      const { createZstdDecompress: create } = await loadZlib();
      const options = { ...CHUNK, params: { [WINDOW_LOG_MAX]: LARGEST_WINDOW_LOG } };
      yield* create ? unzstd(queue, file, () => create(options)) : zstdProgram.decompress(queue, file, mayWait);
    },
    async compress(file) {
      const { createZstdCompress: create } = await loadZlib();
      return create ? Compressor.ofStream(create({ ...CHUNK, params: { [CHECKSUM]: 1 } })) : zstdProgram.compress(file);
    },
  },
  { magic: '\xfd7zXZ', extension: /\.xz$/i, ...byProgram('xz') },
  { magic: 'BZh[1-9](?:1AY|\x17|1?A?$)', extension: /\.bz2$/i, ...byProgram('bzip2') },
];

/** The compression that a file's name asks for. */
export function codecOf(path: string): Codec | undefined {
  return CODECS.find(({ extension }) => extension.test(path));
}
