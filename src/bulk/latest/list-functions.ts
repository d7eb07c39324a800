// The library's `latest` and `latestBy`, for both engines.

import type { Grouping } from '../../core/question.js';
import { DESCRIPTORS, type Scheme } from '../../schemes/index.js';
import { warnOnce } from '../../version/options.js';
import type { Engine, PackageList } from '../engine.js';
import { firstRows, groupsOf } from '../grouping.js';
import { refuse, refusedInPackages, refusedRow } from '../list-scheme.js';
import { pick } from '../pick.js';
import { type CallOptions, type ListScheme, queriesOf } from '../query.js';
import { packagesOf, type ReadList, read } from '../read-list.js';
import type { Given } from '../signatures.js';
import { latestRows } from './latest.js';
import { LatestNotes } from './notes.js';
import { rankingQuery } from './ranking.js';
import { firstSchemeOf } from './schemes.js';

/** The latest row of each package that has one. With no `packages`, the list is one. `keys` has each row's. */
export function latestOfEach(read: ReadList, packages?: Grouping, keys?: readonly unknown[]): Uint32Array {
  const { parsed, reading, options, texts } = read;
  warnOfGroup(options);
  const isSimple = options.scheme !== 'auto' && !DESCRIPTORS[reading as Scheme].ecosystem?.avoidsIncompatible;
  if (!packages && !options.onNote && isSimple) {
    const query = queriesOf(options, 'fallback', texts)(reading as Scheme);
    refuse(refusedRow(parsed, query), texts.textOf, () => query.scheme);
    const row = parsed.extremeRow(query, 1);
    return Uint32Array.from(row === undefined ? [] : [row]);
  }
  const list = packagesOf(read, 'fallback', packages);
  // The notes are about all the rows, so those outside a range must be counted too.
  const latest = latestRows(options.onNote ? list : withRangeAsMask(list, reading), reading);
  const schemeOf = (row: number): Scheme => latest.schemes.of(list.packages[0][row]);
  refuse(refusedInPackages(parsed, list.query(firstSchemeOf(reading)), schemeOf), texts.textOf, schemeOf);
  if (options.onNote) notesOf(read, list, keys).addLatest(latest, list);
  return latest.rows;
}

/** If the scheme is known, a range can leave its rows out beforehand, and the rest can then be dropped as usual. */
function withRangeAsMask(list: PackageList, reading: ListScheme): PackageList {
  const query = list.query(firstSchemeOf(reading));
  if (!query.range || query.isAuto) return list;
  const mask = new Uint8Array(list.parsed.rowCount);
  for (const row of list.parsed.selectedRows(rankingQuery(query))) mask[row] = 1;
  return { ...list, query: () => ({ ...query, mask, range: undefined }) };
}

/** The notes of a whole list, whose rows with no version are counted already. */
export function notesOf(
  { parsed, reading, options }: ReadList,
  list: PackageList,
  keys?: readonly unknown[],
): LatestNotes {
  const own = keys && pick(keys, firstRows(list.packages));
  const notes = new LatestNotes(options, reading, (packageIndex) => own?.[packageIndex]);
  return notes.countRefused(parsed.profiles(), list.textOf, list.query(firstSchemeOf(reading)).mask);
}

export function warnOfGroup({ group }: CallOptions): void {
  if (group !== undefined) warnOnce('the option "group" is ignored here; latestBy gives the latest of each package');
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
  const rows = read(engine, items, options, false, (list) => latestOfEach(list, groupsOf(list.parsed, keys), keys));
  // Picking first lets the processor wait for many of the rows at once.
  const [latestOfKey, ownKeys, ownItems] = [new Map<Key, Item>(), pick(keys, rows), pick(items, rows)];
  for (let i = 0; i < rows.length; i++) latestOfKey.set(ownKeys[i], ownItems[i]);
  return latestOfKey;
}
