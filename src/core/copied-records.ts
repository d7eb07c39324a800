import type { CommandCore } from './command.js';
import type { Pointer } from './generated/boundary.js';
import { RECORD_WORDS, type Records } from './splitter.js';

export { ImageCell, PURLCUT_WORDS, PurlCutField, PurlPart } from './generated/boundary.js';

/** Records, and which of their cells matter: the version's, then any that rows are grouped by. */
export interface KeyedRecords extends Records {
  readonly columns: readonly number[];
  /** The one of those that ends in the number of the scheme that the row is read under, if there is one. */
  readonly schemeColumn?: number | undefined;
}

interface RecordPointers {
  readonly text: Pointer;
  readonly records: Pointer;
  readonly count: number;
  readonly cells: Pointer;
  /** The cell that holds the version. */
  readonly column: number;
  /** A byte for each record, which is 1 if it is a prerelease whatever its text; or 0 if none is. */
  readonly marked: Pointer;
  readonly keyColumns: Pointer;
  readonly keyCount: number;
  /** The cell that ends in the number of the row's scheme, if there is one. */
  readonly schemeColumn: number | undefined;
}

/** Records that have been copied into a core. They are valid until other records are. */
export class CopiedRecords {
  constructor(
    private readonly core: CommandCore,
    readonly parts: RecordPointers,
  ) {}

  /** Copies records into the core's window. */
  static of(core: CommandCore, batch: KeyedRecords, marks?: Uint8Array): CopiedRecords {
    core.wasm.releaseScratch();
    const keys = Uint32Array.from(new Set(batch.columns.slice(1)));
    const arrays = [batch.bytes, batch.records, batch.cells, keys, ...(marks ? [marks] : [])];
    const [text, records, cells, keyColumns, marked = 0] = core.copyToWindow(...arrays);
    const count = batch.records.length / RECORD_WORDS;
    return new CopiedRecords(core, {
      text,
      records,
      count,
      cells,
      column: batch.columns[0],
      marked,
      keyColumns,
      keyCount: keys.length,
      schemeColumn: batch.schemeColumn,
    });
  }

  /** The arguments of the core's `scanRecords` that describe the records. */
  get versions(): [text: Pointer, records: Pointer, count: number, cells: Pointer, column: number, marked: Pointer] {
    const { text, records, count, cells, column, marked } = this.parts;
    return [text, records, count, cells, column, marked];
  }

  /** The arguments of the core's `groupRecords` that describe the records. */
  get keys(): [text: Pointer, records: Pointer, count: number, cells: Pointer, columns: Pointer, keyCount: number] {
    const { text, records, count, cells, keyColumns, keyCount } = this.parts;
    return [text, records, count, cells, keyColumns, keyCount];
  }

  /** For each record, PURLCUT_WORDS that say how its cell in `column` is cut as a package URL. */
  cutPurls(column: number): Uint32Array {
    const { core, parts } = this;
    return core.takeAnswer(core.wasm.cutPurls(parts.text, parts.records, parts.count, parts.cells, column));
  }

  /** The cells of each record's first one, if that is cut as an image reference. ImageCell says which they are. */
  cutImages(): Uint32Array {
    const { core, parts } = this;
    return core.takeAnswer(core.wasm.cutImages(parts.text, parts.records, parts.count, parts.cells, 0));
  }

  /** Keeps some records, given in ascending order. They are moved in place, so this object must not be used again. */
  keep(kept: Uint32Array): CopiedRecords {
    const { core, parts } = this;
    core.wasm.keepRecords(parts.records, parts.marked, core.copyIn(kept), kept.length);
    core.wasm.releaseScratch();
    return new CopiedRecords(core, { ...parts, count: kept.length });
  }
}
