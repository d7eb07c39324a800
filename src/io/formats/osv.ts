// OSV records: alone, one after another, in an array, or in the `vulns` of the API's reply.

import { JsonList } from '../../core/splitter.js';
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
import { at, has, isObject, listAt } from '../json/values.js';
import type { Omissions } from '../omissions.js';
import { readPurl } from '../purl.js';
import { affectedRange } from './osv-range.js';

export const OSV_NAMES = ['id', 'ecosystem', 'name', 'range'];
const OSV_DESCRIPTION = 'OSV records';
const OSV_FIELD =
  /^(?:schema_version|id|modified|published|withdrawn|aliases|upstream|related|summary|details|severity|affected|references|credits|database_specific)$/;
const WINDOW_BYTES = 1 << 20;

export function isOsv(value: unknown): boolean {
  if (typeof at(value, 'id') !== 'string')
    return has(value, 'vulns.0.id', 'vulns.0.modified') && isOsv(at(value, 'vulns.0'));
  const isEntry = (entry: unknown): boolean =>
    ['package.name', 'package.purl', 'ranges.0.events'].some((path) => has(entry, path));
  // A record need not affect anything.
  const hasOnlyOwnFields = has(value, 'modified') && Object.keys(value as object).every((key) => OSV_FIELD.test(key));
  return hasOnlyOwnFields || listAt(value, 'affected').some(isEntry);
}

/** Reads to the end of the list that the cursor is in. */
export async function* readOsv(cursor: JsonCursor, list: JsonList, omissions: Omissions): AsyncGenerator<Batch> {
  const { file } = cursor.source;
  const toBatch = flatReader(cursor.source, OSV_NAMES, { description: OSV_DESCRIPTION, isOsv: true });
  for (let isAtStart = true; (await cursor.peek()) !== '' || list !== JsonList.Values; isAtStart = false) {
    const split = await cursor.split({ list, isAtStart }, WINDOW_BYTES, MAX_DOCUMENT_BYTES);
    const rows: FlatRow[] = [];
    for (let record = 0, offset = 0, place = cursor.place; record < recordCount(split); record++) {
      place = advance(place, split.bytes.subarray(offset, recordField(split, record, 'start')));
      offset = recordField(split, record, 'start');
      const value: unknown = JSON.parse(decode(recordBytes(split, record)));
      for (const one of recordsIn(value)) {
        if (typeof at(one, 'id') !== 'string')
          throw new Failure(`${file}:${place.line}: expected an OSV record, with an id`);
        for (const row of rowsOf(one, place, (reason) => omissions.addRecord(reason, `${at(one, 'id')}`, file)))
          rows.push(row);
      }
      if (has(value, 'vulns'))
        omissions.addPage(file, OSV_DESCRIPTION, { rows: 0, hasNext: has(value, 'next_page_token') });
    }
    cursor.drop(split.consumed);
    yield toBatch(rows);
    if (split.isClosed) return;
  }
}

/** The API's reply has them in `vulns`, and is an empty object if there is nothing to report. */
function recordsIn(value: unknown): readonly unknown[] {
  const isReply = isObject(value) && !has(value, 'id') && (has(value, 'vulns') || Object.keys(value).length === 0);
  return isReply ? listAt(value, 'vulns') : [value];
}

/** A row for each affected package. If some entry gives no row, `omit` is called once with the reason. */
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
