// node duckdb-question.js FOLDER SQL...
// Runs some statements in a folder, and copies the rows of the last to standard output, unless it is a COPY itself.

import { DuckDBInstance } from '@duckdb/node-api';

const [folder, ...statements] = process.argv.slice(2);
process.chdir(folder);
const connection = await (await DuckDBInstance.create()).connect();
for (const statement of statements.slice(0, -1)) await connection.run(statement);
const last = statements.at(-1);
await connection.run(last.startsWith('COPY') ? last : `COPY (${last}) TO '/dev/stdout' (FORMAT csv)`);
