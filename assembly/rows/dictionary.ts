// Numbers the distinct texts of a column, so that TypeScript need look at each only once.
//
// Most questions are about only one aspect of a version, such as its first numbers. Each text is then cut down to a
// shorter one that gives the same answer, and far fewer of those are distinct.

import { findVersion as findLenientVersion } from '../../src/schemes/portable/lenient.js';
import { findNameEnd, findTagVersion, skipRefsTags } from '../../src/schemes/portable/tag-head.js';
import { answer, Items } from '../memory/arrays';
import {
  byteAt,
  copyBytes,
  DOT,
  HYPHEN,
  isDigit,
  isLetter,
  isV,
  LOWER_CASE,
  PLUS,
  skipDigits,
  skipSpace,
  skipSpaceBackward,
  ZERO,
} from '../memory/bytes';
import { hashName } from '../memory/hash';
import { assignGroups, Groups } from '../order/groups';
import { beginStep } from '../read/reader-api';
import { readTriple } from '../read/triple';
import { INVALID, Table } from '../table/table';
import { skipPurlType } from './purls';
import { HAS_DOUBLED_QUOTES, Record } from './split';
import { Store } from './store';

/** What is kept of each text. The examples are for tool-v2.13.4-slim. */
export const enum Aspect {
  Whole,
  /** The name before the version: tool. */
  Name,
  /** A version with the same epoch and first three segments: 2.13.4. */
  Numbers,
  /** A version of the same family: tool-v1.1.1-slim. */
  Family,
  /** Of a package URL, its pkg:type/. Any other text stays whole. */
  PurlType,
}

/** Whose rule finds where a version starts, if a name may stand before it. */
export const enum NameGrammar {
  None,
  Tag,
  Lenient,
}

const BATCH_ROWS: u32 = 256;
const STARTS = memory.data(BATCH_ROWS * sizeof<usize>(), 4);
const ENDS = memory.data(BATCH_ROWS * sizeof<usize>(), 4);
const LONGEST_REWRITTEN: u32 = 112;
const REWRITTEN = memory.data(BATCH_ROWS * LONGEST_REWRITTEN + 16);
/** No segment of so few digits is too large for a reader. */
const LONGEST_NUMBERS: u32 = 19;
const SHORTEST_DATE: u32 = 8;
/** A zero byte stands for each row that holds no version. No scheme reads it, and it is such a row's Name too. */
const NO_VERSION = memory.data<u8>([0]);
const ONE: u8 = 0x31;
const LETTER_X: u32 = 0x78;

/**
 * The number in `texts` of each record's cell in `column`. Unless `table` is 0, the records are its last rows, and
 * those that hold no version all get one number. Without `addsNew`, a new text gets NO_GROUP.
 */
export function numberCells(
  texts: Groups,
  aspect: Aspect,
  grammar: NameGrammar,
  addsNew: bool,
  text: usize,
  records: usize,
  count: u32,
  cells: Items<u32>,
  column: u32,
  table: Table,
): Items<u32> {
  const numbers = Items.scratch<u32>(count);
  const hasInvalid = changetype<usize>(table) !== 0 && table.invalidCount > 0;
  for (let first: u32 = 0; first < count; first += BATCH_ROWS) {
    const size = min(count - first, BATCH_ROWS);
    for (let i: u32 = 0; i < size; i++) {
      const cell = cells.from(2 * (Record.at(records, first + i).firstCell + column));
      if (hasInvalid && table.rows[table.rowCount - count + first + i] === INVALID)
        setSpan(i, NO_VERSION, NO_VERSION + 1);
      else keepAspect(i, aspect, grammar, text + (cell[0] & ~HAS_DOUBLED_QUOTES), text + cell[1]);
    }
    assignGroups(texts, 0, Items.at<u32>(STARTS), Items.at<u32>(ENDS), size, addsNew, numbers.from(first));
  }
  return answer(numbers, count);
}

/** As `numberCells`, for the texts that run from `starts[i]` to `ends[i]`. */
export function numberTexts(
  texts: Groups,
  aspect: Aspect,
  grammar: NameGrammar,
  addsNew: bool,
  text: usize,
  starts: Items<u32>,
  ends: Items<u32>,
  count: u32,
): Items<u32> {
  const numbers = Items.scratch<u32>(count);
  for (let first: u32 = 0; first < count; first += BATCH_ROWS) {
    const size = min(count - first, BATCH_ROWS);
    for (let i: u32 = 0; i < size; i++)
      keepAspect(i, aspect, grammar, text + starts[first + i], text + ends[first + i]);
    assignGroups(texts, 0, Items.at<u32>(STARTS), Items.at<u32>(ENDS), size, addsNew, numbers.from(first));
  }
  return answer(numbers, count);
}

/** As `numberCells`, for the version of each of a store's rows. */
export function numberStored(
  texts: Groups,
  aspect: Aspect,
  grammar: NameGrammar,
  addsNew: bool,
  store: Store,
): Items<u32> {
  const table = store.rows.table;
  const versions = store.rows.versions;
  const ofInvalid = table.invalidCount === 0 ? 0 : texts.groupOf(NO_VERSION, 1, hashName(NO_VERSION, 1), addsNew);
  const ofEntries = numberTexts(
    texts,
    aspect,
    grammar,
    addsNew,
    versions.bytes.items.address,
    versions.edges.items,
    versions.edges.items.from(1),
    versions.count,
  );
  const numbers = Items.scratch<u32>(table.rowCount);
  for (let row: u32 = 0; row < table.rowCount; row++)
    numbers[row] = table.rows[row] === INVALID ? ofInvalid : ofEntries[table.rows[row] - 1];
  return answer(numbers, table.rowCount);
}

export function clearGroups(groups: Groups): void {
  groups.clear();
}

function setSpan(place: u32, start: usize, end: usize): void {
  Items.at<usize>(STARTS)[place] = start;
  Items.at<usize>(ENDS)[place] = end;
}

/** A text that is unusual in any way stays whole, which is always right. */
function keepAspect(place: u32, aspect: Aspect, grammar: NameGrammar, start: usize, end: usize): void {
  setSpan(place, start, aspect === Aspect.PurlType ? skipPurlType(start, end) : end);
  if (aspect === Aspect.Whole || aspect === Aspect.PurlType) return;
  if (aspect === Aspect.Numbers && readTriple(start, end - start) === end - start) return;
  start = skipSpace(start, end);
  end = skipSpaceBackward(start, end);
  const version = findVersion(grammar, start, end);
  if (aspect === Aspect.Name) {
    const name = skipRefsTags(beginStep(start, end));
    setSpan(place, start + name, start + findNameEnd(name, version));
  } else if (version >= 0) {
    const numbers = start + version;
    const rest = skipNumbers(numbers, end);
    if (rest === numbers || (grammar === NameGrammar.None && mayGoOnAfterHyphen(numbers, rest, end))) return;
    if (aspect === Aspect.Numbers) setSpan(place, numbers, rest);
    else if (rest - numbers <= LONGEST_NUMBERS && end - start <= LONGEST_REWRITTEN)
      writeFamily(place, start, numbers, rest, end);
  }
}

/** How far into a text its version's first digit is, or -1. */
function findVersion(grammar: NameGrammar, start: usize, end: usize): i32 {
  if (grammar === NameGrammar.None) return <i32>isV(byteAt(start, end));
  const from = beginStep(start, end);
  return grammar === NameGrammar.Tag ? findTagVersion(from) : findLenientVersion(from);
}

/** Skips numbers that are joined by dots, if every scheme would take those and no more for the segments. */
function skipNumbers(start: usize, end: usize): usize {
  const firstEnd = skipDigits(start, end);
  let stop = firstEnd;
  while (stop > start && byteAt(stop, end) === DOT && isDigit(byteAt(stop + 1, end))) stop = skipDigits(stop + 1, end);
  const next = byteAt(stop, end);
  if (stop === end || next === PLUS || next === DOT) return stop;
  // A lone number may open 2024-05-22 or 7zip, and the last of several may open 0x1f or the extension 7z.
  if (stop === firstEnd) return next === HYPHEN && !isDigit(byteAt(stop + 1, end)) ? stop : start;
  return next === HYPHEN || (isLetter(next) && (next | LOWER_CASE) < LETTER_X) ? stop : start;
}

/** Under `cran`, the third segment of 7.3-50 is 50. */
function mayGoOnAfterHyphen(start: usize, stop: usize, end: usize): bool {
  const hasTwo = skipDigits(skipDigits(start, stop) + 1, stop) === stop;
  return hasTwo && byteAt(stop, end) === HYPHEN && isDigit(byteAt(stop + 1, end));
}

/**
 * A family tells from its segments only how many there are, and whether the first is a count or a year, unless one of
 * them is long enough to be a date.
 */
function writeFamily(place: u32, start: usize, numbers: usize, rest: usize, end: usize): void {
  const digits = skipDigits(numbers, rest) - numbers;
  if (digits > 4 || (digits === 4 && load<u8>(numbers) === ZERO)) return;
  for (let at = numbers; at < rest; at = skipDigits(at, rest) + 1)
    if (skipDigits(at, rest) - at >= SHORTEST_DATE) return;
  const first = REWRITTEN + place * LONGEST_REWRITTEN;
  copyBytes(first, start, numbers - start);
  let out = first + numbers - start;
  // A year keeps its century.
  for (let i: u32 = 0; i < (digits === 4 ? 4 : 1); i++)
    store<u8>(out++, digits === 4 && i < 2 ? load<u8>(numbers + i) : ONE);
  for (let at = numbers; at < rest; at++) {
    store<u16>(out, DOT | ((<u32>ONE) << 8));
    if (load<u8>(at) === DOT) out += 2;
  }
  copyBytes(out, rest, end - rest);
  setSpan(place, first, out + end - rest);
}
