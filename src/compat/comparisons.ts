// node-semver's functions of two versions.

import { type Ordering, compareIdentifiers as orderIdentifiers } from '../key/order.js';
import { comparePlain } from '../key/plain-triple.js';
import { compareFields, compareLists, type Fields } from './fields.js';
import type { OptionsOrLoose } from './options.js';
import { operandFields, type SemVer } from './semver-class.js';

type AnyIdentifier = string | number | bigint | null | undefined;
type Operand = string | SemVer;
/** What `cmp` takes. `===` and `!==` compare the texts. */
export type Operator = '===' | '!==' | '' | '=' | '==' | '!=' | '>' | '>=' | '<' | '<=';

/** -1, 0 or 1 as `a` is below, equal to or above `b`. Throws a `TypeError` if either is no version. */
export function compare(a: Operand, b: Operand, options?: OptionsOrLoose): Ordering {
  return comparePlain(a, b) ?? compareFields(operandFields(a, options), operandFields(b, options));
}

/** The reverse of `compare`, to sort the highest first. */
export function rcompare(a: Operand, b: Operand, options?: OptionsOrLoose): Ordering {
  return compare(b, a, options);
}

/** As `compare`, in loose mode. */
export function compareLoose(a: Operand, b: Operand): Ordering {
  return compare(a, b, true);
}

/** As `compare`, with ties broken by build metadata. */
export function compareBuild(a: Operand, b: Operand, options?: OptionsOrLoose): Ordering {
  return comparePlain(a, b) ?? compareWithBuild(operandFields(a, options), operandFields(b, options));
}

export const compareWithBuild = (a: Fields, b: Fields): Ordering =>
  compareFields(a, b) || compareLists(a.build, b.build);

/** Orders two prerelease identifiers: numbers by value, below words. */
export function compareIdentifiers(a: AnyIdentifier, b: AnyIdentifier): Ordering {
  return orderIdentifiers(a as string, b as string);
}

/** The reverse of `compareIdentifiers`. */
export function rcompareIdentifiers(a: AnyIdentifier, b: AnyIdentifier): Ordering {
  return compareIdentifiers(b, a);
}

/** Whether `a` is above `b`. */
export function gt(a: Operand, b: Operand, options?: OptionsOrLoose): boolean {
  return compare(a, b, options) > 0;
}

/** Whether `a` is above `b`, or equal to it. */
export function gte(a: Operand, b: Operand, options?: OptionsOrLoose): boolean {
  return compare(a, b, options) >= 0;
}

/** Whether `a` is below `b`. */
export function lt(a: Operand, b: Operand, options?: OptionsOrLoose): boolean {
  return compare(a, b, options) < 0;
}

/** Whether `a` is below `b`, or equal to it. */
export function lte(a: Operand, b: Operand, options?: OptionsOrLoose): boolean {
  return compare(a, b, options) <= 0;
}

/** Whether the two are equal, whatever their build metadata. */
export function eq(a: Operand, b: Operand, options?: OptionsOrLoose): boolean {
  return compare(a, b, options) === 0;
}

/** Whether one is above the other. */
export function neq(a: Operand, b: Operand, options?: OptionsOrLoose): boolean {
  return compare(a, b, options) !== 0;
}

const TESTS = { '': eq, '=': eq, '==': eq, '!=': neq, '>': gt, '>=': gte, '<': lt, '<=': lte };

/** Compares two versions by an operator that is given as text. */
export function cmp(a: Operand, operator: Operator, b: Operand, options?: OptionsOrLoose): boolean {
  if (operator === '===' || operator === '!==') {
    const [left, right] = [a, b].map((version) => (typeof version === 'object' ? version.version : version));
    return (left === right) === (operator === '===');
  }
  if (typeof operator !== 'string' || !Object.hasOwn(TESTS, operator))
    throw new TypeError(`Invalid operator: ${operator}`);
  return TESTS[operator](a, b, options);
}
