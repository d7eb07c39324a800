// The nearest question to `versort latest --by name` on NDJSON. It reads three fields, and writes back only two.
import { latestOfEach } from './duckdb.js';

await latestOfEach(
  (file) => `(
    SELECT name, vers AS version
    FROM read_ndjson(${file}, columns = { name: 'VARCHAR', vers: 'VARCHAR', yanked: 'BOOLEAN' })
    WHERE NOT yanked
  )`,
);
