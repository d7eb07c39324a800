import { Cursor, DOT, HYPHEN, isDigit, isIdentifierCharacter, isV, ZERO } from '../cursor.js';
import { Fault } from '../error.js';
import {
  CLOSE,
  type Integer,
  Mark,
  NO_STEPS,
  type Parts,
  RELEASE_STEPS,
  type Step,
  step,
  toInteger,
} from '../parts.js';

export function parseStrict(text: string): Parts {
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
  const steps = isPrerelease ? readPrerelease(cursor) : RELEASE_STEPS;
  const suffix = cursor.since(suffixStart);
  const build = cursor.finish(isPrerelease ? 'a letter, a digit, "-", ".", ' : '"-", ');
  const segments = [major, minor, patch];
  return { segments, steps, tieBreak: NO_STEPS, isPrerelease, prefix, suffix, build, variant: '' };
}

function readSegment(cursor: Cursor, name: string): Integer {
  if (cursor.peek() === ZERO && isDigit(cursor.peek(1))) throw leadingZero(cursor.at, name);
  return cursor.segment(name);
}

function readPrerelease(cursor: Cursor): Step[] {
  const steps: Step[] = [];
  do steps.push(readIdentifier(cursor));
  while (cursor.skip(DOT));
  steps.push(CLOSE);
  return steps;
}

function readIdentifier(cursor: Cursor): Step {
  const start = cursor.at;
  while (isDigit(cursor.peek())) cursor.at++;
  const digitsEnd = cursor.at;
  while (isIdentifierCharacter(cursor.peek())) cursor.at++;

  const text = cursor.since(start);
  if (text === '') throw cursor.expected('a prerelease identifier');
  if (cursor.at > digitsEnd) return step(Mark.word, text);
  if (text.length > 1 && text[0] === '0') throw leadingZero(start, 'a numeric prerelease identifier');
  return step(Mark.number, toInteger(text));
}

function leadingZero(position: number, name: string): Fault {
  return new Fault('leading-zero', position, `${name} has a leading zero`);
}
