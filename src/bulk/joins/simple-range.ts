// Nine in ten of real SemVer ranges are one term, such as ^1.2.3. The full grammar takes twenty times as long over
// those.

const NUMBER = '(0|[1-9]\\d{0,4})';
const WILDCARDS = '(?:\\.[x*]){0,2}';
const TERM = new RegExp(
  `^(\\^|~|>=|) ?${NUMBER}(?:\\.${NUMBER}(?:\\.${NUMBER}(-[\\da-zA-Z.-]+)?(?:\\+[\\da-zA-Z]+)?|\\.[x*])?|${WILDCARDS})$`,
);
/** A triple is one number, with a field of this size for each segment. No bound of a simple range fills a field. */
const FIELD = 2 ** 17;
/** What one step in each segment adds to a triple. */
const STEPS = [FIELD * FIELD, FIELD, 1];

/** The releases whose triples are from `low` up to `high`, and perhaps some prereleases of `low`. */
export interface SimpleRange {
  readonly low: number;
  readonly high: number;
  /** The lowest prerelease that it holds. It is not yet known to be valid. */
  readonly prerelease: string | undefined;
  /** Whether that prerelease is all that it holds. */
  readonly isExact: boolean;
}

/** Undefined for a range that needs the full grammar. */
export function readSimpleRange(text: string): SimpleRange | undefined {
  const match = TERM.exec(text);
  if (!match) return undefined;
  const operator = match[1];
  const count = match[4] ? 3 : match[3] ? 2 : 1;
  const low = toTriple(match[2], match[3] ?? '0', match[4] ?? '0');
  // The index of the last segment that the range keeps fixed.
  let fixed = operator === '~' ? Math.min(count, 2) - 1 : count - 1;
  if (operator === '^') fixed = Math.min(fixed, low >= STEPS[0] ? 0 : low >= STEPS[1] ? 1 : 2);
  const step = STEPS[fixed];
  const high = operator === '>=' ? Number.POSITIVE_INFINITY : (Math.floor(low / step) + 1) * step;
  const prerelease = match[5] && `${match[2]}.${match[3]}.${match[4]}${match[5]}`;
  return { low, high, prerelease, isExact: operator === '' };
}

/** The triple of a valid SemVer version, as far as a simple range can tell it from others. */
export function tripleOf(version: string): number {
  const match = /(\d+)\.(\d+)\.(\d+)/.exec(version) as RegExpExecArray;
  return toTriple(match[1], match[2], match[3]);
}

function toTriple(major: string, minor: string, patch: string): number {
  const field = (digits: string): number => Math.min(Number(digits), FIELD - 1);
  return field(major) * STEPS[0] + field(minor) * STEPS[1] + field(patch);
}
