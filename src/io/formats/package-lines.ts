// Lists with a package's name and version in each line. A line is written back whole.

import type { Frame } from '../batch.js';
import { chooseColumns, findEcosystemColumns } from '../columns.js';
import { type CutRow, cutLines } from '../made-rows.js';
import type { TextReply } from './reply.js';

export interface PackageLines extends Pick<Frame, 'scheme'> {
  /** Given the first lines. */
  readonly recognises: (lines: readonly string[]) => boolean;
  /** Those of the cells. */
  readonly names: readonly string[];
  /** A line's cells, or undefined if it is only a remark. */
  readonly cellsOf: (line: string) => readonly string[] | undefined;
}

export function packageLines({ recognises, names, cellsOf, scheme }: PackageLines): TextReply {
  return {
    recognises: ({ lines }, { keepsLinesWhole }) =>
      !keepsLinesWhole && lines.length > 0 && recognises(lines.map((line) => line.trim())),
    read(source) {
      const { file, options } = source;
      const available = { file, noun: 'column', names, numbered: 0 } as const;
      const chosen = {
        columns: chooseColumns(available, options),
        ecosystemColumns: findEcosystemColumns(available, options),
      };
      return cutLines(
        source,
        { scheme, format: 'lines', description: 'one version a line' },
        chosen,
        (line): CutRow[] => {
          const cells = cellsOf(line.trim());
          return cells ? [{ cells }] : [];
        },
      );
    },
  };
}
