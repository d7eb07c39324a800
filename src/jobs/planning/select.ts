// Applies the plan to one schema. That may be a schema that the plan never saw, such as a later page's, so this also
// refuses whatever the plan did not allow for.

import { findName, isNumber } from '../../io/columns.js';
import { contentsKey, describeContents, reordering } from '../../io/contents.js';
import { type Ecosystem, ecosystemOfScheme } from '../../io/ecosystem.js';
import { BadRow, Failure } from '../../io/failure.js';
import { markColumns } from '../../io/marks.js';
import { Column, type Schema, type Selection } from '../../io/schema.js';
import { DESCRIPTORS, isLikeSemver, type Scheme } from '../../schemes/index.js';
import { quote } from '../../text/error.js';
import { findColumns, findDateColumns, findFallbacks, findIdentity, findImageColumns, type Wanted } from './columns.js';
import { type Heading, spellingOf } from './output.js';

/** The part of a plan that says which cells of an input's files are read. */
export interface ColumnPlan extends Heading, Pick<Selection, 'watched' | 'notesBlankRows'> {
  readonly wanted: Wanted;
  /** Under --invert, the further keys that tell packages apart, as `findIdentity` calls them. */
  readonly identity: readonly string[] | undefined;
  /** Under --keep-since, where the dates are: in the columns that are named, or else where a reply has them. */
  readonly dates: { readonly columns: readonly string[] | undefined } | undefined;
  /** The RowMark bits that are read. Each column costs time in every row. */
  readonly marks: number;
  /** Whether the job would have been planned otherwise if some rows had named their ecosystems. */
  readonly assumesNoEcosystems: boolean;
  /** Whether the rows must be installed packages. */
  readonly isInventory: boolean;
  /** The names of the columns that are added to the rows, which no row may have already. */
  readonly newColumns: readonly string[];
  /** The schema whose scheme all the rows are read under, if one is. */
  readonly known: Schema | undefined;
  /** In a join, the ecosystem of rows that name none, and whether a reply's own scheme stands for one. */
  readonly plainEcosystem: Ecosystem;
  readonly isReplyEcosystem: boolean;
}

export function select(plan: ColumnPlan, schema: Schema): Selection {
  const { wanted, identity, dates, header, known, newColumns } = plan;
  if (plan.isInventory && schema.kind === 'manifest') {
    const advice = 'give the lock file or an SBOM, which has what is installed';
    throw new Failure(`${schema.file}: this is a package.json or the like, whose dependencies are not read; ${advice}`);
  }
  const found = findColumns(wanted, schema);
  const sure = schema.kind === 'lookalike' ? undefined : found.scheme;
  if (header) checkHeader(plan, schema, header);
  if (known && sure && !haveOneOrder(sure, known.scheme as Scheme))
    throw clash(schema, known, 'name one scheme for both with --scheme');

  const parts = identity && !schema.isEmpty ? findIdentity(schema, found) : new Map<string, number>();
  const columns = [found.version, ...found.by, ...(identity ?? []).map((part) => parts.get(part) ?? Column.none)];
  const usualName = found.by[wanted.by.indexOf('name')] ?? parts.get('package') ?? Column.none;
  const selection: Selection = {
    columns,
    fallbacks: findFallbacks(schema, [...columns, ...found.ecosystemColumns, ...found.ties], usualName),
    // An inventory's package URLs have been taken apart already, but only they have all that tells packages apart.
    ecosystemColumns:
      identity && schema.kind === 'inventory'
        ? [...found.ecosystemColumns, schema.names.indexOf('purl')]
        : found.ecosystemColumns,
    imageColumns: identity ? findImageColumns(schema, found) : [],
    dateColumns: dates && !schema.isEmpty ? findDateColumns(schema, dates.columns) : [],
    tieColumns: found.ties,
    ...spellingOf(plan, { schema, version: found.version }),
    isWritten: header !== undefined,
    readsDigests: identity !== undefined,
    readsDocumentDates: dates?.columns === undefined,
    marks: markColumns(found.version === Column.row && !schema.frame.closing ? [] : schema.names).filter(
      ([, mark]) => mark & plan.marks,
    ),
    watched: plan.watched,
    notesBlankRows: plan.notesBlankRows,
    scheme: found.scheme,
    namePlace: found.namePlace,
    joinedAs:
      plan.isReplyEcosystem && sure && DESCRIPTORS[sure].ecosystem ? ecosystemOfScheme(sure) : plan.plainEcosystem,
  };
  // The rows of a document that names their package are all of that one, whatever they say.
  const unplanned = schema.hasDocumentName
    ? []
    : [...parts].flatMap(([part, column]) => (identity?.includes(part) ? [] : column));
  if (plan.assumesNoEcosystems) unplanned.push(...found.ecosystemColumns);
  const clashing = schema.frame.names ? findName(schema.names, newColumns) : -1;
  if (clashing >= 0) unplanned.push(clashing);
  if (schema.lateLine !== undefined) checkLateField(plan, schema, columns, unplanned.length > 0);
  if (unplanned.length > 0) {
    const name = quote(schema.names[unplanned[0]]);
    throw new Failure(`${schema.file}: these rows have ${name}, which changes how all rows are read; give them first`);
  }
  return selection;
}

export const haveOneOrder = (a: Scheme, b: Scheme): boolean => a === b || (isLikeSemver(a) && isLikeSemver(b));

function checkHeader({ wanted, dates }: ColumnPlan, schema: Schema, header: Schema): void {
  const [own, other] = [schema.frame.contents, header.frame.contents];
  const order = reordering(own, other);
  if (!order && contentsKey(own) !== contentsKey(other))
    throw clash(schema, header, 'their rows cannot go under one header');
  const named = [wanted.column, wanted.schemeFrom, ...wanted.by, ...wanted.ties, ...(dates?.columns ?? [])];
  const isMoved = (name = ''): boolean =>
    isNumber(name) && !schema.names.includes(name) && order?.[Number(name) - 1] !== Number(name) - 1;
  const moved = order && named.find(isMoved);
  if (moved) throw clash(schema, header, `column ${moved} is another in each, so give its name`);
}

function clash(schema: Schema, other: Schema, outcome: string): Failure {
  const [own, others] = [schema, other].map(({ file, frame }) => `${file} has ${describeContents(frame.contents)}`);
  return new Failure(`${own}, but ${others}; ${outcome}`);
}

/** A field that first appears late can be read from there on, unless it would have changed how earlier rows were. */
function checkLateField(plan: ColumnPlan, schema: Schema, columns: readonly number[], isUnplanned: boolean): void {
  const { file, names, lateLine } = schema;
  const before = select(plan, { ...schema, names: names.slice(0, -1), lateLine: undefined }).columns;
  if (!isUnplanned && before.every((column, place) => column === columns[place] || column === Column.none)) return;
  const fault = `the field ${quote(names.at(-1) as string)} first appears here, and changes how the rows above are read`;
  throw new BadRow(`${file}:${lateLine}: ${fault}; give it to the first row too, if only as null`);
}
