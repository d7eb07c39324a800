// What is looked for in the files. This much must be settled before they are opened, since it helps to tell what they
// are.

import type { ListScheme } from '../../bulk/query.js';
import { findName } from '../../io/columns.js';
import type { Schema } from '../../io/schema.js';
import type { Hints } from '../../io/source.js';
import type { Scheme } from '../../schemes/index.js';
import { isValid } from '../../version/parse.js';
import { findColumns, type Wanted } from './columns.js';
import type { Request } from './request.js';
import { JOB_RULES } from './rules.js';

/** Variants and prefixes each need a scheme that has them. `tag` has both. */
export function schemeOfGrouping({ byVariant, byPrefix }: Pick<Request, 'byVariant' | 'byPrefix'>): Scheme | undefined {
  return byVariant ? (byPrefix ? 'tag' : 'docker') : byPrefix ? 'lenient' : undefined;
}

/** The scheme that the flags name or imply, before any file has been seen. */
export function askedScheme(request: Request): ListScheme {
  return (
    request.scheme ?? schemeOfGrouping(request) ?? (JOB_RULES[request.job].schemeOf === 'nothing' ? 'semver' : 'auto')
  );
}

export const readsPrefixes = (scheme: ListScheme): boolean => scheme === 'auto' || isValid('a-1.0', scheme);

/** A column that a flag of a join names may be in only one of its inputs, and the other then uses its default. */
export function wantedOfReleases({ column, rangeColumn, by, schemeFrom, extract, ties = [] }: Request): Wanted {
  const named = [rangeColumn === undefined ? column : undefined, schemeFrom, by.includes('name') ? undefined : by[0]];
  const optional = named.filter((name) => name !== undefined);
  const tied = ties.map((tie) => tie.column);
  const searchesLines = extract !== undefined;
  return { column, by, schemeFrom, ties: tied, optional, takesWholeLines: searchesLines, searchesLines };
}

export function wantedOfRows(request: Request, releases: readonly Schema[]): Wanted {
  const { column, rangeColumn, scheme, holdsRanges } = request;
  const { asks, schemeOf } = JOB_RULES[request.job];
  const same = wantedOfReleases(request);
  if (!asks) {
    // Some schemes read a line such as a==1.0 whole, and a key that users have stored must not change.
    const keysWholeLines = schemeOf === 'nothing' && scheme !== undefined && readsPrefixes(scheme);
    const takesWholeLines = same.takesWholeLines || keysWholeLines;
    return {
      ...same,
      column: rangeColumn ?? column ?? (holdsRanges ? 'range' : undefined),
      optional: [],
      takesWholeLines,
    };
  }
  const lacked = releases.flatMap((schema) => findColumns(same, schema).lacked);
  const optional = same.optional.filter((name) => !lacked.includes(name));
  if (asks === 'version') return { ...same, optional };
  // If the releases lack the column of -k, that must be the one that holds the ranges.
  const ofRanges = rangeColumn ?? (column !== undefined && lacked.includes(column) ? column : 'range');
  return {
    ...same,
    column: ofRanges,
    optional: optional.filter((name) => name !== ofRanges),
    takesWholeLines: false,
    searchesLines: false,
  };
}

export function hintsOf(request: Request, { column, by, schemeFrom, ties }: Wanted, areReleases: boolean): Hints {
  const { asks } = JOB_RULES[request.job];
  return {
    ...request.dialect,
    column,
    by,
    schemeFrom,
    readsDates: request.readsDates,
    dateColumns: request.dateColumns,
    tieColumns: ties,
    scheme: askedScheme(request),
    isColumnOptional: asks !== undefined,
    isInventory: areReleases && asks === 'advisory',
    isAnyText: request.extract !== undefined,
  };
}

/** Whether a file's schemas settle the scheme, so that a later file is unlikely to change the plan. */
export function settlesScheme(request: Request, schemas: readonly Schema[]): boolean {
  const { schemeOf, packages } = JOB_RULES[request.job];
  const isNamed = (askedScheme(request) !== 'auto' && packages !== 'by every column') || schemeOf === 'file';
  return schemas.some(
    ({ isEmpty, scheme, kind, names }) =>
      !isEmpty && (isNamed || (scheme && kind !== 'lookalike') || findName(names, ['ecosystem', 'purl']) >= 0),
  );
}
