import { copyRecords, type Splitter } from '../core/splitter.js';
import { type Batch, isJson, type ReadOptions, recordCount, recordField, type Source } from './batch.js';
import type { ByteQueue } from './byte-queue.js';
import { readDelimited } from './delimited.js';
import { gitRefs } from './formats/git.js';
import { TEXT_REPLIES } from './formats/index.js';
import type { Head } from './formats/reply.js';
import { looksLikeJson, readJson } from './json/read.js';
import { Omissions } from './omissions.js';
import { canReopen, displayName, type OnRead, openFile, openText, progressOf } from './open-file.js';

const HEAD_BYTES = 1 << 13;

/** The rows of each file in turn. A file is read as its content suggests, unless the options say how. */
export function readFiles(paths: readonly string[], splitter: Splitter, options: ReadOptions): AsyncGenerator<Batch> {
  return new InputFiles(paths, splitter, options).batches();
}

/** Reads files as `readFiles` does, but also lets the caller look at the start of each beforehand. */
export class InputFiles {
  readonly omissions = new Omissions();
  /** Reports progress. A caller that reads part of a file itself must call this with the number of bytes. */
  readonly onRead: OnRead | undefined;
  /** The files that were left open after a look at them, each with the batches that it has given. */
  readonly #open = new Map<number, { given: Batch[]; rest: AsyncGenerator<Batch> }>();

  constructor(
    private readonly paths: readonly string[],
    private readonly splitter: Splitter,
    private readonly options: ReadOptions,
  ) {
    this.onRead = options.onProgress && progressOf(paths, options.onProgress);
  }

  /** A file's batches up to the first that has a row. `batches` gives them again in their turn. */
  async peek(index: number): Promise<Batch[]> {
    // There may be more files than can be open at once, so a later one is opened again if it can be.
    const staysOpen = index === 0 || !canReopen(this.paths[index]);
    const rest = staysOpen
      ? this.#read(index, this.options, this.omissions, this.onRead)
      : this.#read(index, { ...this.options, note: () => {} }, new Omissions(), undefined);
    const given: Batch[] = [];
    for (let next = await rest.next(); !next.done; next = await rest.next()) {
      given.push(copyRecords(next.value));
      if (recordCount(next.value) > 0) break;
    }
    if (staysOpen) this.#open.set(index, { given, rest });
    else await rest.return(undefined);
    return given;
  }

  async *batches(): AsyncGenerator<Batch> {
    for (const batches of this.each()) yield* batches;
  }

  /** The batches of each file. Those of one must be finished with before the next file is asked for. */
  *each(): Generator<AsyncGenerator<Batch>> {
    for (const index of this.paths.keys()) yield this.#resume(index);
    for (const message of this.omissions.messages()) this.options.note(message);
  }

  async *#resume(index: number): AsyncGenerator<Batch> {
    const open = this.#open.get(index);
    const rest = open?.rest ?? this.#read(index, this.options, this.omissions, this.onRead);
    try {
      yield* open?.given.splice(0) ?? [];
      yield* rest;
    } finally {
      await rest.return(undefined);
    }
  }

  async *#read(
    index: number,
    options: ReadOptions,
    omissions: Omissions,
    onRead: OnRead | undefined,
  ): AsyncGenerator<Batch> {
    const { splitter } = this;
    const file = displayName(this.paths[index]);
    const opened = await openFile(this.paths[index], onRead);
    try {
      const { queue, isRaw } = await openText(file, opened, options.isZeroTerminated);
      const firstLine = 1 + (options.isZeroTerminated ? 0 : await dropBlankLines(queue, splitter));
      await queue.fillTo(HEAD_BYTES + 1);
      const descriptor = isRaw && canReopen(this.paths[index]) ? opened.descriptor : undefined;
      yield* readSource({ file, queue, firstLine, splitter, options, descriptor }, omissions);
    } finally {
      // This is not awaited: a read from a pipe that is under way may never end.
      opened.chunks.return(undefined).then(opened.close);
    }
  }
}

function readSource(source: Source, omissions: Omissions): AsyncGenerator<Batch> {
  const { format, delimiter, isZeroTerminated } = source.options;
  if (isZeroTerminated) return readDelimited(source);
  const head = headOf(source.queue);
  const isOpen = format === undefined && delimiter === undefined;
  if (isOpen ? looksLikeJson(head.text) : isJson(format)) return readJson(source, omissions);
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

/**
 * Drops the blank lines at the start of a file, so that its format is detected from what follows. Returns how many
 * there were.
 */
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
