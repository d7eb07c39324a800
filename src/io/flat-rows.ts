// Rows that are gathered from all over a document, and so cannot be written back as they came. They become NDJSON.

import { type Batch, type Place, toLatin1 } from './batch.js';
import { batchOf } from './made-rows.js';
import type { Origin } from './purl.js';
import { allColumns, type Schema, type Selection } from './schema.js';

export interface FlatRow {
  /** A field that is undefined is not written. */
  readonly fields: Readonly<Record<string, string | undefined>>;
  /** It is called only for a message. */
  place(): Place;
  readonly mark?: number;
  readonly origin?: Origin | undefined;
}

export function flatSchema(
  file: string,
  names: readonly string[],
  description: string,
  facts: Pick<Schema, 'kind' | 'scheme'>,
): Schema {
  return { ...facts, file, frame: { format: 'ndjson', description, names }, names, numbered: 0 };
}

export function flatBatch(schema: Schema, selection: Selection, rows: readonly FlatRow[]): Batch {
  const cellNames = allColumns(selection).map((column) => schema.names[column]);
  const made = rows.map(({ fields, mark, origin }) => ({
    text: toLatin1(JSON.stringify(fields)),
    cells: cellNames.map((name) => toLatin1(fields[name] ?? '')),
    mark,
    origin,
  }));
  return { ...batchOf(schema, selection, made), placeOf: (record) => rows[record].place() };
}
