// Character codes and classes. This file is compiled both as TypeScript and as AssemblyScript.

import type { Int } from './int.js';

export const SPACE = 0x20;
export const BANG = 0x21;
export const PLUS = 0x2b;
export const HYPHEN = 0x2d;
export const DOT = 0x2e;
export const SLASH = 0x2f;
export const ZERO = 0x30;
export const COLON = 0x3a;
export const EQUALS = 0x3d;
export const AT = 0x40;
export const CARET = 0x5e;
export const UNDERSCORE = 0x5f;
export const LETTER_A = 0x61;
export const LETTER_Z = 0x7a;
export const TILDE = 0x7e;

export function isDigit(code: Int): boolean {
  return code >= ZERO && code <= 0x39;
}

/** The result is meaningful only if `code` is a letter. */
export function lowerCase(code: Int): Int {
  return code | 0x20;
}

export function isLetter(code: Int): boolean {
  return lowerCase(code) >= LETTER_A && lowerCase(code) <= LETTER_Z;
}

export function isAlphanumeric(code: Int): boolean {
  return isDigit(code) || isLetter(code);
}

export function isHexDigit(code: Int): boolean {
  return isDigit(code) || (lowerCase(code) >= LETTER_A && lowerCase(code) <= 0x66);
}

export function isV(code: Int): boolean {
  return lowerCase(code) === 0x76;
}

export function isIdentifierCharacter(code: Int): boolean {
  return isAlphanumeric(code) || code === HYPHEN;
}

export function isSeparator(code: Int): boolean {
  return code === DOT || code === HYPHEN || code === UNDERSCORE;
}

export function isSpace(code: Int): boolean {
  return code === SPACE || (code >= 0x09 && code <= 0x0d);
}
