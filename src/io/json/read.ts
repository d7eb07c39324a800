// JSON input: arrays and NDJSON, which stream, and registry documents, which are read whole.

import { JsonFields } from '../../core/json-fields.js';
import { JsonList } from '../../core/splitter.js';
import { memoized } from '../../text/memoized.js';
import { cellEnd, cellStart } from '../batch.js';
import { ByteQueue } from '../byte-queue.js';
import { isOsv, OSV_NAMES, osvSection } from '../formats/osv.js';
import { type DocumentReply, listPath } from '../formats/reply.js';
import type { FileKind, Frame } from '../schema.js';
import type { Section, Source } from '../source.js';
import { JsonCursor, type Peeked } from './cursor.js';
import { componentsOf, INVENTORY_NAMES, inventorySection } from './inventory.js';
import { isManifest, isProjectTree, mayFlatten, noteHiddenList, recognise } from './recognise.js';
import { JsonRows } from './rows.js';
import { follow, type JsonObject } from './values.js';

const JSON_START = /^\s*(?:\{\s*["}]|\[\s*(?:["{[\]]|null|-?\d[\d.e+-]*\s*[,\]]))/;

/** Each level is parsed anew, and no registry has more than two. */
const MOST_PAGE_DEPTH = 10;

/** What goes before and after a document, or a list's rows. */
interface Wrapping {
  readonly opening: Uint8Array;
  readonly closing: Uint8Array;
}

const NO_WRAPPING: Wrapping = { opening: Buffer.alloc(0), closing: Buffer.alloc(0) };
const BRACKETS: Wrapping = { opening: Buffer.from('['), closing: Buffer.from(']') };
const NDJSON: Frame = { format: 'ndjson', contents: { name: 'NDJSON' } };
const ARRAY: Frame = { format: 'json', contents: { name: 'a JSON array' }, ...BRACKETS };

export function looksLikeJson(head: string): boolean {
  return JSON_START.test(head);
}

/** Several arrays or documents may follow one another, as the pages of an API do. */
export async function* readJson(source: Source): AsyncGenerator<Section> {
  const cursor = new JsonCursor(source);
  const reader = new JsonReader();
  while (!reader.isAtEnd && (await cursor.peek()) !== '') yield* reader.read(cursor);
}

class JsonReader {
  /** Values run to the end of the file. Other threads may read them, and then the cursor stays behind. */
  isAtEnd = false;
  readonly #rows = new JsonRows();
  #depth = 0;

  /** Reads an array, a document, or all the values that are left. */
  async *read(cursor: JsonCursor): AsyncGenerator<Section> {
    const mayBeDocument = cursor.source.hints.format !== 'ndjson';
    if (mayBeDocument && (await cursor.peek()) === '[') return yield* this.#readArray(cursor);
    const peeked = await cursor.peekValue(false);
    const { value, length } = peeked;
    if (isOsv(value)) {
      if (mayFlatten(cursor, value, OSV_NAMES)) return yield osvSection(cursor, JsonList.Values);
    } else if (mayBeDocument) {
      const components = componentsOf(cursor, value);
      if (components && mayFlatten(cursor, value, INVENTORY_NAMES))
        return yield inventorySection(cursor, length, components);
      const reply = recognise(cursor, peeked, false);
      if (reply) return yield* this.#readDocument(cursor, peeked, reply, NO_WRAPPING);
      noteHiddenList(cursor, peeked);
    }
    this.isAtEnd = true;
    const kind = mayBeDocument && isManifest(cursor, peeked) ? 'manifest' : undefined;
    yield this.#rows.open(cursor, JsonList.Values, { frame: NDJSON, kind });
  }

  /** An array's first element tells whether it holds rows or pages. */
  async *#readArray(cursor: JsonCursor): AsyncGenerator<Section> {
    cursor.drop(1);
    const first = await cursor.peek();
    const peeked = first === '{' ? await cursor.peekValue(true) : undefined;
    if (isOsv(peeked?.value) && mayFlatten(cursor, peeked?.value, OSV_NAMES))
      return yield osvSection(cursor, JsonList.Elements);
    const holdsPages = first === '[' || (peeked && recognise(cursor, peeked, true));
    if (holdsPages) yield* this.#readPages(cursor, BRACKETS);
    else yield* this.#readElements(cursor, isProjectTree(peeked?.value) ? 'manifest' : undefined);
  }

  async *#readElements(cursor: JsonCursor, kind?: FileKind): AsyncGenerator<Section> {
    const { file, pages } = cursor.source;
    yield this.#rows.open(cursor, JsonList.Elements, { frame: ARRAY, kind });
    const { reply, rowCount: rows } = this.#rows;
    pages.push({
      file,
      contents: ARRAY.contents,
      rows,
      hasNext: reply?.pageSizes?.includes(rows) === true,
      isGuess: true,
    });
  }

  async *#readPages(cursor: JsonCursor, wrapping: Wrapping): AsyncGenerator<Section> {
    if (++this.#depth > MOST_PAGE_DEPTH)
      throw cursor.failure(`pages may lie at most ${MOST_PAGE_DEPTH} deep within pages`);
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
    this.#depth--;
  }

  async *#readDocument(
    cursor: JsonCursor,
    peeked: Peeked,
    reply: DocumentReply,
    outer: Wrapping,
  ): AsyncGenerator<Section> {
    const { source } = cursor;
    const expanded = reply.expanded?.(peeked.value as JsonObject);
    const document = expanded ?? (peeked.value as JsonObject);
    const bytes = expanded ? spell(cursor, expanded) : source.queue.bytes.subarray(0, peeked.length);
    const path = listPath(reply, document);
    const [list, [start, end]] = [follow(document, path), findList(source, bytes, path)];
    const holdsMembers = bytes[start] === 0x7b;
    const wrapping = {
      opening: Buffer.concat([outer.opening, bytes.subarray(0, start), Buffer.from(holdsMembers ? '{' : '[')]),
      closing: Buffer.concat([Buffer.from(holdsMembers ? '}' : ']'), bytes.subarray(end), outer.closing]),
    };
    // The rows of an expanded document are not in the file, so their places count from its start.
    const skipped = expanded ? 0 : start + 1;
    cursor.drop(skipped);
    const rows = list === null ? Buffer.from(']') : bytes.subarray(start + 1, end);
    const inner = new JsonCursor({ ...source, queue: ByteQueue.of(rows) }, cursor.place);
    cursor.drop(peeked.length - skipped);
    if (reply.holdsPages) return yield* this.#readPages(inner, wrapping);

    const found = reply.packageName?.(document);
    const packageName = typeof found === 'string' ? found : undefined;
    const contents = {
      name: `${holdsMembers ? 'an object' : 'an array'} of ${typeof reply.list === 'string' ? reply.list.toLowerCase() : 'versions'}`,
      package: packageName,
    };
    const name = JSON.stringify(packageName);
    // One package's rows must not come out under the name of another, nor be mixed with its rows unasked.
    const mayMix =
      !packageName ||
      (source.hints.by.length > 0 && !wrapping.opening.includes(name) && !wrapping.closing.includes(name));
    const frame = {
      ...wrapping,
      format: reply.format,
      contents: mayMix ? { name: contents.name } : contents,
      holdsMembers,
    };
    const digestsOf = memoized((whole: JsonObject) => new Map(reply.digests?.(whole)));
    const datesOf = memoized((whole: JsonObject) => new Map(reply.datesOf?.(whole)));
    const withdrawn = new Set(reply.withdrawn?.(document));
    yield this.#rows.open(inner, holdsMembers ? JsonList.Members : JsonList.Elements, {
      frame,
      reply,
      packageName,
      withdrawn,
      digests: () => digestsOf(document),
      dates: source.hints.readsDates ? () => datesOf(document) : undefined,
    });
    if (!reply.page) return;
    const count = Object.keys(list ?? []).length;
    source.pages.push({ file: source.file, contents, rows: count, ...reply.page(document) });
  }
}

function spell(cursor: JsonCursor, document: JsonObject): Buffer {
  try {
    return Buffer.from(JSON.stringify(document));
  } catch (caught) {
    throw caught instanceof RangeError
      ? cursor.failure('with its rows whole, this document is too deep or too large')
      : caught;
  }
}

/** Where the value of a document's member starts and ends. */
function findList({ splitter }: Source, document: Buffer, path: string[]): [start: number, end: number] {
  const fields = new JsonFields();
  const cell = fields.add(path);
  const split = splitter.splitJson(document, { list: JsonList.Values, isAtStart: true, fields: fields.pack() }, true);
  const [start, end] = [cellStart(split, 0, cell), cellEnd(split, 0, cell)];
  return [start, start === end ? start + 'null'.length : end];
}
