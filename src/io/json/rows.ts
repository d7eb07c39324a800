// Turns a list of JSON rows into batches. The core splits them, so no string is made for a row.

import { JsonList, type JsonSplit, RECORD_WORDS, RecordField } from '../../core/splitter.js';
import { latin1 } from '../../text/latin1.js';
import {
  advance,
  allRecords,
  type Batch,
  cellStart,
  cellText,
  decode,
  MAX_ROW_BYTES,
  type Place,
  RowMark,
  recordBytes,
  recordCount,
  recordField,
  rowTooLong,
} from '../batch.js';
import { simplified } from '../columns.js';
import { contentsKey } from '../contents.js';
import { readDate } from '../dates.js';
import { ROW_REPLIES } from '../formats/index.js';
import type { RowReply } from '../formats/reply.js';
import { readMarks } from '../marks.js';
import type { Fallback, FileKind, Frame, Schema, Select, Selection } from '../schema.js';
import { bookmarkOf, type Section, sectionOf } from '../source.js';
import { FIRST_WINDOW, type JsonCursor } from './cursor.js';
import { type Cells, cellsOf, type Shape, shapeOf } from './fields.js';
import { isObject } from './values.js';
import { spread } from './version-lists.js';

/** Fields are looked for in this much of the rows, so that the schema does not depend on how the input arrives. */
const SAMPLE_BYTES = 1 << 18;
const LARGEST_WINDOW = 1 << 20;

/** What the document around a list says of its rows. */
export interface Setting {
  readonly frame: Frame;
  readonly kind?: FileKind | undefined;
  readonly reply?: RowReply;
  readonly packageName?: string;
  readonly withdrawn?: ReadonlySet<unknown>;
  readonly digests?: Batch['digests'];
  readonly dates?: Batch['dates'];
}

/** Reads the lists of one file. Later ones are taken to have the fields of the first, until they show others. */
export class JsonRows {
  /** The reply that was recognised from the rows themselves, if they had no document around them. */
  reply: RowReply | undefined;
  /** How many rows of the last list have been read. */
  rowCount = 0;
  readonly #shapes = new Map<string, Shape>();

  async open(cursor: JsonCursor, list: JsonList, setting: Setting): Promise<Section> {
    const { file } = cursor.source;
    const shape = this.#shapes.get(contentsKey(setting.frame.contents)) ?? (await this.#sample(cursor, list, setting));
    this.rowCount = 0;
    if (!shape) {
      cursor.drop((await cursor.split({ list, isAtStart: true }, FIRST_WINDOW)).consumed);
      const { frame, reply } = setting;
      return sectionOf({ file, frame, names: [], numbered: 0, scheme: reply?.scheme, isEmpty: true }, () => []);
    }
    const schema = {
      ...shape.schema,
      file,
      frame: { ...setting.frame, names: shape.schema.names },
      kind: setting.kind ?? shape.schema.kind,
      hasDocumentName: setting.packageName !== undefined,
      hasDocumentDates: Boolean(setting.dates?.().size),
    };
    return {
      schema,
      batches: (select) => this.#read(cursor, bodyOf({ list, setting, shape, schema }, select), select),
    };
  }

  async *#read(cursor: JsonCursor, body: JsonBody, select: Select): AsyncGenerator<Batch> {
    for await (const batch of readRows(cursor, body, select, FIRST_WINDOW)) {
      this.rowCount += batch.objectCount;
      yield batch;
    }
  }

  /** An empty list gives undefined, so that the next list is sampled. */
  async #sample(cursor: JsonCursor, list: JsonList, setting: Setting): Promise<Shape | undefined> {
    const [sample, later] = await sampleRows(cursor, list);
    if (sample.length === 0) return undefined;
    const objects = sample.filter(isObject);
    const { queue, hints } = cursor.source;
    // Only a whole array can be judged by all of its rows.
    const text = list === JsonList.Elements && queue.bytes.length < SAMPLE_BYTES ? latin1(queue.bytes) : '';
    const fits = ({ recognises, isLikely }: RowReply): boolean =>
      objects.some(recognises) && (!isLikely || (text !== '' && isLikely(sample, text)));
    if (!setting.reply) this.reply = ROW_REPLIES.find(fits);
    const shape = shapeOf([...sample, ...later], setting.reply ?? this.reply, hints, list === JsonList.Members);
    this.#shapes.set(contentsKey(setting.frame.contents), shape);
    return shape;
  }
}

/** How to read the rows of a list once its fields are selected. */
export interface JsonBody {
  readonly list: JsonList;
  readonly setting: Setting;
  readonly shape: Shape;
  readonly schema: Schema;
  readonly selection: Selection;
  readonly cells: Cells;
}

function bodyOf(known: Omit<JsonBody, 'selection' | 'cells'>, select: Select): JsonBody {
  const selection = select(known.schema);
  return { ...known, selection, cells: cellsOf(known.shape, selection) };
}

export async function* readRows(
  cursor: JsonCursor,
  firstBody: JsonBody,
  select: Select,
  firstWindow = LARGEST_WINDOW,
): AsyncGenerator<Batch & { readonly objectCount: number }> {
  const { source } = cursor;
  const { list } = firstBody;
  let [body, isAtStart] = [firstBody, true];
  for (let window = firstWindow; ; window = Math.min(4 * window, LARGEST_WINDOW)) {
    if ((await cursor.peek()) === '' && list === JsonList.Values) return;
    const split = await cursor.split({ list, isAtStart, fields: body.cells.fields, listsNames: true }, window);
    const wider = withLateFields(cursor, split, body, select);
    if (wider !== body) {
      body = wider;
      continue;
    }
    const rows = toBatch(cursor, split, body);
    cursor.drop(split.consumed);
    // Only values that stand one after another are sure to be rows all the way to the end of the file.
    const bookmark =
      list === JsonList.Values ? bookmarkOf(source, { line: cursor.place.line, syntax: 'json', body }) : undefined;
    const holdsSeveral = body.shape.lists.includes(body.selection.columns[0]);
    const singles = holdsSeveral ? spread(rows, source.splitter, body.cells.markedCell, body.shape.reply) : rows;
    yield { ...singles, bookmark, objectCount: recordCount(rows) };
    if (split.isClosed) return;
    isAtStart = false;
  }
}

/** Adds each watched field that these rows are the first to have. The rows must then be split again. */
function withLateFields(
  cursor: JsonCursor,
  { bytes, otherNames, consumed }: JsonSplit,
  body: JsonBody,
  select: Select,
): JsonBody {
  for (let i = 0; i < otherNames.length && otherNames[i] < consumed; i += 2) {
    const name: string = JSON.parse(decode(bytes.subarray(otherNames[i], otherNames[i + 1])));
    const { schema, shape, selection } = body;
    if (!selection.watched.has(simplified(name)) || schema.names.includes(name)) continue;
    const wider = { ...schema, names: [...schema.names, name], lateLine: cursor.placeAt(otherNames[i]).line };
    body = bodyOf({ ...body, schema: wider, shape: { ...shape, paths: [...shape.paths, [name]] } }, select);
  }
  return body;
}

/** The first rows of a list, with null for any that is no object; and the objects of the arrays soon after it. */
async function sampleRows(cursor: JsonCursor, list: JsonList): Promise<[own: unknown[], later: unknown[]]> {
  const { queue, splitter } = cursor.source;
  await cursor.peek();
  await queue.fillTo(SAMPLE_BYTES);
  const split = await cursor.split({ list, isAtStart: true }, SAMPLE_BYTES);
  const rows: unknown[] = [];
  for (let record = 0; record < recordCount(split); record++) {
    const end = recordField(split, record, 'end');
    if (record > 0 && end > SAMPLE_BYTES) break;
    const text = split.bytes[end - 1] === 0x7d ? decode(recordBytes(split, record)) : 'null';
    rows.push(
      list === JsonList.Members && text !== 'null' ? Object.values(JSON.parse(`{${text}}`))[0] : JSON.parse(text),
    );
  }
  if (!split.isClosed || !rows.some(isObject)) return [rows, []];
  // Pages that were joined end to end must have the fields that they would have as files of their own.
  const rest = queue.bytes.subarray(split.consumed, SAMPLE_BYTES);
  const pages = splitter.splitJson(rest, { list: JsonList.Values, isAtStart: true }, queue.bytes.length < SAMPLE_BYTES);
  const texts = Array.from(pages.fault ? [] : allRecords(pages), (page) => decode(recordBytes(pages, page)));
  return [rows, texts.flatMap((text) => (text.startsWith('[') ? JSON.parse(text).filter(isObject) : []))];
}

function fillEmptyCells({ records, cells }: JsonSplit, [column, other]: Fallback): void {
  for (let field: number = RecordField.firstCell; field < records.length; field += RECORD_WORDS) {
    const [to, from] = [2 * (records[field] + column), 2 * (records[field] + other)];
    if (cells[to] === cells[to + 1]) cells.copyWithin(to, from, from + 2);
  }
}

function toBatch(cursor: JsonCursor, split: JsonSplit, { setting, schema, selection, cells: where }: JsonBody): Batch {
  const { file } = cursor.source;
  const { packageName, withdrawn, digests, dates } = setting;
  const { records, cells, unescapedOffset } = split;
  const count = recordCount(split);
  for (let record = 0; split.consumed > MAX_ROW_BYTES && record < count; record++) {
    if (recordBytes(split, record).length <= MAX_ROW_BYTES) continue;
    throw rowTooLong(file, cursor.placeAt(recordField(split, record, 'start')).line);
  }

  for (const fallback of where.fallbacks) fillEmptyCells(split, fallback);
  const { columns } = where.chosen;
  let marks = readMarks(split, where.marks);
  const isWithdrawn = (record: number): boolean =>
    where.endCell === undefined
      ? withdrawn?.has(cellText(split, record, columns[0])) === true
      : (readDate(cellText(split, record, where.endCell))?.start ?? Number.POSITIVE_INFINITY) <= Date.now();
  for (let record = 0; (withdrawn?.size || where.endCell !== undefined) && record < count; record++) {
    marks ??= new Uint8Array(count);
    if (isWithdrawn(record)) marks[record] |= RowMark.withdrawn | (where.endCell === undefined ? 0 : RowMark.deleted);
  }

  let { bytes } = split;
  if (where.documentNameCell !== undefined) {
    bytes = Buffer.concat([bytes, Buffer.from(packageName ?? '')]);
    for (let record = 0; record < count; record++) {
      cells.set(
        [split.bytes.length, bytes.length],
        2 * (recordField(split, record, 'firstCell') + where.documentNameCell),
      );
    }
  }

  const start = { offset: 0, place: cursor.place };
  let known = start;
  function placeOf(this: Batch, record: number): Place {
    const offset = cellStart(this, record, columns[0]) % unescapedOffset;
    if (offset < known.offset) known = start;
    known = { offset, place: advance(known.place, this.bytes.subarray(known.offset, offset)) };
    return known.place;
  }
  return { bytes, records, cells, ...where.chosen, schema, selection, marks, digests, dates, placeOf };
}
