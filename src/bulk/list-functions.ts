// The functions that take a list, such as `sort` and `latest`. They are written once, for both engines.

import type { Grouping, Question } from '../core/question.js';
import { Trait } from '../key/traits.js';
import { DESCRIPTORS, type Scheme } from '../schemes/index.js';
import { Version } from '../version/version.js';
import { intoBuckets, rankCount } from './counting-sort.js';
import { ListTexts, numberPrefixes } from './distinct.js';
import type { Engine, Parsed, TextReader } from './engine.js';
import { checkArray, groupsOf } from './grouping.js';
import { latestRows } from './latest/latest.js';
import { firstSchemeOf } from './latest/schemes.js';
import {
  opensWithTags,
  readingOf,
  refuse,
  refusedInPackages,
  refusedRow,
  schemeOfList,
  textOfItem,
  versionsOf,
} from './list-scheme.js';
import { indicesWhere, pick } from './pick.js';
import { dedupesByText, type ListOptions, type ListScheme, listOptionsOf, type Query, queriesOf } from './query.js';
import type { Given } from './signatures.js';

/** A list that an engine has read, with the options of the call. */
export interface ReadList {
  readonly parsed: Parsed;
  readonly reading: ListScheme;
  readonly options: ListOptions;
  readonly texts: ListTexts;
}

function read<Answer>(
  engine: Engine,
  items: readonly unknown[],
  given: Given,
  isOnePackage: boolean,
  ask: (list: ReadList) => Answer,
): Answer {
  const options = listOptionsOf(given);
  checkArray('versions', items);
  const rows = versionsOf(items, options);
  const first = readingOf(options, rows, false);
  const isGuess = first === 'auto' && isOnePackage && opensWithTags(rows, options);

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

/** Reads a list as one package, under the scheme that suits it, and asks about it. */
export function run<Answer>(
  engine: Engine,
  items: readonly unknown[],
  given: Given,
  ask: (parsed: Parsed, query: Query, textOf: TextReader) => Answer,
): Answer {
  return read(engine, items, given, true, ({ parsed, reading, options, texts }) => {
    const [queryOf, { textOf }] = [queriesOf(options, 'include', texts), texts];
    const scheme = schemeOfList(parsed, reading, queryOf(firstSchemeOf(reading)));
    const table = parsed.under(scheme, undefined, textOf);
    refuse(refusedRow(table, queryOf(scheme)), textOf, () => scheme);
    return ask(table, queryOf(scheme), textOf);
  });
}

export function sortIndices(engine: Engine, items: readonly unknown[], options: Given): Uint32Array {
  return run(engine, items, options, (parsed, query) => parsed.sortedRows(query));
}

export function sort<Item>(engine: Engine, items: readonly Item[], options: Given): Item[] {
  return pick(items, sortIndices(engine, items, options));
}

export function dedupe<Item>(engine: Engine, items: readonly Item[], options: Given): Item[] {
  const isByText = dedupesByText(listOptionsOf(options));
  return pick(
    items,
    run(engine, items, options, (parsed, query, textOf) => dedupedRows(parsed, query, textOf, isByText)),
  );
}

export function dedupedRows(parsed: Parsed, query: Query, textOf: TextReader, isByText: boolean): Uint32Array {
  if (!isByText) return placeInvalid(parsed, query, distinctRows(parsed, query, textOf));
  const seen = new Set<unknown>();
  const rows = placeInvalid(parsed, query, parsed.selectedRows(query));
  return rows.filter((row) => seen.size < seen.add(textOf(row)).size);
}

/** The first row of each precedence; and under `auto`, of each name before the version. */
function distinctRows(parsed: Parsed, query: Query, textOf: TextReader): Uint32Array {
  if (!query.isAuto || query.scheme === 'semver' || !(parsed.traits & Trait.Prefixed))
    return parsed.distinctRows(query);
  const names = numberPrefixes(parsed, textOf);
  const ranks = parsed.ranks(query);
  const lastRanks = new Int32Array(names.length + 1).fill(-1);
  const isFirst = new Uint8Array(ranks.length);
  for (const row of intoBuckets(ranks, rankCount(ranks)).rows) {
    isFirst[row] = Number(lastRanks[names[row]] !== ranks[row]);
    lastRanks[names[row]] = ranks[row];
  }
  return indicesWhere(isFirst.length, (row) => isFirst[row] === 1);
}

export function placeInvalid(parsed: Parsed, { invalid }: Question, rows: Uint32Array): Uint32Array {
  if (parsed.invalidCount === 0 || (invalid !== 'first' && invalid !== 'last')) return rows;
  const all = new Uint32Array(rows.length + parsed.invalidCount);
  all.set(rows, invalid === 'first' ? parsed.invalidCount : 0);
  all.set(parsed.invalidRows(), invalid === 'first' ? 0 : rows.length);
  return all;
}

/** The latest row of each package that has one. With no `packages`, the list is one. */
export function latestOfEach({ parsed, reading, options, texts }: ReadList, packages?: Grouping): Uint32Array {
  const [queryOf, { textOf }] = [queriesOf(options, 'fallback', texts), texts];
  const query = queryOf(firstSchemeOf(reading));
  if (!packages && !query.isAuto && !DESCRIPTORS[query.scheme].ecosystem?.avoidsIncompatible) {
    refuse(refusedRow(parsed, query), textOf, () => query.scheme);
    const row = parsed.extremeRow(query, 1);
    return Uint32Array.from(row === undefined ? [] : [row]);
  }
  const grouping = packages ?? [new Uint32Array(parsed.rowCount), 1];
  const list = { parsed, packages: grouping, textOf: textOf as (row: number) => string, query: queryOf };
  const { rows, schemes } = latestRows(list, reading);
  const schemeOf = (row: number): Scheme => schemes.of(grouping[0][row]);
  refuse(refusedInPackages(parsed, query, schemeOf), textOf, schemeOf);
  return rows;
}

export function latest<Item>(engine: Engine, items: readonly Item[], options: Given): Item | undefined {
  return pick(items, read(engine, items, options, true, latestOfEach)).at(0);
}

export function latestBy<Key, Item>(
  engine: Engine,
  keys: readonly Key[],
  items: readonly Item[],
  options: Given,
): Map<Key, Item> {
  const rows = read(engine, items, options, false, (list) => latestOfEach(list, groupsOf(list.parsed, keys)));
  // Picking first lets the processor wait for many of the rows at once.
  const [latestOfKey, ownKeys, ownItems] = [new Map<Key, Item>(), pick(keys, rows), pick(items, rows)];
  for (let i = 0; i < rows.length; i++) latestOfKey.set(ownKeys[i], ownItems[i]);
  return latestOfKey;
}
