import { DuckDBInstance } from '@duckdb/node-api';
import { plainLatest } from '../plain-sql.js';

const connection = await (await DuckDBInstance.create()).connect();
const file = `'${process.argv[2].replaceAll("'", "''")}'`;
const table = `read_csv(${file}, delim = '\t', header = true, columns = { name: 'VARCHAR', version: 'VARCHAR' })`;
await connection.run(`COPY (${plainLatest(table)}) TO '/dev/stdout' (DELIMITER '\t', HEADER)`);
