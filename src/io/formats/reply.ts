// What a descriptor says of one kind of reply. index.ts lists them.

import type { Scheme } from '../../schemes/index.js';
import type { Batch, Frame, ReadOptions, Source } from '../batch.js';
import type { JsonObject } from '../json/values.js';
import type { Page } from '../omissions.js';
import type { SourcePackage } from '../purl.js';

/** JSON rows, in an array or one after another. */
export interface RowReply {
  /** Given each of the first rows. */
  readonly recognises: (value: JsonObject) => boolean;
  /** For rows that any program might write: whether the first of them, and their text, are likely this reply's. */
  readonly isLikely?: (rows: readonly unknown[], text: string) => boolean;
  /** For the same: whether they are surely this reply's. */
  readonly isSure?: (rows: readonly unknown[]) => boolean;
  readonly scheme?: Scheme;
  /** Where a row has its version, if that is not a usual place. */
  readonly field?: string;
  /** Whether that field is a list. */
  readonly holdsSeveral?: boolean;
  /** The field that names the one version in that list which the row's marks are about. */
  readonly markedField?: string;
  /** The lengths of a full page, for an API whose pages do not say whether more follow. */
  readonly pageSizes?: readonly number[];
}

/** A JSON object around its rows. `recognises` is given the object. */
export interface DocumentReply extends RowReply {
  /** The `--format` that insists on it. */
  readonly format: 'tags' | 'npm';
  /** The member that holds the rows: an array, an object whose names are the versions, or null. */
  readonly list: string;
  /** Whether that member holds documents instead. */
  readonly holdsPages?: boolean;
  /** Whether it may have a version beside its list. Any other object that has one is a row. */
  readonly hasOwnVersion?: boolean;
  /** The package's name. */
  readonly owner?: (document: JsonObject) => unknown;
  /** The versions that were withdrawn, where their rows do not say so in a usual way. */
  readonly withdrawn?: (document: JsonObject) => unknown[];
  /** Each version with the digest of its image, where the rows do not have it. */
  readonly digests?: (document: JsonObject) => [version: string, digest: string][];
  readonly page?: (document: JsonObject) => Omit<Page, 'rows'>;
}

/** A JSON document that lists installed packages, in places that no one path leads to. */
export interface InventoryReply {
  readonly recognises: (document: JsonObject, options: ReadOptions) => boolean;
  readonly components: (document: JsonObject) => Component[];
}

/** Its fields are as the document has them, and count only if they are strings. */
export interface Component {
  readonly name: unknown;
  readonly version: unknown;
  readonly purl?: unknown;
  /** Where that is not in its package URL. */
  readonly source?: SourcePackage | undefined;
  /** For one with no package URL. */
  readonly ecosystem?: string;
  /** A string in the document that is near it, by which a message finds its line. The default is its URL or its name. */
  readonly anchor?: string;
  /** Whether it is something other than an installed package. */
  readonly isAbsent?: boolean;
}

/** The start of a file, in Latin-1. */
export interface Head {
  readonly text: string;
  readonly isWhole: boolean;
  /** Those that are whole and not blank. If the first is not whole, as much of it as there is. */
  readonly lines: readonly string[];
}

/** Text that is neither JSON nor delimited. */
export interface TextReply {
  readonly recognises: (head: Head, options: ReadOptions) => boolean;
  readonly read: (source: Source, head: Head) => AsyncGenerator<Batch>;
}

/** Columns that a table implies and does not have. They can be chosen by name, and are never written. */
export interface DerivedColumns {
  readonly names: readonly string[];
  readonly cellsOf: (cells: readonly string[]) => string[];
}

/** A table aligned with spaces. */
export interface TableReply extends Pick<Frame, 'lacksSources'> {
  /** Tested on the header's line. */
  readonly header: RegExp;
  readonly scheme?: Scheme;
  readonly derived?: DerivedColumns;
  /** Whether a row is of a package that is not installed. */
  readonly isAbsent?: (cells: readonly string[]) => boolean;
}
