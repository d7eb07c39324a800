// What `vcs` reads where `tag` finds no version: a name and numbers with no dots, as in r104, TOOL5_10 and REL-2-10-4.

import { Trait } from '../../key/traits.js';
import { HYPHEN, isAlphanumeric, isDigit, isSeparator, UNDERSCORE } from '../../text/ascii.js';
import type { Int } from '../../text/int.js';
import { joinsBy, readSegment, startsWithNumberedName } from './numbers.js';
import { addTrait, at, end, meaning, refuse } from './reader-api.js';
import { skipHash } from './tag-suffix.js';
import { FAILED, skipDigits, skipLetters, skipWord } from './text.js';
import { FLAVOURS, hasWordAtEnd, TAG_STAGES, TICKETS } from './words.js';

/** The first number of a name that can be a version. Any path runs from `from` to `name`. */
export function findUndottedVersion(from: Int, name: Int): Int {
  for (let position = name; position < end(); position++) {
    const opensWord = position === name || !isAlphanumeric(at(position - 1));
    if (opensWord && skipHash(position) !== FAILED) break;
    if (!isDigit(at(position))) continue;
    const stop = skipDigits(position);
    if (startsWithNumberedName(position) || isInsideName(stop)) {
      position = stop - 1;
      continue;
    }
    const isFlavours = !joinsSegments(stop) && hasWordAtEnd(FLAVOURS, name, position);
    if (isFlavours || hasWordAtEnd(TICKETS, from, position)) break;
    addTrait(Trait.VcsOnly);
    return position;
  }
  return refuse(
    name,
    'no-version',
    "expected a version, or a name and a number that is no ticket's, flavour's or hash",
  );
}

export function readUndottedSegments(from: Int): Int {
  let stop = readSegment(from);
  while (stop !== FAILED && joinsSegments(stop)) stop = readSegment(stop + 1);
  return stop;
}

/** The -rel of tool-2-4-1-rel says only that it is a release. */
export function skipRelSuffix(from: Int): Int {
  const isJoined = at(from) === HYPHEN || at(from) === UNDERSCORE;
  return isJoined && from + 4 === end() && skipWord(from + 1, 'rel') === end() ? end() : from;
}

/** Whether a number that ends here is followed by more of a name, as in ros1-bridge and open-8-jdk. */
function isInsideName(stop: Int): boolean {
  const wordEnd = skipLetters(stop + 1);
  if (!isSeparator(at(stop)) || wordEnd < stop + 3 || skipRelSuffix(stop) > stop) return false;
  return meaning(TAG_STAGES, stop + 1, wordEnd) === 0 && skipHash(stop + 1) === FAILED;
}

function joinsSegments(position: Int): boolean {
  return (joinsBy(HYPHEN, position) || joinsBy(UNDERSCORE, position)) && skipHash(position + 1) === FAILED;
}
