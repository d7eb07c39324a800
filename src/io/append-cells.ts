// Adds cells to rows, in the manner of the format that they came in.

import type { CommandCore } from '../core/command.js';
import { Dictionary, SHARED_PIECE } from '../core/dictionary.js';
import { RECORD_WORDS, RecordField } from '../core/splitter.js';
import { SPACE } from '../text/ascii.js';
import { latin1 } from '../text/latin1.js';
import { type Batch, recordBytes } from './batch.js';
import { type Frame, isJson } from './schema.js';

const CHUNK_PIECES = 1 << 15;
const MOST_PIECES_OF_ROW = 32;
const MOST_CELLS = 1 << 18;
const CHUNK_BYTES = 1 << 21;
const [CLOSE_TAG, OPEN_OBJECT, CLOSE_OBJECT] = [0x3e, 0x7b, 0x7d];

/** Null is a cell with no value. */
export type Cell = string | number | bigint | boolean | null;

/** How a row takes cells that need no quotes, or undefined if it must go through a CellAppender. */
export function plainCellStyle(frame: Frame | undefined): { delimiter: string; noValue: string } | undefined {
  if (isJson(frame?.format) || frame?.format === 'xml') return undefined;
  // A table with no quotes is in the format that PostgreSQL and MySQL load, where null is written \N.
  return { delimiter: frame?.delimiter ?? '\t', noValue: frame?.hasQuotes === false ? '\\N' : '' };
}

/** The frame with more names in its header, if it has one. */
export function withColumns(frame: Frame | undefined, names: readonly string[]): Frame | undefined {
  const style = plainCellStyle(frame);
  if (!style || !frame?.opening) return frame;
  return { ...frame, opening: Buffer.concat([frame.opening, Buffer.from(['', ...names].join(style.delimiter))]) };
}

/** Writes rows with more cells. Each distinct cell is spelled once, and the core then joins the pieces of each row. */
export class CellAppender {
  /** It has each cell that `cell` has spelled. */
  readonly texts: Dictionary;
  readonly #style: ReturnType<typeof plainCellStyle>;
  readonly #pieces = new Uint32Array(CHUNK_PIECES + MOST_PIECES_OF_ROW);
  /** The length of the longest text, which bounds that of a row. */
  #longest = 0;

  constructor(
    core: CommandCore,
    private readonly output: {
      readonly frame: Frame | undefined;
      readonly newColumns: readonly string[];
      readonly separator: string;
    },
  ) {
    this.texts = new Dictionary(core);
    this.#style = plainCellStyle(output.frame);
  }

  /** A number that stands for a cell of one of the new columns. It is never 0. Its text must be in Latin-1. */
  cell(column: number, value: Cell): number {
    const [style, name] = [this.#style, this.output.newColumns[column]];
    if (style && value === null) return this.#add(style.delimiter + style.noValue);
    if (style)
      return this.#add(
        style.delimiter + (this.output.frame?.hasQuotes === false ? value : quoted(`${value}`, style.delimiter)),
      );
    if (this.output.frame?.format !== 'xml')
      return this.#add(
        `${column > 0 ? ',' : ''}"${name}":${typeof value === 'string' ? JSON.stringify(value) : value}`,
      );
    const escaped = `${value}`.replace(/["&<]/g, (character) => `&#${character.charCodeAt(0)};`);
    return this.#add(value === null ? '' : ` ${name}="${escaped}"`);
  }

  /** Forgets the cells if they are many. A job whose cells have no other bound calls this before each batch. */
  clearIfFull(): boolean {
    const isFull = this.texts.count > MOST_CELLS;
    if (isFull) this.texts.clear();
    return isFull;
  }

  /** The rows for some `records`, each with the next of `cells`. Each chunk is good until the core is next used. */
  *write(batch: Batch, records: ArrayLike<number>, cells: ArrayLike<number>): Generator<Uint8Array> {
    for (let done = 0; done < records.length; ) {
      const [end, pieceCount, bytes] = this.#gather(batch, records, cells, done);
      done = end;
      yield this.texts.join(this.#pieces.subarray(0, pieceCount), bytes, batch.bytes);
    }
  }

  /** Lists the pieces of a chunk of rows. Returns where it ends, how many they are, and the most bytes they take. */
  #gather(batch: Batch, records: ArrayLike<number>, cells: ArrayLike<number>, first: number): number[] {
    const [pieces, width, isXml] = [this.#pieces, this.output.newColumns.length, this.output.frame?.format === 'xml'];
    const ending = this.#add(this.#style || isXml ? this.output.separator : `}${this.output.separator}`);
    const comma = this.#add(',');
    const opening = this.#add(batch.schema.frame.holdsMembers ? '{"value":' : '{"version":');
    let [row, count, bytes] = [first, 0, 0];
    for (; row < records.length && count < CHUNK_PIECES && bytes < CHUNK_BYTES; row++) {
      const start = batch.records[records[row] * RECORD_WORDS + RecordField.start];
      const end = batch.records[records[row] * RECORD_WORDS + RecordField.end];
      let stop = isXml ? batch.bytes.indexOf(CLOSE_TAG, start) : end;
      pieces[count++] = start;
      if (this.#style || isXml) pieces[count++] = stop;
      else if (batch.bytes[end - 1] === CLOSE_OBJECT) {
        // An object gets the fields after its own.
        for (stop--; batch.bytes[stop - 1] <= SPACE; ) stop--;
        pieces[count++] = stop;
        if (batch.bytes[stop - 1] !== OPEN_OBJECT) pieces[count++] = comma;
      } else {
        // Any other value becomes a field of a new object.
        const value = batch.schema.frame.holdsMembers ? start + nameLength(batch, records[row]) : start;
        pieces[count++] = value;
        pieces[count++] = opening;
        pieces[count++] = value;
        pieces[count++] = end;
        pieces[count++] = comma;
      }
      for (let column = 0; column < width; column++) pieces[count++] = cells[row * width + column];
      if (isXml) [pieces[count++], pieces[count++]] = [stop, end];
      pieces[count++] = ending;
      bytes += end - start + (width + 3) * this.#longest;
    }
    return [row, count, bytes];
  }

  #add(text: string): number {
    this.#longest = Math.max(this.#longest, text.length);
    return SHARED_PIECE + this.texts.addText(text);
  }
}

/** The length of a member's name, with the colon and any white space after it. */
function nameLength(batch: Batch, record: number): number {
  return (/^"(?:[^"\\]|\\.)*"\s*:\s*/.exec(latin1(recordBytes(batch, record))) as RegExpExecArray)[0].length;
}

function quoted(cell: string, delimiter: string): string {
  return cell.includes(delimiter) || /["\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}
