// Reads some files as a series of sections. Each file is read as its content suggests, unless the hints say how.

import type { Splitter } from '../core/splitter.js';
import { Notes } from '../notes/notes.js';
import { memoized } from '../text/memoized.js';
import { type Batch, recordCount, recordField } from './batch.js';
import { ByteQueue } from './byte-queue.js';
import { readDelimited } from './delimited.js';
import { Failure } from './failure.js';
import { gitRefs } from './formats/git.js';
import { TEXT_REPLIES } from './formats/index.js';
import { findLockFile } from './formats/lock-files.js';
import type { Head } from './formats/reply.js';
import { looksLikeJson, readJson } from './json/read.js';
import { canReopen, displayName, type OnRead, openContent, openFile, totalSize } from './open-file.js';
import { noteMissingPages, type Page } from './pages.js';
import type { Database } from './parquet/database.js';
import { Parts } from './parquet/parts.js';
import { readParquet } from './parquet/read.js';
import { isJson, type Schema } from './schema.js';
import type { Hints, Section, Source } from './source.js';

const HEAD_BYTES = 1 << 13;
const MOST_HEAD_BYTES = 1 << 17;
/** A survey leaves files open for as long as they take less than this together. Each takes at least its buffers. */
const MOST_HELD_BYTES = 16 << 20;
const BUFFER_BYTES = 1 << 19;
/** A file that is not raw has this many times as much waiting behind its queue. */
const CHUNKS_AHEAD = 4;
const MOST_CHECKED_BYTES = 256 << 20;

export class InputFiles {
  /** Reports progress. A caller that reads part of a file itself must call this with the number of bytes. */
  readonly onRead: OnRead = (bytes) => {
    this.#bytesRead += bytes;
  };
  readonly parts: Parts;
  /** The files that the survey left open, each with the sections that it has reached. */
  readonly #held = new Map<number, { reached: Section[]; rest: AsyncGenerator<Section> }>();
  /** The whole text of each file that cannot be opened again, if that is short. */
  readonly #texts = new Map<number, Buffer>();
  readonly #pages: Page[][] = [];
  #heldBytes = 0;
  #bytesRead = 0;
  readonly #totalSize = memoized(totalSize);

  /** `awaitedBytes` is how much of a pipe is waited for, so that it can be read twice if that is all of it. */
  constructor(
    private readonly paths: readonly string[],
    readonly context: { readonly splitter: Splitter; readonly hints: Hints; readonly notes: Notes },
    private readonly database: Database,
    private readonly awaitedBytes = 0,
  ) {
    this.parts = new Parts(database);
  }

  /**
   * The share of the input that has been read, from 0 to 1, if its size is known. The first call looks at every file.
   */
  share(): number | undefined {
    const total = this.#totalSize(this.paths);
    return total && Math.min(this.#bytesRead / total, 1);
  }

  /**
   * The schemas of each file, up to the first that has rows. Once those so far are `enough`, it goes on only for as
   * long as no file would have to be read twice.
   */
  async survey(areEnough: (schemas: readonly Schema[]) => boolean): Promise<Schema[]> {
    const schemas: Schema[] = [];
    let hasEnough = false;
    for (let index = 0; index < this.paths.length && !(hasEnough && this.#heldBytes > MOST_HELD_BYTES); index++) {
      // There may be more files than can be open at once, so a later one is opened again if it can be.
      const isHeld = index === 0 || hasEnough || !canReopen(this.paths[index]);
      const [reached, rest] = [[] as Section[], this.#read(index, isHeld)];
      for (let next = await rest.next(); !next.done; next = await rest.next()) {
        reached.push(next.value);
        schemas.push(next.value.schema);
        if (!next.value.schema.isEmpty) break;
      }
      if (isHeld) this.#held.set(index, { reached, rest });
      else await rest.return(undefined);
      hasEnough ||= areEnough(reached.map(({ schema }) => schema));
    }
    return schemas;
  }

  async *sections(): AsyncGenerator<Section> {
    for (const index of this.paths.keys()) {
      const { reached = [], rest = this.#read(index, true) } = this.#held.get(index) ?? {};
      yield* reached.splice(0);
      yield* rest;
    }
    noteMissingPages(this.#pages.flat(), this.context.notes);
  }

  /** The bytes in all the files, if all can be read twice. Call this after the survey. */
  rereadableSize(): number | undefined {
    const others = this.paths.filter((_, index) => !this.#texts.has(index));
    const size = others.every((path) => canReopen(path)) ? totalSize(others) : undefined;
    return size === undefined ? size : [...this.#texts.values()].reduce((total, { length }) => total + length, size);
  }

  /** The same sections as `sections` will give. This reading reports nothing. */
  async *preview(): AsyncGenerator<Section> {
    for (const [index, path] of this.paths.entries()) {
      const text = this.#texts.get(index);
      const source = { ...this.context, file: displayName(path), firstLine: 1, notes: new Notes(), pages: [] };
      yield* text ? readSource({ ...source, queue: ByteQueue.of(text) }) : this.#read(index, false);
    }
  }

  async close(): Promise<void> {
    for (const { rest } of this.#held.values()) await rest.return(undefined);
  }

  /** A reading that does not count will be done again, so it reports nothing. */
  async *#read(index: number, counts: boolean): AsyncGenerator<Section> {
    const { splitter, hints } = this.context;
    const path = this.paths[index];
    const [file, notes] = [displayName(path), counts ? this.context.notes : new Notes()];
    const opened = await openFile(path, counts ? this.onRead : undefined);
    try {
      const { queue, isRaw, isParquet } = await openContent(file, opened, hints.isZeroTerminated);
      if (isParquet) {
        const part = await this.parts.add(index, file, isRaw && canReopen(path, opened) ? path : undefined, queue);
        if (counts) this.#heldBytes += BUFFER_BYTES;
        const onRead = counts ? this.onRead : () => {};
        return yield readParquet({ splitter, database: this.database, part, onRead });
      }
      const firstLine = 1 + (hints.isZeroTerminated ? 0 : await dropBlankLines(queue, splitter));
      await queue.fillTo(HEAD_BYTES + 1);
      if (!canReopen(path, opened)) await queue.fillTo(this.awaitedBytes);
      if (!canReopen(path, opened) && queue.isFinal) this.#texts.set(index, Buffer.from(queue.bytes));
      const { descriptor, size } = opened;
      const regularFile = isRaw && size !== undefined && canReopen(path, opened) ? { descriptor, size } : undefined;
      const source = { file, queue, firstLine, splitter, hints, notes, pages: [], regularFile };
      if (counts) this.#pages[index] = source.pages;
      for await (const section of readSource(source)) {
        // The writer of an unfinished pipe may not start on the next until this one has been read.
        if (size === undefined && !queue.isFinal) this.#heldBytes = Number.POSITIVE_INFINITY;
        else if (counts) this.#heldBytes += BUFFER_BYTES + queue.bytes.length * (isRaw ? 1 : CHUNKS_AHEAD);
        const mayBeDamaged = !isRaw && size !== undefined;
        yield mayBeDamaged ? { ...section, batches: (select) => orDamage(section.batches(select), queue) } : section;
      }
    } finally {
      opened.close();
    }
  }
}

/** Damage garbles rows before a checksum shows it. So after a bad row, this reads on to find the truer cause. */
async function* orDamage(batches: AsyncGenerator<Batch>, queue: ByteQueue): AsyncGenerator<Batch> {
  try {
    yield* batches;
  } catch (caught) {
    const end = caught instanceof Failure ? queue.offset + MOST_CHECKED_BYTES : 0;
    for (; queue.offset < end && !queue.isFinal; await queue.readMore()) queue.drop(queue.bytes.length);
    throw caught;
  }
}

async function* readSource(source: Source): AsyncGenerator<Section> {
  const { file, hints } = source;
  const { format, delimiter, isZeroTerminated } = hints;
  if (isZeroTerminated) return yield* readDelimited(source);
  const head = await readHead(source.queue);
  const isOpen = format === undefined && delimiter === undefined;
  const lockFile = isOpen ? findLockFile(head, hints) : undefined;
  if (lockFile && hints.isAnyText) return yield* readDelimited({ ...source, hints: { ...hints, format: 'lines' } });
  if (lockFile) {
    const advice = 'an SBOM will do, in CycloneDX or SPDX JSON, as syft or Trivy writes it';
    throw new Failure(`${file}: this is a ${lockFile}, which versort does not read; ${advice}`);
  }
  if (isOpen ? looksLikeJson(head.text) : isJson(format)) return yield* readJson(source);
  const reply = isOpen ? TEXT_REPLIES.find((each) => each.recognises(head, hints)) : format === 'git' && gitRefs;
  if (reply) yield reply.read(source, head);
  else yield* readDelimited(source);
}

/** Comments say nothing of a format, so a head that holds nothing else is made longer. */
async function readHead(queue: ByteQueue, size = HEAD_BYTES): Promise<Head> {
  const head = headOf(queue, size);
  if (head.isWhole || size >= MOST_HEAD_BYTES || !head.lines.every((line) => line.startsWith('#'))) return head;
  await queue.fillTo(2 * size + 1);
  return readHead(queue, 2 * size);
}

function headOf({ bytes }: ByteQueue, size: number): Head {
  const text = bytes.toString('latin1', 0, size);
  const isWhole = bytes.length <= size;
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
