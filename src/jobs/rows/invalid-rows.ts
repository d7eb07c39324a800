// Keeps count of the rows that cannot be used, and says what is wrong with them.

import { isLikeAVersion } from '../../bulk/latest/notes.js';
import { indicesWhere } from '../../bulk/pick.js';
import type { ListScheme } from '../../bulk/query.js';
import type { InvalidPolicy } from '../../core/question.js';
import type { Table } from '../../core/table.js';
import { type Batch, cellEnd, cellStart, cellText, isNull, type Place } from '../../io/batch.js';
import { BadRow } from '../../io/failure.js';
import { Trait } from '../../key/traits.js';
import type { Code, Fields, Notes, Outcome, Tally } from '../../notes/notes.js';
import { otherReaders } from '../../notes/rows.js';
import { packageSchemesOf, tagSchemeOf } from '../../schemes/errors.js';
import { type Scheme, tryParts } from '../../schemes/index.js';
import { isDigit } from '../../text/ascii.js';
import { type Fault, quote } from '../../text/error.js';
import { ecosystemOf } from './packages.js';

const NO_FIELDS: Fields = {};
const NONE = new Uint32Array();

/** Counts some rows that have one thing wrong with them, of which this record is the first. */
export function noteRow(
  notes: Notes,
  code: Code | Tally,
  batch: Batch,
  record: number,
  fields: Fields = NO_FIELDS,
  count = 1,
): void {
  if (notes.first(code, fields.key)) notes.add(code, fields, count);
  else {
    const [column] = batch.columns;
    const row = { text: cellText(batch, record, column), isNull: isNull(batch, record, column) };
    notes.add(code, { ...row, file: batch.schema.file, line: batch.placeOf(record).line, ...fields }, count);
  }
}

export interface InvalidOptions {
  readonly policy?: InvalidPolicy | undefined;
  /** Whether the user named no scheme, so that one which would read these rows is worth naming. */
  readonly needsAdvice: boolean;
  /** Whether `reportLikely` will be called. */
  readonly isSelective?: boolean | undefined;
  /** It keeps these counts apart from those of other rows. */
  readonly key?: string | undefined;
}

/**
 * The rows that hold no version. Under `auto` that is settled only at the end, since a package may turn out to be
 * `vcs`. So they are counted in tallies, from which the note is then made.
 */
export class InvalidRows {
  constructor(
    private readonly notes: Notes,
    private readonly options: InvalidOptions,
  ) {}

  /** Under `auto`, this includes the `undottedCount` rows that only `vcs` reads. */
  get count(): number {
    return this.notes.count('refused', this.options.key);
  }

  get undottedCount(): number {
    return this.count - this.notes.count('refused-by-vcs', this.options.key);
  }

  /**
   * Calls `read`, which must add a batch's rows to a table. Returns the records that the table refused, and those
   * together with the ones that only `vcs` reads.
   */
  watch(batch: Batch, table: Table, read: () => void): { refused: Uint32Array; unsettled: Uint32Array } {
    const { rowCount, invalidCount } = table;
    read();
    const added = table.invalidCount - invalidCount;
    const refused = added === 0 ? NONE : table.invalidRows(added).map((row) => row - rowCount);
    let unsettled: Uint32Array = refused;
    if (table.reading === 'auto' && table.traits & Trait.VcsOnly) {
      const profiles = table.profiles(rowCount);
      unsettled = indicesWhere(profiles.length, (record) => (profiles[record] & (Trait.Invalid | Trait.VcsOnly)) !== 0);
    }
    if (unsettled.length > 0) this.#add(batch, unsettled, table.reading as ListScheme);
    this.#count('refused-by-vcs', batch, refused);
    return { refused, unsettled };
  }

  #add(batch: Batch, records: Uint32Array, reading: ListScheme): void {
    const { notes } = this;
    const { policy, needsAdvice, isSelective, key } = this.options;
    const textOf = (record: number): string =>
      needsAdvice && !ownScheme(batch, record) ? cellText(batch, record, batch.columns[0]) : '';
    const reader = this.count > 0 ? undefined : tagSchemeOf(textOf(records[0]));
    this.#count('refused', batch, records, reader && [reader]);
    for (let i = 0; needsAdvice && i < records.length && !notes.first('package-version', key); i++) {
      const example = textOf(records[i]);
      const readers = packageSchemesOf(example);
      if (readers.length > 0) notes.add('package-version', { key, example, readers });
    }
    if (isSelective)
      this.#count(
        'likely-version',
        batch,
        records.filter((record) => isLikelyVersion(batch, record, reading)),
      );
    if (policy !== 'throw') return;
    const diagnostic = diagnose(batch, records[0], faultOf(batch, records[0], reading));
    throw new BadRow(formatDiagnostic(diagnostic) + otherReaders(this.advice));
  }

  #count(tally: Tally, batch: Batch, records: Uint32Array, readers?: readonly Scheme[]): void {
    if (records.length > 0)
      noteRow(this.notes, tally, batch, records[0], { key: this.options.key, readers }, records.length);
  }

  /** The schemes that would read one of the rows. */
  get advice(): Pick<Fields, 'readers' | 'example'> {
    const { key } = this.options;
    const { readers, example } = this.notes.first('package-version', key) ?? this.notes.first('refused', key) ?? {};
    return { readers, example };
  }

  /** Whether the advice is to name `vcs`. */
  get isUndotted(): boolean {
    return this.advice.readers?.[0] === 'vcs';
  }

  /** Adds the note. `readAsVcs` is how many of the rows hold a version after all. */
  report(outcome: Outcome, readAsVcs = 0): void {
    this.#report(readAsVcs > 0 ? 'refused-by-vcs' : 'refused', outcome, this.count - readAsVcs);
  }

  /** As `report`, for only the rows that were probably meant to be versions. */
  reportLikely(outcome: Outcome): void {
    this.#report('likely-version', outcome, this.notes.count('likely-version', this.options.key));
  }

  #report(tally: Tally, outcome: Outcome, count: number): void {
    const { key } = this.options;
    // `auto` would have chosen `vcs` itself if it suited the list.
    const advice = this.isUndotted ? { readers: [] } : this.advice;
    const first = this.notes.first(tally, key) ?? this.notes.first('refused', key);
    this.notes.add('no-version', { ...first, ...advice, outcome }, count);
  }
}

/** The scheme that a record names, if it is read under that. */
export function ownScheme(batch: Batch, record: number): Scheme | undefined {
  return batch.schemeColumn === undefined ? undefined : ecosystemOf(batch, record).scheme;
}

/** Under `auto`, what is wrong with a row is what `tag` says, whichever scheme comes to be used. */
function refuserOf(batch: Batch, record: number, reading: ListScheme): Scheme {
  return ownScheme(batch, record) ?? (reading === 'auto' ? 'tag' : reading);
}

function isLikelyVersion(batch: Batch, record: number, reading: ListScheme): boolean {
  const { bytes, columns, schema, selection } = batch;
  const scheme = refuserOf(batch, record, reading);
  const [start, end] = [cellStart(batch, record, columns[0]), cellEnd(batch, record, columns[0])];
  // An image may have no tag, and git's HEAD has none. Elsewhere an empty cell is a fault in the data.
  if (start === end)
    return schema.frame.format !== 'git' && selection.scheme !== 'tag' && schema.prefixed === undefined;
  let digit = start;
  while (digit < end && !isDigit(bytes[digit])) digit++;
  return digit < end && isLikeAVersion(cellText(batch, record, columns[0]), scheme);
}

/** Why a record's version cannot be read. */
export function faultOf(batch: Batch, record: number, reading: ListScheme): Fault {
  return tryParts(cellText(batch, record, batch.columns[0]), refuserOf(batch, record, reading)) as Fault;
}

/** What is wrong with a record, and where. */
export interface Diagnostic extends Place {
  readonly file: string;
  readonly text: string;
}

export function diagnose(
  batch: Batch,
  record: number,
  { position, reason }: Pick<Fault, 'position' | 'reason'>,
): Diagnostic {
  const { line, column } = batch.placeOf(record);
  const text = `${quote(cellText(batch, record, batch.columns[0]))}: ${reason}`;
  return { file: batch.schema.file, line, column: column + position, text };
}

export function formatDiagnostic({ file, line, column, text }: Diagnostic): string {
  return `${file}:${line}:${column}: ${text}`;
}
