// Versions that are given as numbers rather than text.

import { MAX_SEGMENT } from '../key/parts.js';
import { DESCRIPTORS, type Scheme } from '../schemes/index.js';
import { describe } from '../text/error.js';

export type Segment = number | bigint;

/** Dot-separated text, or the identifiers one by one. */
export type Label = string | readonly (string | number | bigint)[] | null;

/** A version as its parts. A missing number is 0. */
export interface VersionFields {
  /** Only under a scheme that has epochs, such as `debian`. */
  readonly epoch?: Segment | undefined;
  /** The first segment. */
  readonly major: Segment;
  /** The second segment. */
  readonly minor?: Segment | undefined;
  /** The third segment. */
  readonly patch?: Segment | undefined;
  /** The label of a prerelease, as `'rc.1'` or `['rc', 1]`. Null is none. */
  readonly prerelease?: Label | undefined;
  /** The build metadata, in the same forms. */
  readonly build?: Label | undefined;
}

export function toSegment(value: unknown): bigint {
  // An unsafe number may have been rounded before it got here.
  const exact = typeof value === 'bigint' || Number.isSafeInteger(value) ? BigInt(value as Segment) : -1n;
  if (exact >= 0n && exact <= MAX_SEGMENT) return exact;
  throw new RangeError(
    `A segment must be a safe integer or a bigint from 0 to ${MAX_SEGMENT}; found ${describe(value)}`,
  );
}

/** The label with `lead` before it, or nothing if it is empty. */
export function labelText(lead: '-' | '+', label: Label | undefined): string {
  const identifiers = typeof label === 'string' ? [label] : (label ?? []);
  const text = identifiers.map((item) => (typeof item === 'number' ? toSegment(item) : item)).join('.');
  if (text.includes('+')) throw new RangeError(`A label cannot hold "+"; found ${describe(text)}`);
  return text === '' ? '' : lead + text;
}

export function buildText(build: Label | undefined, scheme: Scheme): string {
  const text = labelText('+', build);
  if (text === '' || DESCRIPTORS[scheme].hasBuild) return text;
  throw new RangeError(`A ${scheme} version has no build metadata`);
}

export function epochText(epoch: Segment | undefined, scheme: Scheme): string {
  const { epochSeparator } = DESCRIPTORS[scheme];
  if (epoch === undefined || toSegment(epoch) === 0n) return '';
  if (epochSeparator !== undefined) return epoch + epochSeparator;
  throw new RangeError(`A ${scheme} version has no epoch`);
}

export function fieldsText(fields: VersionFields | readonly Segment[], scheme: Scheme): string {
  if ('major' in fields) {
    const triple = [fields.major, fields.minor ?? 0, fields.patch ?? 0].map(toSegment).join('.');
    const suffix = DESCRIPTORS[scheme].suffixWith(labelText('-', fields.prerelease).slice(1), {
      suffix: '',
      variant: '',
    });
    // Any object may stand for a version, so under the other schemes its `epoch` may be anything, such as a time.
    const epoch = DESCRIPTORS[scheme].epochSeparator ? epochText(fields.epoch, scheme) : '';
    return epoch + triple + suffix + buildText(fields.build, scheme);
  }
  const segments = Array.from(fields, toSegment);
  while (segments.length < DESCRIPTORS[scheme].fewestSegments) segments.push(0n);
  return segments.join('.');
}

/** The scheme for fields when none is named. */
export function impliedScheme(fields: unknown): Scheme | undefined {
  return Array.isArray(fields) && fields.length > 3 ? 'lenient' : undefined;
}
