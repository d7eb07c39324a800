// The tables that a plan is made from. docs/input.md states them for users.

import { RowMark } from '../../io/batch.js';
import type { FileKind } from '../../io/schema.js';
import { FIELD_NAMES, FIELDS, type FieldName } from '../../version/field-values.js';
import type { RangeGrammar } from './range-grammar.js';

export interface JobRules {
  /**
   * What has a scheme of its own: each package; each file; nothing, since a key must not depend on other rows; or each
   * ecosystem among the releases.
   */
  readonly schemeOf: 'package' | 'file' | 'nothing' | 'releases';
  /** Whether the rows are written back, so that they must all fit under one header. */
  readonly writesRows: boolean;
  /** The RowMark bits for which a row, or in a join a release, is left out. */
  readonly leavesOut: number;
  /** Whether its user counts on a row of output for each row of input. */
  readonly keepsEveryRow?: boolean;
  /** Whether rows with no version have a place among the others. */
  readonly placesRows?: boolean;
  /** How packages are told apart, where that is not by the very bytes of the cells that --by names. */
  readonly packages?: 'by normal name' | 'by every column';
  /** What the rows of a join hold. */
  readonly asks?: 'version' | 'range' | 'advisory';
  readonly appends?: readonly string[];
}

export const KEY_FIELDS: readonly FieldName[] = ['sort_key', 'is_prerelease'];
const GONE = RowMark.withdrawn | RowMark.absent;

const BY_NAME = {
  sort: { schemeOf: 'package', writesRows: true, leavesOut: 0, placesRows: true },
  order: { schemeOf: 'package', writesRows: false, leavesOut: 0, placesRows: true },
  latest: { schemeOf: 'package', writesRows: true, leavesOut: GONE, packages: 'by normal name' },
  // Names that differ at all stay apart here, so that libc6:i386 makes no libc6:amd64 obsolete.
  obsolete: { schemeOf: 'package', writesRows: true, leavesOut: GONE, packages: 'by every column' },
  check: { schemeOf: 'file', writesRows: false, leavesOut: 0 },
  key: { schemeOf: 'nothing', writesRows: true, leavesOut: 0, keepsEveryRow: true, appends: KEY_FIELDS },
  resolve: { schemeOf: 'releases', writesRows: true, leavesOut: GONE, asks: 'range', appends: ['resolved'] },
  outdated: {
    schemeOf: 'releases',
    writesRows: true,
    leavesOut: GONE,
    asks: 'version',
    appends: ['latest', 'behind', 'change'],
  },
  match: { schemeOf: 'releases', writesRows: true, leavesOut: RowMark.absent, asks: 'advisory', appends: ['matched'] },
} satisfies Record<string, JobRules>;

export type JobName = keyof typeof BY_NAME;
export const JOB_RULES: Readonly<Record<JobName, JobRules>> = BY_NAME;

export const RANGE_KEY_COLUMNS = ['low_key', 'high_key', 'is_prerelease'];

/** In Parquet, the types of the new columns. Any other is text. */
export const COLUMN_TYPES: Readonly<Partial<Record<string, string>>> = {
  ...Object.fromEntries(FIELD_NAMES.map((name) => [name, FIELDS[name].type])),
  behind: 'BIGINT',
};

/**
 * Where the rows' scheme comes from: from --scheme; from a flag that groups by a part of the version; from each row's
 * ecosystem; from a registry's reply; from a list of packages, or what looks like one; or from none of those.
 */
export type SchemeSource = 'flag' | 'grouping' | 'row' | 'reply' | 'list' | 'guess' | 'default';

export const SOURCE_OF_KIND: Readonly<Partial<Record<FileKind, SchemeSource>>> = {
  'package lines': 'list',
  'package array': 'list',
  lookalike: 'guess',
};

/** People ask `--range ^1` of a list or a table whatever is in it, but know which registry a reply is from. */
export const RANGE_GRAMMARS: Readonly<Record<SchemeSource, RangeGrammar>> = {
  flag: 'own',
  grouping: 'own',
  default: 'own',
  reply: 'own first',
  row: 'npm first',
  list: 'npm first',
  guess: 'npm first',
};
