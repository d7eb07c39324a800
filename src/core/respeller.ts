import type { CommandCore } from './command.js';
import { DESCENDING_COLUMN, NO_DELIMITER, type Pointer, RespellerField } from './generated/boundary.js';
import { type Dialect, RECORD_WORDS, type Records } from './splitter.js';

export { WHOLE_RECORD } from './generated/boundary.js';

/** How cells are joined into a row. */
export interface CellStyle {
  readonly delimiter: string;
  /** Whether cells get quotes that they did not have. */
  readonly quotesAll: boolean;
}

type Arguments = Parameters<CommandCore['wasm']['addTieKeys']>;

/** Gives records new texts, which follow their old bytes. Their cells stay valid. See assembly/rows/respell.ts. */
export class Respeller {
  readonly #pointer: Pointer;

  constructor(private readonly core: CommandCore) {
    core.wasm.releaseScratch();
    this.#pointer = core.wasm.createRespeller();
  }

  /** `old` is how the rows were cut into cells. */
  joinCells(rows: Records, columns: readonly number[], { delimiter, quotesAll }: CellStyle, old: Dialect): Records {
    const from = [old.delimiter?.charCodeAt(0) ?? NO_DELIMITER, old.hasQuotes ?? true] as const;
    return this.#respell(rows, columns, (...common) =>
      this.core.wasm.joinCells(...common, delimiter.charCodeAt(0), quotesAll, ...from),
    );
  }

  addTieKeys(rows: Records, columns: readonly number[], areDescending: readonly boolean[]): Records {
    const directed = columns.map((column, i) => column + (areDescending[i] ? DESCENDING_COLUMN >>> 0 : 0));
    return this.#respell(rows, directed, this.core.wasm.addTieKeys);
  }

  #respell(
    { bytes, records, cells }: Records,
    columns: readonly number[],
    write: (...all: Arguments) => void,
  ): Records {
    const { core } = this;
    core.wasm.releaseScratch();
    const [text, recordsAt, cellsAt, columnsAt] = core.copyToWindow(bytes, records, cells, Uint32Array.from(columns));
    write(
      this.#pointer,
      bytes.length,
      text,
      recordsAt,
      records.length / RECORD_WORDS,
      cellsAt,
      columnsAt,
      columns.length,
    );
    return {
      bytes: Buffer.concat([bytes, core.bytesAt(...core.list(this.#pointer, RespellerField.output))]),
      records: core.wordsAt(recordsAt, records.length).slice(),
      cells,
    };
  }
}
