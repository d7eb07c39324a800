// The rules about how rows are numbered: which are strays, and which jumps are in doubt. docs/latest.md gives each rule
// with its reason. Every list of candidates here has the best first.

import { Trait } from '../../key/traits.js';
import { type BestOfKind, isRare, lowestMajor, rowCount } from './best-of-kind.js';
import { RowKind } from './kinds.js';
import { isGeneric } from './products.js';

/** A lone number after a name is a stray beside this many dotted versions. */
const FEWEST_DOTTED = 3;
/** A prefix that is at most a path, as in node:20. */
const NO_NAME = /(?:^|[/@:])=?v?$/i;

export interface StrayRule {
  readonly find: (candidates: readonly BestOfKind[]) => BestOfKind[];
  /** Passing over the strays is worth a note only if they outnumber the other rows this many times. */
  readonly notableMajority: number;
}

/** They apply in this order, each to what those before it have left. */
export const STRAY_RULES: readonly StrayRule[] = [
  { find: namedDates, notableMajority: 10 },
  { find: flavourNumbers, notableMajority: 3 },
  { find: stamps, notableMajority: 0 },
  { find: namedCounters, notableMajority: 0 },
  { find: buildNumbers, notableMajority: 0 },
  { find: avoidedBuilds, notableMajority: Number.POSITIVE_INFINITY },
];

const ofKind = (candidates: readonly BestOfKind[], wanted: number): BestOfKind[] =>
  candidates.filter(({ kind }) => kind === wanted);
export const isLone = ({ traits }: BestOfKind): boolean => (traits & Trait.OneSegment) !== 0;
const isDotted = (candidate: BestOfKind): boolean => candidate.kind < RowKind.DateStamp && !isLone(candidate);
export const isNameless = (prefix: string): boolean => NO_NAME.test(prefix);
/** A flavour's number has no `v`, so cli-v1.2 is a package's version. */
export const endsInV = (prefix: string): boolean => /[-_.]v$/i.test(prefix);

/**
 * Finds tags such as trixie-20250811. A generic name, as in release-2024-01-05, does not count, so `stamps` judges
 * those.
 */
function namedDates(candidates: readonly BestOfKind[]): BestOfKind[] {
  return ofKind(candidates, RowKind.NamedDate).filter(({ prefix }) => !isGeneric(prefix));
}

/**
 * Finds tags such as alpine3.21. If hardly any tag lacks a name, one such as openssl-3.3.1 is the project's own
 * release.
 */
function flavourNumbers(candidates: readonly BestOfKind[]): BestOfKind[] {
  const suspects = ofKind(candidates, RowKind.FlavourNumber).filter(({ prefix }) => !endsInV(prefix));
  if (suspects.length === 0) return [];
  return isRare(rowCount(candidates.filter(({ prefix }) => isNameless(prefix))), rowCount(suspects)) ? [] : suspects;
}

function stamps(candidates: readonly BestOfKind[]): BestOfKind[] {
  return ifOutnumbered(
    candidates.filter(
      ({ kind, prefix }) => kind === RowKind.DateStamp || (kind === RowKind.NamedDate && isGeneric(prefix)),
    ),
    candidates,
  );
}

function namedCounters(candidates: readonly BestOfKind[]): BestOfKind[] {
  const suspects = candidates.filter((candidate) => isLone(candidate) && candidate.traits & Trait.VcsOnly);
  const isPlain = (candidate: BestOfKind): boolean => isDotted(candidate) && isNameless(candidate.prefix);
  return suspects.length > 0 && rowCount(candidates.filter(isPlain)) >= FEWEST_DOTTED ? suspects : [];
}

function buildNumbers(candidates: readonly BestOfKind[]): BestOfKind[] {
  const highest = candidates.reduce(
    (most, candidate) => (isDotted(candidate) ? Math.max(most, candidate.major) : most),
    0,
  );
  const far = candidates.filter(
    (candidate) => candidate.kind < RowKind.DateStamp && isLone(candidate) && isFar(candidate.major, highest),
  );
  // Lone numbers that rise one by one are releases. Build numbers rise too, but they soon have three digits.
  return far.length > 0 && far[0].major < 100 && hasClimbed(far) ? [] : ifOutnumbered(far, candidates);
}

/** Finds tags such as 1.5+1-dev. They are really prereleases, so they are strays only if the package has a release. */
function avoidedBuilds(candidates: readonly BestOfKind[]): BestOfKind[] {
  const hasRelease = candidates.some(({ kind, isPrerelease }) => kind !== RowKind.AvoidedBuild && !isPrerelease);
  return hasRelease ? ofKind(candidates, RowKind.AvoidedBuild) : [];
}

function ifOutnumbered(suspects: BestOfKind[], candidates: readonly BestOfKind[]): BestOfKind[] {
  return suspects.length > 0 && rowCount(candidates.filter(isDotted)) >= rowCount(suspects) ? suspects : [];
}

/**
 * If the numbering jumps suspiciously up to the latest row, returns the best row below the jump and the major that it
 * jumps to.
 */
export function findJump(candidates: readonly BestOfKind[]): { below: BestOfKind; major: number } | undefined {
  const [{ numbering }] = candidates;
  const top = candidates.filter((candidate) => candidate.numbering === numbering);
  const rest = candidates.filter((candidate) => candidate.numbering !== numbering);
  const major = lowestMajor(top);
  if (rest.length === 0 || !isFar(major, rest[0].major) || hasClimbed(top)) return undefined;
  const isSuspect = top.every((candidate) => isLone(candidate) || candidate.kind === RowKind.DateStamp)
    ? rest.some(isDotted) || 3 * rowCount(top) <= rowCount(rest)
    : rowCount(top) <= rowCount(rest);
  return isSuspect ? { below: rest[0], major } : undefined;
}

export function isFar(major: number, lower: number): boolean {
  // The added 6 keeps a small project's step from 2.x to 10 from counting as a suspicious jump.
  return major > 3 * lower + 6;
}

/** Whether the rows go on through several major numbers, as releases do, with no fewer rows than numbers. */
function hasClimbed(candidates: readonly BestOfKind[]): boolean {
  const [lowest, count] = [lowestMajor(candidates), rowCount(candidates)];
  const steps = candidates[0].major - lowest;
  // A few dates reach a second year merely by falling around New Year.
  return candidates[0].kind !== RowKind.DateStamp && steps >= (lowest < 1000 ? 1 : 2) && count > Math.max(steps, 2);
}
