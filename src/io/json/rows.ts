// Turns a list of JSON rows into batches. The core splits them, so no string is made for a row.

import { JsonList, type JsonSplit } from '../../core/splitter.js';
import {
  advance,
  type Batch,
  bookmarkOf,
  cellStart,
  cellText,
  decode,
  type Frame,
  latin1,
  MAX_ROW_BYTES,
  type Place,
  RowMark,
  recordBytes,
  recordCount,
  recordField,
  rowTooLong,
} from '../batch.js';
import { withDefaults } from '../columns.js';
import { ROW_REPLIES } from '../formats/index.js';
import type { RowReply } from '../formats/reply.js';
import { readMarks } from '../marks.js';
import { FIRST_WINDOW, type JsonCursor } from './cursor.js';
import { type Choice, chooseFields } from './fields.js';
import { isObject } from './values.js';
import { spread } from './version-lists.js';

/** Fields are looked for in this much of the rows, so that the choice does not depend on how the input arrives. */
const SAMPLE_BYTES = 1 << 18;
const LARGEST_WINDOW = 1 << 20;

/** What the document around a list says of its rows. */
export interface Setting {
  readonly frame: Frame;
  readonly reply?: RowReply;
  readonly packageName?: string;
  readonly withdrawn?: ReadonlySet<unknown>;
  readonly digests?: Batch['digests'];
}

/** Reads the lists of one file. Later ones are taken to have the fields of the first. */
export class JsonRows {
  /** The reply that was recognised from the rows themselves, if they had no document around them. */
  reply: RowReply | undefined;
  readonly #choices = new Map<string, Choice>();

  async *read(cursor: JsonCursor, list: JsonList, setting: Setting): AsyncGenerator<Batch> {
    const choice = this.#choices.get(setting.frame.description) ?? (await this.#choose(cursor, list, setting));
    const frame = {
      ...setting.frame,
      names: choice?.names,
      scheme: choice ? choice.scheme : setting.reply?.scheme,
      isSchemeGuessed: choice?.isSchemeGuessed,
      keepsNpmRanges: choice?.keepsNpmRanges,
    };
    yield* readRows(cursor, { list, choice, setting: { ...setting, frame } }, FIRST_WINDOW);
  }

  /** Chooses the fields from a list's first rows. An empty list gives undefined, so that the next list chooses. */
  async #choose(cursor: JsonCursor, list: JsonList, setting: Setting): Promise<Choice | undefined> {
    const sample = await sampleRows(cursor, list);
    if (sample.length === 0) return undefined;
    const objects = sample.filter(isObject);
    const { bytes } = cursor.source.queue;
    // Only a whole array can be judged by all of its rows.
    const text = list === JsonList.Elements && bytes.length < SAMPLE_BYTES ? latin1(bytes) : '';
    const fits = ({ recognises, isLikely }: RowReply): boolean =>
      objects.some(recognises) && (!isLikely || (text !== '' && isLikely(sample, text)));
    if (!setting.reply) this.reply = ROW_REPLIES.find(fits);
    const traits = { holdsMembers: list === JsonList.Members, hasPackageName: setting.packageName !== undefined };
    const { file, options } = cursor.source;
    const choice = withDefaults(options, (named) =>
      chooseFields(file, named, sample, setting.reply ?? this.reply, traits),
    );
    this.#choices.set(setting.frame.description, choice);
    return choice;
  }
}

/** How to read the rows of a list once its fields are chosen. */
export interface JsonBody {
  readonly list: JsonList;
  readonly choice: Choice | undefined;
  readonly setting: Setting;
}

export async function* readRows(
  cursor: JsonCursor,
  body: JsonBody,
  firstWindow = LARGEST_WINDOW,
): AsyncGenerator<Batch> {
  const { list, choice, setting } = body;
  const { source } = cursor;
  let isAtStart = true;
  for (let window = firstWindow; ; window = Math.min(4 * window, LARGEST_WINDOW)) {
    if ((await cursor.peek()) === '' && list === JsonList.Values) return;
    const split = await cursor.split({ list, isAtStart, fields: choice?.fields }, window);
    const rows = toBatch(cursor, split, choice, setting);
    cursor.drop(split.consumed);
    // Only values that stand one after another are sure to be rows all the way to the end of the file.
    const bookmark =
      list === JsonList.Values ? bookmarkOf(source, { line: cursor.place.line, syntax: 'json', body }) : undefined;
    yield { ...(choice?.holdsSeveral ? spread(rows, source.splitter, choice.markedCell) : rows), bookmark };
    if (split.isClosed) return;
    isAtStart = false;
  }
}

/** The first rows, with null for any that is no object. */
async function sampleRows(cursor: JsonCursor, list: JsonList): Promise<unknown[]> {
  await cursor.peek();
  await cursor.source.queue.fillTo(SAMPLE_BYTES);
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
  return rows;
}

function toBatch(cursor: JsonCursor, split: JsonSplit, choice: Choice | undefined, setting: Setting): Batch {
  const { file } = cursor.source;
  const { frame, packageName, withdrawn, digests } = setting;
  const { records, cells, unescapedOffset } = split;
  const count = recordCount(split);
  for (let record = 0; split.consumed > MAX_ROW_BYTES && record < count; record++) {
    if (recordBytes(split, record).length <= MAX_ROW_BYTES) continue;
    throw rowTooLong(file, cursor.placeAt(recordField(split, record, 'start')).line);
  }

  const columns = choice?.columns ?? [0];
  let marks = readMarks(split, choice?.marks ?? []);
  for (let record = 0; withdrawn?.size && record < count; record++) {
    marks ??= new Uint8Array(count);
    if (withdrawn.has(cellText(split, record, columns[0]))) marks[record] |= RowMark.withdrawn;
  }

  let { bytes } = split;
  if (choice?.packageNameCell !== undefined) {
    bytes = Buffer.concat([bytes, Buffer.from(packageName ?? '')]);
    for (let record = 0; record < count; record++) {
      cells.set(
        [split.bytes.length, bytes.length],
        2 * (recordField(split, record, 'firstCell') + choice.packageNameCell),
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
  return {
    bytes,
    records,
    cells,
    file,
    frame,
    columns,
    ecosystemColumns: choice?.ecosystemColumns,
    marks,
    digests,
    placeOf,
  };
}
