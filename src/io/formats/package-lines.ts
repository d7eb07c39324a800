// Lists with a package's name and version in each line. A line is written back whole.

import type { Frame } from '../batch.js';
import { chooseColumns, findEcosystemColumns } from '../columns.js';
import { type CutRow, cutLines } from '../made-rows.js';
import type { TextReply } from './reply.js';

export interface PackageLines extends Pick<Frame, 'scheme' | 'missingOriginsNote'> {
  /** Called with the first lines of the file. */
  readonly recognises: (lines: readonly string[]) => boolean;
  /** The names of the cells that `rowOf` gives. */
  readonly names: readonly string[];
  /** Whether the cells stand in the line as columns do, so that a number can choose one. */
  readonly hasNumberedCells?: boolean;
  /** Cuts a line into cells, or returns undefined if the line is only a comment. */
  readonly rowOf: (line: string) => CutRow | undefined;
}

/** A tool's complaint, which lands among its output if standard error does. It is a row with no version. */
const WARNING = /^(?:warning|error|deprecation): /i;

export function packageLines({ recognises, names, hasNumberedCells, rowOf, ...own }: PackageLines): TextReply {
  return {
    recognises({ lines }, { keepsLinesWhole, column, by, mayLack }) {
      // Column 1 of a list of lines is the whole line. In a join it may be meant for the other file.
      const asksForLine = !hasNumberedCells && !mayLack && [column, ...by].includes('1');
      const rows = lines.map((line) => line.trim()).filter((line) => !WARNING.test(line));
      return !keepsLinesWhole && !asksForLine && rows.length > 0 && recognises(rows);
    },
    read(source) {
      const { file, options } = source;
      const available = { file, noun: 'column', names, numbered: hasNumberedCells ? names.length : 0 } as const;
      const chosen = {
        columns: chooseColumns(available, options),
        ecosystemColumns: findEcosystemColumns(available, options),
      };
      const frame = { ...own, keepsNpmRanges: true, format: 'lines', description: 'one version a line' } as const;
      return cutLines(source, frame, chosen, (line) => {
        const row = rowOf(line.trim());
        return row ? [row] : [];
      });
    },
  };
}
