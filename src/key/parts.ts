// The form that every scheme reads a version into. Comparing, ranges and keys know this form and no scheme.

/** A number up to 2^53-1, and a bigint above that. Each value has only one form, so `===` and `<` both work. */
export type Integer = number | bigint;

export const MAX_SEGMENT = 2n ** 64n - 1n;
/** Any run of this many decimal digits is exact in a number. */
export const SAFE_DIGITS = 15;

export interface Parts {
  /** The sort key. No key is the start of another. */
  readonly key: string;
  /** The start of the key that a range looks at. All images of one release share it. */
  readonly releaseKey: string;
  /** The start of the key that comes before an image's variant, in the schemes that have variants. */
  readonly revisionKey?: string;
  /** The start of the key that ends with the variant, if more follows that. */
  readonly variantKey?: string;
  /** The start of the key that two spellings of one version share, where the key tells them apart. */
  readonly valueKey?: string;
  readonly isPrerelease: boolean;
  /** Set on a range's bound if some prereleases share its `releaseKey` but must count as below it. */
  readonly isAboveItsPrereleases?: boolean;
  /** Trait bits, in the schemes that notice any. */
  readonly traits?: number;
  /** The epoch as written, with its separator. It stands between the prefix and the segments. */
  readonly epoch?: string;
  /** Whether the key orders build metadata already. */
  readonly isBuildInKey?: boolean;
  readonly segments: readonly Integer[];
  /** The text before the segments, after them, and after the `+`. */
  readonly prefix: string;
  readonly suffix: string;
  readonly build: string;
  readonly variant: string;
}

export function toInteger(digits: string): Integer {
  if (digits.length <= SAFE_DIGITS) return Number(digits);
  const value = BigInt(digits);
  return value <= Number.MAX_SAFE_INTEGER ? Number(value) : value;
}

export function epochOf({ epoch }: Parts): Integer {
  return epoch ? toInteger(epoch.slice(0, -1)) : 0;
}

/** How many segments there are without the zeros at the end. */
export function significantLength(segments: readonly Integer[]): number {
  let length = segments.length;
  while (length > 0 && segments[length - 1] === 0) length--;
  return length;
}
