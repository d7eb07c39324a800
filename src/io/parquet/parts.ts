// The Parquet files of one input, which DuckDB opens by name: once to read some columns, and once more to copy rows.

import { appendFileSync, realpathSync, statSync } from 'node:fs';
import type { DuckDBType } from '@duckdb/node-api';
import { quote } from '../../text/error.js';
import type { ByteQueue } from '../byte-queue.js';
import { Failure } from '../failure.js';
import { canName, type Database, fileLiteral } from './database.js';

/** DuckDB reads a longer decimal as another number, and says nothing. */
const MOST_DECIMAL_DIGITS = 38;

export interface PartColumn {
  readonly name: string;
  readonly type: DuckDBType;
  /** Whether DuckDB would give wrong values for it. */
  readonly isMisread: boolean;
}

/** A Parquet file that DuckDB can open. */
export interface Part {
  /** Its place among the input's files. */
  readonly index: number;
  readonly file: string;
  readonly path: string;
  /** The bytes that it counts for in the progress. A copy has none, since they were counted as it was made. */
  readonly size: number;
  readonly columns: readonly PartColumn[];
  /** It changes if the file does. */
  readonly stamp: string;
}

/**
 * The files as a table whose first `width` columns are c0, c1 and so on. Under their own names they might hide
 * `file_row_number` and `file_index`. A folder called a=b adds no column.
 */
export function tableOf(parts: readonly Pick<Part, 'path'>[], width = 1): string {
  const files = parts.map(({ path }) => fileLiteral(path));
  const columns = Array.from({ length: width }, (_, i) => `c${i}`);
  return `read_parquet([${files}], hive_partitioning = false, union_by_name = ${parts.length > 1}) AS parts(${columns})`;
}

export function checkReadable({ file }: Part, { name, isMisread }: PartColumn): void {
  if (!isMisread) return;
  const fault = `has decimals of over ${MOST_DECIMAL_DIGITS} digits, which DuckDB cannot read`;
  throw new Failure(`${file}: the column ${quote(name)} ${fault}`);
}

export class Parts {
  readonly #known = new Map<number, Part>();

  constructor(private readonly database: Database) {}

  /** `given` is undefined if only `queue` has the bytes, as for a pipe. Those are then saved in a temporary file. */
  async add(index: number, file: string, given: string | undefined, queue: ByteQueue): Promise<Part> {
    if (!this.#known.has(index)) {
      await this.database.open(file);
      const real = given === undefined ? undefined : realpathSync.native(given);
      const path = real !== undefined && canName(real) ? real : await this.#save(queue);
      const [size, stamp] = [path === real ? statSync(path).size : 0, stampOf(path)];
      this.#known.set(index, { index, file, path, size, stamp, columns: await this.#columnsOf(path, file) });
    }
    return this.#known.get(index) as Part;
  }

  async #save(queue: ByteQueue): Promise<string> {
    const path = this.database.temporaryFile();
    for await (const chunk of queue.drain()) {
      try {
        appendFileSync(path, chunk);
      } catch (caught) {
        throw this.database.writeFailure(caught);
      }
    }
    return path;
  }

  /** The names are the file's own, since DuckDB changes one that is empty, or is another's but for its case. */
  async #columnsOf(path: string, file: string): Promise<PartColumn[]> {
    const empty = await this.database.query(`FROM ${tableOf([{ path }])} LIMIT 0`, file);
    const tree = `SELECT name, num_children::INTEGER, precision::INTEGER FROM parquet_schema(${fileLiteral(path)})`;
    const [, ...nodes] = (await (await this.database.query(tree, file)).getRows()) as [string, number, number][];
    let next = 0;
    return empty.columnTypes().map((type) => {
      const first = next;
      // Each node is followed by its children.
      for (let left = 1; left > 0; left--) left += nodes[next++][1] ?? 0;
      const isMisread = nodes.slice(first, next).some(([, , digits]) => digits > MOST_DECIMAL_DIGITS);
      return { name: nodes[first][0], type, isMisread };
    });
  }

  /** In the order of the input. */
  list(): Part[] {
    return [...this.#known.values()].sort((a, b) => a.index - b.index);
  }

  /**
   * Fails if a copy of the rows under one header would change a name or a value. `subject` is what is being written.
   */
  async checkCopy(subject: string): Promise<void> {
    const parts = this.list();
    const names = parts[0].columns.map(({ name }) => name.toLowerCase());
    const repeated = parts[0].columns.find((_, i) => names.indexOf(names[i]) < i);
    if (repeated)
      throw new Failure(
        `${parts[0].file}: DuckDB cannot write ${quote(repeated.name)}, since in some case that is the name of another column`,
      );
    const common =
      parts.length === 1 ? [] : (await this.database.query(`FROM ${tableOf(parts)} LIMIT 0`, subject)).columnTypes();
    for (const part of parts) {
      for (const [i, column] of part.columns.entries()) {
        checkReadable(part, column);
        const type = common[names.indexOf(column.name.toLowerCase())] ?? column.type;
        if (`${type}` !== `${column.type}`) await this.#checkCast(part, i, type);
      }
    }
  }

  /** The type that DuckDB chooses for all the parts may round the values of one. */
  async #checkCast(part: Part, index: number, type: DuckDBType): Promise<void> {
    const [{ name, type: own }, column] = [part.columns[index], `c${index}`];
    const lost = await this.database.query(
      `SELECT file_row_number + 1 FROM ${tableOf([part], index + 1)}
       WHERE try_cast(try_cast(${column} AS ${type}) AS ${own}) IS DISTINCT FROM ${column} LIMIT 1`,
      part.file,
    );
    const [row] = await lost.getRows();
    if (!row) return;
    const fault = `has the type ${own}, and this value would change in the ${type} that the other parts call for`;
    throw new Failure(`${part.file}:${row}: the column ${quote(name)} ${fault}`);
  }

  /** In a file that has changed, a row's number may be that of another row. */
  checkUnchanged(): void {
    const changed = this.list().find(({ path, stamp }) => stampOf(path) !== stamp);
    if (changed) throw new Failure(`${changed.file}: the file changed while it was being read`);
  }
}

function stampOf(path: string): string {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  return `${stats?.ino} ${stats?.size} ${stats?.mtimeNs}`;
}
