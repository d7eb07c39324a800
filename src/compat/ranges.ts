// node-semver's functions of a range.

import type { Parts } from '../key/parts.js';
import { type KeyRange, rangeHolds } from '../range/cuts.js';
import { type Comparator, toAlternative, toComparators } from '../range/npm-bounds.js';
import { type Dialect, readTermSets } from '../range/npm-syntax.js';
import { toKeyRange } from '../range/spans.js';
import { asFault, Fault } from '../text/error.js';
import { type Options, type OptionsOrLoose, toOptions, tryRead } from './read.js';
import { partsOf, type SemVer } from './semver-class.js';

/** Text, or one of node-semver's own Range objects. */
export type RangeLike = string | { readonly raw: string };

interface ReadRange {
  readonly sets: readonly Comparator[][];
  readonly keys: KeyRange;
}

const MOST_REMEMBERED = 1000;
const NOTHING = '<0.0.0-0';

/** Programs ask about the same few ranges again and again. */
const remembered = /* @__PURE__ */ new Map<string, ReadRange | null>();

export function readRange(
  range: RangeLike | null | undefined,
  { loose, includePrerelease }: Options,
): ReadRange | null {
  const text = typeof range === 'string' ? range : range?.raw;
  if (typeof text !== 'string') return null;
  const key = `${loose ? 'L' : 'S'}${includePrerelease ? 'P' : 'R'}${text}`;
  let known = remembered.get(key);
  if (known === undefined) {
    if (remembered.size === MOST_REMEMBERED) remembered.clear();
    known = readAnew(text, Boolean(loose), Boolean(includePrerelease));
    remembered.set(key, known);
  }
  return known;
}

function readAnew(text: string, isLoose: boolean, includePrerelease: boolean): ReadRange | null {
  const dialect: Dialect = {
    isSemver: true,
    isLoose,
    dropsStrayStar: true,
    read(version) {
      const parts = tryRead(version, isLoose);
      if (parts instanceof Fault) throw parts;
      return parts;
    },
  };
  try {
    const sets = toComparators(readTermSets(text, dialect), dialect, includePrerelease);
    return { sets, keys: toKeyRange(sets.map((set) => toAlternative(set, includePrerelease))) };
  } catch (caught) {
    asFault(caught);
    return null;
  }
}

/** The range as plain comparators, or null. */
export function validRange(range: RangeLike | null | undefined, options?: OptionsOrLoose): string | null {
  const sets = readRange(range, toOptions(options))?.sets.map(
    (set) => new Set(set.map(({ operator, text }) => operator + text)),
  );
  if (!sets) return null;
  const possible = sets.filter((set) => !set.has(NOTHING));
  return possible.length === 0 ? NOTHING : possible.map((set) => [...set].join(' ')).join('||') || '*';
}

/** The version's parts if the range holds it. */
export function partsWithin({ keys }: ReadRange, version: unknown, options: Options): Parts | undefined {
  if (!version) return undefined;
  const parts = typeof version === 'string' ? tryRead(version, options.loose) : partsOf(version as SemVer);
  return parts instanceof Fault || !rangeHolds(keys, parts) ? undefined : parts;
}

export function satisfies(version: string | SemVer, range: RangeLike, optionsOrLoose?: OptionsOrLoose): boolean {
  const options = toOptions(optionsOrLoose);
  const ready = readRange(range, options);
  return ready !== null && partsWithin(ready, version, options) !== undefined;
}
