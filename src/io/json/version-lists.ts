// Where one object lists several versions, as an image does its tags, each version becomes a row.

import { OWN_CELL } from '../../core/json-fields.js';
import { copyRecords, JsonList, type Splitter } from '../../core/splitter.js';
import { latin1 } from '../../text/latin1.js';
import { type Batch, cellEnd, cellStart, cellText, recordCount, recordField } from '../batch.js';
import type { RowReply } from '../formats/reply.js';
import { allColumns, Column } from '../schema.js';
import { batchOf, type TextRow } from '../text-rows.js';
import { isObject, textAt } from './values.js';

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
  const text = latin1(batch.bytes);
  const [rows, columns] = [[] as TextRow[], allColumns(batch)];
  const { names, dates = [] } = batch.schema;
  // For each cell, the field of an element that stands for it, if one does.
  const ownFields = allColumns(batch.selection).map((column, i) =>
    columns[i] === columns[0] ? elementField : dates.find((name) => name === names[column]),
  );
  for (let record = 0; record < recordCount(batch); record++) {
    const [start, end] = [recordField(batch, record, 'start'), recordField(batch, record, 'end')];
    const spans = columns.map((column) =>
      column === Column.none ? [0, 0] : [cellStart(batch, record, column), cellEnd(batch, record, column)],
    );
    const cells = spans.map((span) => text.slice(...span));
    const [list] = cells;
    const [listStart, listEnd] = spans[0];
    const place = batch.placeOf(record);
    const add = (object: string, version: string, element?: unknown): void => {
      const isMarked = markedCell === undefined || cellText(batch, record, markedCell) === version;
      const mark = isMarked ? batch.marks?.[record] : 0;
      const own = cells.map((cell, i) => {
        const inner = isObject(element) && ownFields[i] ? textAt(element, ownFields[i]) : '';
        return inner || (columns[i] === columns[0] ? version : cell);
      });
      rows.push({ text: object, cells: own, place: () => place, mark });
    };
    // A string with escapes was copied out of the row to be unescaped, so it cannot be cut in place, and is left whole.
    if (listStart > end) add(text.slice(start, end), list);
    else {
      const [before, after] = [text.slice(start, listStart), text.slice(listEnd, end)];
      const isArray = list.startsWith('[') && !before.trimEnd().endsWith('"');
      for (const [one, version] of isArray ? elementsOf(list, splitter) : wordsOf(list))
        add(before + one + after, version, elementField && isArray ? JSON.parse(one)[0] : undefined);
    }
  }
  return batchOf(batch.schema, batch.selection, rows, [...columns.keys()]);
}

type Single = [written: string, version: string];

function elementsOf(array: string, splitter: Splitter): Single[] {
  const request = { list: JsonList.Elements, isAtStart: true };
  const split = splitter.splitJson(Buffer.from(array.slice(1), 'latin1'), request, true);
  const text = latin1(split.bytes);
  if (recordCount(split) === 0) return [[array, '']];
  return Array.from({ length: recordCount(split) }, (_, i) => [
    `[${text.slice(recordField(split, i, 'start'), recordField(split, i, 'end'))}]`,
    text.slice(cellStart(split, i, OWN_CELL), cellEnd(split, i, OWN_CELL)),
  ]);
}

/** Older releases of gcloud join an image's tags with commas. */
function wordsOf(list: string): Single[] {
  return (list.startsWith('{') ? [list] : list.split(/, */)).map((word) => [word, word]);
}
