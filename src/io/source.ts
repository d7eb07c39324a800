// What a format's reader is given, and what it gives back.

import type { Splitter } from '../core/splitter.js';
import type { Notes } from '../notes/notes.js';
import type { Scheme } from '../schemes/index.js';
import type { Batch, Bookmark } from './batch.js';
import type { ByteQueue } from './byte-queue.js';
import type { Page } from './pages.js';
import type { Format, Schema, Select, Selection } from './schema.js';

/** What the user has said of the files. A reader uses it to tell what a file is, and never to choose a column. */
export interface Hints {
  readonly format?: Format | undefined;
  readonly delimiter?: string | undefined;
  readonly hasHeader: boolean;
  /** Whether a quote may open a cell. */
  readonly hasQuotes: boolean;
  /** Whether rows end in a zero byte, and line breaks are only characters. */
  readonly isZeroTerminated?: boolean;
  /** The columns and the scheme that were named. They help to tell a header from data, and a document from a row. */
  readonly column?: string | undefined;
  readonly by: readonly string[];
  readonly schemeFrom?: string | undefined;
  readonly dateColumns?: readonly string[] | undefined;
  readonly tieColumns?: readonly string[] | undefined;
  readonly scheme?: Scheme | 'auto';
  /** Whether the rows' dates are needed. */
  readonly readsDates?: boolean | undefined;
  /** Whether `column` may be meant for another file. */
  readonly isColumnOptional?: boolean;
  /** Whether the files were given as lists of what is installed. */
  readonly isInventory?: boolean;
  /** Whether the user has a way to find versions in any text. */
  readonly isAnyText?: boolean;
}

/** One file's text, and what it takes to read it. */
export interface Source {
  readonly file: string;
  readonly queue: ByteQueue;
  /** The line that `queue` starts at. */
  readonly firstLine: number;
  readonly splitter: Splitter;
  readonly hints: Hints;
  readonly notes: Notes;
  /** A reader adds each page of an API's reply that it has read. */
  readonly pages: Page[];
  /** Set if `queue` holds the very bytes of a regular file, which can then be read from any offset. */
  readonly regularFile?: Bookmark['regularFile'] | undefined;
}

/** Rows of a file that have one schema. Most files are one section, but JSON has one for each page. */
export interface Section {
  readonly schema: Schema;
  /** They must all be read before the file's next section is asked for. */
  batches(select: Select): AsyncGenerator<Batch>;
}

export function sectionOf(schema: Schema, read: (selection: Selection) => AsyncIterable<Batch> | Batch[]): Section {
  return {
    schema,
    async *batches(select) {
      yield* read(select(schema));
    },
  };
}

/** Where a source's queue is now, if it can be read on from there. */
export function bookmarkOf(
  { file, regularFile, queue }: Source,
  rest: Pick<Bookmark, 'line' | 'syntax' | 'body'>,
): Bookmark | undefined {
  return regularFile && { file, regularFile, offset: queue.offset, ...rest };
}
