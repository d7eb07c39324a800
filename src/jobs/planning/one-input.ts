// The plan of a job that reads one input.

import { readingOfAuto } from '../../bulk/latest/schemes.js';
import type { InvalidPolicy } from '../../core/question.js';
import { Failure } from '../../io/failure.js';
import type { Schema } from '../../io/schema.js';
import { SCHEMES } from '../../schemes/index.js';
import { findIdentity } from './columns.js';
import { outputOf } from './output.js';
import { type Facts, factsOf, groupingOf, impliedNames, inputOf, schemesOf, sourceOf } from './parts.js';
import type { Request } from './request.js';
import { JOB_RULES, RANGE_KEY_COLUMNS } from './rules.js';
import type { InputPlan, Plan } from './types.js';
import { askedScheme, readsPrefixes, schemeOfGrouping, wantedOfRows } from './wanted.js';

export function planOneInput(given: Request, schemas: readonly Schema[]): Plan {
  const { schemeOf, packages, placesRows, appends = [] } = JOB_RULES[given.job];
  const [request, facts] = withPrefixes(given, schemas);
  const { hasEcosystems, files } = facts;

  const scheme = askedScheme(request);
  const isAuto = scheme === 'auto' && !schemeOfGrouping(request);
  const known = isAuto && schemeOf === 'package' ? facts.known : undefined;
  const isByRow = hasEcosystems && (schemeOf === 'nothing' ? request.schemeFrom !== undefined : isAuto);
  const schemeSource = isByRow ? 'row' : sourceOf(request, known);
  const reading = isAuto ? (known?.scheme ?? readingOfAuto(request)) : scheme === 'auto' ? 'tag' : scheme;

  const identity = packages === 'by every column' ? identityOf(facts) : undefined;
  const hasKeys = request.by.length > 0 || identity !== undefined;
  // One scheme for all rows and no --by ask for one list, whatever ecosystems are in it.
  const mayGroupByEcosystem = schemeOf === 'package' && (isAuto || hasKeys);
  const groupsByEcosystem = mayGroupByEcosystem && hasEcosystems;
  const byCells = hasKeys || groupsByEcosystem;
  const holdsRanges = schemeOf === 'nothing' && asksForRanges(request, facts);
  let ecosystemCell: InputPlan['ecosystemCell'];
  if (groupsByEcosystem) ecosystemCell = isByRow ? 'group and scheme' : 'group';
  else if (!holdsRanges && (isByRow || (schemeOf === 'file' && isAuto))) ecosystemCell = 'scheme';

  // With no --by, a line's name is not among its cells, so the flags that would tell names apart look at the line.
  const hasNamedLines = given.by.length === 0 && files.some(({ cutsLines }) => cutsLines);
  const hasImages = given.by.length === 0 && files.some(({ schema, version }) => listsImages(schema) && version >= 0);
  const keepsNames = hasImages ? given.column === undefined : hasNamedLines && (given.isUnique || given.byPrefix);
  // The reader of image references has shortened their names already.
  const unshortened = files.filter(({ schema }) => !listsImages(schema));
  const repeats = hasNamedLines ? 'rest of line' : scheme === 'auto' ? 'prefix' : 'nothing';
  const invalid = request.invalid ?? (placesRows ? usualPlace(request, byCells) : undefined);
  if (holdsRanges && request.fields) throw new Failure('--fields gives the parts of a version, and not of a range');
  const { output, notes } = outputOf(request, files, holdsRanges ? RANGE_KEY_COLUMNS : (request.fields ?? appends));
  if (schemeOf === 'nothing' && hasEcosystems && schemeSource === 'default')
    notes.push({ code: 'ignored-ecosystems', count: 1 });
  return {
    ...schemesOf({ ...request, invalid }, schemeSource, reading, isByRow ? SCHEMES : [reading]),
    readingOfUnknown: reading,
    rows: {
      ...inputOf(request, facts, output),
      identity,
      known,
      assumesNoEcosystems: mayGroupByEcosystem && !hasEcosystems,
      holds: holdsRanges ? 'range' : 'version',
      filtersLines: hasImages ? 'images' : hasNamedLines && 'packages',
      isBare: Boolean(request.isBare) && !keepsNames,
      ecosystemCell,
      notesUnknownEcosystems: isAuto,
      namesAs: packages === 'by normal name' ? (impliedNames(unshortened) ?? known?.scheme ?? scheme) : undefined,
    },
    releases: undefined,
    grouping: groupingOf(request, byCells),
    unique: request.isUnique ? repeats : undefined,
    output,
    notes,
  };
}

/**
 * In a list such as `pip freeze` gives, the prefix of a line is its package's name. So --by-prefix is --by name there,
 * and the list keeps its scheme. Under any other scheme, the prefix or the variant must be found in the whole line. So
 * it must for an image, whose tag may have a prefix of its own.
 */
function withPrefixes(request: Request, schemas: readonly Schema[]): [Request, Facts] {
  const { by, byPrefix, byVariant, scheme = 'auto' } = request;
  const wanted = wantedOfRows(request, []);
  const files = byPrefix && !byVariant && scheme === 'auto' ? factsOf(wanted, schemas).files : [];
  if (files.length > 0 && files.every(({ cutsLines, schema }) => cutsLines && !listsImages(schema))) {
    const byName = files[0].namePlace > 0 ? by : [...by, 'name'];
    return [{ ...request, by: byName, byPrefix: false }, factsOf({ ...wanted, by: byName }, schemas)];
  }
  const takesWholeLines = by.length === 0 && (byPrefix || byVariant);
  // With nothing to group by, only the name before a version tells one image's rows from another's.
  const keepsPrefixes =
    by.length === 0 && JOB_RULES[request.job].packages !== 'by every column' && readsPrefixes(askedScheme(request));
  const whole = { ...wanted, takesWholeLines: takesWholeLines || wanted.takesWholeLines, keepsPrefixes };
  return [request, factsOf(whole, schemas)];
}

const listsImages = ({ prefixed }: Schema): boolean => prefixed !== undefined;

function identityOf({ files }: Facts): string[] {
  return [...new Set(files.flatMap((found) => [...findIdentity(found.schema, found).keys()]))];
}

/** A column that is called `range` holds ranges, whether -k gives its name or its number. */
function asksForRanges({ holdsRanges, rangeColumn, column }: Request, { files }: Facts): boolean {
  const names = column === undefined ? [] : [column, ...files.map(({ schema, version }) => schema.names[version])];
  return holdsRanges || rangeColumn !== undefined || names.some((name) => name?.toLowerCase() === 'range');
}

/**
 * A row with no version is in no range, and must not keep one of the newest few out. At the end of a group it would
 * still come before the next group.
 */
function usualPlace({ range, descending, isLimited }: Request, isGrouped: boolean): InvalidPolicy {
  if (range !== undefined) return 'skip';
  if (descending && isLimited) return isGrouped ? 'skip' : 'last';
  return 'first';
}
