// Chooses rows by the text of their versions, as --include, --exclude, --extract and --like ask. A regular expression
// sees each distinct text only once.

import { indicesWhere } from '../../bulk/pick.js';
import { familyLike } from '../../bulk/query.js';
import type { CommandCore } from '../../core/command.js';
import { CopiedRecords } from '../../core/copied-records.js';
import { Aspect, Dictionary, Labels } from '../../core/dictionary.js';
import { HAS_DOUBLED_QUOTES, RECORD_WORDS, RecordField } from '../../core/splitter.js';
import { type Batch, pickRecords, recordCount, recordField, toLatin1 } from '../../io/batch.js';
import { imageName } from '../../io/ecosystem-table.js';
import { EditedCells } from '../../io/edited-cells.js';
import { familyOf } from '../../version/family.js';
import type { InputPlan } from '../planning/types.js';

/** Where in a text's bytes its version is. */
type Span = readonly [start: number, end: number];
const NOTHING: Span = [0, 0];

export class TextFilter {
  /** A text is left out if its label is undefined or false. */
  readonly #byPatterns: Labels<Span | undefined> | undefined;
  readonly #byFamily: Labels<boolean> | undefined;
  /** Whether a line such as a==1.0 is seen whole. */
  readonly #seesLines: boolean;

  constructor(
    private readonly core: CommandCore,
    private readonly plan: InputPlan,
  ) {
    const { include, exclude, extract, like } = plan.filter;
    this.#seesLines = plan.filtersLines !== false && !extract;
    if (include.length + exclude.length > 0 || extract)
      this.#byPatterns = new Labels(new Dictionary(core), (text) => this.#match(text));
    if (like === undefined) return;
    // An image is alike under any of its names and whatever its digest. An example may also be a tag alone.
    const compared = (text: string): string =>
      plan.filtersLines !== 'images' ? text : like.includes(':') ? imageName(withoutDigest(text)) : tagOf(text);
    const family = familyLike(compared(like.slice(...(findExtracted(extract, like) ?? []))));
    this.#byFamily = new Labels(
      new Dictionary(core, Aspect.Family),
      (text) => familyOf(compared(fromUtf8(text))) === family,
    );
  }

  apply(read: Batch): Batch {
    const { filter, isBare, identity } = this.plan;
    // A row's place is that of its whole cell.
    let batch: Batch = filter.extract
      ? { ...read, cells: read.cells.slice(), placeOf: (record) => read.placeOf(record) }
      : read;
    for (const labels of [this.#byPatterns, this.#byFamily]) if (labels) batch = this.#chosen(batch, labels);
    if (isBare) batch = { ...batch, records: cutToVersions(batch, read.cells), placeOf: batch.placeOf.bind(batch) };
    return filter.extract && identity ? withPrefixCells(batch, read.cells) : batch;
  }

  /** The rows that have a label. With --extract, their cells are narrowed to their versions. */
  #chosen(batch: Batch, of: Labels<Span | undefined> | Labels<boolean>): Batch {
    const { records, cells, columns, schema } = batch;
    const seesLines = this.#seesLines && schema.kind === 'package lines';
    const { numbers, labels } = of.of({ copied: CopiedRecords.of(this.core, seesLines ? asLines(batch) : batch) });
    const narrows = of === this.#byPatterns && this.plan.filter.extract;
    for (let record = 0; narrows && record < numbers.length; record++) {
      const span = labels[numbers[record]] as Span | undefined;
      const cell = 2 * (records[record * RECORD_WORDS + RecordField.firstCell] + columns[0]);
      const start = cells[cell] & ~HAS_DOUBLED_QUOTES;
      cells[cell] = start + (span?.[0] ?? 0);
      cells[cell + 1] = start + (span?.[1] ?? 0);
    }
    return pickRecords(
      batch,
      indicesWhere(numbers.length, (record) => Boolean(labels[numbers[record]])),
    );
  }

  #match(bytes: string): Span | undefined {
    const { include, exclude, extract } = this.plan.filter;
    const text = this.#seesLines ? fromUtf8(bytes).trim() : fromUtf8(bytes);
    const texts = this.plan.filtersLines === 'images' ? [text, withoutDigest(text)] : [text];
    const matches = (pattern: RegExp): boolean => texts.some((each) => pattern.test(each));
    if ((include.length > 0 && !include.some(matches)) || exclude.some(matches)) return undefined;
    const span = findExtracted(extract, text);
    if (!span || span[0] === span[1]) return NOTHING;
    // Decoding changes the length of bytes that are not UTF-8, so the version's offset is searched for and not
    // computed.
    const version = toLatin1(text.slice(...span));
    const start = bytes.indexOf(version, text.includes('\ufffd') ? 0 : Buffer.byteLength(text.slice(0, span[0])));
    return start < 0 ? NOTHING : [start, start + version.length];
  }
}

const withoutDigest = (reference: string): string => reference.trim().replace(/^"|"$/g, '').split('@')[0];
const tagOf = (reference: string): string => withoutDigest(reference).split(':').at(-1) as string;

const fromUtf8 = (bytes: string): string =>
  /[\x80-\xff]/.test(bytes) ? Buffer.from(bytes, 'latin1').toString() : bytes;

/** The batch with each whole row as its only cell. */
function asLines(batch: Batch): Batch {
  const edited = new EditedCells({ ...batch, columns: [] }, 1);
  for (let record = 0; record < recordCount(batch); record++)
    edited.setSpan(record, 0, recordField(batch, record, 'start'), recordField(batch, record, 'end'));
  return edited.finish();
}

/** Cuts each row down to its version's cell. `cells` are those from before `--extract` narrowed them. */
function cutToVersions(batch: Batch, cells: Uint32Array): Uint32Array {
  const [records, { columns }] = [batch.records.slice(), batch];
  for (let at = 0; at < records.length; at += RECORD_WORDS) {
    const cell = 2 * (records[at + RecordField.firstCell] + columns[0]);
    records[at + RecordField.start] = cells[cell] & ~HAS_DOUBLED_QUOTES;
    records[at + RecordField.end] = cells[cell + 1];
  }
  return records;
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
function findExtracted(pattern: RegExp | undefined, text: string): [start: number, end: number] | undefined {
  const indices = pattern?.exec(text)?.indices;
  return indices && (indices.groups?.version ?? indices.find((span, group) => group > 0 && span) ?? indices[0]);
}
