import type { KeyRange } from '../range/cuts.js';
import type { CommandCore } from './command.js';
import type { CopiedRecords } from './copied-records.js';
import { type CommandExports, type Pointer, TableField, WARM_ROWS } from './generated/boundary.js';
import { type CoreScheme, createReader } from './load.js';
import { SchemeReaders } from './scheme-readers.js';
import type { Summarizer } from './summarizer.js';
import { Table } from './table.js';

const FULL_BYTES = 4 << 20;

/** A table of the command's that keeps no text, and is filled and emptied again and again. */
export class ScannedTable extends Table<CommandExports> {
  readonly scanner: Pointer;
  readonly #readers = new SchemeReaders(this.core);

  /** Its caches take a megabyte, unless they are for fewer `cachedRows` than usual. */
  constructor(core: CommandCore, reading: CoreScheme, expectedRows = 0, cachedRows = WARM_ROWS) {
    core.wasm.releaseScratch();
    super(core, core.wasm.createTable(expectedRows), reading);
    this.scanner = core.wasm.createScanner(this.pointer, createReader(core, reading), Math.min(cachedRows, WARM_ROWS));
  }

  /** Roughly how much memory it takes. */
  get bytes(): number {
    const lengthOf = (field: number): number => this.core.list(this.pointer, field)[1];
    return 4 * this.rowCount + 12 * lengthOf(TableField.heads) + lengthOf(TableField.tails);
  }

  /** Empties it if it has grown large, or is wanted for another reading. */
  makeRoom(reading: CoreScheme = this.reading): this {
    if (reading !== this.reading || this.bytes > FULL_BYTES) this.clear(reading);
    return this;
  }

  scan(copied: CopiedRecords): void {
    this.core.wasm.scanRecords(this.scanner, ...copied.versions, ...this.#readers.of(copied));
  }

  /** 1 for each of the last `count` rows that is in a range. */
  lastInRange(range: KeyRange, count: number): Uint8Array {
    const { core } = this;
    const first = this.rowCount - count;
    const isInside = core.answerBytes(core.wasm.rowsInRange(this.pointer, first, ...this.copyCuts(range))).slice();
    core.wasm.releaseScratch();
    return isInside;
  }

  /**
   * Empties the table. Pass the `summarizer` that counted its rows, if that will be used again, since it refers into
   * the table.
   */
  clear(reading: CoreScheme = this.reading, summarizer?: Summarizer): void {
    const { wasm } = this.core;
    wasm.releaseScratch();
    if (summarizer) wasm.forgetTails(summarizer.pointer, this.scanner);
    this.reading = reading;
    wasm.clearScanner(this.scanner, createReader(this.core, reading));
  }
}
