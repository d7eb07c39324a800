// SQL functions for DuckDB. Each call gets a vector of rows, which goes through the core as one column.

import {
  BOOLEAN,
  type DuckDBConnection,
  type DuckDBDataChunk,
  DuckDBScalarFunction,
  type DuckDBType,
  VARCHAR,
} from '@duckdb/node-api';
import { VersionColumn } from './bulk/column.js';
import type { Scheme } from './schemes/index.js';
import { optionsOf, type SchemeOptions, schemeOf } from './version/options.js';
import { Range } from './version/range.js';

type Value = string | boolean | null;

interface SqlFunction {
  readonly name: string;
  readonly returnType: DuckDBType;
  /** Arguments after the version and before the optional scheme. */
  readonly extraArguments: number;
  answer(column: VersionColumn, extra: readonly string[]): Value[];
}

const FUNCTIONS: readonly SqlFunction[] = [
  { name: 'version_key', returnType: VARCHAR, extraArguments: 0, answer: (column) => column.sortKeys() },
  {
    name: 'version_is_prerelease',
    returnType: BOOLEAN,
    extraArguments: 0,
    answer: (column) => flags(column, column.filter('*', { prerelease: 'exclude' }), false),
  },
  {
    name: 'version_satisfies',
    returnType: BOOLEAN,
    extraArguments: 1,
    answer: (column, [range]) => flags(column, column.filter(new Range(range, { scheme: column.scheme })), true),
  },
];

/**
 * Registers `version_key(v)`, `version_is_prerelease(v)` and `version_satisfies(v, range)`. Each takes a scheme as
 * an optional last argument, in place of the one given here, and gives NULL for an invalid version.
 */
export function register(connection: DuckDBConnection, options?: SchemeOptions | Scheme): void {
  const scheme = schemeOf(optionsOf(options));
  for (const definition of FUNCTIONS) {
    const scalar = DuckDBScalarFunction.create({
      name: definition.name,
      returnType: definition.returnType,
      parameterTypes: Array.from({ length: 1 + definition.extraArguments }, () => VARCHAR),
      varArgsType: VARCHAR,
      // Without this DuckDB may assume that only a NULL argument gives a NULL.
      specialHandling: true,
      mainFunction(info, input, output) {
        try {
          const values = evaluate(definition, input, scheme);
          for (let row = 0; row < values.length; row++) output.setItem(row, values[row]);
          output.flush();
        } catch (caught) {
          info.setError(`${definition.name}: ${(caught as Error).message}`);
        }
      },
    });
    connection.registerScalarFunction(scalar);
  }
}

function evaluate({ extraArguments, answer }: SqlFunction, input: DuckDBDataChunk, defaultScheme: Scheme): Value[] {
  if (input.columnCount > extraArguments + 2) throw new TypeError(`at most ${extraArguments + 2} arguments are taken`);
  const [versions, ...others] = input.getColumns() as (string | null)[][];
  const values = new Array<Value>(input.rowCount).fill(null);
  for (const rows of rowsByArguments(others, input.rowCount)) {
    const extra = others.map((column) => column[rows[0]]);
    if (extra.includes(null)) continue;
    const scheme = (extra[extraArguments] ?? defaultScheme) as Scheme;
    const column = VersionColumn.from(
      rows.map((row) => versions[row]),
      { scheme, invalid: 'skip' },
    );
    for (const [i, value] of answer(column, extra as string[]).entries()) values[rows[i]] = value;
  }
  return values;
}

/** Rows whose range and scheme are the same are answered together. Usually that is all of them. */
function rowsByArguments(columns: readonly (string | null)[][], rowCount: number): Iterable<number[]> {
  const groups = new Map<string, number[]>();
  let rows: number[] = [];
  for (let row = 0; row < rowCount; row++) {
    if (row === 0 || columns.some((column) => column[row] !== column[row - 1])) {
      const key = JSON.stringify(columns.map((column) => column[row]));
      rows = groups.get(key) ?? [];
      groups.set(key, rows);
    }
    rows.push(row);
  }
  return groups.values();
}

/** `value` for these rows, NULL for the invalid ones, and its opposite for the rest. */
function flags(column: VersionColumn, rows: Uint32Array, value: boolean): Value[] {
  const values = new Array<Value>(column.length).fill(!value);
  for (const row of rows) values[row] = value;
  for (const row of column.invalidRows) values[row] = null;
  return values;
}
