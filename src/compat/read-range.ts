// The text of a range to node-semver's comparators, through our own grammar.

import { type Comparator as PlainComparator, toComparators } from '../range/npm-bounds.js';
import { type BoundSyntax, readTermSets, type TermSet } from '../range/npm-syntax.js';
import { asFault, Fault } from '../text/error.js';
import { Comparator, type ComparatorSet, squeeze } from './comparator.js';
import { keylessParts, readFields } from './fields.js';
import type { Options } from './options.js';

export interface ReadRange {
  readonly raw: string;
  readonly set: readonly ComparatorSet[];
}

const MOST_CACHED = 1000;

/** Programs ask about the same few ranges again and again. There is a map for each choice of the two options. */
const caches: Map<string, ReadRange | string>[] = [new Map(), new Map(), new Map(), new Map()];

/** The range, or the message that says why the text is none. */
export function readRange(text: string, options: Options): ReadRange | string {
  const known = caches[(options.loose ? 1 : 0) + (options.includePrerelease ? 2 : 0)];
  let range = known.get(text);
  if (range === undefined) {
    if (known.size === MOST_CACHED) known.clear();
    range = readAnew(text, options);
    known.set(text, range);
  }
  return range;
}

function readAnew(text: string, options: Options): ReadRange | string {
  const raw = squeeze(text);
  const syntax = options.loose ? LOOSE : STRICT;
  try {
    const termSets = readTermSets(raw, syntax);
    const sets = toComparators(termSets, syntax, Boolean(options.includePrerelease)).map((set, i) =>
      toObjects(set, termSets[i], options),
    );
    const possible = sets.filter((set) => !set.some(isNothing));
    return { raw, set: possible.length > 0 ? possible : [[sets[0].find(isNothing) as Comparator]] };
  } catch (caught) {
    // A Comparator counts the `v` towards a version's length, and the grammar does not.
    if (caught instanceof TypeError) return caught.message;
    return explain(asFault(caught), raw, options);
  }
}

const isNothing = ({ value }: Comparator): boolean => value === '<0.0.0-0';

/** Each comparator once, with a `v` where it was written with one. */
function toObjects(set: readonly PlainComparator[], { terms }: TermSet, options: Options): ComparatorSet {
  if (set.length === 0) return [new Comparator('', options)];
  const withV = terms
    .filter(({ hasV }) => hasV)
    .map(({ operator, segments, version }) => operator + segments.join('.') + version?.suffix);
  const texts = set.map(({ operator, text }) => operator + (withV.includes(operator + text) ? 'v' : '') + text);
  return [...new Set(texts)].map((text) => new Comparator(text, options));
}

function explain({ code, position, reason }: Fault, raw: string, { loose }: Options): string {
  if (code !== 'invalid-range') return reason;
  if (loose) return `Invalid SemVer Range: ${raw}`;
  const words = (text: string): string[] => text.split(/ |\|\|/);
  return `Invalid comparator: ${words(raw.slice(0, position)).at(-1)}${words(raw.slice(position))[0]}`;
}

function syntaxOf(isLoose: boolean): BoundSyntax {
  return {
    isSemver: true,
    isLoose,
    dropsExtraStar: true,
    read(version) {
      const fields = readFields(version, isLoose);
      if (fields instanceof Fault) throw fields;
      return keylessParts(fields);
    },
  };
}

const STRICT = /* @__PURE__ */ syntaxOf(false);
const LOOSE = /* @__PURE__ */ syntaxOf(true);
