// Reads the versions that are given as a command's arguments. It needs no core, so those commands start quickly.

import { isRangeOfTags, schemeOfFew } from '../bulk/latest/schemes.js';
import type { ListScheme } from '../bulk/query.js';
import { Failure } from '../io/failure.js';
import type { Parts } from '../key/parts.js';
import { otherReaders } from '../notes/rows.js';
import { packageSchemesOf } from '../schemes/errors.js';
import { isParts, type Scheme, tryParts } from '../schemes/index.js';
import { quote } from '../text/error.js';
import type { Answer } from './flags.js';

/** SemVer reads rc10 as one word, and takes -29 for a prerelease. -0 and -1 are left out, since npm writes those. */
const MAY_BE_A_TAG = /[a-z]\d|^-(?:[2-9]|\d\d+)$/i;

/** `auto` takes the versions for one list. */
export function schemeOfOperands(texts: readonly string[], named: ListScheme, range?: string): Scheme {
  if (named !== 'auto') return named;
  const scheme = schemeOfFew(texts);
  return scheme === 'semver' && isRangeOfTags(range) ? 'tag' : scheme;
}

/** The schemes that would read a text which `auto` cannot. */
export const readersOf = (text: string, named: ListScheme): Scheme[] =>
  named === 'auto' ? packageSchemesOf(text) : [];

/**
 * Asks about some versions, and perhaps a range. A yes or no becomes the exit status, and a number is printed. Under
 * `auto` there is a note if a scheme that is as likely to be meant would answer otherwise.
 */
export function askAbout(
  texts: readonly string[],
  named: ListScheme,
  range: string | undefined,
  ask: (versions: readonly Parts[], scheme: Scheme) => boolean | number,
): Required<Answer> {
  const scheme = schemeOfOperands(texts, named, range);
  const versions = texts.map((text) => readOperand(text, scheme, named));
  const answer = ask(versions, scheme);
  const other = named === 'auto' ? alsoLikely(versions, scheme) : undefined;
  const otherwise = other ? texts.map((text) => tryParts(text, other)) : [];
  const isInDoubt = other !== undefined && otherwise.every(isParts) && ask(otherwise, other) !== answer;
  return {
    text: typeof answer === 'number' ? `${answer}\n` : '',
    verdict: answer === false ? 'findings' : 'answer',
    notes: isInDoubt ? [['other-scheme', { scheme, readers: [other] }]] : [],
  };
}

function readOperand(text: string, scheme: Scheme, named: ListScheme): Parts {
  if (text.trim() === '') throw new Failure('a version is empty');
  const parts = tryParts(text, scheme);
  if (isParts(parts)) return parts;
  const advice = otherReaders({ readers: readersOf(text, named) });
  throw new Failure(`${quote(text)} is no version: ${parts.reason} at position ${parts.position}${advice}`);
}

function alsoLikely(versions: readonly Parts[], scheme: Scheme): Scheme | undefined {
  if (scheme === 'semver') return versions.some(({ suffix }) => MAY_BE_A_TAG.test(suffix)) ? 'tag' : undefined;
  // As tags, 1.2 is below 1.2.0 only for its count of segments.
  return versions[0].valueKey === versions[1]?.valueKey ? 'lenient' : undefined;
}
