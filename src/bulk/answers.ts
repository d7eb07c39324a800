// The one-call functions, written once for both engines.

import type { Question } from '../core/question.js';
import type { Scheme } from '../schemes/index.js';
import type { PrereleasePolicy } from '../version/range.js';
import { Version } from '../version/version.js';
import type { ListScheme } from './auto.js';
import type { Engine, Parsed } from './engine.js';
import { checkArray, numberGroups } from './grouping.js';
import { latestRow, latestRows } from './latest.js';
import { pick } from './pick.js';
import { dedupesByText, listOptionsOf, maskOf, type Query, toQuery } from './query.js';
import { firstScheme, refuseInvalid, settleAuto, type TextReader, textOfItem } from './reading.js';
import type { Given } from './signatures.js';

type Ask<Answer> = (parsed: Parsed, query: Query, textOf: TextReader) => Answer;

/** Reads a list under the scheme that suits it, and asks about it. */
export function run<Answer>(
  engine: Engine,
  items: readonly unknown[],
  given: Given,
  prerelease: PrereleasePolicy,
  ask: Ask<Answer>,
): Answer {
  const options = listOptionsOf(given);
  checkArray('versions', items);
  const { key } = options;
  const rows = typeof key === 'function' ? items.map((item) => key(item)) : items;

  // Looking for Versions or for tags ahead of time would slow every list down. So an engine reads the rows first, and
  // what it refuses shows whether they must be read again. That waits until the engine is free.
  const attempt = (versions: readonly unknown[], reading: ListScheme): Answer => {
    const textOf = (row: number): unknown => versions[row];
    return engine(versions, reading, (parsed): (() => Answer) => {
      if (parsed.invalidCount > 0 && parsed.invalidRows().some((row) => versions[row] instanceof Version)) {
        return () => attempt(versions.map(textOfItem), firstScheme(options, versions, true));
      }
      const scheme: Scheme = reading === 'auto' ? settleAuto(parsed, options, versions.length, textOf) : reading;
      if (reading === 'auto' && scheme !== 'semver') return () => attempt(versions, scheme);
      const unmasked = toQuery(options, scheme, prerelease);
      const query = { ...unmasked, mask: maskOf(options, unmasked, versions.length, textOf) };
      refuseInvalid(parsed, query, textOf);
      const answer = ask(parsed, query, textOf);
      return () => answer;
    })();
  };
  return attempt(rows, firstScheme(options, rows, false));
}

export function sortIndices(engine: Engine, items: readonly unknown[], options: Given): Uint32Array {
  return run(engine, items, options, 'include', (parsed, query) => parsed.sortedRows(query));
}

export function sort<Item>(engine: Engine, items: readonly Item[], options: Given): Item[] {
  return pick(items, sortIndices(engine, items, options));
}

export function dedupe<Item>(engine: Engine, items: readonly Item[], options: Given): Item[] {
  const isByText = dedupesByText(listOptionsOf(options));
  return pick(
    items,
    run(engine, items, options, 'include', (parsed, query, textOf) =>
      dedupedRows(parsed, query, isByText ? textOf : undefined),
    ),
  );
}

/** By precedence, or with `textOf` by text. */
export function dedupedRows(parsed: Parsed, question: Question, textOf?: TextReader): Uint32Array {
  if (!textOf) return placeInvalid(parsed, question, parsed.distinctRows(question));
  const seen = new Set<unknown>();
  const rows = placeInvalid(parsed, question, parsed.selectedRows(question));
  return rows.filter((row) => seen.size < seen.add(textOf(row)).size);
}

export function placeInvalid(parsed: Parsed, { invalid }: Question, rows: Uint32Array): Uint32Array {
  if (parsed.invalidCount === 0 || (invalid !== 'first' && invalid !== 'last')) return rows;
  const all = new Uint32Array(rows.length + parsed.invalidCount);
  all.set(rows, invalid === 'first' ? parsed.invalidCount : 0);
  all.set(parsed.invalidRows(), invalid === 'first' ? 0 : rows.length);
  return all;
}

export function latest<Item>(engine: Engine, items: readonly Item[], options: Given): Item | undefined {
  const row = run(engine, items, options, 'fallback', (parsed, query, textOf) =>
    latestRow(parsed, query, items.length, textOf),
  );
  return row === undefined ? undefined : items[row];
}

export function latestBy<Key, Item>(
  engine: Engine,
  keys: readonly Key[],
  items: readonly Item[],
  options: Given,
): Map<Key, Item> {
  const rows = run(engine, items, options, 'fallback', (parsed, query, textOf) =>
    latestRows(parsed, query, numberGroups(keys, items.length), textOf),
  );
  const latestOfKey = new Map<Key, Item>();
  for (const row of rows) latestOfKey.set(keys[row], items[row]);
  return latestOfKey;
}
