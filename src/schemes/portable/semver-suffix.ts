// What `auto` notices in the suffix of a SemVer version, to tell later whether its package is one of tags.

import { KeyCode } from '../../key/codes.js';
import { Trait } from '../../key/traits.js';
import { HYPHEN, isDigit, isSeparator, PLUS } from '../../text/ascii.js';
import type { Int } from '../../text/int.js';
import { addTrait, at, end, find, meaning } from './reader-api.js';
import { isKnownFlavour, isPrereleaseStage, noticeBuild, skipDescribe } from './tag-suffix.js';
import { FAILED, skipDigits, skipLetters } from './text.js';
import { TAG_STAGES } from './words.js';

/** Sets the traits of the suffix that starts at `from`, and returns `from`. */
export function noticeSemverSuffix(from: Int): Int {
  const build = find(from, end(), PLUS);
  noticeFirstWord(from);
  if (build > from && skipDigits(from + 1) === build) addTrait(Trait.NumericSuffix);
  noticeBuild(build);
  return from;
}

/** A suffix makes sense only in a tag if its first word is a flavour or a revision. */
function noticeFirstWord(from: Int): void {
  let word = from;
  while (isSeparator(at(word)) && skipDescribe(word) === FAILED) word = skipDigits(word + 1);
  if (isSeparator(at(word))) addTrait(Trait.TagSuffix);
  const stop = skipLetters(word);
  const isWord = stop - word > 1 || (stop > word && isDigit(at(stop)));
  if (!isWord || !isSeparator(at(word - 1))) return;
  const stage = meaning(TAG_STAGES, word, stop);
  if (stage >= KeyCode.Release || isKnownFlavour(word, stop)) addTrait(Trait.TagSuffix);
  else if (stage === 0) addTrait(Trait.UnknownWord);
}

/** Whether a suffix opens as -beta or -rc1 does, and so is a prerelease under `tag` whatever follows. */
export function opensWithPrerelease(from: Int): boolean {
  const stop = skipLetters(from + 1);
  return at(from) === HYPHEN && stop > from + 2 && isPrereleaseStage(meaning(TAG_STAGES, from + 1, stop));
}
