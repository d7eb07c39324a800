// node duckdb-json.js FILE records|versions
// The nearest question to `versort latest --by name` on NDJSON. It prints whole records as versort does, or only their
// versions, which spares it keeping any other field.
import { DuckDBInstance } from '@duckdb/node-api';
import { plainLatest } from '../plain-sql.js';

const file = `'${process.argv[2].replaceAll("'", "''")}'`;

const records = `(
  SELECT fields[1] AS name, fields[2] AS version, json AS record
  FROM (SELECT json, json_extract_string(json, ['name', 'vers', 'yanked']) AS fields FROM read_ndjson_objects(${file}))
  WHERE fields[3] = 'false'
)`;

const versions = `(
  SELECT name, vers AS version
  FROM read_ndjson(${file}, columns = { name: 'VARCHAR', vers: 'VARCHAR', yanked: 'BOOLEAN' })
  WHERE NOT yanked
)`;

const query = process.argv[3] === 'records' ? plainLatest(records, 'record') : plainLatest(versions);
const connection = await (await DuckDBInstance.create()).connect();
await connection.run(`COPY (${query}) TO '/dev/stdout' (DELIMITER '\t', QUOTE '', HEADER)`);
