// Takes each row apart into its numbers and its suffix, which say what release it belongs to and what it is like. Order
// cannot say that, since 1.2.0-arm64 and 1.2 are both below 1.2.0.

import type { Grouping } from '../../core/question.js';
import { epochOf } from '../../key/parts.js';
import { Trait } from '../../key/traits.js';
import { readParts } from '../../schemes/errors.js';
import { DESCRIPTORS, type Scheme, tryParts } from '../../schemes/index.js';
import { Fault } from '../../text/error.js';
import { memoized } from '../../text/memoized.js';
import { familyOf, prefixOf } from '../../version/family.js';
import { isSpreadsheetDate } from '../../version/spreadsheet.js';
import { Numbering } from '../distinct.js';
import type { PackageList } from '../engine.js';
import { HASH } from '../latest/shapes.js';
import { Subgroups } from '../subgroups.js';

/** Every scheme that reads such a text takes these for its numbers and its suffix. */
const USUAL = /^v?(\d+(?:\.\d+)+|\d+(?=-[a-z]|$))([-+a-w][\w.+-]*)?$/;
/** The other stage words also name variants: dev has a shell, tp3 runs on three processors, and m1 on Apple's. */
const SURE_STAGE =
  /(?<![a-z])(?:alpha|beta|rc|cr|candidate|pre|preview|prerelease|milestone|snapshot)(?![a-z])|^[abc]\d/i;
/** A short number after an unknown word may say what a build is for, as in sm80, k8s1.28 and us-east-1. */
const TARGET = /(?<=[a-z])(?:\d{1,3}(?:\.\d+)?|-\d\d?)(?!\d)/gi;
/** A month, with any day and time; a date with two digits for its year; or Unix seconds or milliseconds. */
const STAMP = /^(?:(?:19|20)\d\d(?:0[1-9]|1[0-2])(?:\d\d){0,4}|[0-3]\d(?:0[1-9]|1[0-2])[0-3]\d|1\d{9}(?:\d{3})?)$/;
/** A number of this many digits may be a date or a hash. After the first, it may as well count builds. */
const SHORTEST_STAMP = 6;
/** Nearly every version has these numbers: an epoch, and then several segments that are all short. */
const SMALL_DOTTED = /^\d+(?:\.\d{1,3}){2,}$/;

export const NO_NUMBERING = -1;

export interface Numbers {
  /** The epoch and then the segments, each without zeros before it and with a dot after it: `0.1.2.0.` for 1.02.0. */
  readonly text: string;
  /** The same without the zeros at its end, so that it is equal for 1.2 and 1.2.0. */
  readonly value: string;
  /** Only numbers of one numbering compare. Those that may be a hash, or a date in another order, have NO_NUMBERING. */
  readonly numbering: number;
}

export const NO_SUFFIX: Suffix = {
  isEmpty: true,
  mayBeStaged: false,
  stage: '',
  semverKey: undefined,
  form: 0,
  releaseForm: 0,
};

export interface Suffix {
  readonly isEmpty: boolean;
  /** Whether it has a word that may be a prerelease's stage. */
  readonly mayBeStaged: boolean;
  /** The key of its stage if that is surely a prerelease's, or nothing. */
  readonly stage: string;
  /** What it adds to a key under SemVer, if it is valid there. */
  readonly semverKey: string | undefined;
  /** It is equal for suffixes that differ only in their counters, dates, hashes and sure stages. */
  readonly form: number;
  /** The form that it has in a release. A package manager has no variants, so there all releases have the same. */
  readonly releaseForm: number;
}

export class ReleaseParts {
  readonly numbers: Numbers[];
  /** The place in that list of each row's. A row that holds no version may have none. */
  readonly numbersOfRows: Uint32Array;
  readonly #profiles: Uint32Array;
  /** A number for each row's text, and the suffix of each text that has been asked for. */
  readonly #texts: Uint32Array;
  readonly #suffixes: (Suffix | undefined)[];
  readonly #numberings = new Numbering<string>();
  readonly #forms = new Numbering<string>();

  constructor(
    private readonly list: PackageList,
    profiles: Uint32Array,
    private readonly schemeOf: (row: number) => Scheme,
  ) {
    const texts = groupBy(list, 'text');
    const [ofRows, count] = list.groupBy ? groupBy(list, 'numbers') : texts;
    [this.#texts, this.#suffixes] = [texts[0], new Array(texts[1])];
    [this.numbers, this.numbersOfRows, this.#profiles] = [new Array(count), ofRows, profiles];
    for (let row = 0; row < ofRows.length; row++) {
      if (this.numbers[ofRows[row]] || profiles[row] & Trait.Invalid) continue;
      const [written] = takeApart(list.textOf(row), schemeOf(row), profiles[row]);
      const plain = written.replace(/\b0+(?=\d)/g, '');
      const numbering = numberingOf(plain);
      this.numbers[ofRows[row]] = {
        text: `${plain}.`,
        value: plain.replace(/(?:\.0)+$/, ''),
        numbering: numbering === undefined ? NO_NUMBERING : this.#numberings.add(numbering),
      };
    }
  }

  get numberingCount(): number {
    return this.#numberings.count;
  }

  /** Its numbers settle most rows, so a suffix is read only when it is asked for. */
  suffixOf(row: number): Suffix {
    this.#suffixes[this.#texts[row]] ??= this.#readSuffix(row, this.schemeOf(row));
    return this.#suffixes[this.#texts[row]] as Suffix;
  }

  #readSuffix(row: number, scheme: Scheme): Suffix {
    return this.#suffixesUnder(scheme)(takeApart(this.list.textOf(row), scheme, this.#profiles[row])[1]);
  }

  readonly #suffixesUnder = memoized((scheme: Scheme) =>
    memoized((suffix: string): Suffix => {
      if (suffix === '') return NO_SUFFIX;
      const { form: text, ...stages } = readSuffix(suffix);
      const form = 1 + this.#forms.add(text);
      const asSemver = tryParts(`0.0.0${suffix}`, 'semver');
      const semverKey = asSemver instanceof Fault ? undefined : asSemver.key;
      return { isEmpty: false, ...stages, semverKey, form, releaseForm: DESCRIPTORS[scheme].ecosystem ? 0 : form };
    }),
  );
}

/** Rows of one group have the same scheme, and the same text or numbers. */
function groupBy(list: PackageList, aspect: 'text' | 'numbers'): Grouping {
  const { parsed, named, textOf } = list;
  const groups = list.groupBy?.(aspect) ?? parsed.numberNames(Array.from(list.packages[0], (_, row) => textOf(row)));
  return named ? new Subgroups().split(groups[0], Uint32Array.from(named.numbers)) : groups;
}

/** A version's epoch and segments, joined by dots, and all that follows them. */
function takeApart(text: string, scheme: Scheme, profile: number): [numbers: string, suffix: string] {
  const hasName = profile & Trait.Prefixed && DESCRIPTORS[scheme].mixesAs === 'vcs';
  const usual = USUAL.exec(hasName ? text.slice(prefixOf(text).length) : text);
  if (usual) return [`0.${usual[1]}`, usual[2] ?? ''];
  const parts = readParts(text, scheme);
  return [[epochOf(parts), ...parts.segments].join('.'), parts.suffix + (parts.build && `+${parts.build}`)];
}

function numberingOf(numbers: string): string | undefined {
  if (SMALL_DOTTED.test(numbers)) return 'count dotted';
  const segments = numbers.split('.').slice(1);
  const isStamp = ({ length }: string): boolean => length >= SHORTEST_STAMP;
  const mayBeHash = (segment: string, place: number): boolean =>
    segment.length >= SHORTEST_STAMP + Number(place > 0) && !STAMP.test(segment);
  if (segments.some(mayBeHash)) return undefined;
  if (segments[2]?.length === 4 && isSpreadsheetDate(segments.join('.'))) return undefined;
  const [place, digits] = [segments.findIndex(isStamp), segments[0]?.length];
  const size = digits < 4 ? 'count' : digits === 4 ? 'year' : 'large';
  return place < 0
    ? `${size} ${segments.length > 1 ? 'dotted' : 'lone'}`
    : `${size} ${place} ${segments[place].length}`;
}

function readSuffix(suffix: string): Pick<Suffix, 'mayBeStaged' | 'stage'> & { form: string } {
  const text = `0.0${suffix.replace(/[~^]+/g, '-')}`;
  const parts = tryParts(text, 'tag');
  if (parts instanceof Fault) return { mayBeStaged: false, stage: '', form: suffix };
  const mayBeStaged = parts.releaseKey < readParts('0.0', 'tag').releaseKey;
  const stage = mayBeStaged && SURE_STAGE.test(parts.suffix) ? parts.releaseKey : '';
  const word = mayBeStaged && !stage ? /[a-z]+/i.exec(suffix) : '';
  const hasTargets = !mayBeStaged && (parts.traits ?? 0) & Trait.UnknownWord;
  const targets = hasTargets ? parts.suffix.replace(HASH, '').match(TARGET) : '';
  // SemVer takes 1.0.0+1 for a release, and 1.0.0-1+1 for none.
  const build = parts.build && (parts.suffix ? '-+' : '+');
  return { mayBeStaged, stage, form: `${familyOf(text)} ${word}${targets}${build}` };
}
