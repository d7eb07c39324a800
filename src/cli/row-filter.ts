// Filters rows by their text and their marks before they reach the store, and sets the cells that each is read and
// grouped by.

import { likeTest } from '../bulk/query.js';
import { HAS_DOUBLED_QUOTES, RECORD_WORDS, RecordField } from '../core/splitter.js';
import { type Batch, pickRecords, RowMark, recordCount } from '../io/batch.js';
import { EditedCells } from '../io/edited-cells.js';
import type { Scheme } from '../schemes/index.js';
import { OriginRows } from './origins.js';
import { identify, joinedNamePlace, namePlace, nameRuleOf, normalizeNames, withEcosystemCell } from './packages.js';
import type { InputArgs, QueryArgs } from './shared-args.js';

export interface FilterOptions
  extends Pick<InputArgs, 'include' | 'exclude' | 'extract' | 'by'>,
    Partial<Pick<QueryArgs, 'like' | 'droppedMarks'>> {
  /** Whether the first cell is a range, and not a version. */
  readonly holdsRanges?: boolean;
  /** How ecosystems change the cells that rows are grouped by. If it is missing, they change nothing. */
  readonly keying?: Keying | undefined;
  /** Whether to add a row for each package's origin, such as its source package. */
  readonly isInventory?: boolean;
  /** Whether a row is cut down to its version. */
  readonly isBare?: boolean;
  /** Whether the text before a version that `--extract` finds is a cell to group by. */
  readonly findsIdentity?: boolean;
}

export interface Keying {
  /** Whether a row's ecosystem is one more cell, and whether the row is then read under that one's scheme. */
  readonly addsEcosystem: boolean;
  readonly namesSchemes: boolean;
  /** Whether names are spelled as their ecosystem would have them. `scheme` is that of a row that names none. */
  readonly normalizesNames: boolean;
  readonly scheme: Scheme | undefined;
}

/** What a RowFilter has seen, as plain data. */
export interface FilterFindings {
  /** How many rows were left out because their registry has withdrawn them. */
  withdrawnCount: number;
  /** The first few of the ecosystems that rows name and that have no scheme. */
  readonly unknownEcosystems: Set<string>;
}

const MOST_UNKNOWN_ECOSYSTEMS = 4;

export class RowFilter {
  readonly findings: FilterFindings = { withdrawnCount: 0, unknownEcosystems: new Set() };
  readonly #isAlike: ((text: string) => boolean) | undefined;
  readonly #readsText: boolean;
  readonly #origins = new OriginRows();

  constructor(private readonly options: FilterOptions) {
    const { include, exclude, extract, like } = options;
    this.#isAlike = like === undefined ? undefined : likeTest(like.slice(...(findVersion(extract, like) ?? [])));
    this.#readsText = include.length + exclude.length > 0 || extract !== undefined || like !== undefined;
  }

  /** Adds what was found in later rows. */
  merge({ withdrawnCount, unknownEcosystems }: FilterFindings): void {
    this.findings.withdrawnCount += withdrawnCount;
    for (const name of unknownEcosystems) this.#noteUnknown(name);
  }

  #noteUnknown(name: string | undefined): void {
    const { unknownEcosystems } = this.findings;
    if (name !== undefined && unknownEcosystems.size < MOST_UNKNOWN_ECOSYSTEMS) unknownEcosystems.add(name);
  }

  apply(read: Batch): Batch {
    const { by, holdsRanges, findsIdentity = false, isInventory, keying } = this.options;
    const name = namePlace(by);
    const identified = identify(read, { name, hasVersion: !holdsRanges, addsName: findsIdentity });
    const batch = this.#choose(isInventory ? this.#origins.addTo(identified, joinedNamePlace(by)) : identified);
    const { ecosystems = [] } = batch;
    for (let record = 0; record < ecosystems.length; record++) this.#noteUnknown(ecosystems[record].unknownName);
    if (!keying) return batch;
    const normalizes = keying.normalizesNames && name > 0 && (batch.ecosystems || nameRuleOf(keying.scheme));
    if (!normalizes && !keying.addsEcosystem) return batch;
    const edited = new EditedCells(batch, Number(keying.addsEcosystem));
    if (normalizes)
      normalizeNames(batch, edited, name, (record) => nameRuleOf(ecosystems[record]?.scheme ?? keying.scheme));
    return keying.addsEcosystem ? withEcosystemCell(batch, keying.namesSchemes, edited) : edited.finish();
  }

  #choose(batch: Batch): Batch {
    const { droppedMarks, isBare, extract, findsIdentity } = this.options;
    if (!this.#readsText && !isBare && !(droppedMarks && batch.marks)) return batch;
    const bytes = Buffer.from(batch.bytes.buffer, batch.bytes.byteOffset, batch.bytes.length);
    const cells = extract ? batch.cells.slice() : batch.cells;
    let kept = this.#current(batch);
    if (this.#readsText) {
      kept = kept.filter((record) => {
        const cell = 2 * (batch.records[record * RECORD_WORDS + RecordField.firstCell] + batch.columns[0]);
        return this.#accepts(bytes, cells[cell] & ~HAS_DOUBLED_QUOTES, cells[cell + 1], cells, cell);
      });
    }
    const filtered = { ...pickRecords(batch, kept), cells };
    if (isBare) cutToVersions(filtered, batch.cells);
    return extract && findsIdentity ? withPrefixCells(filtered, batch.cells) : filtered;
  }

  /** The records that are not left out for their marks. */
  #current(batch: Batch): Uint32Array {
    const { droppedMarks = 0 } = this.options;
    const marks = droppedMarks ? batch.marks : undefined;
    const records = new Uint32Array(recordCount(batch));
    let count = 0;
    for (let record = 0; record < records.length; record++) {
      if (!marks || (marks[record] & droppedMarks) === 0) records[count++] = record;
      else if (marks[record] & RowMark.withdrawn) this.findings.withdrawnCount++;
    }
    return records.subarray(0, count);
  }

  /** Says whether a row passes the filters, and narrows its cell to what `--extract` finds. */
  #accepts(bytes: Buffer, start: number, end: number, cells: Uint32Array, cell: number): boolean {
    const { include, exclude, extract } = this.options;
    const text = bytes.toString('utf8', start, end);
    const matches = (pattern: RegExp): boolean => pattern.test(text);
    if ((include.length > 0 && !include.some(matches)) || exclude.some(matches)) return false;
    if (!extract) return this.#isAlike?.(text) ?? true;

    const span = findVersion(extract, text);
    const version = span ? text.slice(...span) : '';
    // Decoding changes the length of bytes that are not UTF-8, so the version's offset is searched for and not
    // computed.
    const earliest = start + (span && !text.includes('\ufffd') ? Buffer.byteLength(text.slice(0, span[0])) : 0);
    const found = version === '' ? -1 : bytes.subarray(0, end).indexOf(version, earliest);
    cells[cell] = found < 0 ? start : found;
    cells[cell + 1] = found < 0 ? start : found + Buffer.byteLength(version);
    return this.#isAlike?.(version) ?? true;
  }
}

/** Cuts each row down to its version's cell. `cells` are those from before `--extract` narrowed them. */
function cutToVersions({ records, columns }: Batch, cells: Uint32Array): void {
  for (let at = 0; at < records.length; at += RECORD_WORDS) {
    const cell = 2 * (records[at + RecordField.firstCell] + columns[0]);
    records[at + RecordField.start] = cells[cell] & ~HAS_DOUBLED_QUOTES;
    records[at + RecordField.end] = cells[cell + 1];
  }
}

/** The batch with only its chosen cells, and one more for what `--extract` cut from the start of the version's. */
function withPrefixCells(batch: Batch, written: Uint32Array): Batch {
  const { records, columns } = batch;
  const width = columns.length + 1;
  const cells = new Uint32Array(2 * width * recordCount(batch));
  for (let record = 0; record < recordCount(batch); record++) {
    const field = record * RECORD_WORDS + RecordField.firstCell;
    const spans = columns.map((column) => 2 * (records[field] + column));
    const prefix = [written[spans[0]], batch.cells[spans[0]] & ~HAS_DOUBLED_QUOTES];
    cells.set([...spans.flatMap((at) => [batch.cells[at], batch.cells[at + 1]]), ...prefix], 2 * width * record);
    records[field] = width * record;
  }
  return { ...batch, cells, columns: Array.from({ length: width }, (_, column) => column) };
}

/** The group called `version`, or the first that took part, or the whole match. */
function findVersion(pattern: RegExp | undefined, text: string): [start: number, end: number] | undefined {
  const indices = pattern?.exec(text)?.indices;
  return indices && (indices.groups?.version ?? indices.find((span, group) => group > 0 && span) ?? indices[0]);
}
