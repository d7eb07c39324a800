// Keeps count of the rows that cannot be used, and says what is wrong with them.

import { indicesWhere } from '../bulk/pick.js';
import type { InvalidPolicy } from '../core/question.js';
import type { Table } from '../core/table.js';
import { type Batch, cellEnd, cellStart, cellText, isNull, type Place } from '../io/batch.js';
import { Failure } from '../io/failure.js';
import { Trait } from '../key/traits.js';
import { type Scheme, tryParts } from '../schemes/index.js';
import { isDigit } from '../text/ascii.js';
import { countOf, listOf } from '../text/counts.js';
import { type Fault, quote } from '../text/error.js';
import { isValid } from '../version/parse.js';
import { ecosystemOf } from './packages.js';

/** An epoch, a tilde or a caret: what only a package's version has. */
const OF_A_PACKAGE = /^\d+[:!]|\d.*[~^]/;
/** A number with a dot or an epoch, or a number alone. `latest` and `main` are only words. */
const LIKE_A_VERSION = /\d\.\d|^\s*v?\d+(?:[:!]|\s*$)/i;
const VCS_ADVICE = '--scheme vcs would read it';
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

  /** The note about these rows, or nothing if there are none. `outcome` says what became of them. */
  summary(outcome: string, count: number = this.counted.count): string {
    if (count === 0) return '';
    const { first } = this.counted;
    const example = first ? `; the first is ${first.text} on line ${first.line} of ${first.file}` : '';
    return `${countOf(count, 'row')} with ${this.what} ${outcome}${example}`;
  }
}

/** What an InvalidRows has learned, as plain data. */
export interface InvalidFindings {
  readonly counted: readonly Counted[];
  readonly advice: string;
  readonly needsAdvice: boolean;
}

/** The rows that hold no version. */
export class InvalidRows {
  /**
   * Every row with no version. Under `auto` that includes the rows that only `vcs` reads, since the scheme is not yet
   * known.
   */
  readonly #all = new Tally('no version');
  /** The rows that have no version whichever scheme `auto` chooses. */
  readonly #sure = new Tally('no version');
  /** The rows with no version that were probably meant to have one. */
  readonly #likely = new Tally('no version');
  readonly #tallies = [this.#all, this.#sure, this.#likely];
  /** How many rows hold a version after all, since their packages are read as `vcs`. */
  undottedCount = 0;
  #advice = '';
  #needsAdvice: boolean;

  /**
   * `needsAdvice` says that the user named no scheme, so that one which would read these rows is worth naming.
   * `isSelective` says that `likelySummary` will be asked for.
   */
  constructor(
    private readonly policy: InvalidPolicy | undefined,
    needsAdvice: boolean,
    private readonly isSelective = false,
  ) {
    this.#needsAdvice = needsAdvice;
  }

  get count(): number {
    return this.#all.counted.count - this.undottedCount;
  }

  findings(): InvalidFindings {
    return {
      counted: this.#tallies.map(({ counted }) => counted),
      advice: this.#advice,
      needsAdvice: this.#needsAdvice,
    };
  }

  /** Adds what was found in later rows. `lines` is to be added to their lines. */
  merge({ counted, advice, needsAdvice }: InvalidFindings, lines: number): void {
    if (this.#needsAdvice && (!needsAdvice || this.count === 0))
      [this.#advice, this.#needsAdvice] = [advice, needsAdvice];
    for (const [i, tally] of this.#tallies.entries()) tally.merge(counted[i], lines);
  }

  /** Calls `read`, which must add a batch's rows to a table. Counts the records that it refused, and returns them. */
  watch(batch: Batch, table: Table, read: () => void): Uint32Array {
    const { rowCount, invalidCount } = table;
    read();
    const added = table.invalidCount - invalidCount;
    const records = added === 0 ? NONE : table.invalidRows(added).map((row) => row - rowCount);
    let all: Uint32Array = records;
    if (table.reading === 'auto' && table.traits & Trait.VcsOnly) {
      const profiles = table.profiles(rowCount);
      all = indicesWhere(profiles.length, (record) => (profiles[record] & (Trait.Invalid | Trait.VcsOnly)) !== 0);
    }
    // Under `auto`, what is wrong with a row is what `tag` says, whichever scheme comes to be used.
    if (all.length > 0) this.#add(batch, all, table.reading === 'auto' ? 'tag' : (table.reading as Scheme));
    if (records.length > 0) this.#sure.add(batch, records[0], records.length);
    return records;
  }

  #add(batch: Batch, records: Uint32Array, scheme: Scheme): void {
    for (let i = 0; this.#needsAdvice && i < records.length; i++) {
      if (!ownScheme(batch, records[i]))
        this.#advise(cellText(batch, records[i], batch.columns[0]), this.count + i === 0);
    }
    const likely = this.isSelective
      ? records.filter((record) => isLikelyVersion(batch, record, ownScheme(batch, record) ?? scheme))
      : NONE;
    if (likely.length > 0) this.#likely.add(batch, likely[0], likely.length);
    if (this.policy === 'throw') {
      throw new Failure(
        formatDiagnostic(diagnose(batch, records[0], faultOf(batch, records[0], scheme))) + this.advice,
      );
    }
    this.#all.add(batch, records[0], records.length);
  }

  /** Whether `vcs` would read the first of them. */
  get isUndotted(): boolean {
    return this.#advice === VCS_ADVICE;
  }

  /** Names the schemes that would read a row, after a semicolon; or nothing. */
  get advice(): string {
    return this.#advice && `; ${this.#advice}`;
  }

  summary(outcome: string): string {
    return this.#describe(this.undottedCount > 0 ? this.#sure : this.#all, outcome, this.count);
  }

  /** As `summary`, for only the rows that were probably meant to be versions. */
  likelySummary(outcome: string): string {
    return this.#describe(this.#likely, outcome, this.#likely.counted.count);
  }

  #describe(tally: Tally, outcome: string, count: number): string {
    const summary = tally.summary(outcome, count);
    // `auto` would have chosen `vcs` itself if it suited the list.
    return summary && !this.isUndotted ? summary + this.advice : summary;
  }

  #advise(text: string, isFirst: boolean): void {
    const schemes = OF_A_PACKAGE.test(text) ? schemesThatRead(text) : '';
    if (schemes !== '') this.#needsAdvice = false;
    if (schemes !== '') this.#advice = `${quote(text)} is a package's version, which ${schemes} would read`;
    else if (isFirst && isValid(text, 'tag')) this.#advice = '--scheme tag would read it';
    else if (isFirst && isValid(text, 'vcs')) this.#advice = VCS_ADVICE;
  }
}

/** The scheme that a record names, if it is read under that. */
function ownScheme(batch: Batch, record: number): Scheme | undefined {
  return batch.namesSchemes ? ecosystemOf(batch, record).scheme : undefined;
}

function isLikelyVersion(batch: Batch, record: number, scheme: Scheme): boolean {
  const { bytes, columns, frame } = batch;
  const [start, end] = [cellStart(batch, record, columns[0]), cellEnd(batch, record, columns[0])];
  // An image may have no tag, and git's HEAD has none. Elsewhere an empty cell is a fault in the data.
  if (start === end) return frame.format !== 'git' && frame.scheme !== 'tag';
  let digit = start;
  while (digit < end && !isDigit(bytes[digit])) digit++;
  // A stricter scheme refuses many true versions, but what `tag` refuses is mostly a word such as jre8.
  return (
    digit < end && ((scheme !== 'tag' && scheme !== 'vcs') || LIKE_A_VERSION.test(cellText(batch, record, columns[0])))
  );
}

/** "--scheme" and each package scheme that reads a text, or nothing if none does. */
export function schemesThatRead(text: string): string {
  const schemes = PACKAGE_SCHEMES.filter((scheme) => isValid(text, scheme));
  return schemes.length === 0 ? '' : `--scheme ${listOf(schemes, 'or')}`;
}

/** Why a record's version cannot be read. */
export function faultOf(batch: Batch, record: number, scheme: Scheme): Fault {
  return tryParts(cellText(batch, record, batch.columns[0]), ownScheme(batch, record) ?? scheme) as Fault;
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
  return { file: batch.file, line, column: column + position, text };
}

export function formatDiagnostic({ file, line, column, text }: Diagnostic): string {
  return `${file}:${line}:${column}: ${text}`;
}
