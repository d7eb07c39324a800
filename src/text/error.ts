import { didYouMean } from './nearest.js';

/** Why a version or a range cannot be read. */
export type VersionErrorCode =
  | 'not-a-string'
  | 'too-long'
  | 'unexpected-character'
  | 'unexpected-end'
  | 'leading-zero'
  | 'overflow'
  | 'commit-hash'
  | 'no-version'
  | 'invalid-range';

/** A version or range that cannot be read. */
export class VersionError extends Error {
  /** It tells this error from others where `instanceof` cannot. */
  override readonly name = 'VersionError';
  /** Why it cannot be read. Match on this, since the message's wording may change. */
  readonly code: VersionErrorCode;
  /** The value as it was given. */
  readonly input: unknown;
  /** Where in `input` reading stopped, from 0. */
  readonly position: number;
  /** The row, in bulk calls. */
  declare readonly index?: number;

  constructor(message: string, code: VersionErrorCode, input: unknown, position: number, index?: number) {
    super(message);
    this.code = code;
    this.input = input;
    this.position = position;
    if (index !== undefined) this.index = index;
  }
}

/**
 * What parsers throw. It does not extend Error, because most faults are only counted and a stack trace costs as much as
 * many parses.
 */
export class Fault {
  constructor(
    readonly code: VersionErrorCode,
    readonly position: number,
    readonly reason: string,
  ) {}

  toError(subject: 'version' | 'range', input: unknown, index?: number, advice = ''): VersionError {
    const row = index === undefined ? '' : ` in row ${index}`;
    const detail =
      typeof input === 'string'
        ? ` ${quote(input)}${row}: ${this.reason} at position ${this.position}`
        : `${row}: ${this.reason}`;
    const message = `Invalid ${subject}${detail}${advice && `; ${advice}`}`;
    return new VersionError(message, this.code, input, this.position, index);
  }
}

/** Returns what was caught if it is a Fault, and throws anything else on. */
export function asFault(caught: unknown): Fault {
  if (caught instanceof Fault) return caught;
  throw caught;
}

export function notAString(value: unknown): Fault {
  return new Fault('not-a-string', 0, `expected a string, found ${describe(value)}`);
}

/** The fault for a text that should have had `what` at `position`. The text ends at `end`. */
export function unexpected(text: string, position: number, end: number, what: string): Fault {
  if (position >= end) return new Fault('unexpected-end', position, `expected ${what}, found the end`);
  const found = String.fromCodePoint(text.codePointAt(position) as number);
  return new Fault('unexpected-character', position, `expected ${what}, found ${quote(found)}`);
}

export function tooLong(limit: number, unit: string): Fault {
  return new Fault('too-long', limit, `expected the end within ${limit} ${unit}, found more`);
}

export function describe(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'an array' : 'an object';
  return typeof value === 'function' ? 'a function' : String(value);
}

const QUOTED_LENGTH = 80;

/** Users' text for a message: in quotes, cut short, and unable to steer a terminal. */
export function quote(text: string): string {
  const shown = text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text;
  return escapeControls(JSON.stringify(shown));
}

export function escapeControls(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\u2028\u2029]/gu, (character) => {
    const hex = (character.codePointAt(0) as number).toString(16);
    return hex.length > 4 ? `\\u{${hex}}` : `\\u${hex.padStart(4, '0')}`;
  });
}

/** Checks an option that names one of a few choices, so that a typo cannot pass for the default. */
export function oneOf<Choice extends string>(option: string, value: unknown, choices: readonly Choice[]): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  const hint = typeof value === 'string' ? didYouMean(value, choices) : '';
  throw new TypeError(`${option} must be one of ${choices.join(', ')}; found ${describe(value)}${hint}`);
}

export function wholeNumber(name: string, value: unknown): number {
  if (Number.isSafeInteger(value) && (value as number) >= 0) return value as number;
  throw new RangeError(`${name} must be a whole number, 0 or more; found ${describe(value)}`);
}
