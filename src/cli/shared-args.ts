// The arguments that several commands take.

import { LIST_SCHEMES, type ListScheme } from '../bulk/query.js';
import type { InvalidPolicy } from '../core/question.js';
import { FORMATS, type Format, isJson, RowMark } from '../io/batch.js';
import { STANDARD_INPUT } from '../io/open-file.js';
import { PRERELEASE_POLICIES, type PrereleasePolicy } from '../version/options.js';
import { toChoice, toColumn, toDelimiter, toPattern, toScheme } from './flag-values.js';
import type { Flag, Values } from './flags.js';
import { readMemory, readThreads } from './memory.js';

/** Which files are read, and how. */
export interface InputArgs {
  readonly files: readonly string[];
  readonly scheme: ListScheme;
  readonly schemeFrom: string | undefined;
  /** Whether each row is read under the scheme of its own ecosystem. That is known once the input is open. */
  readonly namesSchemes?: boolean;
  /**
   * Whether `--range` keeps npm's shorthands under the scheme that the input implies. It is known once the input is
   * open.
   */
  readonly keepsNpmRanges?: boolean | undefined;
  readonly column: string | undefined;
  readonly by: readonly string[];
  readonly format: Format | undefined;
  readonly delimiter: string | undefined;
  readonly hasHeader: boolean;
  readonly hasQuotes: boolean;
  readonly isZeroTerminated: boolean;
  readonly extract: RegExp | undefined;
  readonly include: readonly RegExp[];
  readonly exclude: readonly RegExp[];
  readonly invalid: InvalidPolicy | undefined;
  /** In bytes, for all threads together. */
  readonly memory: number;
  /** The most threads to use, counting the main one. */
  readonly mostThreads: number;
}

/** -S and -T are harmless where nothing spills, so every command that reads rows takes them. */
export const INPUT_FLAGS: readonly Flag[] = [
  ...(['scheme-from', 'column', 'format', 'delimiter', 'no-header', 'no-quotes', 'extract'] as const),
  ...(['include', 'exclude', 'memory', 'temp-dir', 'parallel'] as const),
];

/** With `placesRows`, --invalid may also say where the rows with no version go. With `mayReverse`, -k may end in r. */
export function readInputArgs(
  values: Values,
  words: readonly string[],
  { placesRows = false, mayReverse = false } = {},
): InputArgs {
  const { column, isReversed } = toColumn(values);
  if (isReversed && !mayReverse) throw new TypeError('only sort can reverse the column of -k');
  const format = toChoice(values, 'format', FORMATS);
  if (values['zero-terminated'] && (isJson(format) || format === 'git'))
    throw new TypeError(`-z does not apply to --format ${format}`);
  const invalid = toChoice(values, 'invalid', placesRows ? ['error', 'skip', 'first', 'last'] : ['error', 'skip']);
  const memory = readMemory(values);
  const scheme = toScheme(values, LIST_SCHEMES) ?? 'auto';
  if (scheme !== 'auto' && values['scheme-from'] !== undefined)
    throw new TypeError('give --scheme or --scheme-from, not both');
  return {
    files: words.length > 0 ? words : [STANDARD_INPUT],
    scheme,
    schemeFrom: values['scheme-from'],
    column,
    by: values.by ?? [],
    format,
    delimiter: values.delimiter === undefined ? undefined : toDelimiter(values.delimiter),
    hasHeader: !values['no-header'],
    hasQuotes: !values['no-quotes'],
    isZeroTerminated: values['zero-terminated'] ?? false,
    extract: values.extract === undefined ? undefined : toPattern('extract', values.extract, 'd'),
    include: (values.include ?? []).map((text) => toPattern('include', text)),
    exclude: (values.exclude ?? []).map((text) => toPattern('exclude', text)),
    invalid: invalid === 'error' ? 'throw' : invalid,
    memory,
    mostThreads: readThreads(values, memory),
  };
}

/** Which of the rows take part, and how they compare. */
export interface QueryArgs {
  readonly like: string | undefined;
  readonly range: string | undefined;
  readonly prerelease: PrereleasePolicy | undefined;
  readonly build: boolean;
  /** The RowMark bits for which a row is left out. */
  readonly droppedMarks: number;
}

export const QUERY_FLAGS: readonly Flag[] = ['like', 'range', 'prerelease', 'yanked', 'build', 'by', 'invalid'];

/** The command leaves out rows with any of `marks`, except that --yanked brings back the withdrawn ones. */
export function readQueryArgs(values: Values, marks: number): QueryArgs {
  return {
    like: values.like,
    range: values.range,
    prerelease: toChoice(values, 'prerelease', PRERELEASE_POLICIES),
    build: values.build ?? false,
    droppedMarks: values.yanked ? marks & ~RowMark.withdrawn : marks,
  };
}
