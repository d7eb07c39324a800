import { retain } from '../memory/allocator';
import { List } from '../memory/arrays';
import { copyBytes } from '../memory/bytes';
import { createTable, Table } from '../table/table';

/** Texts end to end. Text i is the bytes from `edges[i]` to `edges[i + 1]`. */
@unmanaged
export class Texts {
  bytes: List<u8>;
  edges: List<u32>;

  static create(): Texts {
    const texts = changetype<Texts>(retain(offsetof<Texts>()));
    texts.bytes = List.create<u8>();
    texts.edges = List.create<u32>();
    texts.edges.push(0);
    return texts;
  }

  @inline get count(): u32 {
    return this.edges.length - 1;
  }

  @inline start(index: u32): usize {
    return this.bytes.items.address + this.edges[index];
  }

  @inline length(index: u32): u32 {
    return this.edges[index + 1] - this.edges[index];
  }

  @inline add(start: usize, length: u32): void {
    copyBytes(this.bytes.extend(length), start, length);
    this.edges.push(this.bytes.length);
  }

  truncate(count: u32): void {
    this.bytes.length = this.edges[count];
    this.edges.length = count + 1;
  }
}

/** The command's rows: their bytes as they came, beside the table of their versions and their groups. */
@unmanaged
export class Rows {
  table: Table;
  /**
   * The text of each row. While `isVersionOnly` is set, rows that share an entry share a text, so there is one for each
   * entry.
   */
  texts: Texts;
  /** The version of each valid entry, so that it can be read again. It is unused while `isVersionOnly` is set. */
  entryTexts: Texts;
  /** Empty unless rows are grouped. */
  groups: List<u32>;
  /** Whether each row is a version and nothing else. It is a u32 so that the host can read it as a word. */
  isVersionOnly: u32;

  static create(): Rows {
    const rows = changetype<Rows>(retain(offsetof<Rows>()));
    rows.table = createTable(0);
    rows.texts = Texts.create();
    rows.entryTexts = Texts.create();
    rows.groups = List.create<u32>();
    rows.clear(true);
    return rows;
  }

  @inline get bytes(): f64 {
    const textBytes = <f64>this.texts.bytes.length + this.entryTexts.bytes.length;
    return textBytes + this.texts.edges.bytes + this.entryTexts.edges.bytes + this.table.bytes + this.groups.bytes;
  }

  /** The version of each valid entry. That of entry n is at index n - 1. */
  @inline get versions(): Texts {
    return this.isVersionOnly ? this.texts : this.entryTexts;
  }

  @inline start(row: u32): usize {
    return this.texts.start(this.textOf(row));
  }

  @inline length(row: u32): u32 {
    return this.texts.length(this.textOf(row));
  }

  @inline private textOf(row: u32): u32 {
    return this.isVersionOnly ? this.table.rows[row] - 1 : row;
  }

  /** Gives each of the first `rowCount` rows a text of its own. */
  spellOut(rowCount: u32): void {
    const versions = this.entryTexts;
    for (let i: u32 = 0; i < this.texts.count; i++) versions.add(this.texts.start(i), this.texts.length(i));
    this.texts.truncate(0);
    for (let row: u32 = 0; row < rowCount; row++) {
      this.texts.add(versions.start(this.table.rows[row] - 1), versions.length(this.table.rows[row] - 1));
    }
    this.isVersionOnly = 0;
  }

  clear(isVersionOnly: bool): void {
    this.table.clear();
    this.texts.truncate(0);
    this.entryTexts.truncate(0);
    this.groups.length = 0;
    this.isVersionOnly = <u32>isVersionOnly;
  }

  /**
   * Makes room in advance for `bytes` of rows, whatever they are like. Room that is never written costs no real memory.
   */
  reserve(bytes: u32, leastBytesPerRow: u32): void {
    const rowCount = bytes / leastBytesPerRow;
    const entryCount = bytes / (leastBytesPerRow + 16);
    this.texts.bytes.reserve(bytes);
    this.texts.edges.reserve(rowCount);
    if (!this.isVersionOnly) {
      this.entryTexts.bytes.reserve(bytes / 3);
      this.entryTexts.edges.reserve(entryCount);
    }
    this.table.rows.reserve(rowCount);
    this.table.heads.reserve(entryCount);
    this.table.tailReferences.reserve(entryCount);
    this.table.tails.reserve(bytes - bytes / 4);
  }

  /**
   * Makes room for `times` as many rows as `model` has, assuming that they are alike. This reserves far less than
   * `reserve` does.
   */
  reserveLike(model: Rows, times: f64): void {
    this.texts.bytes.reserve(<u64>(model.texts.bytes.length * times));
    this.texts.edges.reserve(<u64>(model.texts.edges.length * times));
    this.entryTexts.bytes.reserve(<u64>(model.entryTexts.bytes.length * times));
    this.entryTexts.edges.reserve(<u64>(model.entryTexts.edges.length * times));
    this.groups.reserve(<u64>(model.groups.length * times));
    this.table.rows.reserve(<u64>(model.table.rows.length * times));
    this.table.heads.reserve(<u64>(model.table.heads.length * times));
    this.table.tailReferences.reserve(<u64>(model.table.tailReferences.length * times));
    this.table.tails.reserve(<u64>(model.table.tails.length * times));
  }
}
