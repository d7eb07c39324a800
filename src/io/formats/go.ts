import { RowMark } from '../batch.js';
import { Failure } from '../failure.js';
import { at, has, textAt } from '../json/values.js';
import { linesSection } from '../text-rows.js';
import type { DocumentReply, InventoryReply, RowReply, TextReply } from './reply.js';

const recognises: RowReply['recognises'] = (module) => has(module, 'Path') && Array.isArray(module.Versions);

/** `go list -m -json -versions`, for one module. */
export const goModule: DocumentReply = {
  recognises,
  format: 'npm',
  list: 'Versions',
  hasOwnVersion: true,
  scheme: 'go',
  packageName: (module) => module.Path,
  withdrawn: (module) => (module.Retracted ? [module.Version] : []),
};

/** `go list -m -json -versions`, for several modules. */
export const goModules: RowReply = {
  recognises,
  field: 'Versions',
  holdsSeveral: true,
  markedField: 'Version',
  scheme: 'go',
};

/** `go list -m -json all`, each of whose objects is an inventory of one module. Only `match` needs its replacement. */
export const goBuildList: InventoryReply = {
  recognises: (module, { isInventory = false }) =>
    isInventory &&
    /^[\w.~/-]+$/.test(textAt(module, 'Path')) &&
    (module.Main === true || /^v\d/.test(textAt(module, 'Version'))) &&
    !recognises(module) &&
    ['Main', 'GoMod', 'Time', 'Indirect', 'Replace'].some((field) => has(module, field)),
  components(module) {
    const [name, version] = [at(module, 'Replace.Path'), at(module, 'Replace.Version')];
    const origin = typeof name === 'string' && typeof version === 'string' ? { name, version } : undefined;
    return [{ name: module.Path, version: module.Version, ecosystem: 'Go', origin, isAbsent: module.Main === true }];
  },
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
    const { file, hints } = source;
    const frame = { format: 'lines', contents: { name: 'Go modules' } } as const;
    return linesSection(source, { frame, names: ['path', 'version'], numbered: 2, scheme: 'go' }, (line, number) => {
      const match = MODULE_LINE.exec(line);
      if (!match) throw new Failure(`${file}:${number}: expected a Go module and its versions; try --format lines`);
      const [, path, versions, remarks] = match;
      const mark = remarks.startsWith(' (retracted)') ? RowMark.withdrawn : 0;
      // The list of a build's modules opens with the main one, which has no version.
      const isMain = hints.isInventory && number === source.firstLine;
      if (versions === '') return [{ cells: [path, ''], mark: isMain ? RowMark.absent : 0 }];
      const [, name, version] = /=> (\S+) (v\d\S*)/.exec(remarks) ?? [];
      const replacement = name === undefined ? undefined : { name, version };
      return versions
        .slice(1)
        .split(' ')
        .map((version) => ({
          text: `${path} ${version}${remarks}`,
          cells: [path, version],
          mark,
          origin: replacement,
        }));
    });
  },
};
