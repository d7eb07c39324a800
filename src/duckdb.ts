// SQL functions for DuckDB. Each call gets a vector of rows, which goes through the core as one table.

import {
  type DuckDBConnection,
  type DuckDBDataChunk,
  DuckDBScalarFunction,
  type DuckDBVector,
  VARCHAR,
} from '@duckdb/node-api';
import type { Scheme } from './schemes/index.js';
import { setDefault } from './sql/defaults.js';
import { FUNCTIONS, type SqlFunction } from './sql/functions.js';
import { TextVector } from './sql/vectors.js';
import { type OptionsOrScheme, optionsOf, type SchemeOptions, schemeOf } from './version/options.js';

/**
 * Registers `version_key(v)`, `version_is_prerelease(v)`, `version_parts(v)`, `version_satisfies(v, range)` and
 * `version_bounds(range)`. Each takes a scheme as an optional last argument. The one given here is the default on this
 * connection alone.
 */
export function register(connection: DuckDBConnection, options?: OptionsOrScheme<SchemeOptions>): void {
  const defaults = setDefault(connection, schemeOf(optionsOf(options)));
  for (const definition of FUNCTIONS) {
    const scalar = DuckDBScalarFunction.create({
      name: definition.name,
      returnType: definition.returnType,
      parameterTypes: Array.from({ length: 1 + definition.extraArguments }, () => VARCHAR),
      varArgsType: VARCHAR,
      // Without this DuckDB may assume that only a NULL argument gives a NULL.
      specialHandling: true,
      bindFunction: defaults && ((info) => info.setBindData({ scheme: defaults.get(info.clientContext.connectionId) })),
      mainFunction(info, input, output) {
        try {
          evaluate(definition, input, output, schemeOf((defaults && info.bindData) ?? {}));
          output.flush();
        } catch (caught) {
          info.setError(`${definition.name}: ${(caught as Error).message}`);
        }
      },
    });
    connection.registerScalarFunction(scalar);
  }
}

function evaluate(
  { extraArguments, answer }: SqlFunction,
  chunk: DuckDBDataChunk,
  output: DuckDBVector,
  fallback: Scheme,
): void {
  if (chunk.columnCount > extraArguments + 2) throw new TypeError(`at most ${extraArguments + 2} arguments are taken`);
  const [input, ...others] = Array.from(
    { length: chunk.columnCount },
    (_, i) => new TextVector(chunk.getColumnVector(i)),
  );
  for (const rows of rowsByArguments(others, chunk.rowCount)) {
    const extra = others.map((column) => column.at(rows[0]));
    if (extra.includes(null)) for (const row of rows) output.setItem(row, null);
    else {
      const scheme = schemeOf({ scheme: extra[extraArguments] }, fallback);
      answer({ input, rows: new Uint32Array(rows), extra: extra as string[], scheme, output });
    }
  }
}

/** Rows whose range and scheme are the same are answered together. */
function rowsByArguments(columns: readonly TextVector[], rowCount: number): Iterable<number[]> {
  const groups = new Map<string, number[]>();
  let rows: number[] = [];
  for (let row = 0; row < rowCount; row++) {
    let repeats = row > 0;
    for (const column of columns) repeats &&= column.repeats(row);
    if (!repeats) {
      const key = JSON.stringify(columns.map((column) => column.at(row)));
      rows = groups.get(key) ?? [];
      groups.set(key, rows);
    }
    rows.push(row);
  }
  return groups.values();
}
