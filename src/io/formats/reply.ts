// The descriptors of replies. A reply is the output of a registry or a tool that versort recognises. index.ts lists
// them all.

import type { Scheme } from '../../schemes/index.js';
import type { JsonObject } from '../json/values.js';
import type { Page } from '../pages.js';
import type { Origin } from '../purl.js';
import type { Schema } from '../schema.js';
import type { Hints, Section, Source } from '../source.js';

/** JSON rows, in an array or one after another. */
export interface RowReply {
  /** Called with each of the first rows. */
  readonly recognises: (value: JsonObject) => boolean;
  /**
   * For rows of a shape that any program might write. It says from the first rows, and their text, whether they are
   * likely this reply.
   */
  readonly isLikely?: (rows: readonly unknown[], text: string) => boolean;
  /** For the same rows as `isLikely`. It says whether they are certainly this reply. */
  readonly isSure?: (rows: readonly unknown[]) => boolean;
  readonly scheme?: Scheme;
  /** Where a row has its version, if that is not a usual place. */
  readonly field?: string;
  /** Whether that field is a list. */
  readonly holdsSeveral?: boolean;
  /** Where an element of that list has its version, if it is an object. Its `dates` then stand for the row's. */
  readonly elementField?: string;
  /** The field that names the one version in that list which the row's marks are about. */
  readonly markedField?: string;
  /** The fields that say when a row was made or pushed. The latest of them counts. */
  readonly dates?: readonly string[];
  /** The only fields, at any depth, whose digests say which image a row is. By default any digest in a row does. */
  readonly digestFields?: readonly string[];
  /** The field that says when a row was or will be deleted. From then on it is withdrawn. */
  readonly endField?: string;
  /** The lengths of a full page, for an API whose pages do not say whether more follow. */
  readonly pageSizes?: readonly number[];
}

/** A JSON object around its rows. `recognises` is given the object. */
export interface DocumentReply extends RowReply {
  /** The `--format` that insists on it: `tags` for an image's tags, and `npm` for any other list of versions. */
  readonly format: 'tags' | 'npm';
  /**
   * The member that holds the rows: an array, an object whose names are the versions, or null. A function gives the
   * names that lead to a deeper one.
   */
  readonly list: string | ((document: JsonObject) => string[]);
  /** The same document with each row whole, if its rows leave out what the one before has. */
  readonly expanded?: (document: JsonObject) => JsonObject | undefined;
  /** Whether that member holds pages, each of which is a document, in place of rows. */
  readonly holdsPages?: boolean;
  /** Whether it may have a version beside its list. Any other object that has one is a row. */
  readonly hasOwnVersion?: boolean;
  /** The package's name. */
  readonly packageName?: (document: JsonObject) => unknown;
  /** The versions that were withdrawn, where their rows do not say so in a usual way. */
  readonly withdrawn?: (document: JsonObject) => unknown[];
  /** Each version with the digest of its image, where the rows do not have it. */
  readonly digests?: (document: JsonObject) => [version: string, digest: string][];
  /** Each version with its date, in the same way. */
  readonly datesOf?: (document: JsonObject) => [version: string, date: string][];
  readonly page?: (document: JsonObject) => Pick<Page, 'total' | 'number' | 'hasNext' | 'subject'>;
}

export const listPath = ({ list }: DocumentReply, document: JsonObject): string[] =>
  typeof list === 'string' ? [list] : list(document);

/** A JSON document that lists installed packages, in places that no one path leads to. */
export interface InventoryReply {
  readonly recognises: (document: JsonObject, hints: Hints) => boolean;
  readonly components: (document: JsonObject) => Component[];
}

/** One package of an inventory. Its fields come straight from the document, and are ignored unless they are strings. */
export interface Component {
  readonly name: unknown;
  readonly version: unknown;
  readonly purl?: unknown;
  /** The package that its code comes from, if the package URL does not give that. */
  readonly origin?: Origin | undefined;
  /** Its ecosystem, if it has no package URL. */
  readonly ecosystem?: string;
  /**
   * A string in the document that is near it, by which a message finds its line. The default is its URL or its name.
   */
  readonly anchor?: string;
  /** Whether it is something other than an installed package. */
  readonly isAbsent?: boolean;
}

/** The start of a file, in Latin-1. */
export interface Head {
  readonly text: string;
  readonly isWhole: boolean;
  /**
   * The complete lines that are not blank. If even the first line is incomplete, this has as much of it as was read.
   */
  readonly lines: readonly string[];
}

/** Text that is neither JSON nor delimited. */
export interface TextReply {
  readonly recognises: (head: Head, hints: Hints) => boolean;
  readonly read: (source: Source, head: Head) => Section | Promise<Section>;
}

/** Columns that a table implies and does not have. They can be chosen by name, and are never written. */
export interface DerivedColumns {
  readonly names: readonly string[];
  readonly cellsOf: (cells: readonly string[]) => string[];
}

/** A table aligned with spaces. */
export interface TableReply extends Pick<Schema, 'scheme'> {
  /** Tested on the header's line. */
  readonly header: RegExp;
  readonly derived?: DerivedColumns;
  /** Whether a row is of a package that is not installed. */
  readonly isAbsent?: (cells: readonly string[]) => boolean;
}
