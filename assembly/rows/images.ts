// Cuts image references, which look like [registry[:port]/]name[:tag][@digest], into cells.

import { AT } from '../../src/text/ascii.js';
import { answer, Items } from '../memory/arrays';
import { COLON, findByte, HASH, QUOTE, SLASH, skipSpace, skipSpaceBackward } from '../memory/bytes';
import { HAS_DOUBLED_QUOTES, Record } from './split';

/** The cells of one reference. */
export const enum ImageCell {
  Name,
  Tag,
  Digest,
  /** The name and the tag together. */
  Reference,
  Count,
}

/** The start and the end of each ImageCell, for each record's cell in `column`. A part that is missing is empty. */
export function cutImages(text: usize, records: usize, count: u32, cells: Items<u32>, column: u32): Items<u32> {
  const cuts = Items.scratch<u32>(2 * ImageCell.Count * count);
  for (let i: u32 = 0; i < count; i++) {
    const cell = cells.from(2 * (Record.at(records, i).firstCell + column));
    let start = skipSpace(text + (cell[0] & ~HAS_DOUBLED_QUOTES), text + cell[1]);
    let end = skipSpaceBackward(start, text + cell[1]);
    if (end - start > 1 && load<u8>(start) === QUOTE && load<u8>(end - 1) === QUOTE) {
      start++;
      end--;
    }
    // A comment may name an image.
    if (load<u8>(start) === HASH) end = start;
    const tagEnd = findByte(start, end, AT);
    const nameEnd = findNameEnd(start, tagEnd);
    const own = cuts.from(2 * ImageCell.Count * i);
    setCell(own, ImageCell.Name, start - text, nameEnd - text);
    setCell(own, ImageCell.Tag, min(nameEnd + 1, tagEnd) - text, tagEnd - text);
    setCell(own, ImageCell.Digest, min(tagEnd + 1, end) - text, end - text);
    setCell(own, ImageCell.Reference, start - text, tagEnd - text);
  }
  return answer(cuts, 2 * ImageCell.Count * count);
}

/** The colon before the tag, or `end`. One that has a slash after it opens a port. */
function findNameEnd(start: usize, end: usize): usize {
  for (let at = end; at > start && load<u8>(at - 1) !== SLASH; at--) if (load<u8>(at - 1) === COLON) return at - 1;
  return end;
}

function setCell(cells: Items<u32>, cell: ImageCell, start: usize, end: usize): void {
  cells[2 * cell] = start;
  cells[2 * cell + 1] = end;
}
