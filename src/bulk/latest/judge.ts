// Which rows `auto` passes over when it is asked for the latest, and which of its answers are in doubt.
// This file gathers what is known of each package. The rules are in numbering.ts, products.ts and shapes.ts.

import { PROFILE_TRAITS, Trait } from '../../key/traits.js';
import type { DoubtCode } from '../../notes/notes.js';
import { readParts } from '../../schemes/errors.js';
import { isLikeSemver } from '../../schemes/index.js';
import { memoized } from '../../text/memoized.js';
import { nameOf } from '../../version/family.js';
import { type BestOfKind, isRare, type MajorMinor, rowCount } from './best-of-kind.js';
import { kindOf, majorOf, majorOfWord, minorOfWord, numberingOf, OF_DOUBTS, RowKind } from './kinds.js';
import { findJump, STRAY_RULES } from './numbering.js';
import { judgeNames } from './products.js';
import { compareRows, type Ranking } from './ranking.js';
import type { PackageSchemes } from './schemes.js';
import { findHashSuffix, findSpreadsheetDate, findSuffixedRelease, findUnknownSuffix } from './shapes.js';
import type { Summaries } from './summaries.js';

/** An answer, and the row that a reader might have wanted instead. */
export interface Doubt {
  readonly chosen: number;
  readonly other: number;
  /** Why `other` might have been wanted. This is also the code of the note, and docs/notes.md explains each. */
  readonly reason: DoubtCode;
  /** The major number that a jump goes to. */
  readonly major?: number | undefined;
  /** Whether the rows of some names were passed over. A range alone might bring those back. */
  readonly hasOtherNames?: boolean;
}

export interface Judgement {
  /** The ranks, with -1 for each stray. */
  readonly judged: Int32Array;
  readonly doubts: readonly Doubt[];
}

/** Rows, and the summaries that they are counted in. */
export interface CountedRows {
  readonly summaries: Summaries;
  /** Each row's package in the summaries, its series, and the profile that it was counted by. */
  readonly packages: Uint32Array;
  readonly series: Uint32Array;
  readonly profiles: Uint32Array;
  textOf(row: number): string;
  /** Not 0 for each row whose package has no strays. */
  readonly exempt?: Uint8Array | undefined;
}

export function judge(rows: CountedRows, ranking: Ranking, schemes: PackageSchemes): Judgement {
  const { summaries } = rows;
  const { ranks } = ranking;
  // Each long loop runs only once, and V8 compiles it sooner in a function of its own.
  const isMixed = mixedPackages(rows, schemes);
  const [kinds, best] = bestOfKinds(rows, ranking, isMixed);
  const isStray = new Uint8Array(best.length);
  const doubts: Doubt[] = [];
  // Within a package, rows of one rank have the same numbers.
  const known = new Map<number, MajorMinor>();
  const majorMinorOf = (row: number): MajorMinor => {
    if (!known.has(ranks[row])) {
      const [major, minor = 0] = readParts(rows.textOf(row), 'vcs').segments;
      known.set(ranks[row], [Number(major), Number(minor)]);
    }
    return known.get(ranks[row]) as MajorMinor;
  };
  for (let packageIndex = isMixed.indexOf(1); packageIndex >= 0; packageIndex = isMixed.indexOf(1, packageIndex + 1)) {
    known.clear();
    const isSemver = isLikeSemver(schemes.of(packageIndex));
    const candidates = summaries
      .kinds(packageIndex)
      .filter((id) => best[id] >= 0)
      .sort((a, b) => compareWithTies(ranking, best[a], best[b]))
      .map((id) => toBestOfKind(id, best[id], rows, ranking, isSemver));
    if (candidates.length < 2) continue;
    const { kept, doubt } = judgePackage(candidates, {
      majorMinorOf,
      textOf: rows.textOf,
      isSemver,
      isRegistry: schemes.isRegistry,
    });
    for (const { id } of candidates) isStray[id] = 1;
    for (const { id } of kept) isStray[id] = 0;
    if (doubt) doubts.push(doubt);
  }
  return { judged: isStray.includes(1) ? withoutKinds(ranks, kinds, isStray) : ranks, doubts };
}

/** A package with one kind of row has nothing to be judged, and in a registry that is nearly every package. */
function mixedPackages({ summaries, packages, exempt }: CountedRows, { isRegistry }: PackageSchemes): Uint8Array {
  const isMixed = new Uint8Array(summaries.packageCount);
  for (let packageIndex = 0; packageIndex < isMixed.length; packageIndex++) {
    if (!summaries.hasSeveralKinds(packageIndex)) continue;
    const isSure = isRegistry && !(summaries.traits(packageIndex) & Trait.NotSemver);
    isMixed[packageIndex] = Number(!isSure || summaries.hasSeveralKinds(packageIndex, OF_DOUBTS));
  }
  for (let row = 0; exempt && row < exempt.length; row++) if (exempt[row]) isMixed[packages[row]] = 0;
  return isMixed;
}

function withoutKinds(ranks: Int32Array, kinds: Uint32Array, isDropped: Uint8Array): Int32Array {
  const left = ranks.slice();
  for (let row = 0; row < left.length; row++) if (isDropped[kinds[row]]) left[row] = -1;
  return left;
}

/**
 * Among the `wanted` packages, the `id` of each row's KindSummary, and the best row of each of those, or -1. Few
 * packages are wanted, so one pass here is quicker than the three of `byKind` and `bestRows`.
 */
function bestOfKinds(rows: CountedRows, ranking: Ranking, wanted: Uint8Array): [kinds: Uint32Array, best: Int32Array] {
  const [{ summaries, packages, series, profiles }, { ranks }] = [rows, ranking];
  const [kinds, best] = [new Uint32Array(ranks.length), new Int32Array(summaries.kindCount).fill(-1)];
  for (let row = 0; row < ranks.length; row++) {
    if (!wanted[packages[row]] || ranks[row] < 0) continue;
    const id = summaries.idOf(series[row], profiles[row]);
    kinds[row] = id;
    if (best[id] < 0 || compareWithTies(ranking, row, best[id]) < 0) best[id] = row;
  }
  return [kinds, best];
}

function compareWithTies(ranking: Ranking, row: number, other: number): number {
  return compareRows(ranking, row, other) || (ranking.breakTie?.(row, other) ?? row - other);
}

const majorMinorOfWord = /* @__PURE__ */ memoized((word: number): MajorMinor => [majorOfWord(word), minorOfWord(word)]);

function toBestOfKind(
  id: number,
  row: number,
  { profiles, summaries }: CountedRows,
  ranking: Ranking,
  isSemver: boolean,
): BestOfKind {
  const traits = profiles[row];
  const major = majorOf(traits);
  let kind = kindOf(traits);
  const numbering = kind === RowKind.DateStamp ? kind : numberingOf(major);
  // Under SemVer's rules any major number is a version, and build metadata does not count.
  if (isSemver || (kind === RowKind.AvoidedBuild && !ranking.prefersReleases))
    kind = Math.min(numbering, RowKind.DateStamp - 1);
  return {
    row,
    id,
    count: summaries.rowCount(id),
    kind,
    numbering,
    // A whole profile may be too large for a small integer, and V8 would then rebuild every one of these objects.
    traits: traits & PROFILE_TRAITS,
    isPrerelease: (ranking.profiles[row] & Trait.Prerelease) !== 0,
    rank: ranking.ranks[row],
    major,
    lowest: majorMinorOfWord(summaries.lowestWord(id)),
    prefix: traits & Trait.Prefixed ? ranking.spellings.prefixOf(row) : '',
  };
}

/** What the rules may ask about a package, beyond its candidates. */
interface PackageFacts extends Pick<CountedRows, 'textOf'>, Pick<PackageSchemes, 'isRegistry'> {
  majorMinorOf(row: number): MajorMinor;
  readonly isSemver: boolean;
}

/** Applies the rules to one package. `candidates` has the best first. `kept` is the same list without the strays. */
function judgePackage(
  candidates: readonly BestOfKind[],
  { majorMinorOf, textOf, isSemver, isRegistry }: PackageFacts,
): { kept: readonly BestOfKind[]; doubt?: Doubt } {
  let kept = candidates;
  const notable = new Set<BestOfKind>();
  for (const { find, notableMajority } of STRAY_RULES) {
    const strays = find(kept);
    if (strays.length === 0 || strays.length === kept.length) continue;
    kept = without(kept, strays);
    if (rowCount(strays) <= notableMajority * rowCount(kept)) continue;
    // A rare stray of another name needs no note. An example is the rel-1.4@873 that an import from Subversion leaves.
    const isFew = isRare(rowCount(strays), rowCount(candidates));
    for (const stray of strays) if (!isFew || nameOf(stray.prefix) === nameOf(kept[0].prefix)) notable.add(stray);
  }
  const { kept: named, otherMain } = judgeNames(kept, majorMinorOf);
  const hasOtherNames = named.length < kept.length;
  kept = named;

  const jump = findJump(kept);
  const others = [
    ['main-product', otherMain],
    ['jump', jump?.below],
    ['stray', candidates.slice(0, candidates.indexOf(kept[0])).find((candidate) => notable.has(candidate))],
    ['spreadsheet-date', isRegistry ? undefined : findSpreadsheetDate(candidates, kept[0], textOf)],
    ['hash-suffix', isRegistry ? undefined : findHashSuffix(candidates, kept[0], textOf)],
    ['unknown-suffix', isSemver ? undefined : findUnknownSuffix(candidates, kept[0], textOf)],
    ['unknown-suffix', isRegistry ? undefined : findSuffixedRelease(kept, textOf)],
  ] as const;
  const [reason, other] = others.find(([, candidate]) => candidate) ?? [];
  const detail = { major: jump?.major, hasOtherNames };
  return { kept, doubt: reason && other && { chosen: kept[0].row, other: other.row, reason, ...detail } };
}

function without(candidates: readonly BestOfKind[], strays: readonly BestOfKind[]): readonly BestOfKind[] {
  const dropped = new Set(strays);
  return candidates.filter((candidate) => !dropped.has(candidate));
}
