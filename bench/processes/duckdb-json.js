// node duckdb-json.js FILE records|versions
// The nearest question to `versort latest --by name` on NDJSON. It prints whole records as versort does, or only their
// versions, which spares it keeping any other field.
import { latestOfEach } from './duckdb.js';

const records = (file) => `(
  SELECT fields[1] AS name, fields[2] AS version, json AS record
  FROM (SELECT json, json_extract_string(json, ['name', 'vers', 'yanked']) AS fields FROM read_ndjson_objects(${file}))
  WHERE fields[3] = 'false'
)`;

const versions = (file) => `(
  SELECT name, vers AS version
  FROM read_ndjson(${file}, columns = { name: 'VARCHAR', vers: 'VARCHAR', yanked: 'BOOLEAN' })
  WHERE NOT yanked
)`;

await (process.argv[3] === 'records' ? latestOfEach(records, 'record') : latestOfEach(versions));
