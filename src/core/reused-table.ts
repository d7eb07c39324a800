import type { Core } from './core.js';
import { type LibraryExports, type Pointer, TableField, WARM_ROWS } from './generated/boundary.js';
import { type CoreScheme, createReader } from './load.js';
import type { Summarizer } from './summarizer.js';
import { Table } from './table.js';

const FULL_BYTES = 4 << 20;
/** Emptying a table visits every summary that refers into it, so with many series that waits longer. */
const BYTES_PER_SERIES = 32;

/** A table that keeps no text, and is filled and emptied again and again. */
export class ReusedTable<Exports extends LibraryExports = LibraryExports> extends Table<Exports> {
  readonly scanner: Pointer;

  /** Its caches take a megabyte, unless they are for fewer `cachedRows` than usual. */
  constructor(core: Core<Exports>, reading: CoreScheme, expectedRows = 0, cachedRows = WARM_ROWS) {
    core.wasm.releaseScratch();
    super(core, core.wasm.createTable(expectedRows), reading);
    this.scanner = core.wasm.createScanner(this.pointer, createReader(core, reading), Math.min(cachedRows, WARM_ROWS));
  }

  /** Roughly how much memory it takes. */
  get #bytes(): number {
    const lengthOf = (field: number): number => this.core.list(this.pointer, field)[1];
    return 4 * this.rowCount + 12 * lengthOf(TableField.heads) + lengthOf(TableField.tails);
  }

  /** Empties it if it has grown large, or is wanted for another reading. */
  makeRoom(reading: CoreScheme = this.reading): this {
    if (reading !== this.reading || this.#bytes > FULL_BYTES) this.clear(reading);
    return this;
  }

  /** As `makeRoom`, for a table whose rows a summarizer has counted. */
  makeRoomBeside(summarizer: Summarizer, seriesCount: number): void {
    if (this.#bytes <= FULL_BYTES + BYTES_PER_SERIES * seriesCount) return;
    this.core.wasm.forgetTails(summarizer.pointer, this.scanner);
    this.clear();
  }

  clear(reading: CoreScheme = this.reading): void {
    const { wasm } = this.core;
    wasm.releaseScratch();
    this.reading = reading;
    wasm.clearScanner(this.scanner, createReader(this.core, reading));
  }
}
