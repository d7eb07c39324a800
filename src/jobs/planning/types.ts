// What a plan says. It is plain data, so every thread can have it.

import type { ListScheme } from '../../bulk/query.js';
import type { Note } from '../../notes/notes.js';
import type { Scheme } from '../../schemes/index.js';
import type { OutputPlan } from './output.js';
import type { Request } from './request.js';
import type { SchemeSource } from './rules.js';
import type { ColumnPlan } from './select.js';

export interface Plan {
  /** The rows that stream, and the releases of a join. */
  readonly rows: InputPlan;
  readonly releases: InputPlan | undefined;
  readonly schemeSource: SchemeSource;
  /** What a row is read under if it names no ecosystem, and if it names one that has no scheme. */
  readonly reading: ListScheme;
  readonly readingOfUnknown: ListScheme;
  /** The options of the library's calls. Their scheme is `auto` unless a flag has named or implied one. */
  readonly query: Pick<Request, 'like' | 'range' | 'prerelease' | 'invalid'> & {
    readonly scheme: ListScheme;
    readonly build: boolean;
    readonly descending: boolean;
  };
  /** For the rows of each scheme, the scheme that reads --range, if that may be another. */
  readonly rangeSchemes: Readonly<Partial<Record<Scheme, Scheme>>>;
  /** Whether --range has an operator that other tools would read otherwise than npm does. */
  readonly isRangeAmbiguous: boolean;
  /** What rows are grouped by: some of their cells, and parts of their versions. */
  readonly grouping: Readonly<Record<'byCells' | 'byVariant' | 'byPrefix' | 'byFamily', boolean>>;
  /** Under -u, what else two equal versions must share to be repeats. */
  readonly unique: 'nothing' | 'prefix' | 'rest of line' | undefined;
  readonly output: OutputPlan;
  readonly notes: readonly Note[];
}

/** What is done to the rows of one input before a job sees them. */
export interface InputPlan extends ColumnPlan {
  /** The name under which they are counted. */
  readonly tally: 'rows' | 'releases';
  readonly holds: 'version' | 'range';
  readonly filter: Pick<Request, 'include' | 'exclude' | 'like' | 'extract'>;
  /** It is set if the filters see all of a line such as a==1.0 or a:1.0, where nothing else could choose by name. */
  readonly filtersLines: 'packages' | 'images' | false;
  /** The RowMark bits for which a row is left out. */
  readonly leavesOut: number;
  /** Whether a row is cut down to its version. */
  readonly isBare: boolean;
  /** For each column that breaks ties, whether the row with the highest cell comes first. */
  readonly areTiesDescending: readonly boolean[];
  readonly hasEcosystems: boolean;
  /** In a join, whether releases with no ecosystem wait to be read under that of each row which asks for them. */
  readonly defersPlainRows: boolean;
  /** What a cell with each row's ecosystem is added for, if one is. */
  readonly ecosystemCell: 'scheme' | 'group' | 'group and scheme' | undefined;
  readonly notesUnknownEcosystems: boolean;
  /** The scheme or ecosystem whose rule spells the names of rows that have none. Without it, no name is respelled. */
  readonly namesAs: string | undefined;
  /** In a join, the place among the keys of the package's name, counted from 1; or 0. */
  readonly namePlace: number;
}
