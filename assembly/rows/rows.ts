import { retain } from '../memory/allocator';
import { List } from '../memory/arrays';
import { copyBytes } from '../memory/bytes';
import { createTable, Table } from '../table/table';

/** The command's rows: their bytes as they came, beside the table of their versions and their groups. */
@unmanaged
export class Rows {
  table: Table;
  /** Text i runs from `edges[i]` to `edges[i + 1]` in `text`. */
  text: List<u8>;
  edges: List<u32>;
  /** Empty unless rows are grouped. */
  groups: List<u32>;
  /** While each row is a version and nothing else, there is a text for each valid entry, not for each row. */
  isBare: bool;

  static create(): Rows {
    const rows = changetype<Rows>(retain(offsetof<Rows>()));
    rows.table = createTable(0);
    rows.text = List.create<u8>();
    rows.edges = List.create<u32>();
    rows.groups = List.create<u32>();
    rows.clear(true);
    return rows;
  }

  @inline get bytes(): f64 {
    return <f64>this.table.bytes + this.text.bytes + this.edges.bytes + this.groups.bytes;
  }

  @inline get textCount(): u32 {
    return this.edges.length - 1;
  }

  @inline start(row: u32): usize {
    return this.text.items.address + this.edges[this.textOf(row)];
  }

  @inline length(row: u32): u32 {
    const text = this.textOf(row);
    return this.edges[text + 1] - this.edges[text];
  }

  @inline private textOf(row: u32): u32 {
    return this.isBare ? this.table.rows[row] - 1 : row;
  }

  @inline addText(start: usize, length: u32): void {
    copyBytes(this.text.extend(length), start, length);
    this.edges.push(this.text.length);
  }

  /** Gives each of the first `rowCount` rows a text of its own. Texts only move up, so from the back it works in place. */
  spellOut(rowCount: u32): void {
    let end: u32 = 0;
    for (let row: u32 = 0; row < rowCount; row++) end += this.length(row);
    this.text.extend(end - this.text.length);
    this.edges.extend(rowCount - this.textCount);
    for (let row = rowCount; row > 0; row--) {
      const length = this.length(row - 1);
      memory.copy(this.text.items.address + end - length, this.start(row - 1), length);
      this.edges.items[row] = end;
      end -= length;
    }
    this.isBare = false;
  }

  clear(isBare: bool): void {
    this.table.clear();
    this.text.length = this.edges.length = this.groups.length = 0;
    this.isBare = isBare;
    this.edges.push(0);
  }

  /** Makes room for rows and bytes in advance. Room that is never written costs no real memory. */
  reserve(rowCount: u32, textBytes: u32, tailBytes: u32, isGrouped: bool): void {
    this.text.reserve(textBytes);
    this.edges.reserve(rowCount);
    if (isGrouped) this.groups.reserve(rowCount);
    this.table.rows.reserve(rowCount);
    this.table.heads.reserve(rowCount);
    this.table.tailReferences.reserve(rowCount);
    this.table.tails.reserve(tailBytes);
  }
}
