import type { Parts } from '../key/parts.js';
import { holdsSpelling, type KeyRange, rangeHolds } from '../range/cuts.js';
import { type Alternative, toKeyRange } from '../range/spans.js';
import { DESCRIPTORS, type Scheme } from '../schemes/index.js';
import { asFault, notAString } from '../text/error.js';
import type { PrereleasePolicy } from './options.js';

/** A range's text as a scheme reads it. */
export class ParsedRange {
  readonly #alternatives: readonly Alternative[];
  readonly #keys: KeyRange;
  /**
   * The keys without the prerelease rule, where `1.x` starts at 1.0.0-0. Few callers ask, so they are made on demand.
   */
  #keysWithPrereleases: KeyRange | undefined;

  constructor(
    readonly text: string,
    readonly scheme: Scheme,
  ) {
    this.#alternatives = this.#read(false);
    this.#keys = toKeyRange(this.#alternatives);
  }

  alternatives(includesPrereleases: boolean): readonly Alternative[] {
    return includesPrereleases ? this.#read(true) : this.#alternatives;
  }

  keys(includesPrereleases: boolean): KeyRange {
    if (!includesPrereleases) return this.#keys;
    this.#keysWithPrereleases ??= toKeyRange(this.#read(true));
    return this.#keysWithPrereleases;
  }

  #read(includesPrereleases: boolean): Alternative[] {
    try {
      if (typeof this.text !== 'string') throw notAString(this.text);
      return DESCRIPTORS[this.scheme].readRange(this.text, includesPrereleases);
    } catch (caught) {
      throw asFault(caught).toError('range', this.text);
    }
  }
}

/** The last range that was read. A loop over versions usually passes the same range each time. */
let recent: ParsedRange | undefined;

/** A range's keys under a scheme, which need not be the range's own. */
export function keysOf(
  range: Pick<ParsedRange, 'text' | 'scheme'> | string,
  scheme: Scheme,
  includesPrereleases: boolean,
): KeyRange {
  const text = (range as ParsedRange)?.text ?? range;
  if (range instanceof ParsedRange && range.scheme === scheme) recent = range;
  else if (recent === undefined || recent.text !== text || recent.scheme !== scheme)
    recent = new ParsedRange(text, scheme);
  return recent.keys(includesPrereleases);
}

/** `textOf` is called only for a range that asks how the version is spelled. */
export function holdsVersion(
  keys: KeyRange,
  parts: Parts,
  policy: PrereleasePolicy | undefined,
  textOf: () => string,
): boolean {
  return (
    !(policy === 'exclude' && parts.isPrerelease) &&
    rangeHolds(keys, parts) &&
    (keys.spelling === undefined || holdsSpelling(keys, textOf()))
  );
}
