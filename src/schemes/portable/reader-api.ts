// The functions through which a portable reader reads its text and writes its key. The readers in this folder are
// compiled twice: by tsc against this file, which builds the key as a string, and into the core against
// assembly/read/reader-api.ts, which has the same functions and builds the packed form.

import { characterOf, FORMAT, numberKey, segmentsKey, wordKey } from '../../key/format.js';
import { type Integer, MAX_SEGMENT, significantLength, toInteger } from '../../key/parts.js';
import { isIdentifierCharacter } from '../../text/ascii.js';
import { Fault, unexpected, type VersionErrorCode } from '../../text/error.js';
import type { Int } from '../../text/int.js';
import { Cursor } from '../cursor.js';

/** A word is known by this many letters, which the core can pack into one integer. */
const KNOWN_LETTERS = 12;

/** A stretch of the text, and its role in the version, such as "prefix" or "stage". */
export interface Annotation {
  readonly role: string;
  readonly start: number;
  readonly end: number;
}

/** What a reader produced for one text. */
export interface ReadResult {
  key: string;
  /** The start of the key, as it stood at each `endRelease`, `endRevision` and `endVariant`. */
  releaseKey?: string;
  revisionKey?: string;
  variantKey?: string;
  traits: number;
  readonly segments: Integer[];
  readonly annotations: Annotation[];
}

/** A scheme's two steps, which text.ts describes. */
export interface PortableReader {
  readHead(from: Int): Int;
  readTail(from: Int): Int;
}

let text = '';
let textEnd = 0;
let isEscaped = false;
let result: ReadResult;
const vocabularies: (string | Map<string, number>)[] = [];

/** Runs a scheme's two steps on a text, or throws a Fault. With `trims`, white space may surround it. */
export function readPortable(written: string, { readHead, readTail }: PortableReader, trims = true): ReadResult {
  const rest = runStep(written, readHead, trims);
  if (!isEscaped || result.segments.length > 0) result.key += segmentsKey(result.segments).slice(FORMAT.length);
  readTail(rest);
  return result;
}

/** Starts on a new text, and returns where `step` stopped. */
export function runStep(written: string, step: (from: Int) => Int, trims = true): Int {
  const cursor = new Cursor(written);
  if (trims) cursor.trim();
  isEscaped = false;
  text = written;
  textEnd = cursor.end;
  result = { key: FORMAT, traits: 0, segments: [], annotations: [] };
  return step(cursor.at);
}

/** Runs only the second step, on what follows a version's segments. */
export function readPortableTail(written: string, readTail: PortableReader['readTail']): ReadResult {
  return readPortable(written, { readHead: (from) => from, readTail });
}

/** The character at a position, or 0 past the end. */
export function at(position: Int): Int {
  return position < textEnd ? text.charCodeAt(position) : 0;
}

export function end(): Int {
  return textEnd;
}

/** Skips letters, digits, hyphens and `extra`. The core takes sixteen at a time. */
export function skipIdentifier(from: Int, extra: Int): Int {
  while (isIdentifierCharacter(at(from)) || at(from) === extra) from++;
  return from;
}

/** The first position of a character before `stop`, or `stop`. */
export function find(from: Int, stop: Int, code: Int): Int {
  while (from < stop && at(from) !== code) from++;
  return from;
}

/** Refuses the text. The core cannot throw, so there this returns FAILED, and the reader must return that value. */
export function expected(position: Int, what: string): Int {
  throw unexpected(text, position, textEnd, what);
}

export function refuse(position: Int, code: string, reason: string): Int {
  throw new Fault(code as VersionErrorCode, position, reason);
}

/** Adds a segment, in the first step only, and says whether it fits 64 bits. It is exact either way. */
export function putSegment(start: Int, stop: Int): boolean {
  const value = toInteger(text.slice(start, stop));
  result.segments.push(value);
  return typeof value === 'number' || value <= MAX_SEGMENT;
}

/** As `putSegment`, from hex digits. The reader must refuse a segment that does not fit. */
export function putHexSegment(start: Int, stop: Int): boolean {
  const value = BigInt(`0x${text.slice(start, stop)}`);
  result.segments.push(toInteger(String(value)));
  return value <= MAX_SEGMENT;
}

/** Adds a segment that is not in the text. */
export function putOwnSegment(value: Int): void {
  result.segments.push(value);
}

export function segmentCount(): Int {
  return result.segments.length;
}

/** How many segments after the third are zeros at the end, which a key's segments leave out. */
export function trailingZeros(): Int {
  return Math.max(0, result.segments.length - Math.max(3, significantLength(result.segments)));
}

/** Says, before anything is written, that the key does not open with segments. */
export function escapeHead(): void {
  isEscaped = true;
}

/** Appends characters to the key unchanged. */
export function put(characters: string): void {
  result.key += characters;
}

export function putCode(code: Int): void {
  result.key += characterOf(code);
}

export function putNumber(value: Int): void {
  result.key += numberKey(value);
}

/** Appends a number of any size. An empty stretch counts as 0. */
export function putDigits(start: Int, stop: Int): void {
  result.key += numberKey(text.slice(start, stop) || 0);
}

/** Appends a word of letters and digits, spelled so that words compare in ASCII order. */
export function putWord(start: Int, stop: Int, foldsCase: boolean): void {
  const word = text.slice(start, stop);
  result.key += wordKey(foldsCase ? word.toLowerCase() : word);
}

/** A word in lower case that is not in the text, to be compared with those that are. */
export function putOwnWord(word: string): void {
  result.key += word;
}

export function endRelease(): void {
  result.releaseKey = result.key;
}

export function endRevision(): void {
  result.revisionKey = result.key;
}

export function endVariant(): void {
  result.variantKey = result.key;
}

export function addTrait(trait: Int): void {
  result.traits |= trait;
}

export function hasTrait(trait: Int): boolean {
  return (result.traits & trait) !== 0;
}

/** Records the role of a stretch of text, for a Version to show. In the core this does nothing. */
export function annotate(role: string, start: Int, stop: Int): void {
  result.annotations.push({ role, start, end: stop });
}

/** Defines words in lower case, each list after its meaning: `g: alpha a  i: beta b`. Returns a handle. */
export function vocabulary(definition: string): Int {
  return vocabularies.push(definition) - 1;
}

/** The code of a word's meaning, in any case, or 0. */
export function meaning(handle: Int, start: Int, stop: Int): Int {
  return meaningOfWord(handle, text.slice(start, stop).toLowerCase());
}

export function meaningOfWord(handle: Int, word: string): Int {
  let words = vocabularies[handle];
  if (typeof words === 'string') {
    const entries = Array.from(words.matchAll(/(\S):((?:\s+[a-z]+\b(?!:))+)/g)).flatMap(([, code, list]) =>
      list
        .trim()
        .split(/\s+/)
        .map((known) => [known.slice(0, KNOWN_LETTERS), code.charCodeAt(0)] as const),
    );
    words = vocabularies[handle] = new Map(entries);
  }
  return words.get(word.slice(0, KNOWN_LETTERS)) ?? 0;
}
