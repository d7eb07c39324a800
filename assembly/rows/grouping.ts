// Groups the command's rows, by cells and by parts of the version, and takes the leaders of each group.

import { releaseTo, scratchMark } from '../memory/allocator';
import { answer, Items } from '../memory/arrays';
import { copyBytes, isDigit, isLetter, isV, PLUS, QUOTE, skipSpace, skipSpaceBackward } from '../memory/bytes';
import { Groups } from '../order/groups';
import { NO_GROUP } from '../order/pick';
import { skipPrefix, skipTagRef } from '../read/schemes/lenient';
import { Depth, MAX_TAIL_BYTES } from '../table/packed';
import { INVALID, Table } from '../table/table';
import { HAS_DOUBLED_QUOTES, Record } from './split';
import { Store } from './store';

/** A part of the version that rows may be grouped by. */
export const enum VersionPart {
  None,
  Variant,
  Prefix,
}

/** Gives a group to each of the records just appended. `columns` has the version's column, then the keys'. */
export function groupRecords(
  store: Store,
  groups: Groups,
  text: usize,
  textLength: u32,
  records: usize,
  count: u32,
  cells: Items<u32>,
  columns: Items<u32>,
  keyCount: u32,
  part: VersionPart,
): void {
  const table = store.rows.table;
  const out = Items.at<u32>(store.rows.groups.extend(count));
  const mark = scratchMark();
  const key = Items.scratch<u8>(textLength + keyCount * sizeof<u32>() + MAX_TAIL_BYTES).address;
  for (let i: u32 = 0; i < count; i++) {
    const recordCells = cells.from(2 * Record.at(records, i).firstCell);
    const entry = table.rows[table.rowCount - count + i];
    if (part !== VersionPart.None && entry === INVALID) {
      out[i] = NO_GROUP;
      continue;
    }
    const first = recordCells.from(2 * columns[keyCount]);
    if (keyCount === 1 && part === VersionPart.None && first[0] < HAS_DOUBLED_QUOTES) {
      // The usual case needs no copy. `writeCell` gives the last cell of a key no length, so the two agree.
      out[i] = groups.groupOf(text + first[0], first[1] - first[0]);
      continue;
    }
    let end = key;
    for (let k: u32 = 1; k <= keyCount; k++) {
      end = writeCell(end, text, recordCells.from(2 * columns[k]), k < keyCount || part !== VersionPart.None);
    }
    if (part === VersionPart.Variant) end = writeVariant(end, table, entry);
    if (part === VersionPart.Prefix) end = writePrefix(end, text, recordCells.from(2 * columns[0]));
    out[i] = groups.groupOf(key, end - key);
  }
  releaseTo(mark);
}

function writeCell(out: usize, text: usize, cell: Items<u32>, needsLength: bool): usize {
  const start = out + (needsLength ? sizeof<u32>() : 0);
  const isDoubled = cell[0] >= HAS_DOUBLED_QUOTES;
  let end = start;
  for (let at = text + (cell[0] & ~HAS_DOUBLED_QUOTES); at < text + cell[1]; at++) {
    store<u8>(end++, load<u8>(at));
    if (isDoubled && load<u8>(at) === QUOTE) at++;
  }
  if (needsLength) store<u32>(out, end - start);
  return end;
}

function writeVariant(out: usize, table: Table, entry: u32): usize {
  const tail = table.tailOf(entry);
  const length = tail.length(Depth.Variant) - tail.length(Depth.Revision);
  copyBytes(out, tail.bytes + tail.length(Depth.Revision), length);
  return out + length;
}

/** The package's name alone, so that pkg@1.0, pkg-v1.1 and refs/tags/pkg/v1.2 are one group. */
function writePrefix(out: usize, text: usize, cell: Items<u32>): usize {
  const textEnd = skipSpaceBackward(text + cell[0], text + cell[1]);
  const start = skipTagRef(skipSpace(text + cell[0], textEnd), textEnd);
  let end = skipPrefix(start, textEnd);
  if (end > start && isV(load<u8>(end - 1)) && (end - 1 === start || !isLetter(load<u8>(end - 2)))) end--;
  while (end > start && endsName(load<u8>(end - 1))) end--;
  copyBytes(out, start, end - start);
  return out + end - start;
}

/** A plus stays, to keep gtk+ apart from gtk. */
function endsName(byte: u32): bool {
  return !isLetter(byte) && !isDigit(byte) && byte !== PLUS;
}

/**
 * From rows in descending order, the first `limit` of each group, in group order.
 * With `prefersReleases`, a group that has a release gives only releases.
 */
export function leadersOfGroups(
  table: Table,
  order: Items<u32>,
  count: u32,
  groups: Items<u32>,
  groupCount: u32,
  limit: u32,
  prefersReleases: bool,
  isUnique: bool,
): Items<u32> {
  const hasRelease = Items.filled<bool>(groupCount, 0);
  for (let i: u32 = 0; prefersReleases && i < count; i++) {
    if (!table.isPrerelease(table.rows[order[i]])) hasRelease[groups[order[i]]] = true;
  }

  const sizes = Items.filled<u32>(groupCount, 0);
  const lastEntries = Items.filled<u32>(groupCount, 0);
  let leaderCount: u32 = 0;
  for (let i: u32 = 0; i < count; i++) {
    const group = groups[order[i]];
    const entry = table.rows[order[i]];
    if (sizes[group] === limit || (hasRelease[group] && table.isPrerelease(entry))) continue;
    if (isUnique && table.compare(entry, table, lastEntries[group], Depth.Precedence) === 0) continue;
    sizes[group] += 1;
    lastEntries[group] = entry;
    order[leaderCount++] = order[i];
  }

  const leaders = Items.scratch<u32>(leaderCount);
  const ends = sizes;
  for (let group: u32 = 1; group < groupCount; group++) ends[group] += ends[group - 1];
  for (let i = leaderCount; i > 0; i--) {
    const group = groups[order[i - 1]];
    ends[group] -= 1;
    leaders[ends[group]] = order[i - 1];
  }
  return answer(leaders, leaderCount);
}
