// Reads the versions that are given as a command's arguments. It needs no core, so those commands start quickly.

import { isRangeOfTags, schemeOfFew } from '../bulk/latest/schemes.js';
import type { ListScheme } from '../bulk/query.js';
import { Failure } from '../io/failure.js';
import type { Parts } from '../key/parts.js';
import { packageSchemesOf } from '../schemes/errors.js';
import { type Scheme, tryParts } from '../schemes/index.js';
import { listOf } from '../text/counts.js';
import { Fault, quote } from '../text/error.js';
import type { Answer } from './flags.js';

/** SemVer reads rc10 as one word, and takes -29 for a prerelease. -0 and -1 are left out, since npm writes those. */
const MAY_BE_A_TAG = /[a-z]\d|^-(?:[2-9]|\d\d+)$/i;

/** `auto` takes the versions for one list. */
export function schemeOfOperands(texts: readonly string[], named: ListScheme, range?: string): Scheme {
  if (named !== 'auto') return named;
  const scheme = schemeOfFew(texts);
  return scheme === 'semver' && isRangeOfTags(range) ? 'tag' : scheme;
}

/** The flag that would read a text which `auto` cannot, if there is one. */
export function flagThatReads(text: string, named: ListScheme): string | undefined {
  const readers = named === 'auto' ? packageSchemesOf(text) : [];
  return readers.length > 0 ? `--scheme ${listOf(readers, 'or')}` : undefined;
}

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
  const readUnder = (each: Scheme): Parts[] => texts.map((text) => readOperand(text, each, named));
  const versions = readUnder(scheme);
  const answer = ask(versions, scheme);
  const other = named === 'auto' ? alsoLikely(versions, scheme) : undefined;
  const isInDoubt =
    other !== undefined &&
    texts.every((text) => !(tryParts(text, other) instanceof Fault)) &&
    ask(readUnder(other), other) !== answer;
  return {
    text: typeof answer === 'number' ? `${answer}\n` : '',
    verdict: answer === false ? 'findings' : 'answer',
    notes: isInDoubt ? [['other-scheme', { scheme, readers: [other] }]] : [],
  };
}

function readOperand(text: string, scheme: Scheme, named: ListScheme): Parts {
  if (text.trim() === '') throw new Failure('a version is empty');
  const parts = tryParts(text, scheme);
  if (!(parts instanceof Fault)) return parts;
  const flag = flagThatReads(text, named);
  const advice = flag ? `; ${flag} would read it` : '';
  throw new Failure(`${quote(text)} is no version: ${parts.reason} at position ${parts.position}${advice}`);
}

function alsoLikely(versions: readonly Parts[], scheme: Scheme): Scheme | undefined {
  if (scheme === 'semver') return versions.some(({ suffix }) => MAY_BE_A_TAG.test(suffix)) ? 'tag' : undefined;
  // As tags, 1.2 is below 1.2.0 only for its count of segments.
  return versions[0].valueKey === versions[1]?.valueKey ? 'lenient' : undefined;
}
