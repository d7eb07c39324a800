// Reads the versions that are given as a command's arguments. It needs no core, so those commands start quickly.

import { isRangeOfTags, schemeOfFew } from '../bulk/latest/schemes.js';
import type { ListScheme } from '../bulk/query.js';
import { Failure } from '../io/failure.js';
import type { Parts } from '../key/parts.js';
import { packageSchemesOf } from '../schemes/errors.js';
import { type Scheme, tryParts } from '../schemes/index.js';
import { listOf } from '../text/counts.js';
import { Fault, quote } from '../text/error.js';
import type { Work } from './flags.js';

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

export function readOperand(text: string, scheme: Scheme, named: ListScheme): Parts {
  if (text.trim() === '') throw new Failure('a version is empty');
  const parts = tryParts(text, scheme);
  if (!(parts instanceof Fault)) return parts;
  const flag = flagThatReads(text, named);
  const advice = flag ? `; ${flag} would read it` : '';
  throw new Failure(`${quote(text)} is no version: ${parts.reason} at position ${parts.position}${advice}`);
}

export const yesOrNo = (isYes: boolean): Work => ({ text: '', verdict: isYes ? 'answer' : 'findings' });
