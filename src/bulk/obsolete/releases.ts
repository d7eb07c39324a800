// Takes each row apart into its numbers and its suffix, which say what release it belongs to and what it is like. Order
// cannot say that, since 1.2.0-arm64 and 1.2 are both below 1.2.0.

import { epochOf, type Integer, significantLength, toInteger } from '../../key/parts.js';
import { Trait } from '../../key/traits.js';
import { DESCRIPTORS, readParts, type Scheme, tryParts } from '../../schemes/index.js';
import { Fault } from '../../text/error.js';
import { memoized } from '../../text/memoized.js';
import { familyOf, prefixOf } from '../../version/family.js';
import { isSpreadsheetDate } from '../../version/spreadsheet.js';
import { Numbering } from '../distinct.js';
import type { PackageList } from '../engine.js';
import type { Ranking } from '../latest/ranking.js';
import { gather } from '../pick.js';
import { Subgroups } from '../subgroups.js';

/** Every scheme that reads such a text takes these for its numbers and its suffix. */
const USUAL = /^v?(\d+(?:\.\d+)+|\d+(?=-[a-z]|$))([-+][\w.+-]*)?$/;
/** The other stage words also name variants: dev has a shell, tp3 runs on three processors, and m1 on Apple's. */
const SURE_STAGE =
  /(?<![a-z])(?:alpha|beta|rc|cr|candidate|pre|preview|prerelease|milestone|snapshot)(?![a-z])|^[abc]\d/i;
/** A month, with any day and time; a date with two digits for its year; or Unix seconds or milliseconds. */
const STAMP = /^(?:(?:19|20)\d\d(?:0[1-9]|1[0-2])(?:\d\d){0,4}|\d\d(?:0[1-9]|1[0-2])[0-3]\d|1\d{9}(?:\d{3})?)$/;
/** A first number this large is a date or a hash. A later one must be ten times as large. */
const LOWEST_STAMP = 100_000;

export const NO_NUMBERING = -1;

/** The numbers of a version as they are written, so that 1.2 is not 1.2.0. */
export interface Numbers {
  /** The epoch, and then the segments. */
  readonly all: readonly Integer[];
  /** It is equal for 1.2 and 1.2.0. */
  readonly value: number;
  /** Only numbers of one numbering compare. Those that may be a hash, or a date in another order, have NO_NUMBERING. */
  readonly numbering: number;
  /** The shorter numbers that some row has, and that may stand for these: 3 and 3.14 for 3.14.7. */
  movingTags: readonly number[] | undefined;
}

export interface Suffix {
  readonly isEmpty: boolean;
  /** Whether it has a word that may be a prerelease's stage. */
  readonly mayBeStaged: boolean;
  /** The key of its stage if that is surely a prerelease's, or nothing. */
  readonly stage: string;
  /** It is equal for suffixes that differ only in their counters, dates, hashes and sure stages. */
  readonly form: number;
  /** The form that it has in a release. A package manager has no variants, so there all releases have the same. */
  readonly releaseForm: number;
}

export class Releases {
  readonly numbers: Numbers[] = [];
  readonly suffixes: Suffix[] = [];
  /** The place in those lists of each row's. A row that has no rank has none. */
  readonly numbersOfRows: Int32Array;
  readonly suffixesOfRows: Int32Array;
  readonly #spellings = new Numbering<string>();
  readonly #values = new Numbering<string>();
  readonly #numberings = new Numbering<string>();
  readonly #forms = new Numbering<string>();

  constructor(list: PackageList, { ranks, profiles }: Ranking, schemeOf: (row: number) => Scheme) {
    const [texts, count] = distinctTexts(list);
    const [numbers, suffixes] = [new Int32Array(count).fill(-1), new Int32Array(count)];
    for (let row = 0; row < texts.length; row++) {
      if (numbers[texts[row]] >= 0 || ranks[row] < 0) continue;
      const scheme = schemeOf(row);
      const [written, suffix] = takeApart(list.textOf(row), scheme, profiles[row]);
      numbers[texts[row]] = this.#addNumbers(written);
      suffixes[texts[row]] = this.#suffixesUnder(scheme)(suffix);
    }
    [this.numbersOfRows, this.suffixesOfRows] = [gather(numbers, texts), gather(suffixes, texts)];
  }

  get numberingCount(): number {
    return this.#numberings.count;
  }

  movingTagsOf(numbers: Numbers): readonly number[] {
    const { all } = numbers;
    numbers.movingTags ??= all
      .slice(2)
      .flatMap((_, last) => this.#spellings.find(all.slice(0, last + 2).join('.')) ?? []);
    return numbers.movingTags;
  }

  readonly #addNumbers = memoized((written: string): number => {
    const all = written.split('.').map(toInteger);
    const index = this.#spellings.add(all.join('.'));
    if (index < this.numbers.length) return index;
    const [value, numbering] = [all.slice(0, significantLength(all)).join('.'), numberingOf(all.slice(1))];
    this.numbers.push({
      all,
      value: this.#values.add(value),
      numbering: numbering === undefined ? NO_NUMBERING : this.#numberings.add(numbering),
      movingTags: undefined,
    });
    return index;
  });

  readonly #suffixesUnder = memoized((scheme: Scheme) =>
    memoized((suffix: string): number => {
      const { form: text, ...stages } = readSuffix(suffix);
      const form = this.#forms.add(text);
      const releaseForm = DESCRIPTORS[scheme].ecosystem ? this.#forms.add('') : form;
      return this.suffixes.push({ isEmpty: suffix === '', ...stages, form, releaseForm }) - 1;
    }),
  );
}

/** Numbers the rows by their texts, and by their schemes if they name those. */
function distinctTexts({ parsed, named, textOf, numberTexts }: PackageList): readonly [Uint32Array, count: number] {
  const texts = numberTexts?.() ?? parsed.numberNames(Array.from({ length: parsed.rowCount }, (_, row) => textOf(row)));
  return named ? new Subgroups().split(texts[0], Uint32Array.from(named.numbers)) : texts;
}

/** A version's epoch and segments, joined by dots, and all that follows them. */
function takeApart(text: string, scheme: Scheme, profile: number): [numbers: string, suffix: string] {
  const hasName = profile & Trait.Prefixed && DESCRIPTORS[scheme].mixesAs === 'vcs';
  const usual = USUAL.exec(hasName ? text.slice(prefixOf(text).length) : text);
  if (usual) return [`0.${usual[1]}`, usual[2] ?? ''];
  const parts = readParts(text, scheme);
  return [[epochOf(parts), ...parts.segments].join('.'), parts.suffix + (parts.build && `+${parts.build}`)];
}

function numberingOf(segments: readonly Integer[]): string | undefined {
  const stamps = segments.map((segment, place) => (segment < LOWEST_STAMP * (place > 0 ? 10 : 1) ? '' : `${segment}`));
  if (stamps.some((stamp) => stamp && !STAMP.test(stamp))) return undefined;
  if (segments.length === 3 && isSpreadsheetDate(segments.join('.'))) return undefined;
  const place = stamps.findIndex(Boolean);
  const size = segments[0] < 1000 ? 'count' : segments[0] < 10_000 ? 'year' : 'large';
  return place < 0 ? `${size} ${segments.length > 1}` : `${size} ${place} ${stamps[place].length}`;
}

function readSuffix(suffix: string): Pick<Suffix, 'mayBeStaged' | 'stage'> & { form: string } {
  const text = `0.0${suffix.replace(/[~^]+/g, '-')}`;
  const parts = tryParts(text, 'tag');
  if (parts instanceof Fault) return { mayBeStaged: false, stage: '', form: suffix };
  const mayBeStaged = parts.releaseKey < readParts('0.0', 'tag').releaseKey;
  const stage = mayBeStaged && SURE_STAGE.test(parts.suffix) ? parts.releaseKey : '';
  const word = mayBeStaged && !stage ? /[a-z]+/i.exec(suffix) : '';
  // SemVer takes 1.0.0+1 for a release, and 1.0.0-1+1 for none.
  const build = parts.build && (parts.suffix ? '-+' : '+');
  return { mayBeStaged, stage, form: `${familyOf(text)} ${word}${build}` };
}
