// The rules of `auto` see one candidate for each kind of row in a package: the best row of that kind, with the kind's
// counts.

/** The first two numbers of a version. */
export type MajorMinor = readonly [major: number, minor: number];

export interface BestOfKind {
  readonly row: number;
  /** The id of its KindSummary, and how many rows that counts. */
  readonly id: number;
  readonly count: number;
  readonly kind: number;
  /** The kind that its major number alone would give it, unless it is a stamp. */
  readonly numbering: number;
  /** Its Trait bits, as it was counted. */
  readonly traits: number;
  readonly isPrerelease: boolean;
  /** Its rank among the package's rows. */
  readonly rank: number;
  readonly major: number;
  /** The first two numbers of the lowest version of its kind. */
  readonly lowest: MajorMinor;
  /** What stands before its version, or nothing if that is only a `v`. */
  readonly prefix: string;
}

export const rowCount = (candidates: readonly { count: number }[]): number =>
  candidates.reduce((sum, { count }) => sum + count, 0);

export const lowestMajor = (candidates: readonly BestOfKind[]): number =>
  candidates.reduce((lowest, candidate) => Math.min(lowest, candidate.lowest[0]), Number.POSITIVE_INFINITY);

/** Whether `count` is less than a twentieth of `total`. */
export const isRare = (count: number, total: number): boolean => 20 * count < total;
