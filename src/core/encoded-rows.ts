import type { CommandCore } from './command.js';
import { CopiedRecords } from './copied-records.js';
import { EncodedRowsField as Field, type Pointer } from './generated/boundary.js';

/** Which cell of a decoded record is the key of its group. */
const KEY_COLUMNS = Uint32Array.of(1);

/** Rows that are encoded as plain bytes, which any other core can read. assembly/rows/encoded.ts has the format. */
export class EncodedRows {
  readonly pointer: Pointer;

  constructor(
    private readonly core: CommandCore,
    expectedBytes = 0,
  ) {
    core.wasm.releaseScratch();
    this.pointer = core.wasm.createEncodedRows(expectedBytes);
  }

  /** A view of the core's memory. */
  get bytes(): Uint8Array {
    return this.core.bytesAt(...this.core.list(this.pointer, Field.bytes));
  }

  /** Drops the rows, and returns room that must be filled with others. */
  refill(length: number): Uint8Array {
    return this.core.bytesAt(this.core.wasm.refillRows(this.pointer, length), length);
  }

  add(copied: CopiedRecords): void {
    const { keyColumns, keyCount } = copied.parts;
    this.core.wasm.encodeRecords(this.pointer, ...copied.versions, keyColumns, keyCount);
  }

  /** Keeps about one row in each `step` bytes. */
  sample(step: number): void {
    this.core.wasm.sampleRows(this.pointer, step);
  }

  /** The rows in batches, each good until the next is asked for. `hasSchemes` says that their keys end in their schemes. */
  *batches(hasSchemes = false): Generator<CopiedRecords> {
    const { core, pointer } = this;
    const [text, length] = core.list(pointer, Field.bytes);
    const field = (index: number): number => core.field(pointer, index);
    for (let offset = 0; offset < length; ) {
      core.wasm.releaseScratch();
      offset = core.wasm.decodeRows(pointer, offset);
      yield new CopiedRecords(core, {
        text,
        records: field(Field.records),
        count: field(Field.decodedCount),
        cells: field(Field.cells),
        column: 0,
        marked: field(Field.hasMarks) ? field(Field.marks) : 0,
        keyColumns: core.copyToWindow(KEY_COLUMNS)[0],
        keyCount: KEY_COLUMNS.length,
        schemeColumn: hasSchemes ? KEY_COLUMNS[0] : undefined,
      });
    }
  }
}

/** The rows that a store encoded, in batches. */
export function* decodePieces(
  core: CommandCore,
  pieces: readonly Uint8Array[],
  hasSchemes = false,
): Generator<CopiedRecords> {
  const rows = new EncodedRows(core);
  for (const piece of pieces) {
    rows.refill(piece.length).set(piece);
    yield* rows.batches(hasSchemes);
  }
}

/** Copies each piece, since making the next one overwrites it. */
export function copyPieces(pieces: Iterable<Uint8Array>): Uint8Array[] {
  return Array.from(pieces, (piece) => piece.slice());
}
