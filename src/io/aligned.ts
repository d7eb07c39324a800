// Tables whose columns are lined up with spaces, as tools print them for people.

import { decode, RowMark } from './batch.js';
import { findVersionName, isNumber } from './columns.js';
import { looksLikeNames, startsLikeVersion } from './delimited-shape.js';
import { changedHeader, Failure } from './failure.js';
import type { Head, TableReply, TextReply } from './formats/reply.js';
import type { Frame } from './schema.js';
import type { Hints, Section, Source } from './source.js';
import { linesSection } from './text-rows.js';

/** dpkg has a legend of three lines above its header. */
const MOST_LEGEND_LINES = 3;
const RULE = /^(?:\+\+\+(?:-=+)+|[-=]{2,}(?:(?: +|\+)[-=]+)*) *$/;
/** What stands between or after the cells of a table that is not aligned, with any quotes. */
const DELIMITER = /"?[\t,;|] ?"?|"$/;
/** psql's count of rows. */
const FOOTER = /^\(\d+ [^\d\s]+\)$/;
/** The first byte of a character that may be wider or narrower than one column. */
const UNEVEN = /[\xcc-\xf4][\x80-\xbf]/;

interface Grid {
  /** The character at which each column starts. */
  readonly starts: readonly number[];
  /** Whether a bar stands between cells, as in psql. */
  readonly hasBars: boolean;
}

interface Layout extends Grid {
  /** Any legend, and then the header, in Latin-1. Empty if there is no header, as `names` then is. */
  readonly heading: readonly string[];
  readonly rule?: string;
  readonly names: readonly string[];
  readonly reply?: TableReply;
}

export function alignedTable(known: readonly TableReply[]): TextReply {
  return {
    recognises: (head, hints) => findLayout(head, hints, known) !== undefined,
    read: (source, head) => readAligned(source, findLayout(head, source.hints, known) as Layout),
  };
}

function findLayout({ lines }: Head, hints: Hints, known: readonly TableReply[]): Layout | undefined {
  const { column, hasHeader } = hints;
  const opening = hasHeader ? lines.slice(0, MOST_LEGEND_LINES + 2) : [];
  const replyOf = (line: string): TableReply | undefined => known.find(({ header }) => header.test(line));
  const ruleIndex = opening.findIndex((line) => RULE.test(line));
  const heading = lines.slice(0, ruleIndex > 0 ? ruleIndex : Math.max(opening.findIndex(replyOf), 0) + 1);
  const rule = ruleIndex > 0 ? lines[ruleIndex] : undefined;
  const top = heading.at(-1);
  if (top === undefined || (rule ? /[\t,;]/ : /[\t,;|]/).test(top)) return undefined;
  const grid = { starts: columnStarts(top, rule), hasBars: rule?.includes('-+-') === true };
  const names = cutRow(top, grid)?.map(toText);
  if (!names) return undefined;

  const holdsVersion = (line: string): boolean => line.split(/[\s,;|]+/).some((word) => startsLikeVersion(word, hints));
  const mayBeHeader = hasHeader && !heading.some(holdsVersion);
  const reply = replyOf(top);
  const isNamed =
    reply !== undefined || [column, undefined].some((name) => !isNumber(name) && findVersionName(names, name) >= 0);
  if (mayBeHeader && rule && (isNamed || names.length > 1)) return { ...grid, heading, rule, names, reply };
  if (rule || names.length < 2) return undefined;
  // A title may have the word "version" in it, but has no wide gap.
  if (mayBeHeader && isNamed && top.trim().includes('  ')) return { ...grid, heading, names, reply };
  if (!isNumber(column) || Number(column) < 2) return undefined;
  // The first line may be a title above a table that has delimiters.
  const countVersions = (cut: (line: string) => string[] | undefined): number =>
    lines.filter((line) => startsLikeVersion(cut(line)?.[Number(column) - 1] ?? '', hints)).length;
  if (mayBeHeader && countVersions((line) => line.split(DELIMITER)) > countVersions((line) => cutRow(line, grid)))
    return undefined;
  const isHeader = mayBeHeader && (looksLikeNames(names, Number(column) - 1) || !/[a-z\d]/.test(top));
  return isHeader ? { ...grid, heading, names } : { ...grid, heading: [], names: [] };
}

function columnStarts(top: string, rule: string | undefined): number[] {
  // Among wide gaps, a single space is part of a cell: IMAGE ID.
  const cell = top.trim().includes('  ') ? /\S+(?: \S+)*/g : /\S+/g;
  const found = rule?.matchAll(rule.startsWith('+') ? /\++|=+/g : /[-=]+/g) ?? toText(top).matchAll(cell);
  return Array.from(found, ({ index }, i) => (i === 0 ? 0 : index));
}

function readAligned(source: Source, layout: Layout): Section {
  const { heading, rule, reply } = layout;
  const names = [...layout.names, ...(reply?.derived?.names ?? [])];
  const header = heading.at(-1) ?? '';
  const frame: Frame = {
    format: 'lines',
    contents: { columns: header ? layout.names : layout.starts.length },
    opening: header ? Buffer.from(heading.join('\n'), 'latin1') : undefined,
    rule: rule === undefined ? undefined : Buffer.from(rule, 'latin1'),
    names: layout.names,
  };
  const schema = {
    frame,
    names,
    numbered: layout.starts.length,
    scheme: reply?.scheme,
  };
  // Tables that were joined end to end each bring their heading, with the gaps that their own rows need.
  const wordsOf = (line: string): string => line.split(/ +/).join(' ').trim();
  const [headings, openings] = [heading.map(wordsOf), heading.map((line) => line.trim().split(' ')[0])];
  const sortedWords = (line: string): string => wordsOf(line).split(' ').sort().join(' ');
  const isHeading = (line: string, number: number): boolean => {
    if (!openings.some((opening) => line.includes(opening))) return false;
    if (headings.includes(wordsOf(line))) return true;
    if (sortedWords(line) === sortedWords(header)) throw changedHeader(source.file, number);
    return false;
  };
  return linesSection(source, schema, (line, number) => {
    if (isHeading(line, number) || (rule && (RULE.test(line) || FOOTER.test(line)))) return [];
    const cells = cutRow(line, layout);
    if (!cells)
      throw new Failure(`${source.file}:${number}: this row does not line up with the first; try --format lines`);
    if (reply?.derived) cells.push(...reply.derived.cellsOf(cells));
    return [{ cells, mark: reply?.isAbsent?.(cells) ? RowMark.absent : 0 }];
  });
}

/**
 * Cuts a row by position if it can, since a cell may be empty or hold spaces. A row with characters whose width tools
 * disagree on is cut at its gaps first.
 */
function cutRow(line: string, layout: Grid): string[] | undefined {
  const cutAt = (gap: RegExp): string[] | undefined => {
    const cells = trim(line).split(gap).map(trim);
    return cells.length === layout.starts.length ? cells : undefined;
  };
  const byGaps = (): string[] | undefined =>
    layout.hasBars ? cutAt(/(?<=^| )\|(?= |$)/) : (cutAt(/ {2,}/) ?? cutAt(/ +/));
  return UNEVEN.test(line) ? (byGaps() ?? cutByPosition(line, layout)) : (cutByPosition(line, layout) ?? byGaps());
}

function cutByPosition(line: string, { starts, hasBars }: Grid): string[] | undefined {
  const offsets = /[\x80-\xff]/.test(line) ? byteOffsets(line, starts) : starts;
  const cells: string[] = [];
  for (let i = 1; i < offsets.length; i++) {
    const gap = offsets[i] - 1;
    const cell = trim(line.slice(offsets[i - 1], gap));
    // A wide gap inside a cell means that the row is narrower than the header, and has cells in the wrong columns.
    if (hasBars ? line[gap] !== '|' : (line[gap] ?? ' ') !== ' ' || cell.includes('  ')) return undefined;
    cells.push(cell);
  }
  return [...cells, trim(line.slice(offsets.at(-1)))];
}

/** Where the characters of these numbers start, in UTF-8. */
function byteOffsets(line: string, characters: readonly number[]): number[] {
  const starts = Array.from(line.matchAll(/[\xc2-\xf4][\x80-\xbf]+|./gs), ({ index }) => index);
  return characters.map((character) => starts[character] ?? line.length + 1);
}

function toText(latin1: string): string {
  return decode(Buffer.from(latin1, 'latin1'));
}

/** String's own trim would remove 0xa0, which in these Latin-1 strings may be the last byte of a UTF-8 character. */
function trim(text: string): string {
  return text.includes('\xa0') ? text.replace(/^[ \t]+|(?<![ \t])[ \t]+$/g, '') : text.trim();
}
