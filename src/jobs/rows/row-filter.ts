// Filters rows by their text and their marks before they reach the store, and sets the cells that each is read and
// grouped by.

import { likeTest } from '../../bulk/query.js';
import { copyRecords, HAS_DOUBLED_QUOTES, RECORD_WORDS, RecordField } from '../../core/splitter.js';
import { allRecords, type Batch, pickRecords, RowMark, recordBytes, recordCount } from '../../io/batch.js';
import { EditedCells } from '../../io/edited-cells.js';
import { Column } from '../../io/schema.js';
import type { Notes } from '../../notes/notes.js';
import type { InputPlan } from '../planning/types.js';
import { OriginRows } from './origins.js';
import { identify, nameRuleOf, normalizeNames, withEcosystemCell } from './packages.js';

export class RowFilter {
  readonly #isAlike: ((text: string) => boolean) | undefined;
  readonly #readsText: boolean;
  readonly #origins = new OriginRows();

  constructor(
    private readonly plan: InputPlan,
    private readonly notes: Notes,
  ) {
    const { include, exclude, extract, like } = plan.filter;
    this.#isAlike = like === undefined ? undefined : likeTest(like.slice(...(findVersion(extract, like) ?? [])));
    this.#readsText = include.length + exclude.length > 0 || extract !== undefined || like !== undefined;
  }

  apply(read: Batch): Batch {
    const { plan } = this;
    const rangeless =
      read.schema.kind === 'advisories' ? read.marks?.filter((mark) => mark & RowMark.rangeless) : undefined;
    this.notes.add(plan.tally, {}, recordCount(read) - (rangeless?.length ?? 0));
    const addsName = plan.identity !== undefined && plan.hasEcosystems;
    // A row's place is found in the batch that it was read in, so rows that must last are copied before any edit.
    let batch = identify(plan.defersPlainRows ? copyRecords(read) : read, {
      hasVersion: plan.holds === 'version',
      addsName,
    });
    if (plan.isInventory) batch = this.#origins.addTo(batch, plan.namePlace);
    if (batch.columns.includes(Column.none)) batch = new EditedCells(batch).finish();
    if (this.#readsText || plan.isBare) batch = this.#chosenByText(batch);
    batch = this.#chosenByMarks(this.#withKeys(batch));
    if (plan.notesUnknownEcosystems) this.#noteUnknownEcosystems(batch);
    return batch;
  }

  #chosenByText(batch: Batch): Batch {
    const { filter, filtersLines, isBare, identity } = this.plan;
    const bytes = Buffer.from(batch.bytes.buffer, batch.bytes.byteOffset, batch.bytes.length);
    const cells = filter.extract ? batch.cells.slice() : batch.cells;
    const seesLines = filtersLines && !filter.extract && batch.schema.kind === 'package lines';
    const accepts = (record: number): boolean => {
      const cell = 2 * (batch.records[record * RECORD_WORDS + RecordField.firstCell] + batch.columns[0]);
      if (!seesLines) return this.#accepts(bytes, cells[cell] & ~HAS_DOUBLED_QUOTES, cells[cell + 1], cells, cell);
      const line = Buffer.from(recordBytes(batch, record)).toString().trim();
      return this.#matches(line) && (this.#isAlike?.(line) ?? true);
    };
    const all = allRecords(batch);
    const filtered = { ...pickRecords(batch, this.#readsText ? all.filter(accepts) : all), cells };
    if (isBare) cutToVersions(filtered, batch.cells);
    return filter.extract && identity ? withPrefixCells(filtered, batch.cells) : filtered;
  }

  #matches(text: string): boolean {
    const { include, exclude } = this.plan.filter;
    const matches = (pattern: RegExp): boolean => pattern.test(text);
    return (include.length === 0 || include.some(matches)) && !exclude.some(matches);
  }

  /** Says whether a row passes the filters, and narrows its cell to what `--extract` finds. */
  #accepts(bytes: Buffer, start: number, end: number, cells: Uint32Array, cell: number): boolean {
    const { extract } = this.plan.filter;
    const text = bytes.toString('utf8', start, end);
    if (!this.#matches(text)) return false;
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

  /** The batch with its names as their ecosystems spell them, and with a cell for each row's ecosystem. */
  #withKeys(batch: Batch): Batch {
    const { namesAs, ecosystemCell } = this.plan;
    const { ecosystems, selection } = batch;
    const plainRule = nameRuleOf(namesAs === 'auto' ? undefined : namesAs);
    const respells = namesAs !== undefined && selection.namePlace > 0 && Boolean(ecosystems || plainRule);
    const addsCell = ecosystemCell === 'scheme' ? ecosystems !== undefined : ecosystemCell !== undefined;
    if (!respells && !addsCell) return batch;
    const edited = new EditedCells(batch, Number(addsCell));
    const ruleOf = (record: number) =>
      ecosystems?.[record].scheme ? nameRuleOf(ecosystems[record].scheme) : plainRule;
    if (respells) normalizeNames(batch, edited, selection.namePlace, ruleOf);
    return addsCell ? withEcosystemCell(batch, ecosystemCell !== 'group', edited) : edited.finish();
  }

  #chosenByMarks(batch: Batch): Batch {
    const { marks } = batch;
    const { leavesOut } = this.plan;
    if (!marks) return batch;
    const kept = recordsWith(marks, leavesOut, false);
    if (kept.length === marks.length) return batch;
    const withdrawn = recordsWith(marks, leavesOut & RowMark.withdrawn, true);
    this.notes.add('withdrawn-rows', {}, withdrawn.length);
    return { ...pickRecords(batch, kept), withdrawn: pickRecords(batch, withdrawn) };
  }

  #noteUnknownEcosystems({ ecosystems = [] }: Batch): void {
    const isJoined = this.plan.tally === 'releases';
    for (const { unknownName: text } of ecosystems)
      if (text !== undefined) this.notes.add('unknown-ecosystem', { key: text, text, isJoined });
  }
}

/** The records that have any of some marks, or those that have none of them. */
function recordsWith(marks: Uint8Array, some: number, hasAny: boolean): Uint32Array {
  const records = new Uint32Array(marks.length);
  let count = 0;
  for (let record = 0; record < marks.length; record++)
    if (((marks[record] & some) !== 0) === hasAny) records[count++] = record;
  return records.subarray(0, count);
}

/** Cuts each row down to its version's cell. `cells` are those from before `--extract` narrowed them. */
function cutToVersions({ records, columns }: Batch, cells: Uint32Array): void {
  for (let at = 0; at < records.length; at += RECORD_WORDS) {
    const cell = 2 * (records[at + RecordField.firstCell] + columns[0]);
    records[at + RecordField.start] = cells[cell] & ~HAS_DOUBLED_QUOTES;
    records[at + RecordField.end] = cells[cell + 1];
  }
}

/** The batch with one more cell, for what `--extract` cut from the start of the version's. */
function withPrefixCells(batch: Batch, written: Uint32Array): Batch {
  const { records, columns, cells } = batch;
  const edited = new EditedCells(batch, 1);
  for (let record = 0; record < recordCount(batch); record++) {
    const cell = 2 * (records[record * RECORD_WORDS + RecordField.firstCell] + columns[0]);
    edited.setSpan(record, columns.length, written[cell], cells[cell] & ~HAS_DOUBLED_QUOTES);
  }
  return edited.finish();
}

/** The group called `version`, or the first that took part, or the whole match. */
function findVersion(pattern: RegExp | undefined, text: string): [start: number, end: number] | undefined {
  const indices = pattern?.exec(text)?.indices;
  return indices && (indices.groups?.version ?? indices.find((span, group) => group > 0 && span) ?? indices[0]);
}
