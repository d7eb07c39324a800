// Keeps count of the rows that cannot be used, and says what is wrong with them.

import type { InvalidPolicy } from '../core/question.js';
import type { Table } from '../core/table.js';
import { type Batch, cellText, isNull, type Place } from '../io/batch.js';
import { Failure } from '../io/failure.js';
import { type Scheme, tryParts } from '../schemes/index.js';
import { type Fault, quote } from '../text/error.js';
import { isValid } from '../version/parse.js';
import { countOf, listOf } from './messages.js';

/** An epoch, a tilde or a caret: what only a package's version has. */
const OF_A_PACKAGE = /^\d+[:!]|\d.*[~^]/;
const NONE = new Uint32Array();
const PACKAGE_SCHEMES: readonly Scheme[] = ['debian', 'rpm', 'pep440', 'apk'];

/** What a Tally has counted, as plain data. */
export interface Counted {
  readonly count: number;
  readonly first?: { readonly text: string; readonly line: number; readonly file: string };
}

/** Counts rows that have one thing wrong with them, and remembers the first. */
export class Tally {
  counted: Counted = { count: 0 };

  /** `what` completes "rows with". */
  constructor(private readonly what: string) {}

  add(batch: Batch, record: number, count = 1, column = batch.columns[0]): void {
    let { first } = this.counted;
    if (!first) {
      const text = cellText(batch, record, column);
      const blank = isNull(batch, record, batch.columns[0]) ? 'null or missing,' : 'empty,';
      first = { text: text === '' ? blank : quote(text), line: batch.placeOf(record).line, file: batch.file };
    }
    this.counted = { count: this.counted.count + count, first };
  }

  /** Adds what was counted in later rows. `lines` is to be added to their lines. */
  merge({ count, first }: Counted, lines: number): void {
    this.counted = {
      count: this.counted.count + count,
      first: this.counted.first ?? (first && { ...first, line: first.line + lines }),
    };
  }

  /** Nothing, if there are none. `fate` says what became of them. */
  summary(fate: string): string {
    const { count, first } = this.counted;
    if (!first) return '';
    return `${countOf(count, 'row')} with ${this.what} ${fate}; the first is ${first.text} on line ${first.line} of ${first.file}`;
  }
}

/** What an InvalidRows has learned, as plain data. */
export interface InvalidFindings {
  readonly counted: Counted;
  readonly advice: string;
  readonly needsAdvice: boolean;
}

/** The rows that hold no version. */
export class InvalidRows {
  readonly #tally = new Tally('no version');
  #advice = '';
  #needsAdvice: boolean;

  /** `needsAdvice` says that the user named no scheme, so that one which would read these rows is worth naming. */
  constructor(
    private readonly policy: InvalidPolicy | undefined,
    needsAdvice: boolean,
  ) {
    this.#needsAdvice = needsAdvice;
  }

  get count(): number {
    return this.#tally.counted.count;
  }

  findings(): InvalidFindings {
    return { counted: this.#tally.counted, advice: this.#advice, needsAdvice: this.#needsAdvice };
  }

  /** Adds what was found in later rows. `lines` is to be added to their lines. */
  merge({ counted, advice, needsAdvice }: InvalidFindings, lines: number): void {
    if (this.#needsAdvice && (!needsAdvice || this.count === 0))
      [this.#advice, this.#needsAdvice] = [advice, needsAdvice];
    this.#tally.merge(counted, lines);
  }

  /** Calls `read`, which must add a batch's rows to a table. Counts the records that it refused, and returns them. */
  watch(batch: Batch, table: Table, read: () => void): Uint32Array {
    const { rowCount, invalidCount } = table;
    read();
    if (table.invalidCount === invalidCount) return NONE;
    const records = table.invalidRows(table.invalidCount - invalidCount).map((row) => row - rowCount);
    // Under `auto`, what is wrong with a row is what the wider scheme says, whichever comes to be used.
    this.#add(batch, records, table.reading === 'auto' ? 'tag' : (table.reading as Scheme));
    return records;
  }

  #add(batch: Batch, records: Uint32Array, scheme: Scheme): void {
    for (let i = 0; this.#needsAdvice && i < records.length; i++) {
      this.#advise(cellText(batch, records[i], batch.columns[0]), this.count + i === 0);
    }
    if (this.policy === 'throw') {
      throw new Failure(
        formatComplaint(complaintAbout(batch, records[0], faultOf(batch, records[0], scheme))) + this.advice,
      );
    }
    this.#tally.add(batch, records[0], records.length);
  }

  /** Names the schemes that would read a row, after a semicolon; or nothing. */
  get advice(): string {
    return this.#advice && `; ${this.#advice}`;
  }

  summary(fate: string): string {
    return this.#tally.summary(fate) + this.advice;
  }

  #advise(text: string, isFirst: boolean): void {
    const schemes = OF_A_PACKAGE.test(text) ? schemesThatRead(text) : '';
    if (schemes !== '') this.#needsAdvice = false;
    if (schemes !== '') this.#advice = `${quote(text)} is a package's version, which ${schemes} would read`;
    else if (isFirst && isValid(text, 'tag')) this.#advice = '--scheme tag would read it';
  }
}

/** The flag, with each scheme of packages that reads a text; or nothing. */
export function schemesThatRead(text: string): string {
  const schemes = PACKAGE_SCHEMES.filter((scheme) => isValid(text, scheme));
  return schemes.length === 0 ? '' : `--scheme ${listOf(schemes, 'or')}`;
}

/** Why a record's version cannot be read. */
export function faultOf(batch: Batch, record: number, scheme: Scheme): Fault {
  return tryParts(cellText(batch, record, batch.columns[0]), scheme) as Fault;
}

/** What is wrong with a record, and where. */
export interface Complaint extends Place {
  readonly file: string;
  readonly text: string;
}

export function complaintAbout(
  batch: Batch,
  record: number,
  { position, reason }: Pick<Fault, 'position' | 'reason'>,
): Complaint {
  const { line, column } = batch.placeOf(record);
  const text = `${quote(cellText(batch, record, batch.columns[0]))}: ${reason}`;
  return { file: batch.file, line, column: column + position, text };
}

export function formatComplaint({ file, line, column, text }: Complaint): string {
  return `${file}:${line}:${column}: ${text}`;
}
