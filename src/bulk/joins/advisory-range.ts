// What a range means to `match`. A range that says what to install leaves out most prereleases, but an advisory's says
// what is affected, and a canary build between two affected releases is affected too.

import { ALL_KEYS, combineRanges, intersection, type KeyRange, union } from '../../range/cuts.js';
import { type Scheme, tryRange } from '../../schemes/index.js';
import { Fault } from '../../text/error.js';

const COMPARATOR = /([<>]=?|[!=]?=)\s*(v?\d(?:[^\s,<>=*!]|!(?!=))*)\s*,?\s*/g;
const INTERVALS: Readonly<Record<string, (bound: string) => string>> = {
  '>=': (bound) => `[${bound},)`,
  '>': (bound) => `(${bound},)`,
  '<=': (bound) => `(,${bound}]`,
  '<': (bound) => `(,${bound})`,
  '!=': (bound) => `(${bound},)||(,${bound})`,
};
/** An interval, a caret, a tilde or a version with no operator. Each of these keeps its own rule for prereleases. */
const HAS_OWN_RULE = /^[[(]|(?:^|[\s,])[~^]|^v?\d(?![\d.]*\.[x*])\S*$/i;
const EVERYTHING: KeyRange = { releases: ALL_KEYS, prereleases: ALL_KEYS };

/** The keys of the versions that an advisory affects. It holds all that the same range would let a package install. */
export function tryAdvisoryRange(text: string, scheme: Scheme, includesPrereleases: boolean): KeyRange | Fault {
  // Composer's advisories have one bar between alternatives.
  const sides = text.split(/\|\|?/).map((side) => readSide(side.trim(), scheme, includesPrereleases));
  const read = sides.filter((side): side is KeyRange => !(side instanceof Fault));
  const isWhole = read.length === sides.length;
  if (isWhole && read.length === 1) return read[0];
  if (isWhole && read.every(({ spelling }) => spelling === undefined) && !/(?:^|[^|])\|\s*$|^\s*\|[^|]/.test(text)) {
    return {
      releases: union(read.map((keys) => keys.releases)),
      prereleases: union(read.map((keys) => keys.prereleases)),
    };
  }
  // Some alternative is invalid. Reading the whole text again gives the fault its true position.
  return tryRange(text, scheme, true);
}

function readSide(written: string, scheme: Scheme, includesPrereleases: boolean): KeyRange | Fault {
  // Debian puts a comparator in parentheses.
  const side = fromTheBeginning(written.replace(/^\(\s*([<>=].*)\)$/, '$1'));
  if (side === '') return EVERYTHING;
  const plain = asIntervals(side, scheme);
  const own = tryRange(side, scheme, includesPrereleases || (!plain && !HAS_OWN_RULE.test(side)));
  if (!plain) return own;
  return own instanceof Fault ? plain : combineRanges(own, plain, (a, b) => union([a, b]));
}

/** Drops each lower bound of 0. Go's pseudo-versions and Debian's 0~ are below the version 0. */
function fromTheBeginning(side: string): string {
  return side
    .replace(/[[(]\s*0\s*,/g, '(,')
    .replace(/(?<![^\s,])>[=>]?\s*0(?:\s*,\s*|\s+|$)/g, '')
    .replace(/[\s,]+$/, '');
}

/** What a list of plain comparators holds in plain version order, or undefined if the text is anything else. */
function asIntervals(side: string, scheme: Scheme): KeyRange | undefined {
  if (side.replace(COMPARATOR, '') !== '' || /(?:^|[\s=<>])v?[\d.]*\.x/i.test(side)) return undefined;
  const written = side.replace(COMPARATOR, (_, operator, bound) => `${INTERVALS[operator]?.(bound) ?? `[${bound}]`} `);
  let keys = EVERYTHING;
  // A lower bound and the upper one after it are quicker to read as one interval.
  for (const text of written.replaceAll(',) (,', ',').trim().split(' ')) {
    const interval = tryRange(text, scheme, true);
    if (interval instanceof Fault) return undefined;
    keys = combineRanges(keys, interval, intersection);
  }
  return keys;
}

/** Whether some bound has an epoch above 0, and whether some bound other than the beginning has no epoch. */
export function epochsOfBounds(text: string): { hasEpoch: boolean; lacksEpoch: boolean } {
  const bounds = text.match(/\d[^\s,|)\]<>=]*/g)?.filter((bound) => bound !== '0') ?? [];
  return { hasEpoch: bounds.some(hasEpoch), lacksEpoch: bounds.some(lacksEpoch) };
}

export const hasEpoch = (version: string): boolean => /^\s*v?0*[1-9]\d*[:!]/.test(version);
export const lacksEpoch = (version: string): boolean => !/^\s*v?\d+[:!]/.test(version);
