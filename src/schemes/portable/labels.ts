// SemVer's labels, for the schemes that differ from it in some detail.

import { KeyCode } from '../../key/codes.js';
import { Trait } from '../../key/traits.js';
import { DOT, HYPHEN, ZERO } from '../../text/ascii.js';
import type { Int } from '../../text/int.js';
import { addTrait, at, expected, putCode, putDigits, putWord, skipIdentifier } from './reader-api.js';
import { skipDigits } from './text.js';

/** How labels are read, as bits. */
export enum LabelRule {
  /** They are checked, and are no part of the key. */
  Unwritten = 1,
  FoldsCase = 2,
  RefusesLeadingZeros = 4,
}

/** Writes the labels of a prerelease if one starts here, and otherwise the code of a release. */
export function readPrerelease(from: Int, rules: Int): Int {
  const isPrerelease = at(from) === HYPHEN;
  if (isPrerelease) {
    addTrait(Trait.Prerelease);
    from = readLabels(from, rules);
  }
  putCode(isPrerelease ? KeyCode.Close : KeyCode.Release);
  return from;
}

/** `from` is the separator before the first label. */
export function readLabels(from: Int, rules: Int): Int {
  do {
    const start = from + 1;
    from = skipIdentifier(start, HYPHEN);
    if (from === start) return expected(start, 'a letter, a digit or "-"');
    if (rules & LabelRule.Unwritten) continue;
    const isNumber = skipDigits(start) === from;
    if (rules & LabelRule.RefusesLeadingZeros && isNumber && at(start) === ZERO && from > start + 1)
      return expected(start, 'no leading zero');
    putCode(isNumber ? KeyCode.Number : KeyCode.Word);
    if (isNumber) putDigits(start, from);
    else putWord(start, from, (rules & LabelRule.FoldsCase) !== 0);
  } while (at(from) === DOT);
  return from;
}
