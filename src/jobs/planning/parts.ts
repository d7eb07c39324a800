// The parts of a plan that are made in the same way for every job.

import type { ListScheme } from '../../bulk/query.js';
import { RowMark } from '../../io/batch.js';
import { NO_ECOSYSTEM } from '../../io/ecosystem.js';
import type { Schema } from '../../io/schema.js';
import { SCHEMES, type Scheme } from '../../schemes/index.js';
import { type Found, findColumns, type Wanted, watchedNames } from './columns.js';
import type { OutputPlan } from './output.js';
import { isAmbiguous, schemeOfRange } from './range-grammar.js';
import type { Request } from './request.js';
import { JOB_RULES, RANGE_GRAMMARS, type SchemeSource, SOURCE_OF_KIND } from './rules.js';
import type { InputPlan, Plan } from './types.js';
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

/** The ecosystem whose rule for names the files imply, beyond that of their scheme. Only images imply `tag`. */
export function impliedNames(files: Facts['files']): string | undefined {
  return files.some(({ scheme }) => scheme === 'tag') ? 'oci' : undefined;
}

export function sourceOf(request: Request, known: Schema | undefined): SchemeSource {
  if (request.scheme !== undefined && request.scheme !== 'auto') return 'flag';
  if (schemeOfGrouping(request)) return 'grouping';
  return known ? ((known.kind && SOURCE_OF_KIND[known.kind]) ?? 'reply') : 'default';
}

/** What holds for an input unless its job says otherwise. `output` is given if its rows are the ones written. */
export function inputOf(request: Request, { wanted, files, hasEcosystems }: Facts, output?: OutputPlan): InputPlan {
  const { newColumns = [], conversion } = output ?? {};
  const { writesRows, leavesOut, keepsEveryRow = false } = JOB_RULES[request.job];
  const { job, include, exclude, like, extract, ties = [], isUnique = false } = request;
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
    header: output && writesRows && !request.isBare ? files[0]?.schema : undefined,
    layout: conversion?.layout,
    newColumns,
    watched: watchedNames(wanted, newColumns),
    notesBlankRows: keepsEveryRow,
    known: undefined,
    plainEcosystem: NO_ECOSYSTEM,
    isReplyEcosystem: false,
    holds: 'version',
    filter: { include, exclude, like, extract },
    filtersLines: false,
    leavesOut: RowMark.rangeless | (request.countsWithdrawn ? leavesOut & ~RowMark.withdrawn : leavesOut),
    isBare: false,
    // Of the rows that tie, `latest` and -u keep the first.
    areTiesDescending: ties.map(({ isDescending }) => isDescending || job === 'latest' || isUnique),
    ecosystemCell: undefined,
    notesUnknownEcosystems: false,
    namesAs: undefined,
    namePlace: 0,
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
  const isRangeAmbiguous = isAmbiguous(range, query.scheme);
  return { schemeSource, reading, query, rangeSchemes: Object.fromEntries(pairs), isRangeAmbiguous };
}

export function groupingOf(
  { byVariant = false, byPrefix = false, isAlike = false }: Request,
  byCells: boolean,
): Plan['grouping'] {
  return { byCells, byVariant, byPrefix, byFamily: isAlike };
}
