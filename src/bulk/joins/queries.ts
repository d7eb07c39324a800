// What is asked of some releases: for each query a package, and one of some distinct texts.

import type { Fault } from '../../text/error.js';

/** It stands for the package of a query that is not to be read at all. */
export const NOT_ASKED = -2;

/** A range or a version that is asked about. It is read once for each scheme of the packages that it is asked of. */
export interface QueryText<Read> {
  readonly text: string;
  /** A number for its family, as the options give one for each row's. */
  family?: number | undefined;
  /**
   * What it was read as under the first scheme, which is usually the only one; and under each other scheme, by index.
   */
  first: Read | Fault | undefined;
  others: (Read | Fault | undefined)[] | undefined;
}

/** Query i asks about `texts[numbers[i]]` in the package `packageIndices[i]`. */
export interface Queries<Text> {
  readonly packageIndices: Int32Array;
  readonly numbers: Uint32Array;
  readonly texts: readonly Text[];
  /** It is called, in order, for each query whose text cannot be read. */
  onFault(query: number, fault: Fault): void;
}

export const toQueryText = <Read>(text: string): QueryText<Read> => ({ text, first: undefined, others: undefined });

export function recall<Read>(asked: QueryText<Read>, index: number): Read | Fault | undefined {
  return index === 0 ? asked.first : asked.others?.[index];
}

export function remember<Read>(asked: QueryText<Read>, index: number, read: Read | Fault): Read | Fault {
  if (index === 0) asked.first = read;
  else {
    asked.others ??= [undefined, undefined, undefined];
    asked.others[index] = read;
  }
  return read;
}
