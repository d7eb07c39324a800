// The SQL functions. Each is given the rows of a vector that share their other arguments, which is usually all of them.

import {
  BOOLEAN,
  type DuckDBType,
  type DuckDBVector,
  LIST,
  listValue,
  STRUCT,
  structValue,
  VARCHAR,
} from '@duckdb/node-api';
import { ListTexts } from '../bulk/distinct.js';
import { queriesOf } from '../bulk/query.js';
import { type Table, withTable } from '../core/table.js';
import { Trait } from '../key/traits.js';
import type { Scheme } from '../schemes/index.js';
import { VersionError } from '../text/error.js';
import { Range } from '../version/range.js';
import { type TextVector, writeLines } from './vectors.js';

export interface Call {
  /** The first argument. */
  readonly input: TextVector;
  readonly rows: Uint32Array;
  /** The arguments after the first and before the scheme. */
  readonly extra: readonly string[];
  readonly scheme: Scheme;
  readonly output: DuckDBVector;
}

export interface SqlFunction {
  readonly name: string;
  readonly returnType: DuckDBType;
  readonly extraArguments: number;
  answer(call: Call): void;
}

export const FUNCTIONS: readonly SqlFunction[] = [
  {
    name: 'version_key',
    returnType: VARCHAR,
    extraArguments: 0,
    answer: (call) => withVersions(call, (table) => writeLines(call.output, call.rows, table.keyLines())),
  },
  {
    name: 'version_is_prerelease',
    returnType: BOOLEAN,
    extraArguments: 0,
    answer: (call) => writeFlags(call, (table) => table.profiles().map((profile) => profile & Trait.Prerelease)),
  },
  {
    name: 'version_satisfies',
    returnType: BOOLEAN,
    extraArguments: 1,
    answer(call) {
      const { input, rows, extra, scheme } = call;
      const query = queriesOf(
        { range: extra[0] },
        'include',
        new ListTexts(rows.length, (i) => input.at(rows[i])),
      )(scheme);
      writeFlags(call, (table) => {
        const flags = new Uint32Array(rows.length);
        for (const i of table.selectedRows(query)) flags[i] = 1;
        return flags;
      });
    },
  },
  {
    name: 'version_bounds',
    returnType: LIST(STRUCT({ low_key: VARCHAR, high_key: VARCHAR, is_prerelease: BOOLEAN })),
    extraArguments: 0,
    answer({ input, rows, scheme, output }) {
      for (const row of rows) output.setItem(row, boundsOf(input.at(row), scheme));
    },
  },
];

function withVersions({ input, rows, scheme }: Call, use: (table: Table) => void): void {
  withTable({ slices: () => [input.slices(rows)], rows: rows.length }, scheme, use);
}

/** Writes a boolean for each row, or NULL for a row that holds no version. */
function writeFlags(call: Call, flagsOf: (table: Table) => Uint32Array): void {
  const { rows, output } = call;
  withVersions(call, (table) => {
    const flags = flagsOf(table);
    for (let i = 0; i < rows.length; i++) output.setItem(rows[i], flags[i] !== 0);
    for (const i of table.invalidRows()) output.setItem(rows[i], null);
  });
}

function boundsOf(range: string | null, scheme: Scheme): ReturnType<typeof listValue> | null {
  try {
    const bounds = new Range(range as string, scheme).keyBounds();
    return listValue(
      bounds.map(({ low, high, isPrerelease }) =>
        structValue({ low_key: low, high_key: high, is_prerelease: isPrerelease }),
      ),
    );
  } catch (caught) {
    if (caught instanceof VersionError) return null;
    throw caught;
  }
}
