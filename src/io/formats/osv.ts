// OSV records: alone, one after another, in an array, or in the `vulns` of the API's reply.

import { JsonList } from '../../core/json.js';
import {
  advance,
  type Batch,
  decode,
  MAX_DOCUMENT_BYTES,
  type Place,
  recordBytes,
  recordCount,
  recordField,
} from '../batch.js';
import { toEcosystem } from '../ecosystem.js';
import { Failure } from '../failure.js';
import { type FlatRow, flatReader } from '../flat-rows.js';
import type { JsonCursor } from '../json/cursor.js';
import { at, has, listAt } from '../json/values.js';
import type { Omissions } from '../omissions.js';
import { readPurl } from '../purl.js';
import { affectedRange } from './osv-range.js';

export const OSV_NAMES = ['id', 'ecosystem', 'name', 'range'];
const WINDOW_BYTES = 1 << 20;

export function isOsv(value: unknown): boolean {
  if (typeof at(value, 'id') !== 'string')
    return has(value, 'vulns.0.id', 'vulns.0.modified') && isOsv(at(value, 'vulns.0'));
  const isEntry = (entry: unknown): boolean =>
    ['package.name', 'package.purl', 'ranges.0.events'].some((path) => has(entry, path));
  const hasOwnFields = ['schema_version', 'withdrawn', 'affected'].some((field) => has(value, field));
  return (
    listAt(value, 'affected').some(isEntry) ||
    (has(value, 'modified') && hasOwnFields && !has(value, 'version') && !has(value, 'range'))
  );
}

/** Reads to the end of the list that the cursor is in. */
export async function* readOsv(cursor: JsonCursor, list: JsonList, omissions: Omissions): AsyncGenerator<Batch> {
  const { file } = cursor.source;
  const reader = flatReader(cursor.source, OSV_NAMES, { description: 'OSV records' });
  for (let isAtStart = true; (await cursor.peek()) !== '' || list !== JsonList.Values; isAtStart = false) {
    const split = await cursor.split({ list, isAtStart }, WINDOW_BYTES, MAX_DOCUMENT_BYTES);
    const rows: FlatRow[] = [];
    for (let record = 0, offset = 0, place = cursor.place; record < recordCount(split); record++) {
      place = advance(place, split.bytes.subarray(offset, recordField(split, record, 'start')));
      offset = recordField(split, record, 'start');
      const value: unknown = JSON.parse(decode(recordBytes(split, record)));
      // The API's reply is an empty object if there is nothing to report.
      const records =
        has(value, 'id') || !(value instanceof Object) || (Object.keys(value).length > 0 && !has(value, 'vulns'))
          ? [value]
          : listAt(value, 'vulns');
      for (const one of records) {
        if (typeof at(one, 'id') !== 'string')
          throw new Failure(`${file}:${place.line}: expected an OSV record, with an id`);
        for (const row of rowsOf(one, place, (reason) => omissions.addRecord(reason, `${at(one, 'id')}`, file)))
          rows.push(row);
      }
      if (has(value, 'vulns'))
        omissions.addPage(file, 'OSV records', { rows: 0, hasNext: has(value, 'next_page_token') });
    }
    cursor.drop(split.consumed);
    yield reader.batch(rows);
    if (split.isClosed) return;
  }
}

/** `omit` is told, once for the record, what an entry has in place of a package's versions. */
function rowsOf(record: unknown, place: Place, omit: (reason: string) => void): FlatRow[] {
  if (at(record, 'withdrawn')) return [];
  const entries = listAt(record, 'affected');
  const rows: FlatRow[] = [];
  const unread: unknown[] = [];
  for (const entry of entries) {
    const byPurl = readPurl(`${at(entry, 'package.purl')}`);
    const name = at(entry, 'package.name') ?? byPurl?.name;
    const ecosystem = `${at(entry, 'package.ecosystem') ?? byPurl?.ecosystem ?? ''}`;
    const range = typeof name === 'string' ? affectedRange(entry, toEcosystem(ecosystem).scheme) : undefined;
    if (range === undefined) unread.push(entry);
    else rows.push({ fields: { id: `${at(record, 'id')}`, ecosystem, name: `${name}`, range }, place: () => place });
  }
  const hasGit = unread.some((entry) => listAt(entry, 'ranges').some((range) => at(range, 'type') === 'GIT'));
  if (unread.length > 0 || entries.length === 0) omit(hasGit ? 'only git ranges' : 'no package or no versions');
  return rows;
}
