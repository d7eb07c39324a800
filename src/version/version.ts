import { compareSegments } from '../key/order.js';
import { epochOf, type Integer, MAX_SEGMENT, type Parts, significantLength } from '../key/parts.js';
import { parseDottedPrefix } from '../schemes/dotted.js';
import { readParts } from '../schemes/errors.js';
import { DESCRIPTORS, type Scheme } from '../schemes/index.js';
import { tokens } from '../schemes/suffix.js';
import { asFault, notAString, oneOf, quote, wholeNumber } from '../text/error.js';
import {
  buildText,
  epochText,
  fieldsText,
  impliedScheme,
  type Label,
  labelText,
  type Segment,
  toSegment,
  type VersionFields,
} from './fields.js';
import { type OptionsOrScheme, optionsOf, type SchemeOptions, schemeOf } from './options.js';

const SEGMENT_NAMES = ['major', 'minor', 'patch'] as const;
/** The most segments that a version's 1,024 bytes can hold. */
const MAX_SEGMENTS = 512;

/** A segment by name, or by index from 0. */
export type SegmentName = (typeof SEGMENT_NAMES)[number] | number;

/** What `with` replaces. A number key sets the segment at that index. */
export interface VersionChanges extends Omit<VersionFields, 'major'> {
  /** The first segment. */
  readonly major?: Segment | undefined;
  /** What stands before the first segment, such as `v`. */
  readonly prefix?: string | undefined;
  readonly [index: number]: Segment;
}

// These two give the rest of versort access to a Version's private fields, without adding to its public interface.
export let toVersion: (parts: Parts, scheme: Scheme, written: string) => Version;
export let partsOfVersion: (version: Version) => Parts;

/** One version. It never changes: methods return a new one. Get one from `parse` or `Version.of`. */
export class Version {
  /** The scheme that it was read under. */
  readonly scheme: Scheme;
  // A public own field, so that deep equality and structured logging can tell versions apart.
  /** The text as written, without surrounding white space. A `dotted` version is in decimal. */
  readonly text: string;
  readonly #parts: Parts;

  private constructor(parts: Parts, scheme: Scheme, written: string) {
    if (typeof parts !== 'object') throw new TypeError('Get a Version from parse or Version.of');
    this.scheme = scheme;
    this.text = DESCRIPTORS[scheme].spell(written, parts);
    this.#parts = parts;
    Object.freeze(this);
  }

  static {
    toVersion = (parts, scheme, written) => new Version(parts, scheme, written);
    partsOfVersion = (version) => version.#parts;
  }

  /** Builds a version from fields or segments. More than three segments make it `lenient` unless a scheme is named. */
  static of(fields: VersionFields | readonly Segment[], options?: OptionsOrScheme<SchemeOptions>): Version {
    const scheme = schemeOf(optionsOf(options), fields instanceof Version ? fields.scheme : impliedScheme(fields));
    if (fields instanceof Version) return Version.#read(fields.text, scheme);
    const text = fieldsText(fields, scheme);
    return text === '' && scheme === 'dotted' ? Version.#dotted([]) : Version.#read(text, scheme);
  }

  /** Reads the `dotted` version that a text starts with, which may be empty, and says where the rest begins. */
  static parsePrefix(text: string): { version: Version; suffixIndex: number } {
    try {
      if (typeof text !== 'string') throw notAString(text);
      const { parts, end } = parseDottedPrefix(text);
      return { version: Version.#dotted(parts.segments), suffixIndex: end };
    } catch (caught) {
      throw asFault(caught).toError('version', text);
    }
  }

  static #read(text: string, scheme: Scheme): Version {
    return new Version(readParts(text, scheme), scheme, text);
  }

  static #dotted(segments: readonly Integer[]): Version {
    if (segments.length === 0) return new Version(parseDottedPrefix('').parts, 'dotted', '');
    return Version.#read(segments.join('.'), 'dotted');
  }

  /** All of its leading numbers. */
  get segments(): bigint[] {
    return this.#parts.segments.map(BigInt);
  }

  /** The number before a `:` or a `!`, or 0. */
  get epoch(): number {
    const epoch = epochOf(this.#parts);
    if (typeof epoch === 'number') return epoch;
    throw new RangeError(`The epoch is ${epoch}, too large for a number`);
  }

  /** The first segment. Throws a `RangeError` if a number cannot hold it exactly. */
  get major(): number {
    return this.#exactNumber(0);
  }

  /** The second segment, or 0. */
  get minor(): number {
    return this.#exactNumber(1);
  }

  /** The third segment, or 0. */
  get patch(): number {
    return this.#exactNumber(2);
  }

  /** The identifiers of a prerelease, numbers as bigints. Empty for a release. */
  get prerelease(): (string | bigint)[] {
    const identifiers = this.isPrerelease ? DESCRIPTORS[this.scheme].identifiers(this.#parts) : [];
    return identifiers.map((text) => (/^\d+$/.test(text) ? BigInt(text) : text));
  }

  /** The identifiers of its build metadata, after the `+`. */
  get build(): string[] {
    return this.#parts.build === '' ? [] : this.#parts.build.split('.');
  }

  /** What stands before the first segment: `v`, `refs/tags/v`, `log4j-`. */
  get prefix(): string {
    return this.#parts.prefix;
  }

  /** The image variant of a `docker` or `tag` version, such as `slim-bookworm`. Empty otherwise. */
  get variant(): string {
    return this.#parts.variant;
  }

  /** Whether its scheme takes it for a prerelease. */
  get isPrerelease(): boolean {
    return this.#parts.isPrerelease;
  }

  /** Whether there are no segments. */
  get isEmpty(): boolean {
    return this.#parts.segments.length === 0;
  }

  /** Whether the segments end in no zero. */
  get isNormalized(): boolean {
    return this.#parts.segments.at(-1) !== 0;
  }

  /** A missing segment reads 0. */
  segmentAt(segment: SegmentName): bigint {
    return BigInt(this.#parts.segments[indexOf(segment)] ?? 0);
  }

  /** How much can be added to a segment. */
  headroom(segment: SegmentName): bigint {
    return MAX_SEGMENT - this.segmentAt(segment);
  }

  /** Replaces what is named and keeps the rest. */
  with(changes: VersionChanges): Version {
    const { prefix = this.prefix, epoch, prerelease, build, ...named } = changes;
    const segments = this.segments;
    for (const [name, value] of Object.entries(named)) {
      if (value === undefined) continue;
      const index = indexOf(/^\d+$/.test(name) ? Number(name) : (name as SegmentName));
      padTo(segments, index + 1)[index] = toSegment(value);
    }
    // A release has no label to take away: the u292 of 8u292 stays.
    const keepsSuffix = prerelease === undefined || (!this.isPrerelease && labelText('-', prerelease) === '');
    const suffix = keepsSuffix ? this.#parts.suffix : this.#suffixFor(prerelease);
    return this.#rebuild(prefix, segments, suffix, build, epoch);
  }

  /** Adds to one segment, or takes from it, and changes nothing else. */
  add(segment: SegmentName, amount: Segment = 1): Version {
    const change = amount < 0 ? -toSegment(-amount) : toSegment(amount);
    return this.with({ [indexOf(segment)]: this.segmentAt(segment) + change });
  }

  /**
   * Adds 1 to a segment, zeroes those after it, and drops prerelease and build. It adds even to a prerelease, whereas
   * `inc` of node-semver and `versort/semver` takes that to its own release: `inc('2.0.0-rc.1', 'major')` is 2.0.0. For
   * that, use `with({ prerelease: null })`. A fourth or later segment that is missing is not added.
   *
   * @example
   * parse('v1.4.2').bump('minor').text; // => 'v1.5.0'
   * parse('2.0.0-rc.1').bump('major').text; // => '3.0.0'
   */
  bump(segment: SegmentName): Version {
    const index = indexOf(segment);
    const segments = index < 3 ? padTo(this.segments, index + 1) : this.segments;
    const bumped = segments.map((value, i) => (i < index ? value : i === index ? value + 1n : 0n));
    return this.#rebuild(this.prefix, bumped.map(toSegment), this.#suffixFor(null), null);
  }

  /** At most the first `count` segments, as a `dotted` version. */
  first(count: number): Version {
    return Version.#dotted(this.#parts.segments.slice(0, wholeNumber('count', count)));
  }

  /** Exactly `count` segments, cut or padded with zeros, as a `dotted` version. */
  resize(count: number): Version {
    return Version.#dotted(padTo(this.first(count).segments, count));
  }

  /** The segments without zeros at the end, as a `dotted` version. It is not cut below `minimum`, nor padded to it. */
  normalized(minimum = 0): Version {
    return this.first(Math.max(wholeNumber('minimum', minimum), significantLength(this.#parts.segments)));
  }

  /** The segments that both start with, as a `dotted` version. */
  commonPrefix(other: Version | string): Version {
    const mine = this.#parts.segments;
    const theirs = this.#segmentsOf(other);
    const differs = mine.findIndex((value, i) => value !== theirs[i]);
    return this.first(differs < 0 ? mine.length : differs);
  }

  /** Whether the other's segments start with all of these. */
  isPrefixOf(other: Version | string): boolean {
    const mine = this.#parts.segments;
    const theirs = this.#segmentsOf(other);
    return mine.length <= theirs.length && compareSegments(mine, theirs, mine.length) === 0;
  }

  /** Whether there are at most `segments` segments, each of at most `bits` bits. */
  fits({ segments = MAX_SEGMENTS, bits = 64 }: { segments?: number | undefined; bits?: number | undefined }): boolean {
    const width = BigInt(wholeNumber('bits', bits));
    const values = this.segments;
    return values.length <= wholeNumber('segments', segments) && values.every((value) => value >> width === 0n);
  }

  /** The nearest `semver` version. Segments past the third become build metadata, or the fourth becomes the patch. */
  toSemver({ revision = 'build' }: { revision?: 'build' | 'patch' | undefined } = {}): Version {
    if (epochOf(this.#parts) !== 0) throw new RangeError(`SemVer cannot express the epoch of ${quote(this.text)}`);
    const [major, minor, third, ...extra] = padTo(this.segments, 3);
    const asPatch = oneOf('revision', revision, ['build', 'patch']) === 'patch';
    const patch = (asPatch ? extra.shift() : undefined) ?? third;
    // SemVer has no place after a release, so post-releases and variants are kept as build metadata.
    const unordered = tokens(this.isPrerelease ? this.variant : this.#parts.suffix);
    const prerelease = this.isPrerelease && this.prerelease.length === 0 ? [0] : this.prerelease;
    return Version.of({
      major,
      minor,
      patch,
      prerelease,
      build: [...extra, ...unordered, ...this.build.flatMap((text) => text.split(/[_+]/).filter(Boolean))],
    });
  }

  /** The text with another prefix (`'v'`, or `''` for none), or without build metadata. */
  format({
    prefix = this.prefix,
    build = true,
  }: {
    prefix?: string | undefined;
    build?: boolean | undefined;
  } = {}): string {
    const rest = this.text.slice(this.prefix.length);
    return prefix + (build || this.#parts.build === '' ? rest : rest.replace(`+${this.#parts.build}`, ''));
  }

  /** Its `text`. */
  toString(): string {
    return this.text;
  }

  /** Its `text`. */
  toJSON(): string {
    return this.text;
  }

  #exactNumber(index: number): number {
    const value = this.#parts.segments[index] ?? 0;
    if (typeof value === 'number') return value;
    throw new RangeError(
      `${SEGMENT_NAMES[index]} is ${value}, too large for a number; read segments[${index}] instead`,
    );
  }

  #rebuild(prefix: string, segments: bigint[], suffix: string, build: Label | undefined, epoch?: Segment): Version {
    const { epoch: ownEpoch = '', build: ownBuild } = this.#parts;
    const lead = prefix + (epoch === undefined ? ownEpoch : epochText(epoch, this.scheme));
    // A segment that has not changed keeps its zeros: 22.04 becomes 24.04.
    const written =
      this.text
        .slice(this.prefix.length + ownEpoch.length)
        .match(/\d+/g)
        ?.slice(0, this.#parts.segments.length) ?? [];
    const numbers = segments.map((value, i) =>
      i < written.length && BigInt(written[i]) === value ? written[i] : value,
    );
    // The variant of `32bit` must not run into the segments.
    const joint = segments.length > 0 && /^\d/.test(suffix) ? '-' : '';
    const text =
      lead +
      numbers.join('.') +
      joint +
      suffix +
      (build === undefined ? ownBuild && `+${ownBuild}` : buildText(build, this.scheme));
    const result = Version.#read(text, this.scheme);
    if (result.prefix === prefix && result.variant === this.variant && String(result.segments) === String(segments))
      return result;
    throw new RangeError(`Those parts make ${quote(text)}, which reads as another version`);
  }

  #suffixFor(prerelease: Label): string {
    return DESCRIPTORS[this.scheme].suffixWith(labelText('-', prerelease).slice(1), this.#parts);
  }

  /** The text is only a prefix, such as 1.2, so it may have fewer segments than SemVer allows. */
  #segmentsOf(other: Version | string): readonly Integer[] {
    if (other instanceof Version) return other.#parts.segments;
    return readParts(other, DESCRIPTORS[this.scheme].fewestSegments === 3 ? 'lenient' : this.scheme).segments;
  }
}

function indexOf(segment: SegmentName): number {
  if (typeof segment === 'number') return wholeNumber('A segment index', segment);
  return SEGMENT_NAMES.indexOf(oneOf('A segment name', segment, SEGMENT_NAMES));
}

function padTo(segments: bigint[], count: number): bigint[] {
  if (count > MAX_SEGMENTS)
    throw new RangeError(`A version holds at most ${MAX_SEGMENTS} segments; ${count} are needed`);
  while (segments.length < count) segments.push(0n);
  return segments;
}
