// Where one object lists several versions, as an image does its tags, each version becomes a row.

import { JsonFields, OWN_CELL } from '../../core/json-fields.js';
import { copyRecords, JsonList, type Records, type Splitter } from '../../core/splitter.js';
import { latin1 } from '../../text/latin1.js';
import { type Batch, cellEnd, cellStart, cellText, type Place, recordCount, recordField } from '../batch.js';
import type { RowReply } from '../formats/reply.js';
import { allColumns, Column } from '../schema.js';
import { batchOf, type TextRow } from '../text-rows.js';

/** An object, cut at its list. One that cannot be cut is all `before`, and has no list. */
interface Listing {
  readonly before: string;
  readonly list: string | undefined;
  readonly after: string;
  /** The text of the elements, if the list is an array. */
  readonly elements: string | undefined;
}

/** An element of an array: its text, its own value, and the cells of the fields that were asked of it. */
interface Element {
  readonly written: string;
  readonly own: string;
  readonly inner: readonly string[];
}

/**
 * Each new row is the object with its list cut down to one. An object that lists none stays, with no version.
 * With `markedCell`, an object's mark goes only to the version that is in that cell.
 */
export function spread(
  lent: Batch,
  splitter: Splitter,
  markedCell: number | undefined,
  { elementField }: Pick<RowReply, 'elementField'>,
): Batch {
  const batch = copyRecords(lent);
  const [text, columns] = [latin1(batch.bytes), allColumns(batch)];
  const listings = Array.from({ length: recordCount(batch) }, (_, record) => cutAtList(batch, text, record));

  const fields = new JsonFields();
  const { names, dates = [] } = batch.schema;
  // For each cell, the field of an element that stands for it, if one does.
  const innerCells = allColumns(batch.selection).map((column, i) => {
    const name = columns[i] === columns[0] ? elementField : dates.find((each) => each === names[column]);
    return elementField && name ? fields.add([name]) : Column.none;
  });
  const elementsOfEach = splitElements(listings, splitter, fields, innerCells);

  const rows: TextRow[] = [];
  for (const [record, { before, list, after, elements }] of listings.entries()) {
    const place = (): Place => batch.placeOf(record);
    const add = (written: string, version: string, inner: readonly string[] = []): void => {
      const isMarked = markedCell === undefined || cellText(batch, record, markedCell) === version;
      const cells = columns.map(
        (column, i) => inner[i] || (column === columns[0] ? version : cellIn(batch, text, record, column)),
      );
      rows.push({ text: before + written + after, cells, place, mark: isMarked ? batch.marks?.[record] : 0 });
    };
    if (list === undefined) add('', cellIn(batch, text, record, columns[0]));
    else if (elements === undefined) for (const word of wordsOf(list)) add(word, word);
    else if (elements === '') add(list, '');
    else for (const { written, own, inner } of elementsOfEach[record]) add(`[${written}]`, own, inner);
  }
  return batchOf(batch.schema, batch.selection, rows, [...columns.keys()]);
}

/** The elements of each listing's array. The core splits those of all the arrays at once. */
function splitElements(
  listings: readonly Listing[],
  splitter: Splitter,
  fields: JsonFields,
  innerCells: readonly number[],
): Element[][] {
  const joined = `${listings.flatMap(({ elements }) => elements || []).join(',')}]`;
  const request = { list: JsonList.Elements, isAtStart: true, fields: fields.pack() };
  const split = splitter.splitJson(Buffer.from(joined, 'latin1'), request, true);
  const text = latin1(split.bytes);
  let [next, arrayEnd] = [0, 0];
  return listings.map(({ elements }) => {
    const found: Element[] = [];
    if (elements) arrayEnd += elements.length + ','.length;
    for (; next < recordCount(split) && recordField(split, next, 'start') < arrayEnd; next++) {
      found.push({
        written: text.slice(recordField(split, next, 'start'), recordField(split, next, 'end')),
        own: cellIn(split, text, next, OWN_CELL),
        inner: innerCells.map((cell) => cellIn(split, text, next, cell)),
      });
    }
    return found;
  });
}

/** `text` is the records' bytes, in Latin-1. */
function cellIn(records: Records, text: string, record: number, column: number): string {
  return column === Column.none ? '' : text.slice(cellStart(records, record, column), cellEnd(records, record, column));
}

function cutAtList(batch: Batch, text: string, record: number): Listing {
  const [start, end] = [recordField(batch, record, 'start'), recordField(batch, record, 'end')];
  const [listStart, listEnd] = [cellStart(batch, record, batch.columns[0]), cellEnd(batch, record, batch.columns[0])];
  // A string with escapes was copied out of the row to be unescaped, so it cannot be cut in place, and is left whole.
  if (listStart > end) return { before: text.slice(start, end), list: undefined, after: '', elements: undefined };
  const [before, list] = [text.slice(start, listStart), text.slice(listStart, listEnd)];
  const isArray = list.startsWith('[') && !before.trimEnd().endsWith('"');
  return { before, list, after: text.slice(listEnd, end), elements: isArray ? list.slice(1, -1).trim() : undefined };
}

/** Older releases of gcloud join an image's tags with commas. */
const wordsOf = (list: string): string[] => (list.startsWith('{') ? [list] : list.split(/, */));
