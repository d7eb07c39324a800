import { RowMark } from '../batch.js';
import { chooseColumns } from '../columns.js';
import { Failure } from '../failure.js';
import { has } from '../json/values.js';
import { cutLines } from '../made-rows.js';
import type { DocumentReply, RowReply, TextReply } from './reply.js';

const recognises: RowReply['recognises'] = (module) => has(module, 'Path') && Array.isArray(module.Versions);

/** `go list -m -json -versions`, for one module. */
export const goModule: DocumentReply = {
  recognises,
  format: 'npm',
  list: 'Versions',
  hasOwnVersion: true,
  scheme: 'go',
  owner: (module) => module.Path,
  withdrawn: (module) => (module.Retracted ? [module.Version] : []),
};

/** The same for several. */
export const goModules: RowReply = {
  recognises,
  field: 'Versions',
  holdsSeveral: true,
  markedField: 'Version',
  scheme: 'go',
};

/** A module's path, its versions, and any remarks: an update, a replacement, or a word in brackets. */
const MODULE_LINE = /^([\w.~/-]+)((?: v\d\S*)*)((?: (?:[[(]|=>).*)?) *$/;
/** A path starts with a host, unless it is the main module's. */
const VERSIONED_MODULE = /^[\w.-]+\.[a-z]+(?:\/\S*)? v\d+\.\d/;

/** `go list -m -versions` and `go list -m all`. Each version is written back on a line of its own. */
export const goVersions: TextReply = {
  recognises: ({ lines, isWhole }) =>
    lines.some((line) => VERSIONED_MODULE.test(line)) &&
    (lines.every((line) => MODULE_LINE.test(line)) || (lines.length === 1 && !isWhole)),
  read(source) {
    const { file, options } = source;
    const frame = { format: 'lines', description: 'Go modules', scheme: 'go' } as const;
    const columns = chooseColumns({ file, noun: 'column', names: ['path', 'version'], numbered: 2 }, options);
    return cutLines(source, frame, { columns }, (line, number) => {
      const match = MODULE_LINE.exec(line);
      if (!match) throw new Failure(`${file}:${number}: expected a Go module and its versions; try --format lines`);
      const [, path, versions, remarks] = match;
      const mark = remarks.startsWith(' (retracted)') ? RowMark.withdrawn : 0;
      if (versions === '') return [{ cells: [path, ''] }];
      return versions
        .slice(1)
        .split(' ')
        .map((version) => ({ text: `${path} ${version}${remarks}`, cells: [path, version], mark }));
    });
  },
};
