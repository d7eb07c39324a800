// DuckDB's functions belong to a whole database, and it tells them only the number of the connection that calls.
// So the default scheme of each connection is kept here, for each database in which any has one of its own.

import { BOOLEAN, type DuckDBConnection, DuckDBScalarFunction } from '@duckdb/node-api';
import type { Scheme } from '../schemes/index.js';

/** The default scheme of each connection, by its number. */
export type Defaults = Map<number, Scheme>;

const databases: Defaults[] = [];
const markerOf = (database: number): string => `versort_database_${database}`;

/** Notes a connection's default, and returns those of its database; or undefined if all of them are `semver`. */
export function setDefault(connection: DuckDBConnection, scheme: Scheme): Defaults | undefined {
  // A connection does not say which database it belongs to. So each database gets a function with a unique name, and
  // DuckDB finds tables in a query that calls it only on that database.
  const isOf = (_: Defaults, database: number): boolean =>
    connection.getTableNames(`SELECT ${markerOf(database)}() FROM t`, false).length > 0;
  let defaults = databases.findLast(isOf);
  if (!defaults && scheme !== 'semver') {
    const name = markerOf(databases.length);
    const mainFunction = (info: { setError(message: string): void }): void =>
      info.setError(`${name} only marks the database`);
    connection.registerScalarFunction(DuckDBScalarFunction.create({ name, returnType: BOOLEAN, mainFunction }));
    defaults = new Map();
    databases.push(defaults);
  }
  return defaults?.set(connection.clientContext.connectionId, scheme);
}
