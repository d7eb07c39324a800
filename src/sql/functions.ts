// The SQL functions. Each is given the rows of a vector that share their other arguments, which is usually all of them.

import {
  BOOLEAN,
  type DuckDBType,
  type DuckDBVector,
  LIST,
  listValue,
  STRUCT,
  structValue,
  UBIGINT,
  VARCHAR,
} from '@duckdb/node-api';
import { ListTexts } from '../bulk/distinct.js';
import { queriesOf } from '../bulk/query.js';
import { type Table, withTable } from '../core/table.js';
import { MAX_SEGMENT } from '../key/parts.js';
import { Trait } from '../key/traits.js';
import { type Scheme, tryParts } from '../schemes/index.js';
import { Fault, quote, VersionError } from '../text/error.js';
import { memoized } from '../text/memoized.js';
import { FIELD_NAMES, FIELDS } from '../version/field-values.js';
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

const TYPES = { BOOLEAN, UBIGINT, VARCHAR };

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
    name: 'version_parts',
    returnType: STRUCT(Object.fromEntries(FIELD_NAMES.map((name) => [name, TYPES[FIELDS[name].type]]))),
    extraArguments: 0,
    answer({ input, rows, scheme, output }) {
      const structOf = memoized((text: string | null) => fieldsOf(text, scheme));
      for (const row of rows) output.setItem(row, structOf(input.at(row)));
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

function fieldsOf(text: string | null, scheme: Scheme): ReturnType<typeof structValue> | null {
  const parts = tryParts(text ?? '', scheme);
  if (parts instanceof Fault) return null;
  const values = FIELD_NAMES.map((name) => {
    const value = FIELDS[name].of(parts, scheme);
    if (typeof value === 'bigint' && value > MAX_SEGMENT)
      throw new RangeError(`the ${name} number of ${quote(text ?? '')} is too large for a UBIGINT`);
    return [name, typeof value === 'number' ? BigInt(value) : value];
  });
  return structValue(Object.fromEntries(values));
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
