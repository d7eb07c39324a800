// The parts of a plan that are made in the same way for every job.

import type { ListScheme } from '../../bulk/query.js';
import { withColumns } from '../../io/append-cells.js';
import { RowMark } from '../../io/batch.js';
import { NO_ECOSYSTEM } from '../../io/ecosystem.js';
import { isJson, type Schema } from '../../io/schema.js';
import type { Note } from '../../notes/notes.js';
import { SCHEMES, type Scheme } from '../../schemes/index.js';
import { type Found, findColumns, type Wanted, watchedNames } from './columns.js';
import { schemeOfRange } from './range-grammar.js';
import type { Request } from './request.js';
import { JOB_RULES, RANGE_GRAMMARS, type SchemeSource, SOURCE_OF_KIND } from './rules.js';
import type { InputPlan, OutputPlan, Plan } from './types.js';
import { askedScheme, schemeOfGrouping } from './wanted.js';

export const USUAL_MARKS = RowMark.withdrawn | RowMark.prerelease;

/** What the schemas of one input say together. */
export interface Facts {
  readonly wanted: Wanted;
  readonly files: readonly (Found & { readonly schema: Schema })[];
  readonly hasEcosystems: boolean;
  /** The schema that gives its scheme to all the rows, if one does. */
  readonly known: Schema | undefined;
}

export function factsOf(wanted: Wanted, schemas: readonly Schema[]): Facts {
  const files = schemas.map((schema) => ({ ...findColumns(wanted, schema), schema }));
  const hasEcosystems = files.some(({ ecosystemColumns }) => ecosystemColumns.length > 0);
  const sure = files.filter(({ scheme, schema }) => scheme && schema.kind !== 'lookalike');
  // A guess holds only if it is the same for every file. Of several sure schemes, the files' order must not choose.
  const isGuessed = files.every(({ scheme, schema }) => scheme || schema.isEmpty);
  const byScheme = (isGuessed && sure.length === 0 ? files.filter(({ scheme }) => scheme) : sure).toSorted(
    (a, b) => SCHEMES.indexOf(a.scheme as Scheme) - SCHEMES.indexOf(b.scheme as Scheme),
  );
  return { wanted, files, hasEcosystems, known: hasEcosystems ? undefined : byScheme[0]?.schema };
}

export function sourceOf(request: Request, known: Schema | undefined): SchemeSource {
  if (request.scheme !== undefined && request.scheme !== 'auto') return 'flag';
  if (schemeOfGrouping(request)) return 'grouping';
  return known ? ((known.kind && SOURCE_OF_KIND[known.kind]) ?? 'reply') : 'default';
}

/** What holds for an input unless its job says otherwise. */
export function inputOf(
  request: Request,
  { wanted, files, hasEcosystems }: Facts,
  newColumns: readonly string[],
): InputPlan {
  const { writesRows, leavesOut } = JOB_RULES[request.job];
  const { include, exclude, like, extract } = request;
  return {
    tally: 'rows',
    wanted,
    identity: undefined,
    dates: request.readsDates ? { columns: request.dateColumns } : undefined,
    marks: USUAL_MARKS,
    hasEcosystems,
    defersPlainRows: false,
    assumesNoEcosystems: false,
    isInventory: false,
    header: writesRows && !request.isBare ? files[0]?.schema : undefined,
    newColumns,
    watched: watchedNames(wanted, newColumns),
    known: undefined,
    plainEcosystem: NO_ECOSYSTEM,
    isReplyEcosystem: false,
    holds: 'version',
    filter: { include, exclude, like, extract },
    filtersLines: false,
    leavesOut: RowMark.rangeless | (request.countsWithdrawn ? leavesOut & ~RowMark.withdrawn : leavesOut),
    isBare: false,
    ecosystemCell: undefined,
    notesUnknownEcosystems: false,
    namesAs: undefined,
    namePlace: 0,
    lacksSources: files.find(({ schema }) => schema.lacksSources)?.schema.file,
  };
}

/** `possible` has each scheme that some rows may be read under. */
export function schemesOf(
  request: Request,
  schemeSource: SchemeSource,
  reading: ListScheme,
  possible: readonly ListScheme[],
): Pick<Plan, 'schemeSource' | 'reading' | 'query' | 'rangeSchemes' | 'isRangeAmbiguous'> {
  const { like, range, prerelease, invalid, build = false, descending = false } = request;
  const query = { scheme: askedScheme(request), like, range, prerelease, invalid, build, descending };
  const pairs = possible.flatMap((scheme) =>
    range === undefined || scheme === 'auto'
      ? []
      : [[scheme, schemeOfRange(range, scheme, RANGE_GRAMMARS[schemeSource])]],
  );
  const isRangeAmbiguous = query.scheme === 'auto' && range?.includes('~>') === true;
  return { schemeSource, reading, query, rangeSchemes: Object.fromEntries(pairs), isRangeAmbiguous };
}

export function groupingOf(
  { byVariant = false, byPrefix = false, isAlike = false }: Request,
  byCells: boolean,
): Plan['grouping'] {
  return { byCells, byVariant, byPrefix, byFamily: isAlike };
}

/** A new column whose name the rows already have gets a number, and a note. */
export function outputOf(
  request: Request,
  schemas: readonly Schema[],
  names: readonly string[],
): { output: OutputPlan; notes: Note[] } {
  const taken = new Set(schemas.flatMap(({ frame }) => frame.names ?? []).map((name) => name.toLowerCase()));
  const newColumns = names.map((name) => {
    let free = name;
    for (let number = 2; taken.has(free); number++) free = `${name}_${number}`;
    return free;
  });
  const notes = names.flatMap((text, i): Note[] =>
    newColumns[i] === text ? [] : [{ code: 'renamed-column', count: 1, key: text, text, name: newColumns[i] }],
  );
  const own = JOB_RULES[request.job].writesRows && !request.isBare ? schemas[0]?.frame : undefined;
  const separator = `${own?.closing && isJson(own.format) ? ',' : ''}${request.dialect.isZeroTerminated ? '\0' : '\n'}`;
  return { output: { frame: names.length > 0 ? withColumns(own, newColumns) : own, separator, newColumns }, notes };
}
