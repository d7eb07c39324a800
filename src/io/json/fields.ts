// Chooses, from the first rows of some JSON, which of their fields become cells.

import { JsonFields, OWN_CELL, type PackedFields } from '../../core/json-fields.js';
import type { Scheme } from '../../schemes/index.js';
import { quote } from '../../text/error.js';
import { type ColumnOptions, findEcosystemColumns, namedColumn, versionColumn } from '../columns.js';
import type { RowReply } from '../formats/reply.js';
import { findIdentity } from '../identity-columns.js';
import { MARK_NAMES, type MarkColumn, markColumns } from '../marks.js';
import { at, fieldPaths, has } from './values.js';

/** Fields this deep are listed in messages. Deeper ones are found if they are asked for. */
const LISTED_DEPTH = 2;

export interface Choice {
  readonly fields: PackedFields;
  /** Every field that the first rows have. */
  readonly names: readonly string[];
  /** The version's cell, then those to group by. */
  readonly columns: readonly number[];
  readonly ecosystemColumns: readonly number[] | undefined;
  readonly marks: readonly MarkColumn[];
  /** An extra cell that holds the name of the package that the whole document is about. */
  readonly packageNameCell: number | undefined;
  /** Whether a row's field may list several versions. */
  readonly holdsSeveral: boolean;
  readonly markedCell: number | undefined;
  readonly scheme: Scheme | undefined;
  readonly isSchemeGuessed: boolean;
  readonly keepsNpmRanges: boolean;
}

export function depthOf(...names: (string | undefined)[]): number {
  return Math.max(LISTED_DEPTH, ...names.map((name) => name?.split('.').length ?? 0));
}

export function chooseFields(
  file: string,
  options: ColumnOptions,
  sample: readonly unknown[],
  reply: RowReply | undefined,
  { holdsMembers, hasPackageName }: { holdsMembers: boolean; hasPackageName: boolean },
): Choice {
  const column = options.column ?? reply?.field;
  const paths = fieldPaths(sample, depthOf(column, options.schemeFrom, ...options.by));
  // The first rows may all lack it, as untagged images do.
  if (reply?.field !== undefined && !paths.has(reply.field)) paths.set(reply.field, reply.field.split('.'));
  const names = [...paths.keys()];
  const available = { file, noun: 'field', names, numbered: 0, hint: listHint(sample[0], names) } as const;
  const fields = new JsonFields();
  const cellOf = (name: string): number => fields.add(paths.get(name) ?? [name]);

  const isOwn = column === undefined && (holdsMembers || names.length === 0);
  const version = isOwn ? undefined : names[versionColumn(available, column)];
  const needsPackageName =
    hasPackageName &&
    (options.by.includes('name') || options.findsIdentity) &&
    (version === 'name' || !paths.has('name'));
  const packageNameCell = needsPackageName ? fields.add(['']) : undefined;
  // Where `name` is the tag, it is not the package.
  const others = { ...available, names: names.filter((name) => name !== 'name' || name !== reply?.field) };
  const by = options.by.map(
    (name) => (name === 'name' && packageNameCell) || cellOf(others.names[namedColumn(others, name)]),
  );
  const columns = [version === undefined ? OWN_CELL : cellOf(version), ...by];
  if (options.findsIdentity) {
    // GitHub's registry calls a digest a `name`.
    const usable = names.map((name) => (/^sha256:/.test(`${at(sample[0], name)}`) && name === 'name' ? '' : name));
    const chosen = [version, ...options.by].map((one) => names.indexOf(one as string));
    if (packageNameCell !== undefined) columns.push(packageNameCell);
    columns.push(...findIdentity(usable, chosen).map((index) => (index < 0 ? index : cellOf(names[index]))));
  }

  // Many writers leave out a field that is false, so marks are asked for even if the first rows have none.
  const markNames = names.length === 0 ? [] : [...names, ...MARK_NAMES];
  const choice: Omit<Choice, 'fields'> = {
    names,
    columns,
    ecosystemColumns: findEcosystemColumns(available, options)?.map((index) => cellOf(names[index])),
    isSchemeGuessed: reply?.isLikely !== undefined && !reply.isSure?.(sample),
    keepsNpmRanges: reply?.isLikely !== undefined,
    marks: markColumns(markNames, options.avoidsDeprecated).map(([index, mark]) => [cellOf(markNames[index]), mark]),
    packageNameCell,
    holdsSeveral: version !== undefined && holdsSeveral(sample, version, reply),
    markedCell: reply?.markedField === undefined ? undefined : cellOf(reply.markedField),
    scheme: options.column === undefined || version === reply?.field ? reply?.scheme : undefined,
  };
  return { ...choice, fields: fields.pack() };
}

function holdsSeveral(sample: readonly unknown[], version: string, reply: RowReply | undefined): boolean {
  if (version === reply?.field) return reply.holdsSeveral === true;
  const lists = sample.map((row) => at(row, version) ?? []);
  // A list of numbers is more likely one version in parts.
  return lists.every(Array.isArray) && lists.some((list) => typeof list[0] === 'string');
}

/** Advice for an object that is no known reply but has a list in it. */
function listHint(row: unknown, names: readonly string[]): string | undefined {
  const name = names.find((one) => has(row, `${one}.0`));
  if (name === undefined) return undefined;
  return typeof at(row, `${name}.0`) === 'string'
    ? `try -k ${quote(name)}`
    : `to read a list, pipe it through jq ${quote(`.${name}`)}`;
}
