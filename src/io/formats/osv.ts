// OSV records: alone, one after another, in an array, or in the `vulns` of the API's reply.

import { JsonList } from '../../core/splitter.js';
import {
  advance,
  type Batch,
  decode,
  MAX_DOCUMENT_BYTES,
  type Place,
  RowMark,
  recordBytes,
  recordCount,
  recordField,
} from '../batch.js';
import { toEcosystem } from '../ecosystem.js';
import { Failure } from '../failure.js';
import type { JsonCursor } from '../json/cursor.js';
import { at, has, isObject, listAt, textAt } from '../json/values.js';
import { readPurl } from '../purl.js';
import type { Schema, Selection } from '../schema.js';
import { type Section, sectionOf } from '../source.js';
import { batchOf, ndjsonRow, ndjsonSchema, type TextRow } from '../text-rows.js';
import { type Affected, readAffected } from './osv-range.js';

export const OSV_NAMES = ['id', 'ecosystem', 'name', 'range'];
const OSV_FIELD =
  /^(?:schema_version|id|modified|published|withdrawn|aliases|upstream|related|summary|details|severity|affected|references|credits|database_specific)$/;
const WINDOW_BYTES = 1 << 20;
const NOTHING: Affected = { range: undefined, listed: undefined };

type OsvRow = TextRow & Pick<Affected, 'listed'>;

export function isOsv(value: unknown): boolean {
  if (typeof at(value, 'id') !== 'string')
    return has(value, 'vulns.0.id', 'vulns.0.modified') && isOsv(at(value, 'vulns.0'));
  const isEntry = (entry: unknown): boolean =>
    ['package.name', 'package.purl', 'ranges.0.events'].some((path) => has(entry, path));
  // A record need not affect anything.
  const hasOnlyOwnFields = has(value, 'modified') && Object.keys(value as object).every((key) => OSV_FIELD.test(key));
  return hasOnlyOwnFields || listAt(value, 'affected').some(isEntry);
}

/** The records from here to the end of the list that the cursor is in. */
export function osvSection(cursor: JsonCursor, list: JsonList): Section {
  const schema = ndjsonSchema(cursor.source.file, OSV_NAMES, 'OSV records', { kind: 'advisories' });
  return sectionOf(schema, (selection) => readOsv(cursor, list, schema, selection));
}

async function* readOsv(
  cursor: JsonCursor,
  list: JsonList,
  schema: Schema,
  selection: Selection,
): AsyncGenerator<Batch> {
  const { file, notes, pages } = cursor.source;
  for (let isAtStart = true; (await cursor.peek()) !== '' || list !== JsonList.Values; isAtStart = false) {
    const split = await cursor.split({ list, isAtStart }, WINDOW_BYTES, MAX_DOCUMENT_BYTES);
    const rows: OsvRow[] = [];
    for (let record = 0, offset = 0, place = cursor.place; record < recordCount(split); record++) {
      place = advance(place, split.bytes.subarray(offset, recordField(split, record, 'start')));
      offset = recordField(split, record, 'start');
      const value: unknown = JSON.parse(decode(recordBytes(split, record)));
      for (const one of recordsIn(value)) {
        if (typeof at(one, 'id') !== 'string')
          throw new Failure(`${file}:${place.line}: expected an OSV record, with an id`);
        const omit = (cause: 'git ranges' | undefined): void =>
          notes.add('unjudged-record', { key: cause, cause, file, line: place.line, text: textAt(one, 'id') });
        for (const row of rowsOf(one, place, omit)) rows.push(row);
      }
      if (has(value, 'vulns'))
        pages.push({ file, contents: schema.frame.contents, rows: 0, hasNext: has(value, 'next_page_token') });
    }
    cursor.drop(split.consumed);
    yield { ...batchOf(schema, selection, rows), listed: rows.map(({ listed }) => listed) };
    if (split.isClosed) return;
  }
}

/** The API's reply has them in `vulns`, and is an empty object if there is nothing to report. */
function recordsIn(value: unknown): readonly unknown[] {
  const isReply = isObject(value) && !has(value, 'id') && (has(value, 'vulns') || Object.keys(value).length === 0);
  return isReply ? listAt(value, 'vulns') : [value];
}

/** A row for each affected package. If some entry gives no range, `omit` is called once, with the cause if it has one. */
function rowsOf(record: unknown, place: Place, omit: (cause: 'git ranges' | undefined) => void): OsvRow[] {
  if (at(record, 'withdrawn')) return [];
  const entries = listAt(record, 'affected');
  const rows = entries.map((entry) => {
    const byPurl = readPurl(textAt(entry, 'package.purl'));
    const name = textAt(entry, 'package.name') || byPurl?.name;
    const ecosystem = textAt(entry, 'package.ecosystem') || (byPurl?.ecosystem ?? '');
    const { range, listed } = name === undefined ? NOTHING : readAffected(entry, toEcosystem(ecosystem).scheme);
    const mark = range === undefined ? RowMark.rangeless : 0;
    return { ...ndjsonRow({ id: textAt(record, 'id'), ecosystem, name, range }, { place: () => place, mark }), listed };
  });
  const unread = entries.filter((_, i) => rows[i].mark);
  if (unread.length === 0 && entries.length > 0) return rows;
  const hasGit = unread.some((entry) => listAt(entry, 'ranges').some((range) => at(range, 'type') === 'GIT'));
  omit(hasGit ? 'git ranges' : undefined);
  // A package may have one entry for its commits, and another for its versions.
  const packageOf = ({ cells: [, ecosystem, name] }: TextRow): string | undefined => name && `${ecosystem} ${name}`;
  const judged = new Set(rows.filter(({ mark }) => !mark).map(packageOf));
  return rows.filter((row) => !row.mark || (packageOf(row) !== undefined && !judged.has(packageOf(row))));
}
