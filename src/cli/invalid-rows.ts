// Keeps count of the rows that hold no version, and says what is wrong with them.

import { type Batch, cellText } from '../io/batch.js';
import { Failure } from '../io/failure.js';
import { type Scheme, tryParts } from '../schemes/index.js';
import { type Fault, quote } from '../text/error.js';
import { isValid } from '../version/parse.js';
import type { Arguments } from './arguments.js';
import { countOf, note } from './messages.js';

export class InvalidRows {
  count = 0;
  #first = '';

  constructor(
    private readonly scheme: Scheme,
    private readonly args: Arguments,
  ) {}

  add(batch: Batch, count: number, firstRecord: () => number): void {
    if (count > 0 && this.count === 0) this.#noteFirst(batch, firstRecord());
    this.count += count;
  }

  /** One line about them, if there are any. `fate` says what became of them. */
  report(fate: string): void {
    if (this.count > 0) note(`${countOf(this.count, 'row')} with no version ${fate}; the first is ${this.#first}`);
  }

  #noteFirst(batch: Batch, record: number): void {
    if (this.args.invalid === 'throw') throw new Failure(explainInvalid(batch, record, this.scheme));
    const text = cellText(batch, record, batch.columns[0]);
    const hint = this.args.scheme === undefined && isValid(text, 'lenient') ? ', which --scheme lenient reads' : '';
    this.#first = `${text === '' ? 'empty,' : quote(text)} on line ${batch.placeOf(record).line} of ${batch.file}${hint}`;
  }
}

/** file:line:column, and why the record's version cannot be read. */
export function explainInvalid(batch: Batch, record: number, scheme: Scheme): string {
  const text = cellText(batch, record, batch.columns[0]);
  const { position, reason } = tryParts(text, scheme) as Fault;
  const { line, column } = batch.placeOf(record);
  return `${batch.file}:${line}:${column + position}: ${quote(text)}: ${reason}`;
}
