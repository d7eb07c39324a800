// Makes columns of the fields of JSON rows, for Parquet. DuckDB's own guesses would turn some strings into dates.

import type { DuckDBListValue } from '@duckdb/node-api';
import { type Database, literal } from './database.js';

/** The type of a value's column. A whole number that is too large for one stays text, so that it is not rounded. */
const TYPE_OF_VALUE = `CASE
  WHEN value[1] IN ('{', '[') THEN 'JSON'
  WHEN value[1] = '"' THEN 'VARCHAR'
  WHEN value IN ('true', 'false') THEN 'BOOLEAN'
  WHEN regexp_full_match(value, '-?[0-9]+') THEN if(try_cast(value AS BIGINT) IS NULL, 'VARCHAR', 'BIGINT')
  WHEN value <> 'null' THEN 'DOUBLE' END`;

/** SQL for the object that a row's `text` stands for. A row that is only a string has no fields. */
export function objectOf(text: string, isMember: boolean): string {
  const value = isMember ? `(json_extract('{' || ${text} || '}', '$.*')[1]::VARCHAR)` : text;
  return `if(${value}[1] = '{', ${value}, ${isMember ? `'{"value":' || ${value} || '}'` : 'NULL'})`;
}

/**
 * The name and SQL of a column for each field that any row has, in order of first appearance. `rows` must have the
 * columns `place` and `object`.
 */
export async function fieldsOf(database: Database, rows: string, file: string): Promise<[name: string, sql: string][]> {
  const ask = async (sql: string) => (await database.query(sql, file)).getRows();
  const lists = await ask(
    `SELECT json_keys(object) FROM ${rows} WHERE object NOTNULL GROUP BY ALL ORDER BY min(place)`,
  );
  const names = [...new Set(lists.flatMap(([keys]) => (keys as DuckDBListValue).items as string[]))];
  if (names.length === 0) return [];
  // With all the pointers in one list, each row is parsed only once.
  const pointers = `[${names.map((name) => literal(`/${name.replaceAll('~', '~0').replaceAll('/', '~1')}`))}]`;
  const [types] = await ask(
    `SELECT ${names.map((_, i) => `string_agg(DISTINCT types[${i + 1}], ' ')`)} FROM (
       SELECT DISTINCT [${TYPE_OF_VALUE} FOR value IN json_extract(object, ${pointers})::VARCHAR[]] AS types FROM ${rows})`,
  );
  return names.map((name, i) => [
    name,
    `json_extract_string(object, ${pointers})[${i + 1}]::${commonType((types[i] as string | null)?.split(' ') ?? [])}`,
  ]);
}

function commonType(types: readonly string[]): string {
  return types.length === 1 ? types[0] : `${types.toSorted()}` === 'BIGINT,DOUBLE' ? 'DOUBLE' : 'VARCHAR';
}
