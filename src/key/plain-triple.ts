// Nine versions in ten are three small numbers and nothing else. Those can be compared with no allocation.

import { DOT, ZERO } from '../text/ascii.js';
import type { Ordering } from './order.js';

export const NOT_PLAIN = -1;
/** Three fields of this size are exact in a number. */
const FIELD_LIMIT = 100_000;

/**
 * Packs a plain triple into a number that has its SemVer order. Any other text gives NOT_PLAIN, whether valid or not.
 */
export function plainTriple(text: unknown): number {
  if (typeof text !== 'string') return NOT_PLAIN;
  let packed = 0;
  let field = NOT_PLAIN;
  let dots = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === DOT && field !== NOT_PLAIN && dots++ < 2) {
      packed = (packed + field) * FIELD_LIMIT;
      field = NOT_PLAIN;
      continue;
    }
    const digit = code - ZERO;
    // A digit after a lone 0 would make that a leading zero.
    if (digit < 0 || digit > 9 || field === 0 || field >= FIELD_LIMIT / 10) return NOT_PLAIN;
    field = field === NOT_PLAIN ? digit : field * 10 + digit;
  }
  return dots === 2 && field !== NOT_PLAIN ? packed + field : NOT_PLAIN;
}

/** The major (0), minor (1) or patch (2) number of what plainTriple gave. */
export function plainField(triple: number, index: 0 | 1 | 2): number {
  const unit = index === 0 ? FIELD_LIMIT * FIELD_LIMIT : index === 1 ? FIELD_LIMIT : 1;
  return (Math.floor(triple / unit) - Math.floor(triple / unit / FIELD_LIMIT) * FIELD_LIMIT) | 0;
}

/** The order of two plain triples, or undefined if either is anything else. */
export function comparePlain(a: unknown, b: unknown): Ordering | undefined {
  const left = plainTriple(a);
  const right = left === NOT_PLAIN ? NOT_PLAIN : plainTriple(b);
  if (right === NOT_PLAIN) return undefined;
  return left < right ? -1 : left > right ? 1 : 0;
}
