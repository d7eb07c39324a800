// JSON input: arrays and NDJSON, which stream, and registry documents, which are read whole.

import { advance, type Batch, type Frame, MAX_ROW_BYTES, type Place, type ReadOptions, rowTooLong } from './batch.js';
import type { ByteQueue } from './byte-queue.js';
import { findVersionName } from './columns.js';
import { type Excerpt, failureAt, isObject, JsonRows, parseValue } from './json-rows.js';
import { CLOSE_ARRAY, COMMA, type Item, itemsOf, OPEN_ARRAY, OPEN_OBJECT, skipSpace, valueEnd } from './json-scan.js';

const MAX_DOCUMENT_BYTES = 256 << 20;
const JSON_START = /^\s*(?:\{\s*["}]|\[\s*(?:["{[\]]|null|-?\d[\d.e+-]*\s*[,\]]))/;

const NDJSON: Frame = { format: 'ndjson', description: 'NDJSON' };
const ARRAY: Frame = {
  format: 'json',
  description: 'a JSON array',
  opening: Buffer.from('['),
  closing: Buffer.from(']'),
};

export function looksLikeJson(head: string): boolean {
  return JSON_START.test(head);
}

/** Several arrays or documents may follow one another, as the pages of an API do. */
export async function* readJson(file: string, queue: ByteQueue, options: ReadOptions): AsyncGenerator<Batch> {
  const reader = new JsonReader(file, queue, options);
  while (await reader.findValue()) {
    if (options.format === 'ndjson') yield* reader.readValues();
    else if (queue.bytes[0] === OPEN_ARRAY) yield* reader.readArray();
    else yield* reader.readDocumentOrValues();
  }
}

class JsonReader {
  #place: Place = { line: 1, column: 1 };
  readonly #rows: JsonRows;

  constructor(
    private readonly file: string,
    private readonly queue: ByteQueue,
    private readonly options: ReadOptions,
  ) {
    this.#rows = new JsonRows(options);
  }

  /** Drops white space, and says whether anything follows it. */
  async findValue(): Promise<boolean> {
    for (; ; await this.queue.readMore()) {
      const { bytes, isFinal } = this.queue;
      const start = skipSpace(bytes, 0);
      const isFound = start < bytes.length;
      // A carriage return at the end stays, to be counted as one line break with a line feed that follows.
      this.#take(!isFound && bytes.at(-1) === 0x0d ? start - 1 : start);
      if (isFound || isFinal) return isFound;
    }
  }

  async *readValues(): AsyncGenerator<Batch> {
    const { queue } = this;
    while (await this.findValue()) {
      const items: Item[] = [];
      for (let start = 0; start < queue.bytes.length; ) {
        const end = valueEnd(queue.bytes, start) ?? (queue.isFinal ? queue.bytes.length : undefined);
        if (end === undefined) break;
        items.push({ start, valueStart: start, end });
        start = skipSpace(queue.bytes, end);
      }
      if (items.length === 0) await this.#readRestOfRow();
      else yield this.#rows.toBatch(this.#take(items[items.length - 1].end), items, NDJSON);
    }
  }

  async *readArray(): AsyncGenerator<Batch> {
    const { queue } = this;
    this.#take(1);
    for (let isFirst = true, isClosed = false; !isClosed; ) {
      await this.findValue();
      const items: Item[] = [];
      let used = 0;
      for (let at = 0; at < queue.bytes.length; at = skipSpace(queue.bytes, used)) {
        isClosed = queue.bytes[at] === CLOSE_ARRAY;
        if (isClosed) {
          used = at + 1;
          break;
        }
        if (!isFirst && queue.bytes[at] !== COMMA)
          throw failureAt(this.#excerpt(), at, 'expected "," or "]" in the JSON array');
        const start = isFirst ? at : skipSpace(queue.bytes, at + 1);
        const end = valueEnd(queue.bytes, start);
        if (end === undefined) break;
        items.push({ start, valueStart: start, end });
        used = end;
        isFirst = false;
      }
      if (used === 0) await this.#readRestOfRow();
      else yield this.#rows.toBatch(this.#take(used), items, ARRAY);
    }
  }

  /** Which it is depends on the first value: a document has a list of tags or versions. */
  async *readDocumentOrValues(): AsyncGenerator<Batch> {
    const { queue } = this;
    let end = valueEnd(queue.bytes, 0);
    for (; end === undefined && !queue.isFinal; end = valueEnd(queue.bytes, 0)) {
      if (queue.bytes.length >= MAX_DOCUMENT_BYTES) {
        throw failureAt(this.#excerpt(), 0, `this JSON value is over the limit of ${MAX_DOCUMENT_BYTES >> 20} MiB`);
      }
      await queue.fillTo(Math.min(2 * queue.bytes.length, MAX_DOCUMENT_BYTES));
    }
    end ??= queue.bytes.length;
    await queue.fillTo(end + 1024);
    const value = parseValue(this.#excerpt(), 0, end);
    const members = isObject(value) ? value : {};
    const list = this.#findList(members, skipSpace(queue.bytes, end) < queue.bytes.length);
    if (list === undefined) yield* this.readValues();
    else yield this.#readDocument(this.#take(end), list, members.name ?? members.Repository);
  }

  /** The name of the member that holds a document's rows. */
  #findList(members: Record<string, unknown>, hasMore: boolean): string | undefined {
    const { format, column } = this.options;
    const isRow = format === undefined && findVersionName(Object.keys(members), column) >= 0;
    const tags = ['tags', 'Tags'].find((name) => Array.isArray(members[name]) || members[name] === null);
    // `npm view --json` has a version as well as versions, but stands alone.
    if (format !== 'tags' && members.versions instanceof Object && !(isRow && hasMore)) return 'versions';
    if (format !== 'npm' && tags !== undefined && !isRow) return tags;
    if (format !== 'tags' && format !== 'npm') return undefined;
    throw failureAt(
      this.#excerpt(),
      0,
      `expected a JSON object with a list of ${format === 'npm' ? 'versions' : 'tags'}`,
    );
  }

  #readDocument(document: Excerpt, listName: string, owner: unknown): Batch {
    const { bytes } = document;
    const list = [...itemsOf(bytes, 0)].findLast(({ name }) => name === listName) as Item;
    const holdsMembers = bytes[list.valueStart] === OPEN_OBJECT;
    const isNull = !holdsMembers && bytes[list.valueStart] !== OPEN_ARRAY;
    // One image's tags must not come out under the name of another.
    const ofOwner = typeof owner === 'string' ? ` for ${JSON.stringify(owner)}` : '';
    const frame: Frame = {
      format: listName === 'versions' ? 'npm' : 'tags',
      description: `${holdsMembers ? 'an object' : 'an array'} of ${listName.toLowerCase()}${ofOwner}`,
      opening: Buffer.concat([bytes.subarray(0, list.valueStart), Buffer.from(holdsMembers ? '{' : '[')]),
      closing: Buffer.concat([Buffer.from(holdsMembers ? '}' : ']'), bytes.subarray(list.end)]),
      holdsMembers,
    };
    return this.#rows.toBatch(document, isNull ? [] : [...itemsOf(bytes, list.valueStart)], frame);
  }

  async #readRestOfRow(): Promise<void> {
    const { bytes, isFinal } = this.queue;
    if (isFinal) throw failureAt(this.#excerpt(), bytes.length, 'the JSON ends early; is the file truncated?');
    if (bytes.length > MAX_ROW_BYTES) throw rowTooLong(this.file, this.#place.line);
    await this.queue.readMore();
  }

  #excerpt(length: number = this.queue.bytes.length): Excerpt {
    return { file: this.file, bytes: this.queue.bytes.subarray(0, length), place: this.#place };
  }

  #take(length: number): Excerpt {
    const taken = this.#excerpt(length);
    this.#place = advance(this.#place, taken.bytes);
    this.queue.drop(length);
    return taken;
  }
}
