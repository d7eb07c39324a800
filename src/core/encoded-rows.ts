import type { CommandCore } from './command.js';
import { EncodedRowsField as Field, type Pointer } from './generated/boundary.js';
import type { Staged } from './scanned-table.js';

/** Which cell of a decoded record is the key of its group. */
const KEY_COLUMNS = Uint32Array.of(1);

/** Rows in a core as plain bytes, which mean the same in any other: see assembly/rows/encoded.ts. */
export class EncodedRows {
  readonly pointer: Pointer;

  constructor(
    private readonly core: CommandCore,
    expectedBytes = 0,
  ) {
    core.wasm.releaseScratch();
    this.pointer = core.wasm.createEncodedRows(expectedBytes);
  }

  static of(core: CommandCore, bytes: Uint8Array): EncodedRows {
    const rows = new EncodedRows(core, bytes.length);
    rows.refill(bytes.length).set(bytes);
    return rows;
  }

  /** A view of the core's memory. */
  get bytes(): Uint8Array {
    return this.core.bytesAt(...this.core.list(this.pointer, Field.bytes));
  }

  /** Drops the rows, and returns room that must be filled with others. */
  refill(length: number): Uint8Array {
    return this.core.bytesAt(this.core.wasm.refillRows(this.pointer, length), length);
  }

  add({ versions, keys: [, , , , columns, keyCount] }: Staged): void {
    this.core.wasm.encodeRecords(this.pointer, ...versions, columns, keyCount);
  }

  /** Keeps about one row in each `step` bytes. */
  sample(step: number): void {
    this.core.wasm.sampleRows(this.pointer, step);
  }

  /** The rows in batches, each good until the next is asked for. */
  *batches(): Generator<Staged> {
    const { core, pointer } = this;
    const [text, length] = core.list(pointer, Field.bytes);
    const field = (index: number): number => core.field(pointer, index);
    for (let offset = 0; offset < length; ) {
      core.wasm.releaseScratch();
      offset = core.wasm.decodeRows(pointer, offset);
      const records = [text, field(Field.records), field(Field.decodedCount), field(Field.cells)] as const;
      yield {
        versions: [...records, 0, field(Field.hasMarks) ? field(Field.marks) : 0],
        keys: [...records, core.stage(KEY_COLUMNS)[0], KEY_COLUMNS.length],
      };
    }
  }
}
