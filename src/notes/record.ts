import type { Code, Note } from './notes.js';

/** Something that may make an answer wrong. `--notes` writes the same as NDJSON. */
export interface NoteRecord {
  /** A stable name for its kind, such as `stray` or `no-version`. */
  code: string;
  /** A sentence for a person, whose wording may change. */
  message: string;
  /** How many rows or packages it stands for. */
  count: number;
  /** The package that it is about, if the rows are grouped. */
  package?: string;
  /** The cells that the package's rows share, if it takes several to tell it from the others. */
  group?: readonly string[];
  /** The answer that is in doubt. */
  chosen?: string;
  /** The version that might have been wanted. */
  other?: string;
  /** The file of the first row. Only the command has one. */
  file?: string;
  /** The line of the first row. The library counts items from 1. */
  line?: number;
  /** The text of the first row. */
  text?: string;
}

export function recordOf(note: Note<Code>, message: string): NoteRecord {
  const { code, count, group, chosen, other, file, line, text } = note;
  const fields = Object.entries({ package: note.package, group, chosen, other, file, line, text });
  return { code, message, count, ...Object.fromEntries(fields.filter(([, value]) => value !== undefined)) };
}
