// The form that every scheme parses into. Comparing and key writing know this form and no scheme.

/** A number while that is exact, a bigint above. Each value has one form, so `===` and `<` both hold. */
export type Integer = number | bigint;

export const MAX_SEGMENT = 2n ** 64n - 1n;
export const MAX_VERSION_LENGTH = 1024;

/**
 * What may follow the segments, in ascending order. These characters appear in sort keys, so they never change.
 * stages.ts has the marks between `word` and `release`; assembly/marks.ts mirrors this table.
 */
export const Mark = {
  close: '0',
  number: '1',
  word: '2',
  release: 'r',
  commits: 's',
  post: 't',
  letter: 'u',
  variant: 'v',
  count: 'x',
  segment: 'z',
  plain: 'z',
} as const;

/** Steps compare by mark, then by value. Steps with one mark hold values of one kind. */
export interface Step {
  readonly mark: string;
  readonly value: Integer | string;
}

export interface Parts {
  readonly segments: readonly Integer[];
  /** Orders versions whose segments are equal. No list of steps is the start of another. */
  readonly steps: readonly Step[];
  /** Orders images of one release. Ranges do not look at it. */
  readonly tieBreak: readonly Step[];
  readonly isPrerelease: boolean;
  /** The text before the segments, after them, and after the `+`. */
  readonly prefix: string;
  readonly suffix: string;
  readonly build: string;
  readonly variant: string;
}

export function step(mark: string, value: Integer | string = ''): Step {
  return { mark, value };
}

export const CLOSE: Step = /* @__PURE__ */ step('0');
export const RELEASE: Step = /* @__PURE__ */ step('r');
export const NO_STEPS: readonly Step[] = [];
export const RELEASE_STEPS: readonly Step[] = [RELEASE];

/** Any run of this many decimal digits is exact in a number. */
export const SAFE_DIGITS = 15;

export function toInteger(digits: string): Integer {
  if (digits.length <= SAFE_DIGITS) return Number(digits);
  const value = BigInt(digits);
  return value <= Number.MAX_SAFE_INTEGER ? Number(value) : value;
}

/** An identifier as SemVer orders it: numbers by value, below words. */
export function identifierStep(text: string): Step {
  return /^\d+$/.test(text) ? step(Mark.number, toInteger(text)) : step(Mark.word, text);
}

/** How many segments there are without the zeros at the end. */
export function significantLength(segments: readonly Integer[]): number {
  let length = segments.length;
  while (length > 0 && segments[length - 1] === 0) length--;
  return length;
}
