// What the name of an output file promises of its format.

import { codecOf } from './compression/codecs.js';
import { type Frame, isJson } from './schema.js';

/** `lines` have one cell each, and `text` is anything else that is for people to read. */
export type Written = 'lines' | 'text' | 'CSV' | 'TSV' | 'NDJSON' | 'JSON' | 'XML' | 'Parquet';

/** Each extension with the formats that keep its promise. One that is not here promises nothing. */
const PROMISES: readonly (readonly [RegExp, readonly Written[]])[] = [
  [/\.(?:parquet|parq|pq)$/i, ['Parquet']],
  [/\.csv$/i, ['CSV', 'lines']],
  [/\.(?:tsv|tab)$/i, ['TSV', 'lines']],
  // Spark and DuckDB give NDJSON this name too.
  [/\.json$/i, ['JSON', 'NDJSON']],
  [/\.(?:ndjson|jsonl)$/i, ['NDJSON']],
  [/\.xml$/i, ['XML']],
  [/\.(?:arrow|feather|avro|orc|xlsx?|ods|ya?ml|toml|html?|db|sqlite3?|duckdb)$/i, []],
  [/\.(?:zip|7z|tar|tgz|lz4|lzma|lz|br|snappy)$/i, []],
];

/** The formats that a file of this name may hold, inside any compression; or undefined if it may hold any. */
export function promisedBy(path: string | undefined): readonly Written[] | undefined {
  if (path === undefined) return undefined;
  const name = path.replace(codecOf(path)?.extension ?? '', '');
  return PROMISES.find(([extension]) => extension.test(name))?.[1];
}

export const breaksPromise = (path: string | undefined, written: Written): boolean =>
  promisedBy(path)?.includes(written) === false;

/** The format of rows that are written in a frame. Lines take new cells after a tab. */
export function writtenIn({ format, contents, delimiter }: Frame, hasNewCells: boolean): Written {
  if (isJson(format)) return format === 'ndjson' ? 'NDJSON' : 'JSON';
  if (format === 'xml') return 'XML';
  if (format === 'lines' && contents.columns !== undefined) return 'text';
  if (format === 'lines' && !hasNewCells) return 'lines';
  return (delimiter ?? '\t') === '\t' ? 'TSV' : format === 'git' ? 'text' : 'CSV';
}
