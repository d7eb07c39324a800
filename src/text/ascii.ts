// Character codes and classes.

export const SPACE = 0x20;
export const PLUS = 0x2b;
export const HYPHEN = 0x2d;
export const DOT = 0x2e;
export const ZERO = 0x30;
export const EQUALS = 0x3d;
export const UNDERSCORE = 0x5f;

export const isDigit = (code: number): boolean => code >= ZERO && code <= 0x39;
export const isLetter = (code: number): boolean => (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
export const isV = (code: number): boolean => (code | 0x20) === 0x76;
export const isIdentifierCharacter = (code: number): boolean => isDigit(code) || isLetter(code) || code === HYPHEN;
export const isSpace = (code: number): boolean => code === SPACE || (code >= 0x09 && code <= 0x0d);
