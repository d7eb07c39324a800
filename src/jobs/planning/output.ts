// Plans how the answer is written: its frame and its new columns, and what its rows need to fit under one header.

import { withColumns } from '../../io/append-cells.js';
import { quoteNames } from '../../io/columns.js';
import { contentsKey, reordering } from '../../io/contents.js';
import { breaksPromise, promisedBy, type Written, writtenIn } from '../../io/extensions.js';
import { Failure } from '../../io/failure.js';
import type { Conversion, Layout } from '../../io/parquet/write.js';
import { Column, type Frame, isJson, type Schema, type Selection } from '../../io/schema.js';
import type { Note } from '../../notes/notes.js';
import type { Request } from './request.js';
import { COLUMN_TYPES, JOB_RULES } from './rules.js';

export interface OutputPlan {
  /** What goes around the rows, with the new columns in it. */
  readonly frame: Frame | undefined;
  /** What follows each row. */
  readonly separator: string;
  readonly newColumns: readonly string[];
  /** Set if the rows go through DuckDB. */
  readonly conversion: Conversion | undefined;
}

/** A schema, and the column that has its versions. */
interface Versioned {
  readonly schema: Schema;
  readonly version: number;
}

/** How a job writes the rows that DuckDB is to read. */
const FOR_DUCKDB: Frame = { format: 'csv', contents: {}, delimiter: ',' };
const STRICT_CSV = { delimiter: ',', quotesAll: true };
const AS_THEY_CAME = { quotesAll: false, keepsText: false };
const ONLY_VERSIONS: Layout = { names: ['version'], rest: undefined };

/** `names` are those of the new columns. One that the rows already have gets a number, and a note. */
export function outputOf(
  request: Request,
  files: readonly Versioned[],
  names: readonly string[],
): { output: OutputPlan; notes: Note[] } {
  const taken = new Set(files.flatMap(({ schema }) => schema.frame.names ?? []).map((name) => name.toLowerCase()));
  const newColumns = names.map((name) => {
    let free = name;
    for (let number = 2; taken.has(free); number++) free = `${name}_${number}`;
    return free;
  });
  const notes = names.flatMap((text, i): Note[] =>
    newColumns[i] === text ? [] : [{ code: 'renamed-column', count: 1, key: text, text, name: newColumns[i] }],
  );

  const { outputPath: file, isBare = false, dialect } = request;
  const { writesRows } = JOB_RULES[request.job];
  const own = writesRows && !isBare ? files[0]?.schema.frame : undefined;
  const [fromParquet, toParquet] = [own?.format === 'parquet', writesRows && promisedBy(file)?.[0] === 'Parquet'];
  let written: Written | undefined = !writesRows ? 'text' : isBare ? 'lines' : own && writtenIn(own, names.length > 0);
  if (fromParquet || toParquet) written = toParquet ? 'Parquet' : 'CSV';
  if (written && breaksPromise(file, written)) notes.push({ code: 'output-format', count: 1, file, text: written });

  if (!fromParquet && !toParquet) {
    const separator = `${own?.closing && isJson(own.format) ? ',' : ''}${dialect.isZeroTerminated ? '\0' : '\n'}`;
    const frame = names.length > 0 ? withColumns(own, newColumns) : own;
    return { output: { frame, separator, newColumns, conversion: undefined }, notes };
  }
  if (!toParquet && dialect.isZeroTerminated)
    throw new Failure(`${files[0].schema.file}: Parquet is printed as CSV, so -z applies to it only with --bare`);
  const first = files.find(({ schema }) => !schema.isEmpty);
  const conversion: Conversion = {
    format: toParquet ? 'parquet' : 'csv',
    layout: fromParquet ? undefined : first && !isBare ? layoutOf(first) : ONLY_VERSIONS,
    newColumns: names.map((name, i) => [newColumns[i], COLUMN_TYPES[name] ?? 'VARCHAR']),
  };
  return { output: { frame: FOR_DUCKDB, separator: '\n', newColumns, conversion }, notes };
}

/** The columns that text has in Parquet. Where those might not say all that a row does, its whole text follows. */
function layoutOf({ schema, version }: Versioned): Layout & { columns: number[] } {
  const { frame, names, numbered } = schema;
  const nameOf = (column: number): string => names[column] || (column === version ? 'version' : `column${column + 1}`);
  const layout = (columns: number[], rest?: Layout['rest']) => ({ columns, names: columns.map(nameOf), rest });
  if (frame.holdsMembers) return layout([version], 'member');
  if (version === Column.row) return layout([version]);
  // An image reference stays whole, since its name's cell may have been shortened.
  if (schema.prefixed !== undefined) return { columns: [], names: ['version'], rest: undefined };
  if (isJson(frame.format)) return layout([version], 'value');
  if (frame.contents.columns !== undefined) return layout(Array.from({ length: numbered }, (_, column) => column));
  return numbered === 1 ? layout([version]) : layout([...names.keys()], 'line');
}

/** What the rows of an input are written under. */
export interface Heading {
  /** The schema whose header that is. There is none if the rows are cut down to their versions, or are not written. */
  readonly header: Schema | undefined;
  /** Set if they are text that becomes Parquet. */
  readonly layout: Layout | undefined;
}

/** How the rows of one schema are spelled anew, if they must be. */
export function spellingOf(
  { header, layout }: Heading,
  own: Versioned,
): Pick<Selection, 'writtenColumns' | 'spelling'> {
  const { file, frame, isEmpty } = own.schema;
  const order = header && reordering(frame.contents, header.frame.contents);
  const { delimiter } = frame;
  if (!layout || isEmpty) {
    const moves = order && delimiter !== undefined;
    return { writtenColumns: moves ? order : [], spelling: moves ? { ...AS_THEY_CAME, delimiter } : undefined };
  }
  // Under --bare, the row's text has been cut down to what would be printed.
  if (!header) return { writtenColumns: [], spelling: { ...STRICT_CSV, keepsText: true } };
  const { columns, names, rest } = layoutOf(own);
  // A list of versions needs no header, so the name of its one column does not count.
  const isList = rest === undefined && names.length === 1 && layout.names.length === 1;
  const isAlike =
    rest === layout.rest && (isList || contentsKey({ columns: names }) === contentsKey({ columns: layout.names }));
  if (order || isAlike)
    return {
      writtenColumns: order ?? columns,
      spelling: { ...STRICT_CSV, keepsText: rest !== undefined || columns.length === 0 },
    };
  const [these, those] = [names, layout.names].map(quoteNames);
  throw new Failure(`${file}: in Parquet these rows would have ${these}, where those of ${header.file} have ${those}`);
}
