import { CLOSE, NUMBER, numberKey, RELEASE, segmentsKey, WORD, wordKey } from '../key/format.js';
import type { Integer, Parts } from '../key/parts.js';
import { npmGrammar } from '../range/npm-bounds.js';
import { DOT, HYPHEN, isDigit, isIdentifierCharacter, isV, ZERO } from '../text/ascii.js';
import { Fault } from '../text/error.js';
import { Cursor } from './cursor.js';
import { asWritten, hyphenated, type SchemeDescriptor } from './descriptor.js';
import { readPortableTail } from './portable/reader-api.js';
import { noticeSemverSuffix } from './portable/semver-suffix.js';

export const strict: SchemeDescriptor = /* @__PURE__ */ describeSemver(parseStrict, 'strict');
export const semver: SchemeDescriptor = /* @__PURE__ */ describeSemver(parseSemver, 'semver');

function describeSemver(read: (text: string) => Parts, name: 'strict' | 'semver'): SchemeDescriptor {
  return {
    read,
    readRange: npmGrammar({ read, isSemver: true }),
    scrub: (text) => text.replace(/[^\da-z.+-]/gi, ''),
    spell: asWritten,
    identifiers: ({ suffix }) => suffix.slice(1).split('.'),
    suffixWith: hyphenated,
    hasBuild: true,
    successors,
    fewestSegments: 3,
    mixesAs: name,
  };
}

function successors({ segments, suffix }: Parts): string[] {
  const [major, minor, patch] = segments.map(BigInt);
  // The later two matter only when a segment is full.
  const triples = [segments, [major, minor, patch + 1n], [major, minor + 1n, 0], [major + 1n, 0, 0]].map((triple) =>
    triple.join('.'),
  );
  return [...triples, ...triples.map((triple) => `${triple}-0`), `${triples[0]}${suffix}.0`];
}

function parseStrict(text: string): Parts {
  return readSemver(new Cursor(text), '');
}

export function parseSemver(text: string): Parts {
  const cursor = new Cursor(text);
  cursor.trim();
  return readSemver(cursor, isV(cursor.peek()) ? text[cursor.at++] : '');
}

function readSemver(cursor: Cursor, prefix: string): Parts {
  const major = readSegment(cursor, 'the major number');
  if (!cursor.skip(DOT)) throw cursor.expected('"." after the major number');
  const minor = readSegment(cursor, 'the minor number');
  if (!cursor.skip(DOT)) throw cursor.expected('"." after the minor number');
  const patch = readSegment(cursor, 'the patch number');

  const suffixStart = cursor.at;
  const isPrerelease = cursor.skip(HYPHEN);
  const steps = isPrerelease ? readPrerelease(cursor) : RELEASE;
  const suffix = cursor.since(suffixStart);
  const build = cursor.finish(isPrerelease ? 'a letter, a digit, "-", ".", ' : '"-", ');
  const segments = [major, minor, patch];
  const key = segmentsKey(segments) + steps;
  return { key, releaseKey: key, segments, isPrerelease, prefix, suffix, build, variant: '' };
}

function readSegment(cursor: Cursor, name: string): Integer {
  if (cursor.peek() === ZERO && isDigit(cursor.peek(1))) throw leadingZero(cursor.at, name);
  return cursor.segment(name);
}

function readPrerelease(cursor: Cursor): string {
  let key = '';
  do key += readIdentifier(cursor);
  while (cursor.skip(DOT));
  return key + CLOSE;
}

function readIdentifier(cursor: Cursor): string {
  const start = cursor.at;
  while (isDigit(cursor.peek())) cursor.at++;
  const digitsEnd = cursor.at;
  while (isIdentifierCharacter(cursor.peek())) cursor.at++;

  const text = cursor.since(start);
  if (text === '') throw cursor.expected('a prerelease identifier');
  if (cursor.at > digitsEnd) return WORD + wordKey(text);
  if (text.length > 1 && text[0] === '0') throw leadingZero(start, 'a numeric prerelease identifier');
  return NUMBER + numberKey(text);
}

function leadingZero(position: number, name: string): Fault {
  return new Fault('leading-zero', position, `${name} has a leading zero`);
}

/** The Trait bits that `auto` notices in what follows a SemVer version's segments. */
export function traitsOfSemver({ suffix, build }: Parts): number {
  const rest = suffix + (build && `+${build}`);
  return rest === '' ? 0 : readPortableTail(rest, noticeSemverSuffix).traits;
}
