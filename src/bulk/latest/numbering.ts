// The rules about how rows are numbered: which are strays, and which jumps are in doubt. docs/latest.md gives each rule
// with its reason. Every list of candidates here has the best first.

import { Trait } from '../../key/marks.js';
import { RowKind } from './kinds.js';
import { isRare, type Leader, lowestMajor, rowCount } from './leaders.js';
import { isGeneric } from './products.js';

/** A lone number after a name is a stray beside this many dotted versions. */
const FEWEST_DOTTED = 3;
/** A prefix that is at most a path, as in node:20. */
const NO_NAME = /(?:^|[/@:])=?v?$/i;

export interface StrayRule {
  readonly find: (leaders: readonly Leader[]) => Leader[];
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
  { find: stagedBuilds, notableMajority: Number.POSITIVE_INFINITY },
];

const ofKind = (leaders: readonly Leader[], wanted: number): Leader[] => leaders.filter(({ kind }) => kind === wanted);
const isLone = ({ traits }: Leader): boolean => (traits & Trait.Lone) !== 0;
const isDotted = (leader: Leader): boolean => leader.kind < RowKind.Stamp && !isLone(leader);
export const isNameless = (prefix: string): boolean => NO_NAME.test(prefix);
/** A flavour's number has no `v`, so cli-v1.2 is a package's version. */
export const endsInV = (prefix: string): boolean => /[-_.]v$/i.test(prefix);

/**
 * Finds tags such as trixie-20250811. A generic name, as in release-2024-01-05, does not count, so `stamps` judges
 * those.
 */
function namedDates(leaders: readonly Leader[]): Leader[] {
  return ofKind(leaders, RowKind.NamedDate).filter(({ prefix }) => !isGeneric(prefix));
}

/**
 * Finds tags such as alpine3.21. If hardly any tag lacks a name, one such as openssl-3.3.1 is the project's own
 * release.
 */
function flavourNumbers(leaders: readonly Leader[]): Leader[] {
  const suspects = ofKind(leaders, RowKind.FlavourLed).filter(({ prefix }) => !endsInV(prefix));
  if (suspects.length === 0) return [];
  return isRare(rowCount(leaders.filter(({ prefix }) => isNameless(prefix))), rowCount(suspects)) ? [] : suspects;
}

function stamps(leaders: readonly Leader[]): Leader[] {
  return ifOutnumbered(
    leaders.filter(({ kind, prefix }) => kind === RowKind.Stamp || (kind === RowKind.NamedDate && isGeneric(prefix))),
    leaders,
  );
}

function namedCounters(leaders: readonly Leader[]): Leader[] {
  if (rowCount(leaders.filter((leader) => isDotted(leader) && isNameless(leader.prefix))) < FEWEST_DOTTED) return [];
  return leaders.filter((leader) => isLone(leader) && leader.traits & Trait.NotTag);
}

function buildNumbers(leaders: readonly Leader[]): Leader[] {
  const highest = leaders.reduce((most, leader) => (isDotted(leader) ? Math.max(most, leader.major) : most), 0);
  const far = leaders.filter((leader) => leader.kind < RowKind.Stamp && isLone(leader) && isFar(leader.major, highest));
  // Lone numbers that rise one by one are releases. Build numbers rise too, but they soon have three digits.
  return far.length > 0 && far[0].major < 100 && hasClimbed(far) ? [] : ifOutnumbered(far, leaders);
}

/** Finds tags such as 1.5+1-dev. They are really prereleases, so they are strays only if the package has a release. */
function stagedBuilds(leaders: readonly Leader[]): Leader[] {
  const hasRelease = leaders.some(({ kind, isPrerelease }) => kind !== RowKind.StagedBuild && !isPrerelease);
  return hasRelease ? ofKind(leaders, RowKind.StagedBuild) : [];
}

function ifOutnumbered(suspects: Leader[], leaders: readonly Leader[]): Leader[] {
  return rowCount(leaders.filter(isDotted)) >= rowCount(suspects) ? suspects : [];
}

/**
 * If the numbering jumps suspiciously up to the latest row, returns the best row below the jump and the major that it
 * jumps to.
 */
export function findJump(leaders: readonly Leader[]): { below: Leader; major: number } | undefined {
  const [{ numbering }] = leaders;
  const top = leaders.filter((leader) => leader.numbering === numbering);
  const rest = leaders.filter((leader) => leader.numbering !== numbering);
  const major = lowestMajor(top);
  if (rest.length === 0 || !isFar(major, rest[0].major) || hasClimbed(top)) return undefined;
  const isSuspect = top.every((leader) => isLone(leader) || leader.kind === RowKind.Stamp)
    ? rest.some(isDotted) || 3 * rowCount(top) <= rowCount(rest)
    : rowCount(top) <= rowCount(rest);
  return isSuspect ? { below: rest[0], major } : undefined;
}

/**
 * Finds the best row above the latest whose suffix has an unknown word. If most rows have one, that may be how releases
 * are spelled.
 */
export function findUnknownSuffix(leaders: readonly Leader[], winner: Leader): Leader | undefined {
  const unknown = leaders.filter(({ traits }) => traits & Trait.UnknownWord);
  return 2 * rowCount(unknown) > rowCount(leaders) ? unknown.find(({ rank }) => rank < winner.rank) : undefined;
}

function isFar(major: number, lower: number): boolean {
  // The added 6 keeps a small project's step from 2.x to 10 from counting as a suspicious jump.
  return major > 3 * lower + 6;
}

/** Whether the rows go on through several major numbers, as releases do, with no fewer rows than numbers. */
function hasClimbed(leaders: readonly Leader[]): boolean {
  const [lowest, count] = [lowestMajor(leaders), rowCount(leaders)];
  const steps = leaders[0].major - lowest;
  // A few dates reach a second year merely by falling around New Year.
  return leaders[0].kind !== RowKind.Stamp && steps >= (lowest < 1000 ? 1 : 2) && count > Math.max(steps, 2);
}
