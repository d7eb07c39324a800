// Keeps count of the rows that cannot be used, and says what is wrong with them.

import type { InvalidPolicy } from '../core/question.js';
import type { Table } from '../core/table.js';
import { type Batch, cellText, isNull } from '../io/batch.js';
import { Failure } from '../io/failure.js';
import { type Scheme, tryParts } from '../schemes/index.js';
import { type Fault, quote } from '../text/error.js';
import { isValid } from '../version/parse.js';
import { countOf, listOf } from './messages.js';

/** An epoch, a tilde or a caret: what only a package's version has. */
const OF_A_PACKAGE = /^\d+[:!]|\d.*[~^]/;
const NONE = new Uint32Array();
const PACKAGE_SCHEMES: readonly Scheme[] = ['debian', 'rpm', 'pep440', 'apk'];

/** Counts rows that have one thing wrong with them, and remembers the first. */
export class Tally {
  count = 0;
  #first = '';

  /** `what` completes "rows with". */
  constructor(private readonly what: string) {}

  add(batch: Batch, record: number, count = 1, column = batch.columns[0]): void {
    if (this.count === 0) {
      const text = cellText(batch, record, column);
      const blank = isNull(batch, record, batch.columns[0]) ? 'null or missing,' : 'empty,';
      this.#first = `${text === '' ? blank : quote(text)} on line ${batch.placeOf(record).line} of ${batch.file}`;
    }
    this.count += count;
  }

  /** Nothing, if there are none. `fate` says what became of them. */
  summary(fate: string): string {
    return this.count === 0
      ? ''
      : `${countOf(this.count, 'row')} with ${this.what} ${fate}; the first is ${this.#first}`;
  }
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
    return this.#tally.count;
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
    if (this.policy === 'throw') throw new Failure(explainInvalid(batch, records[0], scheme) + this.advice);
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

/** file:line:column, and why the record's version cannot be read. */
export function explainInvalid(batch: Batch, record: number, scheme: Scheme): string {
  return explainFault(batch, record, tryParts(cellText(batch, record, batch.columns[0]), scheme) as Fault);
}

export function explainFault(
  batch: Batch,
  record: number,
  { position, reason }: Pick<Fault, 'position' | 'reason'>,
): string {
  const { line, column } = batch.placeOf(record);
  return `${batch.file}:${line}:${column + position}: ${quote(cellText(batch, record, batch.columns[0]))}: ${reason}`;
}
