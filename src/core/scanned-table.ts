import type { CommandCore } from './command.js';
import { type CommandExports, type Pointer, TableField, WARM_ROWS } from './generated/boundary.js';
import { type CoreScheme, createReader } from './load.js';
import { RECORD_WORDS, type Records } from './splitter.js';
import type { Summarizer } from './summarizer.js';
import { Table } from './table.js';


/** Records, and which of their cells matter: the version's, then any that rows are grouped by. */
export interface KeyedRecords extends Records {
  readonly columns: readonly number[];
}

/** Records in the core's window, good until something else is put there. */
export class Staged {
  /** What `scanRecords` takes after its scanner. */
  readonly versions: [text: Pointer, records: Pointer, count: number, cells: Pointer, column: number, marked: Pointer];
  /** What `groupRecords` takes after its store. */
  readonly keys: [text: Pointer, records: Pointer, count: number, cells: Pointer, columns: Pointer, keyCount: number];

  /** `marked` has 1 for each record that is a prerelease whatever its text. */
  constructor(core: CommandCore, batch: KeyedRecords, marked?: Uint8Array) {
    core.wasm.releaseScratch();
    const keys = Uint32Array.from(new Set(batch.columns.slice(1)));
    const arrays = [batch.bytes, batch.records, batch.cells, keys, ...(marked ? [marked] : [])];
    const [text, records, cells, keysAt, markedAt = 0] = core.stage(...arrays);
    const count = batch.records.length / RECORD_WORDS;
    this.versions = [text, records, count, cells, batch.columns[0], markedAt];
    this.keys = [text, records, count, cells, keysAt, keys.length];
  }
}

/** A table of the command's that keeps no text, and is filled and emptied again and again. */
export class ScannedTable extends Table<CommandExports> {
  readonly scanner: Pointer;

  constructor(core: CommandCore, reading: CoreScheme, expectedRows = 0) {
    core.wasm.releaseScratch();
    super(core, core.wasm.createTable(expectedRows), reading);
    this.scanner = core.wasm.createScanner(this.pointer, createReader(core, reading), WARM_ROWS);
  }

  /** Roughly how much memory it takes. */
  get bytes(): number {
    const lengthOf = (field: number): number => this.core.list(this.pointer, field)[1];
    return 4 * this.rowCount + 12 * lengthOf(TableField.heads) + lengthOf(TableField.tails);
  }

  scan(staged: Staged): void {
    this.core.wasm.scanRecords(this.scanner, ...staged.versions);
  }

  /** `summarizer` is one that its rows were added to, and that will be given more. */
  clear(reading: CoreScheme = this.reading, summarizer?: Summarizer): void {
    const { wasm } = this.core;
    wasm.releaseScratch();
    if (summarizer) wasm.forgetTails(summarizer.pointer, this.pointer);
    this.reading = reading;
    wasm.clearScanner(this.scanner, createReader(this.core, reading));
  }
}
