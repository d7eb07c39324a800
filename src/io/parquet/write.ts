// Writes an answer through DuckDB, if the input or the output is Parquet. The job's rows gather in a temporary file as
// CSV, with any new cells. DuckDB makes the answer of those, in another file, which then goes out as any bytes do.

import { isUtf8 } from 'node:buffer';
import { closeSync, openSync, writeFileSync } from 'node:fs';
import { latin1 } from '../../text/latin1.js';
import { fromLatin1 } from '../batch.js';
import { openFile } from '../open-file.js';
import type { Output } from '../output.js';
import { type Database, fileLiteral, identifier, literal } from './database.js';
import { fieldsOf, objectOf } from './json-columns.js';
import { type Parts, tableOf } from './parts.js';

/** The cells that rows of text are given, so that they can become Parquet. */
export interface Layout {
  readonly names: readonly string[];
  /** What one more cell holds, if there is one: the whole line, a value of JSON, or a member of an object. */
  readonly rest: 'line' | 'value' | 'member' | undefined;
}

/** What DuckDB is to make of a job's rows. */
export interface Conversion {
  readonly format: 'parquet' | 'csv';
  /** With none, the rows are labels of rows in Parquet. */
  readonly layout: Layout | undefined;
  readonly newColumns: readonly Named[];
}

/** A column's name, with its type or its SQL. */
type Named = readonly [name: string, sql: string];

export class Converter {
  readonly #path: string;
  readonly #descriptor: number;
  /** No row is longer. DuckDB sizes its buffers by this. */
  #mostRowBytes = 1 << 20;

  constructor(
    private readonly database: Database,
    private readonly conversion: Conversion,
    private readonly parts: Parts,
    private readonly output: Output,
  ) {
    this.#path = database.temporaryFile();
    this.#descriptor = openSync(this.#path, 'wx');
  }

  /** Takes whole rows. */
  async write(rows: Uint8Array): Promise<void> {
    // Parquet's text is UTF-8.
    const bytes = isUtf8(rows) ? rows : Buffer.from(latin1(rows).replace(/[\x80-\xff]+/g, fromLatin1));
    this.#mostRowBytes = Math.max(this.#mostRowBytes, bytes.length);
    try {
      writeFileSync(this.#descriptor, bytes);
    } catch (caught) {
      throw this.database.writeFailure(caught);
    }
  }

  async finish(): Promise<void> {
    const { database, output, conversion } = this;
    const [subject, made] = [`cannot write ${output.name}`, database.temporaryFile()];
    await database.query(`SET threads = ${database.limits.mostThreads}`, subject);
    const [columns, source] = await (conversion.layout
      ? this.#ofText(conversion.layout, subject)
      : this.#ofParts(subject));
    const all = [...columns, ...conversion.newColumns.map(([name, type], i): Named => [name, `new${i}::${type}`])];
    const list = all.map(([name, sql], i) => `${sql} AS ${identifier(name.replaceAll('\0', '') || `column${i + 1}`)}`);
    const options = `FORMAT ${conversion.format}, USE_TMP_FILE false`;
    await database.query(`COPY (SELECT ${list.join(', ')} FROM ${source}) TO ${literal(made)} (${options})`, subject);
    this.parts.checkUnchanged();
    const file = await openFile(made);
    try {
      for await (const chunk of file.chunks) await output.write(chunk);
    } finally {
      file.close();
    }
  }

  close(): void {
    closeSync(this.#descriptor);
  }

  /** The rows that have gathered, in order. They have some `columns`, then the new ones, and last their `place`. */
  #rows(columns: readonly Named[]): string {
    const all = [...columns, ...this.conversion.newColumns.map((_, i) => [`new${i}`, 'VARCHAR'])];
    const options = `auto_detect = false, header = false, delim = ',', quote = '"', escape = '"', new_line = '\\n',
      allow_quoted_nulls = false, hive_partitioning = false, parallel = false,
      max_line_size = ${2 * this.#mostRowBytes},
      columns = {${all.map(([name, type]) => `${name}: '${type}'`).join(', ')}}`;
    return `(SELECT *, row_number() OVER () AS place FROM read_csv(${fileLiteral(this.#path)}, ${options}))`;
  }

  async #ofParts(subject: string): Promise<[Named[], source: string]> {
    await this.parts.checkCopy(subject);
    const parts = this.parts.list();
    const names = parts[0].columns.map(({ name }) => name);
    const rows = this.#rows([
      ['part', 'INTEGER'],
      ['number', 'BIGINT'],
    ]);
    // An empty file among the input has a number, but is no part.
    const place =
      parts.at(-1)?.index === parts.length - 1
        ? 'part'
        : `list_position([${parts.map(({ index }) => index)}], part) - 1`;
    const isSame = `file_row_number = number${parts.length > 1 ? ` AND file_index = ${place}` : ''}`;
    return [
      names.map((name, i) => [name, `c${i}`]),
      `${tableOf(parts, names.length)} JOIN ${rows} AS chosen ON ${isSame} ORDER BY chosen.place`,
    ];
  }

  async #ofText({ names, rest }: Layout, subject: string): Promise<[Named[], source: string]> {
    const columns = [...names, ...(rest ? ['line'] : [])].map((name, i): Named => [name, `c${i}`]);
    const rows = this.#rows(columns.map(([, sql]) => [sql, 'VARCHAR']));
    if (rest === undefined || rest === 'line') return [columns, rows];
    const objects = `(SELECT *, ${objectOf('c1', rest === 'member')} AS object FROM ${rows})`;
    const fields = await fieldsOf(this.database, objects, subject);
    // The version is text whatever it was in JSON, and is only one if the row listed several.
    const [version] = columns;
    const hasField = fields.some(([name]) => name === version[0]);
    return [
      hasField ? fields.map((field) => (field[0] === version[0] ? version : field)) : [version, ...fields],
      objects,
    ];
  }
}
