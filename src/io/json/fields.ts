// Finds the fields that the first rows of some JSON have, and turns those that are selected into cells.

import { JsonFields, OWN_CELL, type PackedFields } from '../../core/json-fields.js';
import { findVersionName } from '../columns.js';
import type { RowReply } from '../formats/reply.js';
import {
  Column,
  type Columns,
  type Fallback,
  type MarkColumn,
  mapColumns,
  type Schema,
  type Selection,
} from '../schema.js';
import type { Hints } from '../source.js';
import { at, fieldPaths, has, textAt } from './values.js';

/** Fields this deep are listed in messages. Deeper ones are found if they are asked for. */
const LISTED_DEPTH = 2;

/** What is known of the fields of a list's rows. */
export interface Shape {
  readonly schema: Omit<Schema, 'file' | 'frame'>;
  /** The path to each of the schema's names. */
  readonly paths: readonly (readonly string[])[];
  /** The columns that list several versions in one row. */
  readonly lists: readonly number[];
  readonly reply: Pick<RowReply, 'markedField' | 'elementField' | 'endField'>;
}

/** Where the selected fields are among the cells that the core gives. */
export interface Cells {
  readonly fields: PackedFields;
  readonly chosen: Columns;
  readonly marks: readonly MarkColumn[];
  readonly fallbacks: readonly Fallback[];
  /** An extra cell that holds the name of the package that the whole document is about. */
  readonly documentNameCell: number | undefined;
  readonly markedCell: number | undefined;
  readonly endCell: number | undefined;
}

export function depthOf(...names: (string | undefined)[]): number {
  return Math.max(LISTED_DEPTH, ...names.map((name) => name?.split('.').length ?? 0));
}

export function shapeOf(
  sample: readonly unknown[],
  reply: RowReply | undefined,
  hints: Hints,
  isMembers: boolean,
): Shape {
  const { field, markedField, elementField, endField, scheme, dates, digestFields } = reply ?? {};
  const { column, schemeFrom, by, dateColumns = [], tieColumns = [] } = hints;
  const paths = fieldPaths(sample, depthOf(column, schemeFrom, field, ...by, ...dateColumns, ...tieColumns));
  // The first rows may all lack it, as untagged images do.
  if (field !== undefined && !paths.has(field)) paths.set(field, field.split('.'));
  const names = [...paths.keys()];
  const isOwn = isMembers || names.length === 0;
  const list = names.find((name) => has(sample[0], `${name}.0`));
  const schema: Shape['schema'] = {
    names,
    numbered: 0,
    scheme,
    dates,
    digestFields,
    kind: reply?.isLikely && (reply.isSure?.(sample) ? 'package array' : 'lookalike'),
    version: field === undefined ? (isOwn ? Column.row : undefined) : names.indexOf(field),
    isNameDigest: textAt(sample[0], 'name').startsWith('sha256:'),
    list:
      list === undefined
        ? undefined
        : { path: paths.get(list) as string[], holdsText: typeof at(sample[0], `${list}.0`) === 'string' },
  };
  const holdsSeveral = (name: string): boolean => {
    if (name === field) return reply?.holdsSeveral === true;
    // A list of numbers is more likely one version in parts.
    const isList = sample.every((row) => Array.isArray(at(row, name) ?? []));
    return isList && sample.some((row) => typeof at(row, `${name}.0`) === 'string');
  };
  // Only the version's column may list several, and it has a usual name unless the user names it.
  const lists = [schema.version, ...[hints.column, undefined].map((name) => findVersionName(names, name))].filter(
    (column = -1) => column >= 0 && holdsSeveral(names[column]),
  ) as number[];
  return { schema, paths: [...paths.values()], lists, reply: { markedField, elementField, endField } };
}

export function cellsOf({ paths, reply }: Shape, selection: Selection): Cells {
  const fields = new JsonFields();
  const documentNameCell = selection.columns.includes(Column.documentName) ? fields.add(['']) : undefined;
  const cellOf = (column: number): number => {
    if (column === Column.documentName) return documentNameCell as number;
    if (column === Column.row) return OWN_CELL;
    return column === Column.none ? column : fields.add(paths[column]);
  };
  const chosen = mapColumns(selection, cellOf);
  const marks = selection.marks.map(([column, ...rest]): MarkColumn => [cellOf(column), ...rest]);
  const fallbacks = selection.fallbacks.map(([column, other]): Fallback => [cellOf(column), cellOf(other)]);
  const [markedCell, endCell] = [reply.markedField, reply.endField].map((name) =>
    name === undefined ? undefined : fields.add([name]),
  );
  return { fields: fields.pack(), chosen, marks, fallbacks, documentNameCell, markedCell, endCell };
}
