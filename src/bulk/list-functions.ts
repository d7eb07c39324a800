// `sort` and `dedupe`. Like the other functions that take a list, they are written once, for both engines.

import type { Grouping, Question } from '../core/question.js';
import { Trait } from '../key/traits.js';
import { intoGroups, rankCount } from './counting-sort.js';
import { numberPrefixes } from './distinct.js';
import type { Engine, Parsed, TextReader } from './engine.js';
import { groupsOf, inKeyOrder } from './grouping.js';
import { askEachScheme, firstSchemeOf } from './latest/schemes.js';
import { refuse, refusedRow, schemesOfList, type WithInvalidRows } from './list-scheme.js';
import { indicesWhere, pick } from './pick.js';
import { type CallOptions, dedupesByText, listOptionsOf, type Query, queriesOf } from './query.js';
import { keysOf, noteRefused, packagesOf, type ReadList, read } from './read-list.js';
import type { Given } from './signatures.js';
import { Subgroups } from './subgroups.js';

/** Reads a list as one package, under the scheme that suits it, and asks about it. */
function run<Answer>(
  engine: Engine,
  items: readonly unknown[],
  given: Given,
  ask: (parsed: Parsed, query: Query, textOf: TextReader) => Answer,
): Answer {
  return read(engine, items, given, true, (list) => {
    const { parsed, reading, options, texts } = list;
    const [queryOf, { textOf }] = [queriesOf(options, 'include', texts), texts];
    const scheme = schemesOfList(parsed, reading, queryOf(firstSchemeOf(reading))).of(0);
    const table = parsed.under(scheme, undefined, textOf);
    refuse(refusedRow(table, queryOf(scheme)), textOf, () => scheme);
    if (options.onNote) noteInvalid(list, queryOf(scheme), table.invalidRows());
    return ask(table, queryOf(scheme), textOf);
  });
}

function noteInvalid({ options, texts }: ReadList, { mask, invalid }: Query, invalidRows: Uint32Array): void {
  const { length: count, 0: row } = invalidRows.filter((each) => mask?.[each] !== 0);
  if (invalid !== 'throw') noteRefused(options, { count, row, value: texts.textOf(row) }, invalid);
}

/** The rows of several packages, each ranked under the scheme of its own. */
interface Ranked extends WithInvalidRows {
  readonly list: ReadList;
  readonly keys: readonly unknown[];
  readonly groups: Grouping;
  /** As `Parsed.ranks`, but only those of one package compare. */
  readonly ranks: Int32Array;
  readonly query: Query;
}

/** As `run`, where the option `group` gives each item's package. */
function runInGroups<Answer>(
  engine: Engine,
  items: readonly unknown[],
  options: CallOptions,
  ask: (ranked: Ranked) => Answer,
): Answer {
  return read(engine, items, options, false, (list) => {
    const { parsed, reading } = list;
    const keys = keysOf(items, options) as unknown[];
    const groups = groupsOf(parsed, keys);
    const packages = packagesOf(list, 'include', groups);
    const query = packages.query(firstSchemeOf(reading));
    const schemes = schemesOfList(parsed, reading, query, groups);
    const fallsBack = query.prerelease === 'fallback';
    const [ranks, profiles] = askEachScheme(packages, schemes, (table, own) => [
      table.ranks(fallsBack ? { ...own, prerelease: 'include' } : own),
      table.profiles(),
    ]);
    // As in the command, a release of any package leaves out the prereleases of all.
    if (fallsBack && ranks.some((rank, row) => rank >= 0 && !(profiles[row] & Trait.Prerelease)))
      for (let row = 0; row < ranks.length; row++) if (profiles[row] & Trait.Prerelease) ranks[row] = -1;
    const invalidRows = indicesWhere(ranks.length, (row) => (profiles[row] & Trait.Invalid) !== 0);
    const invalid = { invalidCount: invalidRows.length, invalidRows: () => invalidRows };
    refuse(refusedRow(invalid, query), packages.textOf, (row) => schemes.of(groups[0][row]));
    noteInvalid(list, query, invalidRows);
    return ask({ list, keys, groups, ranks, query, ...invalid });
  });
}

export function sortIndices(engine: Engine, items: readonly unknown[], given: Given): Uint32Array {
  const options = listOptionsOf<CallOptions>(given);
  if (options.group === undefined) return run(engine, items, options, (parsed, query) => parsed.sortedRows(query));
  return runInGroups(engine, items, options, ({ keys, groups, ranks, invalidRows, query: { invalid } }) => {
    const places = ranks.map((rank) => (rank < 0 ? rank : rank + 1));
    const place = invalid === 'first' ? 0 : invalid === 'last' ? rankCount(places) : -1;
    for (const row of invalidRows()) places[row] = place;
    return intoGroups(inKeyOrder(groups, keys), places).rows;
  });
}

export function sort<Item>(engine: Engine, items: readonly Item[], options: Given): Item[] {
  return pick(items, sortIndices(engine, items, options));
}

export function dedupe<Item>(engine: Engine, items: readonly Item[], given: Given): Item[] {
  const options = listOptionsOf<CallOptions>(given);
  const isByText = dedupesByText(options);
  const rows =
    options.group === undefined
      ? run(engine, items, options, (parsed, query, textOf) => dedupedRows(parsed, query, textOf, isByText))
      : runInGroups(engine, items, options, (ranked) => dedupedInGroups(ranked, isByText));
  return pick(items, rows);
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
  const ranks = parsed.ranks(query);
  return firstOfEach(
    indicesWhere(ranks.length, (row) => ranks[row] >= 0),
    ranks,
    numberPrefixes(parsed, textOf),
  );
}

function dedupedInGroups({ list, groups, ranks, query, ...invalid }: Ranked, isByText: boolean): Uint32Array {
  const { parsed, texts } = list;
  const rows = indicesWhere(ranks.length, (row) => ranks[row] >= 0);
  if (isByText) {
    const [numbers] = parsed.numberNames(Array.from(ranks, (_, row) => texts.textOf(row)));
    return firstOfEach(placeInvalid(invalid, query, rows), groups[0], numbers);
  }
  const names = query.isAuto && parsed.traits & Trait.Prefixed ? [numberPrefixes(parsed, texts.textOf)] : [];
  return placeInvalid(invalid, query, firstOfEach(rows, groups[0], ranks, ...names));
}

/** Those of some rows that are the first to have their numbers in all of the columns. */
function firstOfEach(rows: Uint32Array, ...columns: (Uint32Array | Int32Array)[]): Uint32Array {
  const numbers = columns
    .map((column) => rows.map((row) => column[row]))
    .reduce((groups, labels) => new Subgroups().split(groups, labels)[0] as typeof groups);
  let next = 0;
  return rows.filter((_, i) => numbers[i] === next && ++next);
}

export function placeInvalid(parsed: WithInvalidRows, { invalid }: Question, rows: Uint32Array): Uint32Array {
  if (parsed.invalidCount === 0 || (invalid !== 'first' && invalid !== 'last')) return rows;
  const all = new Uint32Array(rows.length + parsed.invalidCount);
  all.set(rows, invalid === 'first' ? parsed.invalidCount : 0);
  all.set(parsed.invalidRows(), invalid === 'first' ? 0 : rows.length);
  return all;
}
