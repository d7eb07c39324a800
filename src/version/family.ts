// Finds a version's name and its family. docs/latest.md has the rules, under "Families".

import { epochOf, type Integer, toInteger } from '../key/parts.js';
import { DESCRIPTORS, type Scheme, tryParts } from '../schemes/index.js';
import { meaningOfWord, runStep } from '../schemes/portable/reader-api.js';
import { findNameEnd, findTagVersion, skipRefsTags } from '../schemes/portable/tag-head.js';
import { FLAVOUR, FLAVOURS } from '../schemes/portable/words.js';
import { readVcs } from '../schemes/vcs.js';
import { asFault, Fault } from '../text/error.js';

const SHORTEST_DATE = 6;
/** No lower number is a date with a day in it: at the start of a version, and later on. */
const [LOWEST_FIRST_DATE, LOWEST_DATE] = [100_000, 10_000_000];

/** What stands before the segments of a version that `vcs` reads. This is far quicker than reading all of it. */
export function prefixOf(version: string): string {
  return version.slice(0, runStep(version, findTagVersion)).trimStart();
}

/** The package's name alone, so that pkg@1.0, pkg-v1.1 and refs/tags/pkg/v1.2 have the same. */
export function nameOf(prefix: string): string {
  if (prefix === '') return '';
  const name = runStep(prefix, skipRefsTags, false);
  return prefix.slice(name, findNameEnd(name, prefix.length));
}

/** The epoch and then the segments of a version, as the first scheme that can read it has them. */
export function numbersOf(version: string, schemes: readonly Scheme[]): Integer[] | undefined {
  // Every scheme that reads plain numbers at all takes them for its segments.
  if (/^\d+(?:\.\d+)*$/.test(version)) return [0, ...version.split('.').map(toInteger)];
  for (const scheme of schemes) {
    const parts = tryParts(version, scheme);
    if (!(parts instanceof Fault)) return [epochOf(parts), ...parts.segments];
  }
  return undefined;
}

/** A string that is equal for all versions of one family, or undefined for a text that is no version. */
export function familyOf(version: string): string | undefined {
  // A package's version has a family too, which its epoch and its tildes are no part of.
  const text = version
    .trim()
    .replace(/^\d+[:!]/, '')
    .replace(/[~^]+/g, '-')
    .replace(/[-+.]+$/, '');
  try {
    return describeFamily(text);
  } catch (caught) {
    asFault(caught);
    return undefined;
  }
}

function describeFamily(text: string): string {
  const { segments, annotations } = readVcs(text);
  const numbering = segments[0] < 1000 ? 'count' : segments[0] < 10_000 ? 'year' : 'date';
  let family = `${nameOf(text.slice(0, annotations[0].start))} ${lengthWithoutCounter(segments)} ${numbering}`;
  let isFixed = false;
  let followsWord = false;
  for (const { role, start, end } of annotations) {
    const token = text.slice(start, end).toLowerCase();
    if (role === 'flavour' || role === 'word') {
      family += ` ${token}`;
      isFixed = role === 'flavour' && meaningOfWord(FLAVOURS, token) === FLAVOUR;
    } else if (role === 'hash') {
      family += ' #';
      isFixed = false;
    } else if (role === 'variant') {
      // The 3.18 of alpine3.18-2 belongs to the flavour, but the 2 counts rebuilds, as does the 1 of windows.1.
      isFixed &&= token.length < SHORTEST_DATE && followsWord !== (text[start - 1] === '.');
      if (isFixed) family += ` ${Number(token)}`;
    }
    followsWord = role === 'flavour';
  }
  return family;
}

/** How many segments there are, without one that counts the rebuilds of a date, as in 20300410.1 and 2030.04.10.1. */
function lengthWithoutCounter(segments: readonly Integer[]): number {
  const { length, 0: first } = segments;
  const followsDate = segments[length - 2] >= (length === 2 ? LOWEST_FIRST_DATE : LOWEST_DATE);
  return followsDate || (length === 4 && first >= 2000 && first < 2100) ? length - 1 : length;
}

/** Whether a package has left a family behind: its latest has the same name as the family's, and higher numbers. */
export function hasMovedOn(ofFamily: string, ofPackage: string, scheme: Scheme): boolean {
  // Most tags are numbers and a variant, and are read far sooner without that.
  const [own, others] = [ofFamily, ofPackage].map(
    (text) => numbersOf(/^[\d.]+(?=-[a-z])/.exec(text)?.[0] ?? text, [scheme]) ?? [],
  );
  // The tag 3.14 stands for 3.14.7, but a package manager has no moving tags.
  const compared = DESCRIPTORS[scheme].ecosystem ? others : others.slice(0, own.length);
  const place = compared.findIndex((number, i) => number !== (own[i] ?? 0));
  if (own.length === 0 || place < 0 || (own[place] ?? 0) > others[place]) return false;
  const [name, otherName] = [ofFamily, ofPackage].map((text) =>
    /^\d+[.:!]/.test(text) ? '' : familyOf(text)?.split(' ')[0],
  );
  return name === otherName;
}
