// The nearest question to `versort latest --by name` in plain SQL. It orders prereleases as text, which is not SemVer.
import { DuckDBInstance } from '@duckdb/node-api';

const connection = await (await DuckDBInstance.create()).connect();
const file = `'${process.argv[2].replaceAll("'", "''")}'`;
await connection.run(`
  COPY (
    SELECT name, arg_max(version, (label = '', numbers, label)) AS version
    FROM (
      SELECT name, version,
        string_split(split_part(split_part(version, '+', 1), '-', 1), '.')::UBIGINT[] AS numbers,
        regexp_extract(version, '^[^+-]*-([^+]*)', 1) AS label
      FROM read_csv(${file}, delim = '\t', header = true, columns = { name: 'VARCHAR', version: 'VARCHAR' })
    )
    GROUP BY name
  ) TO '/dev/stdout' (DELIMITER '\t', HEADER)`);
