import type { KeyRange } from '../range/cuts.js';
import type { PrereleasePolicy } from '../version/options.js';

export const INVALID_POLICIES = ['throw', 'skip', 'first', 'last'] as const;
export type InvalidPolicy = (typeof INVALID_POLICIES)[number];

/** The group of each row, numbered from 0, and how many groups there are. */
export type Grouping = readonly [groups: Uint32Array, count: number];

/** Which of a table's rows are asked about, and in what order. It names no scheme: the rows have been read. */
export interface Question {
  readonly descending: boolean;
  readonly build: boolean;
  readonly invalid: InvalidPolicy;
  readonly prerelease: PrereleasePolicy;
  readonly range?: KeyRange;
  /**
   * 1 for each row that may take part. Rows with the same text must have the same value, since they may share an entry.
   */
  readonly mask?: Uint8Array;
}
