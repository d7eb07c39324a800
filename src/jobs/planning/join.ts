// The plan of a join, which reads its releases and the rows that ask about them.

import { readingOfAuto } from '../../bulk/latest/schemes.js';
import { RowMark } from '../../io/batch.js';
import { findName, isNumber } from '../../io/columns.js';
import { ecosystemOfScheme } from '../../io/ecosystem.js';
import type { Schema } from '../../io/schema.js';
import type { Note } from '../../notes/notes.js';
import { SCHEMES, type Scheme } from '../../schemes/index.js';
import { PACKAGE_NAMES } from './columns.js';
import { outputOf } from './output.js';
import { type Facts, factsOf, groupingOf, impliedNames, inputOf, schemesOf, sourceOf, USUAL_MARKS } from './parts.js';
import type { Request } from './request.js';
import { JOB_RULES } from './rules.js';
import { haveOneOrder } from './select.js';
import type { InputPlan, Plan } from './types.js';
import { askedScheme, wantedOfReleases, wantedOfRows } from './wanted.js';

export function planJoin(request: Request, schemas: readonly Schema[], releaseSchemas: readonly Schema[]): Plan {
  const { asks, appends = [] } = JOB_RULES[request.job];
  const from = factsOf(wantedOfReleases(request), releaseSchemas);
  const asking = factsOf(wantedOfRows(request, releaseSchemas), schemas);
  const scheme = askedScheme(request);
  const isAuto = scheme === 'auto';
  // Ecosystems tell the packages apart, so the files may then have several schemes.
  const hasEcosystems = from.hasEcosystems || asking.hasEcosystems;
  const [ofReleases, ofRows] = isAuto ? [from.known, from.hasEcosystems ? undefined : asking.known] : [];
  const known = hasEcosystems ? undefined : (ofReleases ?? ofRows);
  const readingOfUnknown = !isAuto ? scheme : request.isAlike ? 'tag' : readingOfAuto(request);
  // If a join has only one key, that is the name, whatever it is called.
  const namePlace =
    request.by.length === 1
      ? 1
      : [...from.files, ...asking.files].reduce((most, file) => Math.max(most, file.namePlace), 0);

  const releases: InputPlan = {
    ...inputOf(request, from),
    tally: 'releases',
    known: hasEcosystems ? undefined : ofReleases,
    assumesNoEcosystems: !hasEcosystems,
    defersPlainRows: isAuto && asking.hasEcosystems,
    isInventory: asks === 'advisory',
    marks: USUAL_MARKS | (asks === 'range' ? RowMark.deprecated : 0),
    // Where no row names an ecosystem, a plain file is of the same one as the replies beside it.
    plainEcosystem: {
      ...ecosystemOfScheme(known?.scheme),
      namesAs: impliedNames([...from.files, ...asking.files]) ?? known?.scheme,
    },
    isReplyEcosystem: isAuto,
    // Only the version of a release is ever printed.
    isBare: true,
    notesUnknownEcosystems: isAuto,
    namePlace,
  };
  const { output, notes } = outputOf(request, asking.files, appends);
  const rows: InputPlan = {
    ...inputOf(request, asking, output),
    known: hasEcosystems ? undefined : ofRows,
    assumesNoEcosystems: !asking.hasEcosystems,
    isReplyEcosystem: isAuto && hasEcosystems,
    holds: asks === 'version' ? 'version' : 'range',
    // The flags that choose rows apply only to the releases.
    filter: { include: [], exclude: [], extract: asks === 'version' ? request.extract : undefined },
    leavesOut: RowMark.absent | (asks === 'advisory' ? 0 : RowMark.rangeless),
    namePlace,
  };
  if (ofReleases && ofRows && !haveOneOrder(ofReleases.scheme as Scheme, ofRows.scheme as Scheme)) {
    const { file, scheme: own } = ofRows;
    notes.push({
      code: 'mixed-schemes',
      count: 1,
      file,
      readers: [own as Scheme],
      scheme: ofReleases.scheme,
      name: ofReleases.file,
    });
  }
  notes.push(...unlikeKeys(request, [...from.files, ...asking.files]));
  // The grammar of --range goes by the releases, to which it applies.
  const ofRange = !isAuto ? 'flag' : from.hasEcosystems ? 'row' : ofReleases ? sourceOf(request, ofReleases) : 'reply';
  return {
    ...schemesOf(request, ofRange, known?.scheme ?? readingOfUnknown, SCHEMES),
    schemeSource: isAuto && hasEcosystems ? 'row' : sourceOf(request, known),
    rows,
    releases,
    readingOfUnknown,
    grouping: groupingOf(request, true),
    unique: undefined,
    output,
    notes,
  };
}

/** A note if the number of --by passes over one file's column of packages, for a column that not every file has. */
function unlikeKeys({ by }: Request, files: Facts['files']): Note[] {
  if (by.length !== 1 || !isNumber(by[0])) return [];
  const other = files.find(({ namePlace, schema }) => namePlace === 0 && findName(schema.names, PACKAGE_NAMES) >= 0);
  const text = other?.schema.names[other.by[0]];
  const isShared = files.every((file) => file.schema.names[file.by[0]] === text);
  return other && text && !isShared ? [{ code: 'unlike-keys', count: 1, file: other.schema.file, text }] : [];
}
