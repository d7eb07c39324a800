// The library's `updates`, for both engines. It asks what `latest --like` would of each stretch of newer versions.

import type { Integer } from '../key/parts.js';
import { Trait } from '../key/traits.js';
import { rangeHolds } from '../range/cuts.js';
import { readParts } from '../schemes/errors.js';
import { DESCRIPTORS, type Scheme } from '../schemes/index.js';
import { oneOf } from '../text/error.js';
import { hasMovedOn, numbersOf } from '../version/family.js';
import { PRERELEASE_POLICIES } from '../version/options.js';
import type { Engine } from './engine.js';
import { checkArray } from './grouping.js';
import { isRebuild } from './joins/lags.js';
import { countAll } from './latest/counts.js';
import { judgeRows, latestRows } from './latest/latest.js';
import { LatestNotes } from './latest/notes.js';
import { bestRows } from './latest/ranking.js';
import { widestSchemeOf } from './latest/schemes.js';
import { checkKey, orAuto, versionsOf } from './list-scheme.js';
import { type CallOptions, listOptionsOf } from './query.js';
import { packagesOf, type ReadList, read } from './read-list.js';
import type { Given, Updates } from './signatures.js';

const CHANGES = ['major', 'minor', 'patch'] as const;

export function updates<Item>(engine: Engine, current: unknown, items: readonly Item[], given: Given): Updates<Item> {
  const { prerelease, ...written } = listOptionsOf<CallOptions>(given);
  checkArray('versions', items);
  checkKey(written.key);
  // With no `like`, every row would count.
  const like = (current ?? null) as string;
  // The current version is ranked as the last row.
  const versions = [...versionsOf(items, written), current];
  const options = {
    ...orAuto(written, versions),
    key: undefined,
    like,
    invalid: 'skip',
    prerelease: 'include',
  } as const;
  const rows = read(engine, versions, options, false, (list) => newestOfEachChange(list, prerelease));
  return Object.fromEntries(CHANGES.flatMap((change, i) => (rows[i] < 0 ? [] : [[change, items[rows[i]]]])).reverse());
}

/** For each of CHANGES, its row or -1. */
function newestOfEachChange(own: ReadList, asked: CallOptions['prerelease']): Int32Array {
  const [list, { reading }] = [packagesOf(own, 'include'), own];
  const { textOf } = list;
  const current = own.parsed.rowCount - 1;
  // The current version needs a rank even if it is outside the range.
  const whole = { ...list, query: (scheme: Scheme) => ({ ...list.query(scheme), range: undefined }) };
  const { schemes, ranking } = judgeRows({ list: whole, counts: countAll(whole, reading) }, reading);
  const { profiles, ranks } = ranking;
  const scheme = schemes.of(0);
  readParts(textOf(current), scheme);
  const policy = oneOf(
    'prerelease',
    asked ?? (profiles[current] & Trait.Prerelease ? 'fallback' : 'exclude'),
    PRERELEASE_POLICIES,
  );

  const [epoch, major, minor = 0] = numbersOf(textOf(current), [scheme]) as Integer[];
  const [changes, { range }] = [new Uint32Array(ranks.length), list.query(scheme)];
  const newer = ranks.map((rank, row) => {
    if (rank < 0 || rank > ranks[current] || (policy === 'exclude' && profiles[row] & Trait.Prerelease)) return -1;
    if (rank === ranks[current] && !(ranking.breakTie && isRebuild(textOf(row), textOf(current), scheme))) return -1;
    // Go upgrades to an +incompatible version only from another.
    if (DESCRIPTORS[scheme].ecosystem?.avoidsIncompatible && profiles[row] & ~profiles[current] & Trait.AvoidedBuild)
      return -1;
    if (range && !rangeHolds(range, readParts(textOf(row), scheme))) return -1;
    const numbers = numbersOf(textOf(row), [scheme]) as Integer[];
    changes[row] = numbers[0] !== epoch || numbers[1] !== major ? 0 : (numbers[2] ?? 0) !== minor ? 1 : 2;
    return rank;
  });
  const rows = bestRows({ ...ranking, ranks: newer, prefersReleases: policy === 'fallback' }, [
    changes,
    CHANGES.length,
  ]);
  if (own.options.onNote) noteEndedFamily(own, textOf(rows.find((row) => row >= 0) ?? current));
  return rows;
}

/** `chosen` is the newest of the family. */
function noteEndedFamily(own: ReadList, chosen: string): void {
  const { reading, options } = own;
  const list = packagesOf({ ...own, options: { ...options, like: undefined, prerelease: undefined } }, 'fallback');
  const [row] = latestRows(list, reading).rows;
  if (row !== undefined && hasMovedOn(chosen, list.textOf(row), widestSchemeOf(reading)))
    new LatestNotes(options, reading, () => undefined).add('family-ended', { chosen, other: list.textOf(row) });
}
