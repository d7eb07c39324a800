// DuckDB, which reads and writes Parquet for us. It is an optional peer, and is loaded only for a job that needs it.

import { mkdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { DuckDBConnection, DuckDBInstance, DuckDBMaterializedResult } from '@duckdb/node-api';
import { Failure, temporaryFailure } from '../failure.js';
import { temporaryName } from '../output.js';
import { onFatalSignal } from '../signals.js';

const PEER = '@duckdb/node-api';
/** DuckDB cannot write a row group of ordinary rows in much less. */
const LEAST_MEMORY = 256 << 20;

export const literal = (text: string): string => `'${text.replaceAll("'", "''").replaceAll('\0', "' || chr(0) || '")}'`;
export const identifier = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** DuckDB takes the name of a file that it reads for a pattern. `path` must be absolute, or it might pass for a URL. */
export const fileLiteral = (path: string): string => literal(path.replace(/[*?[]/g, '[$&]'));

/** In a pattern, DuckDB takes a backslash to end the name of a folder, and it has no way to escape one. */
export const canName = (path: string): boolean =>
  process.platform === 'win32' || !(path.includes('\\') && /[*?[]/.test(path));

export interface Limits {
  /** In bytes, if DuckDB is not to choose for itself. */
  readonly memory: number | undefined;
  readonly mostThreads: number;
  readonly temporaryDirectory: string;
}

export class Database {
  #opened: Promise<[DuckDBInstance, DuckDBConnection]> | undefined;
  #running: Promise<unknown> | undefined;
  /** Holds our temporary files and DuckDB's. It is made when the first is needed. */
  readonly #folder: string;
  #fileCount = 0;
  #stopListening: (() => void) | undefined;

  constructor(readonly limits: Limits) {
    this.#folder = temporaryName(resolve(limits.temporaryDirectory), 'versort');
  }

  /** Fails if DuckDB cannot be loaded. The first statement does this too. */
  async open(file: string): Promise<DuckDBConnection> {
    this.#opened ??= this.#open(file);
    return (await this.#opened)[1];
  }

  /** Runs a statement once those before it have ended. A fault is reported as one of `file`. */
  query(sql: string, file: string): Promise<DuckDBMaterializedResult> {
    const result = Promise.all([this.open(file), this.#running]).then(([connection]) =>
      connection.run(sql).catch(({ message }: Error) => {
        const isLimited = message.startsWith('Out of Memory') && this.limits.memory !== undefined;
        const advice = isLimited ? '; DuckDB needs more memory for these rows, so raise -S or leave it out' : '';
        throw new Failure(`${file}: ${message.split('\n')[0].replace(/^[\w ]+ Error: /, '')}${advice}`);
      }),
    );
    this.#running = result.catch(() => {});
    return result;
  }

  async #open(file: string): Promise<[DuckDBInstance, DuckDBConnection]> {
    const { memory } = this.limits;
    const instance = await (await load(file)).DuckDBInstance.create(':memory:', {
      autoinstall_known_extensions: 'false',
      autoload_known_extensions: 'false',
      enable_external_file_cache: 'false',
      temp_directory: this.#folder,
      // With one thread, an aggregate sees the rows in order.
      threads: '1',
      ...(memory !== undefined && { memory_limit: `${Math.ceil(Math.max(memory, LEAST_MEMORY))}B` }),
    }).catch(({ message }: Error) => {
      throw new Failure(`${file}: cannot start DuckDB: ${message}`);
    });
    const connection = await instance.connect();
    // The zone of this machine is no part of a file.
    await connection.run(`SET parquet_metadata_cache = true; SET TimeZone = 'UTC'`);
    return [instance, connection];
  }

  /** A name for a new file, which is removed however the job ends. */
  temporaryFile(): string {
    if (this.#fileCount === 0) {
      this.#stopListening = onFatalSignal(() => this.#removeFolder());
      try {
        mkdirSync(this.#folder, 0o700);
      } catch (caught) {
        throw this.writeFailure(caught);
      }
    }
    return join(this.#folder, `${this.#fileCount++}`);
  }

  writeFailure(caught: unknown): unknown {
    return temporaryFailure('write', this.limits.temporaryDirectory, caught);
  }

  async close(): Promise<void> {
    const [instance, connection] = (await this.#opened?.catch(() => undefined)) ?? [];
    // A process that exits in the middle of a statement may crash.
    connection?.interrupt();
    await this.#running;
    connection?.closeSync();
    instance?.closeSync();
    if (this.#fileCount > 0) this.#removeFolder();
    this.#stopListening?.();
  }

  #removeFolder(): void {
    rmSync(this.#folder, { recursive: true, force: true });
  }
}

async function load(file: string): Promise<typeof import('@duckdb/node-api')> {
  const { createRequire } = await import('node:module');
  try {
    // An import would take twice as long, since Node would first search each of its files for their exports.
    return createRequire(import.meta.url)(PEER);
  } catch (caught) {
    const { code, message } = caught as NodeJS.ErrnoException;
    const isMissing = code === 'MODULE_NOT_FOUND' && message.includes(PEER) && !message.includes('node-bindings');
    const cause = isMissing ? 'is not installed' : `cannot be loaded (${message.split('\n')[0]})`;
    const advice = `run npm install ${PEER}, or npm install -g ${PEER} if versort is installed globally`;
    throw new Failure(`${file}: Parquet needs DuckDB, which ${cause}; ${advice}`);
  }
}
