// Makes columns of the fields of JSON rows, for Parquet. DuckDB's own guesses would turn some strings into dates. It
// would also respell 1.10 as 1.1, so each fraction is hidden from it in a string that opens with a mark.

import type { DuckDBListValue } from '@duckdb/node-api';
import { type Database, literal } from './database.js';

/** No text of the user's has it, since it is random. */
const MARK = `fraction${Math.random().toString(36).slice(2)}:`;
const FRACTION = '-?[0-9]+[.eE][0-9.eE+-]*';

/** The type that a `value` needs. A number that would change in a column of numbers stays text. */
const TYPE_OF_VALUE = `CASE
  WHEN value[1] IN ('{', '[') THEN 'JSON'
  WHEN starts_with(value, '"${MARK}') THEN if(${isExact(`value[${MARK.length + 2}:-2]`)}, 'DOUBLE', 'VARCHAR')
  WHEN value IN ('true', 'false') THEN 'BOOLEAN'
  WHEN value IS NULL OR value = 'null' THEN NULL
  WHEN try_cast(value AS BIGINT) IS NULL THEN 'VARCHAR'
  WHEN try_cast(value AS BIGINT) BETWEEN -${2 ** 53} AND ${2 ** 53} THEN 'WHOLE'
  ELSE 'BIGINT' END`;

/** Whether a DOUBLE gives a fraction back. An exponent has many spellings, so with one only the digits count. */
function isExact(fraction: string): string {
  const again = `try_cast(${fraction} AS DOUBLE)::VARCHAR`;
  const digitsOf = (text: string): string => `trim(regexp_replace(${text}, '[eE].*|[^0-9]', '', 'g'), '0')`;
  return `${again} = ${fraction} OR (contains(lower(${fraction}), 'e') AND ${digitsOf(again)} = ${digitsOf(fraction)})`;
}

/** SQL for the object that a row's `text` stands for. Any other value becomes the field `value` of one. */
export function objectOf(text: string, isMember: boolean): string {
  // Strings are matched too, so that no fraction is found inside one. Each leaves a bare mark, which is then dropped.
  const marked = `regexp_replace(${text}, '("(?:[^"\\\\]|\\\\.)*")|(${FRACTION})', '\\1"${MARK}\\2"', 'g')`;
  const hidden = `if(regexp_matches(${text}, '(^|[:,[])\\s*${FRACTION}'), replace(${marked}, '"${MARK}"', ''), ${text})`;
  const value = isMember ? `json_extract('{' || ${hidden} || '}', '$.*')[1]::VARCHAR` : hidden;
  return `[if(value[1] = '{', value, '{"value":' || value || '}') FOR value IN [${value}]][1]`;
}

/**
 * The name and SQL of a column for each field that any row has, in order of first appearance. `rows` must have the
 * columns `place` and `object`.
 */
export async function fieldsOf(database: Database, rows: string, file: string): Promise<[name: string, sql: string][]> {
  const ask = async (sql: string) => (await database.query(sql, file)).getRows();
  const lists = await ask(`SELECT json_keys(object) FROM ${rows} GROUP BY ALL ORDER BY min(place)`);
  const names = [...new Set(lists.flatMap(([keys]) => (keys as DuckDBListValue).items as string[]))];
  if (names.length === 0) return [];
  // With all the pointers in one list, each row is parsed only once.
  const pointers = `[${names.map((name) => literal(`/${name.replaceAll('~', '~0').replaceAll('/', '~1')}`))}]`;
  const [types] = await ask(
    `SELECT ${names.map((_, i) => `string_agg(DISTINCT types[${i + 1}], ' ')`)} FROM (
       SELECT DISTINCT [${TYPE_OF_VALUE} FOR value IN json_extract(object, ${pointers})::VARCHAR[]] AS types
       FROM ${rows})`,
  );
  return names.map((name, i) => {
    const text = `json_extract_string(object, ${pointers})[${i + 1}]`;
    const shown = `replace(regexp_replace(${text}, '"${MARK}([^"]*)"', '\\1', 'g'), '${MARK}', '')`;
    return [name, `${shown}::${commonType((types[i] as string | null)?.split(' ') ?? [])}`];
  });
}

/** A WHOLE number fits a BIGINT and a DOUBLE alike. */
function commonType(types: readonly string[]): string {
  const [type = 'BIGINT', ...others] = types.filter((each) => each !== 'WHOLE');
  const isShared = !types.includes('WHOLE') || type === 'BIGINT' || type === 'DOUBLE';
  return types.length > 0 && others.length === 0 && isShared ? type : 'VARCHAR';
}
