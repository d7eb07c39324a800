// How `auto` chooses a list's scheme, and which of two equal versions it prefers. docs/schemes.md gives the reasons.

import { Trait } from '../key/marks.js';
import { compareValues } from '../key/order.js';
import { type Scheme, tryParts } from '../schemes/index.js';
import { Fault } from '../text/error.js';
import { remembered } from '../text/remembered.js';
import { nameOf } from '../version/family.js';

/** `auto` reads as `semver` does, until a list proves to be one of tags. */
export type ListScheme = Scheme | 'auto';

/** One suffix in this many is enough to make a list of valid SemVer one of tags. */
const FAIR_SHARE = 5;

/** Counts the suffixes of rows that were read under `auto`. */
export class SuffixTally {
  #all = 0;
  #ofTags = 0;

  /** `count` gives the number of new rows whose suffix has a trait. */
  add(count: (trait: number) => number): this {
    const all = count(Trait.Prerelease);
    this.#all += all;
    if (all > 0) this.#ofTags += count(Trait.TagSuffix);
    return this;
  }

  get scheme(): Scheme {
    return this.#ofTags > 0 && this.#ofTags * FAIR_SHARE >= this.#all ? 'tag' : 'semver';
  }
}

/** Whether `like` is an example such as 8.0.36-28, which is a release only if it is read as a tag. */
export function isLikeATag(like: unknown): boolean {
  const [asSemver, asTag] = (['semver', 'tag'] as const).map((scheme) => tryParts(like && String(like), scheme));
  return !(asSemver instanceof Fault || asTag instanceof Fault) && asSemver.isPrerelease && !asTag.isPrerelease;
}

/** Orders rows of equal precedence by their text alone, the one to prefer first. */
export function bySpelling(textOf: (row: number) => string): (row: number, other: number) => number {
  const standingOf = remembered((text) => {
    const parts = tryParts(text, 'tag');
    if (parts instanceof Fault) return '';
    return parts.key + Number(nameOf(parts.prefix) === '') + Number(parts.suffix === '');
  });
  return (row, other) => {
    const [a, b] = [textOf(row), textOf(other)];
    if (a === b) return 0;
    return compareValues(standingOf(b), standingOf(a)) || b.length - a.length || compareValues(b, a);
  };
}
