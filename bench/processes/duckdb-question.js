// node duckdb-question.js FOLDER SQL...
// Runs some statements in a folder, and copies the rows of the last to standard output.

import { DuckDBInstance } from '@duckdb/node-api';

const [folder, ...statements] = process.argv.slice(2);
process.chdir(folder);
const connection = await (await DuckDBInstance.create()).connect();
for (const statement of statements.slice(0, -1)) await connection.run(statement);
await connection.run(`COPY (${statements.at(-1)}) TO '/dev/stdout' (FORMAT csv)`);
