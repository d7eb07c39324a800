// JSON input: arrays and NDJSON, which stream, and registry documents, which are read whole.

import { JsonFields } from '../../core/json-fields.js';
import { JsonList } from '../../core/splitter.js';
import { type Batch, cellEnd, cellStart, type Frame, recordCount, type Source } from '../batch.js';
import { ByteQueue } from '../byte-queue.js';
import { isOsv, OSV_NAMES, readOsv } from '../formats/osv.js';
import type { DocumentReply } from '../formats/reply.js';
import type { Omissions } from '../omissions.js';
import { JsonCursor, type Peeked } from './cursor.js';
import { componentsOf, INVENTORY_NAMES, readInventory } from './inventory.js';
import { mayFlatten, noteHiddenList, recognise } from './recognise.js';
import { JsonRows } from './rows.js';
import type { JsonObject } from './values.js';

const JSON_START = /^\s*(?:\{\s*["}]|\[\s*(?:["{[\]]|null|-?\d[\d.e+-]*\s*[,\]]))/;

/** What goes before and after a document, or a list's rows. */
interface Wrapping {
  readonly opening: Uint8Array;
  readonly closing: Uint8Array;
}

const NO_WRAPPING: Wrapping = { opening: Buffer.alloc(0), closing: Buffer.alloc(0) };
const BRACKETS: Wrapping = { opening: Buffer.from('['), closing: Buffer.from(']') };
const NDJSON: Frame = { format: 'ndjson', description: 'NDJSON' };
const ARRAY: Frame = { format: 'json', description: 'a JSON array', ...BRACKETS };

export function looksLikeJson(head: string): boolean {
  return JSON_START.test(head);
}

/** Several arrays or documents may follow one another, as the pages of an API do. */
export async function* readJson(source: Source, omissions: Omissions): AsyncGenerator<Batch> {
  const cursor = new JsonCursor(source);
  const reader = new JsonReader(omissions);
  for (let next = await cursor.peek(); next !== ''; next = await cursor.peek()) {
    if (source.options.format === 'ndjson') yield* reader.readRecordsOrValues(cursor);
    else if (next === '[') yield* reader.readArray(cursor);
    else yield* reader.readDocumentOrValues(cursor);
  }
}

class JsonReader {
  readonly #rows = new JsonRows();

  constructor(private readonly omissions: Omissions) {}

  readValues(cursor: JsonCursor): AsyncGenerator<Batch> {
    return this.#rows.read(cursor, JsonList.Values, { frame: NDJSON });
  }

  async *readRecordsOrValues(cursor: JsonCursor): AsyncGenerator<Batch> {
    const { value } = await cursor.peekValue(false);
    const isRecord = isOsv(value) && mayFlatten(cursor, value, OSV_NAMES);
    yield* isRecord ? readOsv(cursor, JsonList.Values, this.omissions) : this.readValues(cursor);
  }

  async *readDocumentOrValues(cursor: JsonCursor): AsyncGenerator<Batch> {
    const peeked = await cursor.peekValue(false);
    const { value, length } = peeked;
    if (isOsv(value)) return yield* this.readRecordsOrValues(cursor);
    const components = componentsOf(value, cursor.source.options);
    if (components && mayFlatten(cursor, value, INVENTORY_NAMES))
      return yield readInventory(cursor, length, components);
    const reply = recognise(cursor, peeked, false);
    if (!reply) noteHiddenList(cursor, peeked);
    yield* reply ? this.#readDocument(cursor, peeked, reply, NO_WRAPPING) : this.readValues(cursor);
  }

  /** Reads an array. Its first element tells whether it holds rows or pages. */
  async *readArray(cursor: JsonCursor): AsyncGenerator<Batch> {
    cursor.drop(1);
    const first = await cursor.peek();
    const peeked = first === '{' ? await cursor.peekValue(true) : undefined;
    if (isOsv(peeked?.value) && mayFlatten(cursor, peeked?.value, OSV_NAMES))
      return yield* readOsv(cursor, JsonList.Elements, this.omissions);
    const holdsPages = first === '[' || (peeked && recognise(cursor, peeked, true));
    yield* holdsPages ? this.#readPages(cursor, BRACKETS) : this.#readElements(cursor);
  }

  async *#readElements(cursor: JsonCursor): AsyncGenerator<Batch> {
    let rows = 0;
    for await (const batch of this.#rows.read(cursor, JsonList.Elements, { frame: ARRAY })) {
      rows += recordCount(batch);
      yield batch;
    }
    const hasNext = this.#rows.reply?.pageSizes?.includes(rows) === true;
    this.omissions.addPage(cursor.source.file, ARRAY.description, { rows, hasNext });
  }

  async *#readPages(cursor: JsonCursor, wrapping: Wrapping): AsyncGenerator<Batch> {
    for await (const first of cursor.elements()) {
      if (first === '[') {
        cursor.drop(1);
        yield* this.#readElements(cursor);
        continue;
      }
      const peeked = first === '{' ? await cursor.peekValue(true) : undefined;
      const reply = peeked && recognise(cursor, { ...peeked, hasMore: false }, true);
      if (!reply) throw cursor.failure('expected a page with a list of versions; fetch it, and give it as a file');
      yield* this.#readDocument(cursor, peeked, reply, wrapping);
    }
  }

  async *#readDocument(
    cursor: JsonCursor,
    peeked: Peeked,
    reply: DocumentReply,
    outer: Wrapping,
  ): AsyncGenerator<Batch> {
    const { source } = cursor;
    const document = peeked.value as JsonObject;
    const bytes = source.queue.bytes.subarray(0, peeked.length);
    const [start, end] = findList(source, bytes, reply.list);
    const holdsMembers = bytes[start] === 0x7b;
    const wrapping = {
      opening: Buffer.concat([outer.opening, bytes.subarray(0, start), Buffer.from(holdsMembers ? '{' : '[')]),
      closing: Buffer.concat([Buffer.from(holdsMembers ? '}' : ']'), bytes.subarray(end), outer.closing]),
    };
    cursor.drop(start + 1);
    const rows = document[reply.list] === null ? Buffer.from(']') : bytes.subarray(start + 1, end);
    const inner = new JsonCursor({ ...source, queue: ByteQueue.of(rows) }, cursor.place);
    cursor.drop(peeked.length - start - 1);
    if (reply.holdsPages) return yield* this.#readPages(inner, wrapping);

    const found = reply.packageName?.(document);
    const packageName = typeof found === 'string' ? found : undefined;
    const shape = `${holdsMembers ? 'an object' : 'an array'} of ${reply.list.toLowerCase()}`;
    const name = JSON.stringify(packageName);
    // One package's rows must not come out under the name of another, nor be mixed with its rows unasked.
    const mayMix =
      !packageName ||
      (source.options.by.length > 0 && !wrapping.opening.includes(name) && !wrapping.closing.includes(name));
    const frame = {
      ...wrapping,
      format: reply.format,
      description: mayMix ? shape : `${shape} for ${name}`,
      holdsMembers,
    };
    const withdrawn = new Set(reply.withdrawn?.(document));
    yield* this.#rows.read(inner, holdsMembers ? JsonList.Members : JsonList.Elements, {
      frame,
      reply,
      packageName,
      withdrawn,
      digests: source.options.findsIdentity ? new Map(reply.digests?.(document)) : undefined,
    });
    if (!reply.page) return;
    const count = Object.keys(document[reply.list] ?? []).length;
    this.omissions.addPage(source.file, `${shape} for ${name}`, { rows: count, ...reply.page(document) });
  }
}

/** Where the value of a document's member starts and ends. */
function findList({ splitter }: Source, document: Buffer, name: string): [start: number, end: number] {
  const fields = new JsonFields();
  const cell = fields.add([name]);
  const split = splitter.splitJson(document, { list: JsonList.Values, isAtStart: true, fields: fields.pack() }, true);
  const [start, end] = [cellStart(split, 0, cell), cellEnd(split, 0, cell)];
  return [start, start === end ? start + 'null'.length : end];
}
