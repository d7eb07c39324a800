// Splits a list of JSON values into records, with a cell for each field that is asked for.

import { Items } from '../../memory/arrays';
import { COMMA, compareBytes, findByte, QUOTE, SPACE, skipSpace, skipSpaceBackward } from '../../memory/bytes';
import { Record, Splitter } from '../split';
import { BACKSLASH, writeUnescaped } from './escapes';
import { forgetNames, listName } from './names';
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  FAILED,
  fail,
  failAfterItem,
  fault,
  faultAt,
  forgetLastText,
  JsonFault,
  lastEscape,
  NULL,
  OPEN_OBJECT,
  skipBlanks,
  skipColon,
  skipName,
  skipValue,
} from './syntax';

/** Values one after another, or what follows the opening bracket of an array or an object. */
export const enum JsonList {
  Values,
  Elements,
  Members,
}

/** A record's first cell is its own value, or its name if it is a member. Field `i` is cell `i + 1`. */
@unmanaged
export class JsonPath {
  /** The cell of the object that has this field, which is an earlier one. */
  parent: u32;
  /** Where its name is, counted from the first field. */
  nameStart: u32;
  nameLength: u32;
}

/** The host fills in the first six fields, and `splitJson` the rest. */
@unmanaged
export class JsonJob {
  list: JsonList;
  isAtStart: u32;
  isFinal: u32;
  mostRecords: u32;
  fieldCount: u32;
  listsNames: u32;
  isClosed: u32;
  hasEscapedCells: u32;
  fault: JsonFault;
  /** One more than the offset of a fault; otherwise 0. The text's stopping too soon is not one. */
  faultEnd: u32;
}

const NO_BREAK_SPACE: u32 = 0xa0c2;

let job = changetype<JsonJob>(0);
let output = changetype<Splitter>(0);
let fields: usize = 0;
/** The `nameBit` of each field, which rules out most other names without a search. */
let nameBits: u64 = 0;
/**
 * The distance from a byte of the text to the same position in the area for unescaped cells, which follows the text.
 */
let unescapedOffset: usize = 0;

/**
 * Splits off the whole records, and returns how many bytes that consumed. The text must be followed by one spare byte
 * and then a free area of its own length. A cell with escapes is written there unescaped, at the offset it has in the
 * text.
 */
export function splitJson(splitter: Splitter, text: usize, length: u32, request: JsonJob, paths: usize): u32 {
  const end = text + length;
  const cells = splitter.cells;
  const width = request.fieldCount + 1;
  job = request;
  output = splitter;
  fields = paths;
  nameBits = 0;
  for (let i: u32 = 0; i < job.fieldCount; i++)
    nameBits |= nameBit(fields + fieldAt(i).nameStart, fieldAt(i).nameLength);
  unescapedOffset = length + 1;
  splitter.text = text;
  splitter.records.length = cells.length = splitter.names.length = 0;
  forgetNames();
  store<u8>(end, 0);
  forgetLastText();

  let consumed = text;
  for (let count: u32 = 0; count < job.mostRecords; count++) {
    let start = skipBlanks(consumed);
    if (job.list !== JsonList.Values) {
      const closer = job.list === JsonList.Members ? CLOSE_OBJECT : CLOSE_ARRAY;
      job.isClosed = <u32>(load<u8>(start) === closer);
      if (job.isClosed) return start + 1 - text;
      if (count > 0 || !job.isAtStart) {
        start = load<u8>(start) === COMMA ? skipBlanks(start + 1) : failAfterItem(closer, start);
      }
    }
    cells.makeRoom(2 * width);
    const spans = Items.at<u32>(cells.end);
    const stop = start === FAILED ? FAILED : readRow(start, end, spans);
    // A number at the very end may yet have more digits.
    if (stop === FAILED || (stop === end && !job.isFinal)) break;

    for (let cell: u32 = 0; cell < width; cell++) {
      const span = spans.from(2 * cell);
      if (span[0] !== 0) narrowToText(span, text);
      else span[0] = span[1] = start - text;
    }
    const record = changetype<Record>(splitter.records.extend(offsetof<Record>() / sizeof<u32>()));
    record.start = start - text;
    record.end = stop - text;
    record.line = 0;
    record.firstCell = cells.length / 2;
    cells.length += 2 * width;
    consumed = stop;
  }
  job.fault = fault;
  job.faultEnd = faultAt !== 0 && faultAt < end ? faultAt - text + 1 : 0;
  return consumed - text;
}

/** Sets each cell's span to the addresses of its value, or to zeros if the row lacks it. */
function readRow(start: usize, end: usize, spans: Items<u32>): usize {
  for (let cell: u32 = 1; cell <= job.fieldCount; cell++) store<u64>(spans.from(2 * cell).address, 0);
  const isMember = job.list === JsonList.Members;
  const nameEnd = isMember ? skipName(start) : start;
  const value = isMember ? skipColon(nameEnd) : start;
  if (value === FAILED) return FAILED;
  const stop =
    load<u8>(value) === OPEN_OBJECT ? readObject(value, 0, spans) : skipValue(value, value + unescapedOffset);
  if (stop === FAILED) return FAILED;
  // Otherwise 2024-10 would pass for two numbers.
  if (job.list === JsonList.Values && stop < end && skipBlanks(stop) === stop && !endsItself(load<u8>(stop - 1))) {
    return fail(JsonFault.Space, stop);
  }
  spans[0] = start;
  spans[1] = isMember ? nameEnd : stop;

  // A field comes after its parent, so each object is found before its turn.
  for (let field: u32 = 0, done: u32 = 0; field < job.fieldCount; field++) {
    const parent = fieldAt(field).parent;
    const object = spans[2 * parent];
    if (parent !== 0 && parent !== done && object !== 0 && load<u8>(object) === OPEN_OBJECT)
      readObject(object, parent, spans);
    done = parent;
  }
  return stop;
}

function endsItself(last: u32): bool {
  return last === CLOSE_OBJECT || last === CLOSE_ARRAY || last === QUOTE;
}

function readObject(opening: usize, parent: u32, spans: Items<u32>): usize {
  let at = skipBlanks(opening + 1);
  if (load<u8>(at) === CLOSE_OBJECT) return at + 1;
  while (true) {
    const nameEnd = inline.always(skipName(at));
    const value = inline.always(skipColon(nameEnd));
    if (value === FAILED) return FAILED;
    const mayBeWanted = (nameBits & nameBit(at + 1, nameEnd - at - 2)) !== 0 || lastEscape > at;
    const cell = mayBeWanted ? findCell(parent, at + 1, nameEnd - 1) : 0;
    const closers = value + unescapedOffset;
    const stop = inline.always(skipValue(value, closers));
    if (stop === FAILED) return FAILED;
    if (cell !== 0) {
      spans[2 * cell] = value;
      spans[2 * cell + 1] = stop;
    } else if (job.listsNames && parent === 0 && load<u32>(value) !== NULL) {
      listName(output.names, output.text, at, nameEnd);
    }
    at = skipBlanks(stop);
    if (load<u8>(at) === CLOSE_OBJECT) return at + 1;
    if (load<u8>(at) !== COMMA) return failAfterItem(CLOSE_OBJECT, at);
    at = skipBlanks(at + 1);
  }
}

function nameBit(name: usize, length: u32): u64 {
  return (<u64>1) << (length * (load<u8>(name) + length));
}

/** The cell of the field with this name, or 0. */
function findCell(parent: u32, name: usize, end: usize): u32 {
  if (lastEscape >= name) {
    end = writeUnescaped(name + unescapedOffset, name, end);
    name += unescapedOffset;
  }
  const length = end - name;
  for (let index: u32 = 0; index < job.fieldCount; index++) {
    const field = fieldAt(index);
    if (field.nameLength !== length || field.parent !== parent) continue;
    if (compareBytes(name, length, fields + field.nameStart, length) === 0) return index + 1;
  }
  return 0;
}

function fieldAt(index: u32): JsonPath {
  return changetype<JsonPath>(fields + index * offsetof<JsonPath>());
}

/**
 * Turns a value's addresses into offsets of its text: a string's trimmed inside, nothing for null, or else all of it.
 */
function narrowToText(span: Items<u32>, text: usize): void {
  let start: usize = span[0];
  let end: usize = span[1];
  if (load<u32>(start) === NULL) end = start;
  else if (load<u8>(start) === QUOTE) {
    start++;
    end--;
    if (lastEscape >= start && findByte(start, end, BACKSLASH) < end) {
      end = writeUnescaped(start + unescapedOffset, start, end);
      start += unescapedOffset;
      job.hasEscapedCells = 1;
    }
    // As signed bytes, white space and what is not ASCII are both low.
    if (min<i32>(load<i8>(start), load<i8>(end - 1)) <= <i32>SPACE) {
      start = skipSpace(start, end);
      while (start + 2 <= end && load<u16>(start) === NO_BREAK_SPACE) start = skipSpace(start + 2, end);
      end = skipSpaceBackward(start, end);
      while (start + 2 <= end && load<u16>(end - 2) === NO_BREAK_SPACE) end = skipSpaceBackward(start, end - 2);
    }
  }
  span[0] = start - text;
  span[1] = end - text;
}
