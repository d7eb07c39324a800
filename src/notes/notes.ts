// Notes as data. Whatever has something to tell the user adds it here, and wording.ts makes the sentences at the end.

import type { Scheme } from '../schemes/index.js';

/** The notes about a file itself. They hold even if the job fails before the file's end. */
export const FILE_CODES = [
  'title',
  'no-header',
  'assumed-header',
  'quoted-rows',
  'hidden-list',
  'mixed-schemes',
  'unlike-keys',
  'late-scheme',
  'renamed-column',
  'ignored-ecosystems',
] as const;

/** The reasons why another row might have been wanted than the latest. */
export const DOUBT_CODES = [
  'stray',
  'jump',
  'main-product',
  'unknown-suffix',
  'hash-suffix',
  'spreadsheet-date',
  'semver-order',
] as const;

export type DoubtCode = (typeof DOUBT_CODES)[number] | 'latest-changes' | 'family-ended';

/** Every code, in the order that notes are printed. Programs rely on these names, so none may change. */
export const CODES = [
  ...FILE_CODES,
  'unjudged-record',
  'missing-pages',
  'partial-list',
  'no-answer',
  'out-of-order',
  'failed-check',
  ...DOUBT_CODES,
  'latest-changes',
  'single-rows',
  'family-ended',
  'withdrawn',
  'empty-group',
  'no-range',
  'unknown-name',
  'shared-name',
  'one-sided-epoch',
  'empty-range',
  'ambiguous-range',
  'epoch-in-range',
  'no-version',
  'blank-rows',
  'unknown-ecosystem',
  'unknown-release',
  'no-sources',
  'ambiguous-flag',
  'other-scheme',
  'no-advisories',
  'output-format',
  'output-unchanged',
] as const;

export type Code = (typeof CODES)[number];

/** What is counted in the same way as a note, but is never shown. A job reads these when it ends. */
export type Tally =
  | 'rows'
  | 'releases'
  | 'withdrawn-rows'
  | 'tags'
  | 'refused'
  | 'refused-by-vcs'
  | 'likely-version'
  | 'package-version'
  | 'offered'
  | 'doubted'
  | 'compared'
  | 'behind'
  | 'not-compared'
  | 'not-judged';

/** What became of some rows. */
export type Outcome = 'first' | 'last' | 'skip' | 'passed over' | 'among releases' | 'no key' | 'no answer';

/** The fields that `--notes` writes, beside the code, the message and the count. */
export interface PublicFields {
  readonly package?: string | undefined;
  /** The cells that the package's rows share, if it takes several to tell it from the others. */
  readonly group?: readonly string[] | undefined;
  /** The answer that is in doubt, and the version that might have been wanted. */
  readonly chosen?: string;
  readonly other?: string;
  /** Of the first row. */
  readonly file?: string | undefined;
  readonly line?: number;
  readonly text?: string;
}

export interface Fields extends PublicFields {
  /** It tells apart the notes of one code. Those with the same key are counted as one. */
  readonly key?: string;
  /** Whether the text is empty because its field is null or missing. */
  readonly isNull?: boolean;
  readonly outcome?: Outcome;
  readonly cause?: 'withdrawn' | 'undotted' | 'other text' | 'prereleases' | 'git ranges' | undefined;
  /** How many rows there are in all, and how many of those were found or listed. */
  readonly total?: number | undefined;
  readonly found?: number;
  /** The scheme that the rows were read under. */
  readonly scheme?: Scheme | undefined;
  /** Schemes that would have read them, or would have read `example`. */
  readonly readers?: readonly Scheme[];
  readonly example?: string | undefined;
  /** A second name that the note is about: that of a new column, or of another file. */
  readonly name?: string;
  /** The names that lead to the field in `text`. */
  readonly path?: readonly string[];
  /** Whether the input does not itself say so. */
  readonly isGuess?: boolean | undefined;
  /** Whether the file does not exist. */
  readonly isNew?: boolean;
  /** Whether the rows are those of a join. */
  readonly isJoined?: boolean;
  /** Of a doubt: whether its package was left out for it, its place among all the doubts, and two fields of `Doubt`. */
  readonly isWithheld?: boolean;
  readonly place?: number;
  readonly major?: number | undefined;
  readonly hasOtherNames?: boolean | undefined;
}

export interface Note<Kind = Code | Tally> extends Fields {
  readonly code: Kind;
  /** The rows or packages that it stands for. */
  readonly count: number;
}

/** For each code and key, a count and the fields of the first instance. */
export class Notes {
  readonly #byCode = new Map<Code | Tally, Map<string, { count: number; readonly fields: Fields }>>();

  add(code: Code | Tally, fields: Fields = {}, count = 1): void {
    if (count === 0) return;
    const own = this.#byCode.get(code) ?? new Map();
    const known = own.get(fields.key ?? '');
    if (known) known.count += count;
    else this.#byCode.set(code, own.set(fields.key ?? '', { count, fields }));
  }

  count(code: Code | Tally, key = ''): number {
    return this.#byCode.get(code)?.get(key)?.count ?? 0;
  }

  first(code: Code | Tally, key = ''): Fields | undefined {
    return this.#byCode.get(code)?.get(key)?.fields;
  }

  /** The notes of some codes, or of all, as plain data. */
  list<Kind extends Code | Tally>(codes = this.#byCode.keys() as Iterable<Kind>): Note<Kind>[] {
    return [...codes].flatMap((code) =>
      Array.from(this.#byCode.get(code)?.values() ?? [], ({ count, fields }) => ({ ...fields, code, count })),
    );
  }

  /** Adds the notes about later rows, whose lines were counted from the line `firstLine`. */
  merge(notes: readonly Note[], firstLine = 0): void {
    for (const { code, count, ...fields } of notes)
      this.add(code, fields.line === undefined ? fields : { ...fields, line: firstLine + fields.line }, count);
  }
}
