// Cuts package URLs, which look like pkg:type/namespace/name@version?qualifiers#subpath, into a name and a version.
// src/io/purl.ts has the whole grammar, and reads whatever cannot be taken as it stands.

import { AT } from '../../src/text/ascii.js';
import { answer, Items } from '../memory/arrays';
import { COLON, equalLanes, findByte, HASH, LOWER_CASE, SLASH } from '../memory/bytes';
import { HAS_DOUBLED_QUOTES, Record } from './split';

const PERCENT: u32 = 0x25;
const QUESTION_MARK: u32 = 0x3f;
/** The letters of "pkg:" and of "stdlib", as little-endian words. */
const SCHEME: u32 = 0x3a676b70;
const STDLIB: u64 = 0x62696c647473;

/** How much of a package URL must be read, because it does not stand for itself. */
export const enum PurlPart {
  Type,
  /** All that comes before the version. */
  Package,
  Whole,
}

/** Offsets into the text. An @ stands between the name and the version, unless the version is empty. */
@unmanaged
export class PurlCut {
  toRead: PurlPart;
  nameStart: u32;
  nameEnd: u32;
  versionEnd: u32;
}

/** Where the pkg:type/ of a package URL ends. Any other text is taken whole. */
export function skipPurlType(start: usize, end: usize): usize {
  return end - start > 4 && load<u32>(start) === SCHEME ? min(findByte(start, end, SLASH) + 1, end) : end;
}

/** A PurlCut for each record's cell in `column`. */
export function cutPurls(text: usize, records: usize, count: u32, cells: Items<u32>, column: u32): Items<u32> {
  const words = offsetof<PurlCut>() / sizeof<u32>();
  const cuts = Items.scratch<u32>(count * words);
  for (let i: u32 = 0; i < count; i++) {
    const cell = cells.from(2 * (Record.at(records, i).firstCell + column));
    const cut = changetype<PurlCut>(cuts.from(i * words));
    cut.toRead = cutPurl(cut, text, text + (cell[0] & ~HAS_DOUBLED_QUOTES), text + cell[1]);
  }
  return answer(cuts, count * words);
}

function cutPurl(cut: PurlCut, text: usize, start: usize, end: usize): PurlPart {
  const name = skipPurlType(start, end);
  let lastWord = name;
  let nameEnd: usize = 0;
  let firstPercent = end;
  let lastSpecial = start;
  let stop = findStop(name, end);
  for (; stop < end; stop = findStop(stop + 1, end)) {
    const byte = <u32>load<u8>(stop);
    if (byte === QUESTION_MARK || byte === HASH) break;
    if (byte === SLASH) lastWord = stop + 1;
    // An npm scope opens with an @ too, so only the first one after the last slash counts.
    else if (byte === AT) nameEnd = nameEnd < lastWord ? stop : nameEnd;
    else if (byte !== PERCENT && byte !== COLON) return PurlPart.Whole;
    else lastSpecial = stop;
    if (byte === PERCENT) firstPercent = min(firstPercent, stop);
  }
  if (nameEnd < lastWord) nameEnd = stop;
  if (stop < end && findByte(stop, end, HASH) < end) return PurlPart.Whole;
  if (nameEnd === lastWord || load<u8>(name) === SLASH || lastSpecial > nameEnd) return PurlPart.Whole;
  // The versions of Go's own library are written in another way.
  if (((load<u64>(nameEnd - 8) >> 16) | (0x010101010101 * <u64>LOWER_CASE)) === STDLIB) return PurlPart.Whole;
  cut.nameStart = name - text;
  cut.nameEnd = nameEnd - text;
  cut.versionEnd = stop - text;
  return firstPercent < end ? PurlPart.Package : PurlPart.Type;
}

/** The first byte that means something in a URL, or is white space, a quote or no ASCII. */
function findStop(at: usize, end: usize): usize {
  for (; at < end; at += 16) {
    const block = v128.load(at);
    const low = i8x16.le_s(block, i8x16.splat(<i8>PERCENT));
    const marks = v128.or(equalLanes(block, QUESTION_MARK), equalLanes(block, AT));
    const stops = i8x16.bitmask(
      v128.or(v128.or(low, marks), v128.or(equalLanes(block, SLASH), equalLanes(block, COLON))),
    );
    if (stops !== 0) return min(at + ctz(stops), end);
  }
  return end;
}
