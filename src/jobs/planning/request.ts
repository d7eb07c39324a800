import type { ListScheme } from '../../bulk/query.js';
import type { InvalidPolicy } from '../../core/question.js';
import type { Hints } from '../../io/source.js';
import type { FieldName } from '../../version/field-values.js';
import type { PrereleasePolicy } from '../../version/options.js';
import type { JobName } from './rules.js';

/** What the user has said about how the input is to be read. What is missing was not said. */
export interface Request {
  readonly job: JobName;
  readonly files: readonly string[];
  /** The releases of a join. */
  readonly from?: readonly string[] | undefined;
  readonly dialect: Pick<Hints, 'format' | 'delimiter' | 'hasHeader' | 'hasQuotes' | 'isZeroTerminated'>;

  readonly scheme?: ListScheme | undefined;
  /** Each column is given by its name, or by its number from 1. */
  readonly schemeFrom?: string | undefined;
  readonly column?: string | undefined;
  /** The columns that break ties between equal versions. */
  readonly ties?: readonly { readonly column: string; readonly isDescending: boolean }[] | undefined;
  readonly rangeColumn?: string | undefined;
  /** Whether `column` holds ranges, whatever it is called. */
  readonly holdsRanges?: boolean | undefined;
  /** Whether each row's date is needed, and the columns that have it if those are not a reply's own. */
  readonly readsDates?: boolean | undefined;
  readonly dateColumns?: readonly string[] | undefined;
  readonly by: readonly string[];
  readonly byVariant?: boolean | undefined;
  readonly byPrefix?: boolean | undefined;
  readonly extract?: RegExp | undefined;

  readonly include: readonly RegExp[];
  readonly exclude: readonly RegExp[];
  readonly like?: string | undefined;
  readonly isAlike?: boolean | undefined;
  readonly range?: string | undefined;
  readonly prerelease?: PrereleasePolicy | undefined;
  readonly countsWithdrawn?: boolean | undefined;
  readonly invalid?: InvalidPolicy | undefined;

  readonly build?: boolean | undefined;
  readonly descending?: boolean | undefined;
  /** Whether only the first few rows are wanted. */
  readonly isLimited?: boolean | undefined;
  readonly isUnique?: boolean | undefined;
  readonly isBare?: boolean | undefined;
  /** The columns that `key` appends. */
  readonly fields?: readonly FieldName[] | undefined;
  readonly outputPath?: string | undefined;
}
