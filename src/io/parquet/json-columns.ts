// Makes columns of the fields of JSON rows, for Parquet. DuckDB's own guesses would turn some strings into dates.

import { type Database, literal } from './database.js';

/** The type of a value's column. A whole number that is too large for one stays text, so that it is not rounded. */
const TYPE_OF_VALUE = `CASE
  WHEN type IN ('OBJECT', 'ARRAY') THEN 'JSON'
  WHEN regexp_full_match(value, '-?\\d+') THEN if(try_cast(value AS BIGINT) IS NULL, 'VARCHAR', 'BIGINT')
  WHEN type <> 'NULL' THEN type END`;

/** SQL for the object that a row's `text` stands for. A row that is only a string has no fields. */
export function objectOf(text: string, isMember: boolean): string {
  const value = isMember ? `json_extract('{' || ${text} || '}', '$.*')[1]` : `${text}::JSON`;
  return `if(json_type(${value}) = 'OBJECT', ${value}, ${isMember ? `json_object('value', ${value})` : 'NULL'})`;
}

/**
 * The name and SQL of a column for each field that any row has, in order of first appearance. `rows` must have the
 * columns `place` and `object`.
 */
export async function fieldsOf(database: Database, rows: string, file: string): Promise<[name: string, sql: string][]> {
  const found = await database.query(
    `SELECT key, string_agg(DISTINCT ${TYPE_OF_VALUE}, ' ') FROM ${rows}, json_each(object)
     GROUP BY key ORDER BY min((place, id))`,
    file,
  );
  return ((await found.getRows()) as [string, string | null][]).map(([name, types]) => {
    const pointer = literal(`/${name.replaceAll('~', '~0').replaceAll('/', '~1')}`);
    return [name, `json_extract_string(object, ${pointer})::${commonType(types?.split(' ').sort() ?? [])}`];
  });
}

function commonType(types: readonly string[]): string {
  return types.length === 1 ? types[0] : `${types}` === 'BIGINT,DOUBLE' ? 'DOUBLE' : 'VARCHAR';
}
