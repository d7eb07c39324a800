// Has an engine read the items of a call.

import type { Grouping } from '../core/question.js';
import type { Outcome } from '../notes/notes.js';
import { recordOf } from '../notes/record.js';
import { rowsWith } from '../notes/rows.js';
import { describe } from '../text/error.js';
import { Version } from '../version/version.js';
import { ListTexts } from './distinct.js';
import type { Engine, PackageList, Parsed } from './engine.js';
import { checkArray } from './grouping.js';
import { opensWithTags, readingOf, textOfItem, versionsOf, withImpliedScheme } from './list-scheme.js';
import { type CallOptions, type ListScheme, listOptionsOf, type Query, queriesOf } from './query.js';
import type { Given } from './signatures.js';

/** A list that an engine has read, with the options of the call. */
export interface ReadList {
  readonly parsed: Parsed;
  readonly reading: ListScheme;
  readonly options: CallOptions;
  readonly texts: ListTexts;
}

export function read<Answer>(
  engine: Engine,
  items: readonly unknown[],
  given: Given,
  isOnePackage: boolean,
  ask: (list: ReadList) => Answer,
): Answer {
  const written = listOptionsOf<CallOptions>(given);
  checkArray('versions', items);
  const rows = versionsOf(items, written);
  functionOf('onNote', written.onNote);
  const options = withImpliedScheme(written, rows);
  const first = readingOf(options, rows, false);
  // The guess never changes an answer, but the notes go by how `auto` counts the rows.
  const isGuess = first === 'auto' && isOnePackage && !options.onNote && opensWithTags(rows, options);

  // Checking every item for a Version object would slow every list down. So the engine reads the items first, and if it
  // refuses a Version, the list is read again as text. The second reading starts only after the engine has returned.
  const attempt = (versions: readonly unknown[], reading: ListScheme): Answer =>
    engine(versions, reading, (parsed): (() => Answer) => {
      if (parsed.invalidCount > 0 && parsed.invalidRows().some((row) => versions[row] instanceof Version)) {
        return () => attempt(versions.map(textOfItem), readingOf(options, versions, true));
      }
      // Where `tag` was only a guess from the first rows and refuses most of the rest, the list may be `vcs`.
      if (isGuess && reading === 'tag' && 2 * parsed.invalidCount > parsed.rowCount)
        return () => attempt(versions, 'auto');
      const answer = ask({ parsed, reading, options, texts: ListTexts.of(parsed, (row) => versions[row]) });
      return () => answer;
    })();
  return attempt(rows, isGuess ? 'tag' : first);
}

/** With no `packages`, the list is one. `prerelease` is the policy where the options name none. */
export function packagesOf(
  { parsed, options, texts }: ReadList,
  prerelease: Query['prerelease'],
  packages: Grouping = [new Uint32Array(parsed.rowCount), 1],
): PackageList {
  const textOf = texts.textOf as (row: number) => string;
  return { parsed, packages, textOf, query: queriesOf(options, prerelease, texts) };
}

/** The value of an option that is a function, if it is given. */
export function functionOf<Result>(name: string, value: unknown): ((item: unknown) => Result) | undefined {
  if (value === undefined || typeof value === 'function') return value as undefined;
  throw new TypeError(`${name} must be a function; found ${describe(value)}`);
}

/** What the option `group` gives for each item, if there is that option. */
export function keysOf(items: readonly unknown[], options: CallOptions): unknown[] | undefined {
  const group = functionOf('group', options.group);
  return group && items.map((item) => group(item));
}

/** Some rows with no version: how many there are, and the first. */
export interface Refused {
  readonly count: number;
  readonly row: number;
  readonly value: unknown;
}

export const NONE_REFUSED: Refused = { count: 0, row: 0, value: undefined };

export const withRefused = (refused: Refused, row: number, value: unknown): Refused =>
  refused.count === 0 ? { count: 1, row, value } : { ...refused, count: refused.count + 1 };

export function noteRefused({ onNote }: CallOptions, { count, row, value }: Refused, outcome: Outcome): void {
  if (count === 0) return;
  const text = typeof value === 'string' ? value : '';
  const note = { code: 'no-version', count, line: row + 1, text, isNull: text !== value, outcome } as const;
  onNote?.(recordOf(note, rowsWith('no version', note)));
}
