import type { Splitter } from '../core/splitter.js';
import { type Batch, isJson, type ReadOptions, recordCount, recordField, type Source } from './batch.js';
import type { ByteQueue } from './byte-queue.js';
import { readDelimited } from './delimited.js';
import { gitRefs } from './formats/git.js';
import { TEXT_REPLIES } from './formats/index.js';
import type { Head } from './formats/reply.js';
import { Pages } from './json/pages.js';
import { looksLikeJson, readJson } from './json/read.js';
import { displayName, openText, progressOf } from './source.js';

const HEAD_BYTES = 1 << 13;

/** The rows of each file in turn. A file is read as its content suggests, unless the options say how. */
export async function* readFiles(
  paths: readonly string[],
  splitter: Splitter,
  options: ReadOptions,
): AsyncGenerator<Batch> {
  const onRead = options.onProgress && progressOf(paths, options.onProgress);
  const pages = new Pages();
  for (const path of paths) {
    const queue = await openText(path, onRead, options.isZeroTerminated);
    const firstLine = 1 + (options.isZeroTerminated ? 0 : await dropBlankLines(queue, splitter));
    await queue.fillTo(HEAD_BYTES + 1);
    yield* readSource({ file: displayName(path), queue, firstLine, splitter, options }, pages);
  }
  for (const message of pages.missing()) options.note(message);
}

function readSource(source: Source, pages: Pages): AsyncGenerator<Batch> {
  const { format, delimiter, isZeroTerminated } = source.options;
  if (isZeroTerminated) return readDelimited(source);
  const head = headOf(source.queue);
  const isOpen = format === undefined && delimiter === undefined;
  if (isOpen ? looksLikeJson(head.text) : isJson(format)) return readJson(source, pages);
  if (format === 'git') return gitRefs.read(source, head);
  const reply = isOpen ? TEXT_REPLIES.find((reply) => reply.recognises(head, source.options)) : undefined;
  return reply ? reply.read(source, head) : readDelimited(source);
}

function headOf({ bytes }: ByteQueue): Head {
  const text = bytes.toString('latin1', 0, HEAD_BYTES);
  const isWhole = bytes.length <= HEAD_BYTES;
  const lines = text.split(/\r\n?|\n/).filter((line) => /[^ \t]/.test(line));
  return { text, isWhole, lines: isWhole || lines.length < 2 ? lines : lines.slice(0, -1) };
}

/** Returns how many there were. However many that is, a file is known by what follows them. */
async function dropBlankLines(queue: ByteQueue, splitter: Splitter): Promise<number> {
  let count = 0;
  for (; /^[ \t]*[\r\n]/.test(queue.bytes.toString('latin1', 0, HEAD_BYTES)); await queue.fillTo(HEAD_BYTES)) {
    const split = splitter.split(queue.bytes, {}, queue.isFinal);
    const hasRow = recordCount(split) > 0;
    count += hasRow ? recordField(split, 0, 'line') : split.lines;
    queue.drop(hasRow ? recordField(split, 0, 'start') : split.consumed);
    if (split.consumed === 0) await queue.readMore();
  }
  return count;
}
