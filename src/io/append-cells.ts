// Adds cells to rows, in the manner of the format that they came in.

import { type Batch, latin1, recordBytes } from './batch.js';
import { type Frame, isJson } from './schema.js';

/** Null is a cell with no value. */
export type Cell = string | number | boolean | null;

/** How a row takes cells that need no quotes, or undefined if it must go through `withCells`. */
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

/**
 * A record with more cells, in Latin-1, which carries any bytes through unchanged. The cells must be in Latin-1 too.
 */
export function withCells(batch: Batch, record: number, names: readonly string[], cells: readonly Cell[]): string {
  const { frame } = batch.schema;
  const row = latin1(recordBytes(batch, record));
  if (frame.format === 'xml') return addAttributes(row, names, cells);
  const style = plainCellStyle(frame);
  if (!style) {
    const fields = names.map((name, i) => `"${name}":${JSON.stringify(cells[i])}`);
    return addFields(row, `${fields.join(',')}}`, frame.holdsMembers === true);
  }
  let text = row;
  for (const cell of cells) {
    if (cell === null) text += style.delimiter + style.noValue;
    else text += style.delimiter + (frame.hasQuotes === false ? cell : quoted(`${cell}`, style.delimiter));
  }
  return text;
}

function addAttributes(element: string, names: readonly string[], cells: readonly Cell[]): string {
  const escaped = (cell: Cell): string => `${cell}`.replace(/["&<]/g, (character) => `&#${character.charCodeAt(0)};`);
  const attributes = names.map((name, i) => (cells[i] === null ? '' : ` ${name}="${escaped(cells[i])}"`));
  return element.replace('>', () => `${attributes.join('')}>`);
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
