// node-semver's functions of two versions.

import { comparePrecedence, compareWithBuild, type Ordering } from '../key/order.js';
import type { Parts } from '../key/parts.js';
import { comparePlain } from '../key/plain.js';
import { type OptionsOrLoose, read, toOptions } from './read.js';
import { partsOf, SemVer } from './semver-class.js';

type Operand = string | SemVer;
export type Operator = '===' | '!==' | '' | '=' | '==' | '!=' | '>' | '>=' | '<' | '<=';

/** As in node-semver, an object made under other options is read again from `version`, and loses its build. */
export function operandParts(version: Operand, options: OptionsOrLoose): Parts {
  return typeof version === 'string' ? read(version, toOptions(options).loose) : partsOf(new SemVer(version, options));
}

export function compare(a: Operand, b: Operand, options?: OptionsOrLoose): Ordering {
  return comparePlain(a, b) ?? comparePrecedence(operandParts(a, options), operandParts(b, options));
}

export function rcompare(a: Operand, b: Operand, options?: OptionsOrLoose): Ordering {
  return compare(b, a, options);
}

export function compareLoose(a: Operand, b: Operand): Ordering {
  return compare(a, b, true);
}

export function compareBuild(a: Operand, b: Operand, options?: OptionsOrLoose): Ordering {
  return comparePlain(a, b) ?? compareWithBuild(operandParts(a, options), operandParts(b, options));
}

export function gt(a: Operand, b: Operand, options?: OptionsOrLoose): boolean {
  return compare(a, b, options) > 0;
}

export function gte(a: Operand, b: Operand, options?: OptionsOrLoose): boolean {
  return compare(a, b, options) >= 0;
}

export function lt(a: Operand, b: Operand, options?: OptionsOrLoose): boolean {
  return compare(a, b, options) < 0;
}

export function lte(a: Operand, b: Operand, options?: OptionsOrLoose): boolean {
  return compare(a, b, options) <= 0;
}

export function eq(a: Operand, b: Operand, options?: OptionsOrLoose): boolean {
  return compare(a, b, options) === 0;
}

export function neq(a: Operand, b: Operand, options?: OptionsOrLoose): boolean {
  return compare(a, b, options) !== 0;
}

const TESTS = { '': eq, '=': eq, '==': eq, '!=': neq, '>': gt, '>=': gte, '<': lt, '<=': lte };

export function cmp(a: Operand, operator: Operator, b: Operand, options?: OptionsOrLoose): boolean {
  if (operator === '===' || operator === '!==') {
    const [left, right] = [a, b].map((version) => (typeof version === 'object' ? version.version : version));
    return (left === right) === (operator === '===');
  }
  if (typeof operator !== 'string' || !Object.hasOwn(TESTS, operator))
    throw new TypeError(`Invalid operator: ${operator}`);
  return TESTS[operator](a, b, options);
}
