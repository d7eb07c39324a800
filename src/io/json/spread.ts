// Where one object lists several versions, as an image does its tags, each version becomes a row.

import { JsonList, OWN_CELL } from '../../core/json.js';
import { copyRecords, type Splitter } from '../../core/splitter.js';
import { type Batch, cellEnd, cellStart, latin1, recordCount, recordField } from '../batch.js';
import { batchOf, type MadeRow } from '../made-rows.js';

/** Each new row is the object with its list cut down to one. An object that lists none stays, with no version. */
export function spread(lent: Batch, splitter: Splitter): Batch {
  const batch = copyRecords(lent);
  const text = latin1(batch.bytes);
  const rows: MadeRow[] = [];
  for (let record = 0; record < recordCount(batch); record++) {
    const [start, end] = [recordField(batch, record, 'start'), recordField(batch, record, 'end')];
    const spans = batch.columns.map((column) => [cellStart(batch, record, column), cellEnd(batch, record, column)]);
    const [list, ...by] = spans.map((span) => text.slice(...span));
    const [listStart, listEnd] = spans[0];
    const shared = { place: batch.placeOf(record), mark: batch.marks?.[record] };
    // A string with escapes is not where it stood, and is left whole.
    if (listStart > end) rows.push({ ...shared, text: text.slice(start, end), cells: [list, ...by] });
    else {
      const isArray = list.startsWith('[') && !/"\s*$/.test(text.slice(start, listStart));
      for (const [written, version] of isArray ? elementsOf(list, splitter) : wordsOf(list)) {
        const object = text.slice(start, listStart) + written + text.slice(listEnd, end);
        rows.push({ ...shared, text: object, cells: [version, ...by] });
      }
    }
  }
  return batchOf(batch.file, batch.frame, rows, batch.columns.length);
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
