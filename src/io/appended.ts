// Adds cells to rows, in the manner of the format that they came in.

import { type Batch, type Frame, recordBytes } from './batch.js';

/** Null is a cell with no value. */
export type Cell = string | number | boolean | null;

const isJson = (frame: Frame): boolean => frame.closing !== undefined || frame.format === 'ndjson';

/** How a row takes cells that need no quotes, or undefined if it must go through `withCells`. */
export function plainCellStyle(frame: Frame | undefined): { delimiter: string; noValue: string } | undefined {
  return frame && isJson(frame) ? undefined : { delimiter: frame?.delimiter ?? '\t', noValue: '' };
}

/** The frame with more names in its header, if it has one. */
export function withColumns(frame: Frame | undefined, names: readonly string[]): Frame | undefined {
  const style = plainCellStyle(frame);
  if (!style || !frame?.opening) return frame;
  return { ...frame, opening: Buffer.concat([frame.opening, Buffer.from(['', ...names].join(style.delimiter))]) };
}

/** A record with more cells, in Latin-1, which carries any bytes through unchanged. The cells must be in Latin-1 too. */
export function withCells(batch: Batch, record: number, names: readonly string[], cells: readonly Cell[]): string {
  const bytes = recordBytes(batch, record);
  const row = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  const style = plainCellStyle(batch.frame);
  if (!style) {
    const fields = names.map((name, i) => `"${name}":${JSON.stringify(cells[i])}`);
    return addFields(row, `${fields.join(',')}}`, batch.frame.holdsMembers === true);
  }
  let text = row;
  for (const cell of cells)
    text += style.delimiter + (cell === null ? style.noValue : quoted(`${cell}`, style.delimiter));
  return text;
}

function quoted(cell: string, delimiter: string): string {
  return cell.includes(delimiter) || /["\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

/** An object gets the fields after its own. Any other value becomes a field of a new object. */
function addFields(row: string, fields: string, isMember: boolean): string {
  if (row.endsWith('}')) {
    const open = row.slice(0, -1).trimEnd();
    return open + (open.endsWith('{') ? '' : ',') + fields;
  }
  const name = isMember ? (/^"(?:[^"\\]|\\.)*"\s*:\s*/.exec(row) as RegExpExecArray)[0] : '';
  return `${name}{"${isMember ? 'value' : 'version'}":${row.slice(name.length)},${fields}`;
}
