import { DuckDBInstance } from '@duckdb/node-api';

/**
 * Prints the latest version of each name, in plain SQL. It orders prereleases as text, which is not SemVer.
 * `tableOf` turns the quoted path of the process's argument into a table of `name` and `version`, and `answer` is
 * the column that is printed for the latest.
 */
export async function latestOfEach(tableOf, answer = 'version') {
  const connection = await (await DuckDBInstance.create()).connect();
  await connection.run(`
    COPY (
      SELECT name, arg_max(${answer}, (label = '', numbers, label)) AS ${answer}
      FROM (
        SELECT *,
          string_split(split_part(split_part(version, '+', 1), '-', 1), '.')::UBIGINT[] AS numbers,
          regexp_extract(version, '^[^+-]*-([^+]*)', 1) AS label
        FROM ${tableOf(`'${process.argv[2].replaceAll("'", "''")}'`)}
      )
      GROUP BY name
    ) TO '/dev/stdout' (DELIMITER '\t', QUOTE '', HEADER)`);
}
