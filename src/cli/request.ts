// Reads the flags that several commands take.

import { availableParallelism, tmpdir, totalmem } from 'node:os';
import { LIST_SCHEMES } from '../bulk/query.js';
import { STANDARD_INPUT } from '../io/open-file.js';
import { FORMATS, isJson } from '../io/schema.js';
import { SIZES } from '../io/sizes.js';
import type { OptionsOf } from '../jobs/index.js';
import type { Request } from '../jobs/planning/request.js';
import type { JobName } from '../jobs/planning/rules.js';
import { MOST_MEMORY } from '../jobs/rows/memory.js';
import type { Task } from '../jobs/run.js';
import { PRERELEASE_POLICIES } from '../version/options.js';
import { toBytes, toChoice, toDelimiter, toKeys, toPattern, toScheme, toThreads } from './flag-values.js';
import type { Flag, Values } from './flags.js';

const MOST_DEFAULT_THREADS = 8;

/** -S and -T are harmless where nothing spills, so every command that reads rows takes them. */
export const INPUT_FLAGS: readonly Flag[] = [
  ...(['scheme-from', 'column', 'format', 'delimiter', 'no-header', 'no-quotes', 'extract'] as const),
  ...(['include', 'exclude', 'memory', 'temp-dir', 'parallel'] as const),
];

/** These say which of the rows take part, and how they compare. */
export const QUERY_FLAGS: readonly Flag[] = ['like', 'range', 'prerelease', 'yanked', 'build', 'by', 'invalid'];

/**
 * With `placesRows`, -k may repeat, and --invalid may also say where the rows with no version go. With `mayReverse`, -k
 * may end in r.
 */
export function readRequest<Name extends JobName>(
  job: Name,
  values: Values,
  words: readonly string[],
  { placesRows = false, mayReverse = false } = {},
): Request & { job: Name } {
  const { groups, version, ties } = toKeys(values);
  const isReversed = (key = version): boolean => Boolean(values.reverse || key?.options.includes('r'));
  if (!mayReverse && [version, ...ties].some((key) => isReversed(key)))
    throw new TypeError('only sort can reverse the column of -k');
  if (job === 'obsolete' && ties.length > 0)
    throw new TypeError('--invert lists no row for a tie, so it takes no -k after that of the version');
  if (!placesRows && groups.length + ties.length > 0) throw new TypeError(`${job} takes only one -k`);
  const format = toChoice(values, 'format', FORMATS);
  if (values['zero-terminated'] && (isJson(format) || format === 'git'))
    throw new TypeError(`-z does not apply to --format ${format}`);
  const invalid = toChoice(values, 'invalid', placesRows ? ['error', 'skip', 'first', 'last'] : ['error', 'skip']);
  const scheme = toScheme(values, LIST_SCHEMES);
  if ((scheme ?? 'auto') !== 'auto' && values['scheme-from'] !== undefined)
    throw new TypeError('give --scheme or --scheme-from, not both');
  return {
    job,
    files: words.length > 0 ? words : [STANDARD_INPUT],
    from: values.from,
    dialect: {
      format,
      delimiter: values.delimiter === undefined ? undefined : toDelimiter(values.delimiter),
      hasHeader: !values['no-header'],
      hasQuotes: !values['no-quotes'],
      isZeroTerminated: values['zero-terminated'] ?? false,
    },
    scheme,
    schemeFrom: values['scheme-from'],
    column: version?.column,
    ties: ties.map((key) => ({ column: key.column, isDescending: isReversed(key) })),
    rangeColumn: values['range-column'],
    holdsRanges: values.ranges,
    readsDates: values['keep-since'] !== undefined,
    dateColumns: values['date-column'],
    by: [...(values.by ?? []), ...groups.map(({ column }) => column)],
    byVariant: values['by-variant'],
    byPrefix: values['by-prefix'],
    extract: values.extract === undefined ? undefined : toPattern('extract', values.extract, 'd'),
    include: (values.include ?? []).map((text) => toPattern('include', text)),
    exclude: (values.exclude ?? []).map((text) => toPattern('exclude', text)),
    like: values.like,
    isAlike: values.alike,
    range: values.range,
    prerelease: toChoice(values, 'prerelease', PRERELEASE_POLICIES),
    countsWithdrawn: values.yanked,
    invalid: invalid === 'error' ? 'throw' : invalid,
    build: values.build,
    descending: isReversed(),
    isUnique: values.unique,
    isBare: values.bare,
    outputPath: values.output,
  };
}

/**
 * By default a job may take a quarter of the machine's memory, and a thread for each core; but no more threads than can
 * each have a useful share of that memory.
 */
export function toTask<Name extends JobName>(
  request: Request & { job: Name },
  options: OptionsOf<Name>,
  values: Values,
): Task {
  const available = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  const memory = Math.min(values.memory === undefined ? available / 4 : toBytes(values.memory), MOST_MEMORY);
  const { parallel } = values;
  const allowed = parallel === undefined ? Math.min(availableParallelism(), MOST_DEFAULT_THREADS) : toThreads(parallel);
  const mostThreads = Math.max(1, Math.min(allowed, Math.floor(memory / SIZES.memoryPerThread)));
  return { request, options, memory, mostThreads, temporaryDirectory: values['temp-dir'] ?? tmpdir() };
}
