// Tables whose columns are lined up with spaces, as tools print them for people.

import { type Batch, decode, type Frame, type ReadOptions, type Source } from './batch.js';
import { chooseColumns, describeColumns, findVersionName, isNumber } from './columns.js';
import { startsLikeVersion } from './delimited-shape.js';
import { Failure } from './failure.js';
import type { Head, TableReply, TextReply } from './formats/reply.js';
import { cutLines } from './made-rows.js';
import { isTrue, markColumns } from './marks.js';

/** dpkg has a legend of three lines above its header. */
const MOST_LEGEND_LINES = 3;
const RULE = /^(?:\+\+\+(?:-=+)+|[-=]{2,}(?:(?: +|\+)[-=]+)*) *$/;
/** psql's count of rows. */
const FOOTER = /^\(\d+ [^\d\s]+\)$/;
/** The first byte of a character that may be wider or narrower than one column. */
const UNEVEN = /[\xcc-\xf4][\x80-\xbf]/;

/** Its strings are in Latin-1. */
interface Layout {
  /** Any legend, and then the header. */
  readonly heading: readonly string[];
  readonly rule: string | undefined;
  /** The character at which each column starts. */
  readonly starts: readonly number[];
  /** Whether a bar stands between cells, as in psql. */
  readonly hasBars: boolean;
  readonly names: readonly string[];
}

export function alignedTable(known: readonly TableReply[]): TextReply {
  return {
    recognises: (head, options) => findLayout(head, options) !== undefined,
    read: (source, head) => readAligned(source, findLayout(head, source.options) as Layout, known),
  };
}

function findLayout({ lines }: Head, { column, hasHeader }: ReadOptions): Layout | undefined {
  const ruleIndex = lines.slice(0, MOST_LEGEND_LINES + 2).findIndex((line) => RULE.test(line));
  const heading = lines.slice(0, Math.max(ruleIndex, 1));
  const rule = ruleIndex > 0 ? lines[ruleIndex] : undefined;
  const header = heading.at(-1);
  if (!hasHeader || header === undefined || (rule ? /[\t,;]/ : /[\t,;|]/).test(header)) return undefined;
  // With no rule to go by, a single space is part of a name: IMAGE ID.
  const words =
    rule?.matchAll(rule.startsWith('+') ? /\++|=+/g : /[-=]+/g) ??
    decode(Buffer.from(header, 'latin1')).matchAll(/\S+(?: \S+)*/g);
  const starts = Array.from(words, ({ index }, i) => (i === 0 ? 0 : index));
  const hasBars = rule?.includes('-+-') === true;
  const names = cutRow(header, { starts, hasBars })?.map((name) => decode(Buffer.from(name, 'latin1')));
  if (!names || heading.some((line) => line.split(/[\s,;|]+/).some(startsLikeVersion))) return undefined;
  const isNamed = isNumber(column) || findVersionName(names, column) >= 0 || findVersionName(names, undefined) >= 0;
  const isTable = rule ? isNamed || names.length > 1 : isNamed && names.length > 1;
  return isTable ? { heading, rule, starts, hasBars, names } : undefined;
}

function readAligned(source: Source, layout: Layout, known: readonly TableReply[]): AsyncGenerator<Batch> {
  const { file, options } = source;
  const { heading, rule, names } = layout;
  const header = heading.at(-1) as string;
  const columns = chooseColumns({ file, noun: 'column', names, numbered: names.length }, options);
  const marks = markColumns(names);
  const frame: Frame = {
    format: 'lines',
    description: `${describeColumns(names)}, aligned with spaces`,
    opening: Buffer.from(heading.join('\n'), 'latin1'),
    rule: rule === undefined ? undefined : Buffer.from(rule, 'latin1'),
    hasQuotes: options.hasQuotes,
    scheme:
      columns[0] === findVersionName(names, undefined)
        ? known.find((reply) => reply.header.test(header))?.scheme
        : undefined,
  };
  let linesToSkip = heading.length + (rule ? 1 : 0);
  return cutLines(source, frame, columns, (line, number) => {
    if (linesToSkip-- > 0 || (rule && FOOTER.test(line))) return [];
    const cells = cutRow(line, layout);
    if (!cells) throw new Failure(`${file}:${number}: this row does not line up with the header; try --format lines`);
    return [
      {
        cells,
        mark: marks.reduce((all, [column, mark]) => (isTrue(Buffer.from(cells[column])) ? all | mark : all), 0),
      },
    ];
  });
}

/** By position if it can be, since a cell may be empty or hold spaces. Tools disagree on the width of some characters. */
function cutRow(line: string, layout: Pick<Layout, 'starts' | 'hasBars'>): string[] | undefined {
  const cutAt = (gap: RegExp): string[] | undefined => {
    const cells = trim(line).split(gap).map(trim);
    return cells.length === layout.starts.length ? cells : undefined;
  };
  const byGaps = (): string[] | undefined =>
    layout.hasBars ? cutAt(/(?<=^| )\|(?= |$)/) : (cutAt(/ {2,}/) ?? cutAt(/ +/));
  return UNEVEN.test(line) ? (byGaps() ?? cutByPosition(line, layout)) : (cutByPosition(line, layout) ?? byGaps());
}

function cutByPosition(line: string, { starts, hasBars }: Pick<Layout, 'starts' | 'hasBars'>): string[] | undefined {
  const row = characters(line);
  const isGap = (at: number): boolean => (hasBars ? row[at] === '|' : (row[at] ?? ' ') === ' ');
  if (!starts.slice(1).every((start) => isGap(start - 1))) return undefined;
  const cells = starts.map((start, i) =>
    row.slice(start, i + 1 < starts.length ? starts[i + 1] - 1 : undefined).join(''),
  );
  // A wide gap inside a cell means that the row is narrower than the header, and has cells in the wrong columns.
  return !hasBars && cells.slice(0, -1).some((cell) => /\S {2}.*\S/.test(cell)) ? undefined : cells.map(trim);
}

/** The bytes of each UTF-8 character together. */
function characters(line: string): string[] {
  return line.match(/[\xc2-\xf4][\x80-\xbf]+|./gs) ?? [];
}

/** String's own trim would take 0xa0, which here may be the end of a character. */
function trim(text: string): string {
  return text.replace(/^[ \t]+|(?<![ \t])[ \t]+$/g, '');
}
