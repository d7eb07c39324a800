import type { KeyRange } from '../range/cuts.js';
import type { CopiedRecords } from './copied-records.js';
import type { CommandExports } from './generated/boundary.js';
import { copyCuts } from './load.js';
import { ReusedTable } from './reused-table.js';
import { SchemeReaders } from './scheme-readers.js';

/** A table that the command fills with records. */
export class ScannedTable extends ReusedTable<CommandExports> {
  readonly #readers = new SchemeReaders(this.core);

  scan(copied: CopiedRecords): void {
    this.core.wasm.scanRecords(this.scanner, ...copied.versions, ...this.#readers.of(copied));
  }

  /** 1 for each of the last `count` rows that is in a range. */
  lastInRange(range: KeyRange, count: number): Uint8Array {
    const { core } = this;
    const first = this.rowCount - count;
    const isInside = core.answerBytes(core.wasm.rowsInRange(this.pointer, first, ...copyCuts(core, range))).slice();
    core.wasm.releaseScratch();
    return isInside;
  }
}
