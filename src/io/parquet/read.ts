// Reads Parquet. DuckDB gives only the columns that are selected, each as blocks of text. The text of a row is just a
// label, with the number of its file and its own, by which write.ts has DuckDB copy the whole row.

import type { DuckDBBlobVector, DuckDBMaterializedResult } from '@duckdb/node-api';
import { quote } from '../../text/error.js';
import type { Batch } from '../batch.js';
import { Failure } from '../failure.js';
import { readMarks } from '../marks.js';
import { allColumns, Column, type MarkColumn, mapColumns, type Schema, type Selection } from '../schema.js';
import { letSignalsIn } from '../signals.js';
import { SIZES } from '../sizes.js';
import { type Section, type Source, sectionOf } from '../source.js';
import { type Database, fileLiteral } from './database.js';
import { checkReadable, type Part, type PartColumn, tableOf } from './parts.js';

/** A block of ordinary rows takes about this much for each. */
const ROW_BYTES = 32;
/**
 * A statement reads whole row groups, until it has this many blocks. It reads part of one only if that is far larger.
 */
const FEWEST_BLOCKS = 8;
const MOST_BLOCKS = 256;

/** A column, or a field of a struct. */
interface Field extends PartColumn {
  readonly sql: string;
}

type RowRange = readonly [start: number, end: number];

interface Reading extends Pick<Source, 'splitter'> {
  readonly database: Database;
  readonly part: Part;
  onRead(bytes: number): void;
}

export function readParquet(reading: Reading): Section {
  const columns = reading.part.columns.map((column, i) => ({ ...column, sql: `c${i}` }));
  const [names, fields] = [columns.map(({ name }) => name), [...columns, ...columns.flatMap(fieldsIn)]];
  const frame = { format: 'parquet', contents: { name: 'Parquet', columns: names }, names } as const;
  const schema = { file: reading.part.file, frame, names: fields.map(({ name }) => name), numbered: names.length };
  return sectionOf(schema, (selection) => readRows(reading, schema, selection, fields));
}

function fieldsIn({ name, type, isMisread, sql }: Field): Field[] {
  if (!('entryNames' in type)) return [];
  return type.entryNames.flatMap((own, i) => {
    const [path, extracted] = [`${name}.${own}`, `struct_extract_at(${sql}, ${i + 1})`];
    const field = { name: path, type: type.entryTypes[i], isMisread, sql: extracted };
    return [field, ...fieldsIn(field)];
  });
}

const isNested = (type: Field['type']): boolean => /^(?:STRUCT|MAP|UNION)\(|\]$/.test(`${type}`);

const textOf = ({ type, sql }: Field): string => `${isNested(type) ? `to_json(${sql})` : sql}::VARCHAR`;

function checkVersionType(file: string, { name, type }: Field): void {
  const column = `${file}: the column ${quote(name)} has the type ${type}`;
  if (isNested(type)) throw new Failure(`${column}, which is not one version; name another with -k`);
  if (/^(?:FLOAT|DOUBLE|DECIMAL\(\d+,[1-9]\d*\))$/.test(`${type}`))
    throw new Failure(`${column}, in which 1.10 and 1.1 are the same number; write the file with its versions as text`);
}

async function* readRows(
  reading: Reading,
  schema: Schema,
  selection: Selection,
  fields: readonly Field[],
): AsyncGenerator<Batch> {
  const { database, part, splitter } = reading;
  const { file } = part;
  for (const column of allColumns(selection)) if (column !== Column.none) checkReadable(part, fields[column]);
  checkVersionType(file, fields[selection.columns[0]]);
  const texts: string[] = [];
  const cellOf = (text: string): number => (texts.includes(text) ? texts.indexOf(text) : texts.push(text) - 1);
  const cellOfColumn = (column: number): number => (column === Column.none ? column : cellOf(textOf(fields[column])));
  const chosen = mapColumns(selection, cellOfColumn);
  const marks = selection.marks.map(([column, ...rest]): MarkColumn => [cellOfColumn(column), ...rest]);
  const withDigests = fields
    .slice(0, schema.numbered)
    .map((field) => `if(contains(${textOf(field)}, 'sha'), ${textOf(field)}, NULL)`);
  const textColumn = selection.readsDigests ? cellOf(`concat_ws(' ', ${withDigests.join(', ')})`) : undefined;

  const blockRows = Math.ceil(SIZES.chunk / ROW_BYTES);
  const ask = ([start, end]: RowRange, values = texts): Promise<DuckDBMaterializedResult> =>
    database.query(
      `SELECT ${values.map((text) => `encode(string_agg(coalesce(${text}, chr(1)), chr(0)))`).join(', ')},
         ((file_row_number - ${start}) // ${blockRows})::INTEGER AS block
       FROM ${tableOf([part], schema.numbered)}
       WHERE file_row_number >= ${start} AND file_row_number < ${end} GROUP BY block`,
      file,
    );
  // A zero would end its value too early, so a block that has one is read again with the symbol for it.
  const withoutZeros = texts.map((text) => `replace(${text}, chr(0), chr(${0x2400}))`);

  const ranges = await rangesOf(reading, blockRows);
  // DuckDB reads the next rows in a thread of its own, while the core works on these.
  let next = ranges[0] && ask(ranges[0]);
  for (const [i, [start, end]] of ranges.entries()) {
    const blocks = blocksOf(await next);
    next = ranges[i + 1] && ask(ranges[i + 1]);
    for (let first = start; first < end; first += blockRows) {
      const count = Math.min(blockRows, end - first);
      const label = `${part.index},${`${first}`.padStart(`${first + count}`.length, '0')}`;
      const split = (columns: Uint8Array[] | undefined) => columns && splitter.splitColumns(columns, count, label);
      const rows =
        split(blocks[(first - start) / blockRows]?.()) ??
        split(blocksOf(await ask([first, first + count], withoutZeros))[0]?.());
      if (!rows) throw new Failure(`${file}: row ${first + 1} or one soon after it is missing; did the file change?`);
      reading.onRead((part.size * count) / (ranges.at(-1) as RowRange)[1]);
      const placeOf = (record: number) => ({ line: first + record + 1, column: 1 });
      yield { ...rows, ...chosen, schema, selection, marks: readMarks(rows, marks), textColumn, placeOf };
      await letSignalsIn();
    }
  }
}

/** For each block, a function that gives the bytes of its columns. */
function blocksOf(result: DuckDBMaterializedResult): (() => Uint8Array[])[] {
  const blocks: (() => Uint8Array[])[] = [];
  for (let i = 0; i < result.chunkCount; i++) {
    const chunk = result.getChunk(i);
    const vectors = Array.from({ length: chunk.columnCount }, (_, column) => chunk.getColumnVector(column));
    const numbers = vectors.pop();
    for (let row = 0; row < chunk.rowCount; row++)
      blocks[numbers?.getItem(row) as number] = () =>
        vectors.map((vector) => (vector as DuckDBBlobVector).getItemBytes(row) as Uint8Array);
  }
  return blocks;
}

/** The rows that each statement reads. To start within a row group, DuckDB must decode it up to there. */
async function rangesOf({ database, part }: Reading, blockRows: number): Promise<RowRange[]> {
  const groups = await database.query(
    `SELECT any_value(row_group_num_rows) FROM parquet_metadata(${fileLiteral(part.path)})
     GROUP BY row_group_id ORDER BY row_group_id`,
    part.file,
  );
  const ranges: RowRange[] = [];
  let [start, end] = [0, 0];
  const cutAt = (row: number): void => {
    if (row > start) ranges.push([start, row]);
    start = row;
  };
  for (const [rowCount] of await groups.getRows()) {
    end += Number(rowCount);
    while (end - start > MOST_BLOCKS * blockRows) cutAt(start + MOST_BLOCKS * blockRows);
    if (end - start >= FEWEST_BLOCKS * blockRows) cutAt(end);
  }
  cutAt(end);
  return ranges;
}
