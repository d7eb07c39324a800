import { Failure } from '../failure.js';
import { linesSection } from '../text-rows.js';
import type { TextReply } from './reply.js';

/** A hash, for-each-ref's type of object, and a ref. With --symref, what a ref points to stands for the hash. */
const REF_LINE = /^\s*(?:([\da-f]{4,64}|ref: \S+)(?: (?:commit|tag|tree|blob))?([ \t])\s*)?(\S+)\s*$/;
const REF = /^(?:refs\/|HEAD$)/;
const PACKED_HEADER = '# pack-refs with:';
const TAG_REF = 'refs/tags/';

/** `git ls-remote`, `git show-ref`, `git for-each-ref` and the file packed-refs. */
export const gitRefs: TextReply = {
  recognises({ lines, isWhole }) {
    const [, hash, , ref = ''] = REF_LINE.exec(lines[0] ?? '') ?? [];
    if (hash !== undefined) return REF.test(ref);
    if (lines[0]?.startsWith(PACKED_HEADER)) return true;
    // Refs with no hashes are read as plain lines if they are all tags or all branches. In a long listing the tags come
    // last.
    const tags = lines.filter((line) => line.startsWith(TAG_REF)).length;
    return lines.every((line) => /^refs\/[^\s,;|]+$/.test(line)) && tags < lines.length && (tags > 0 || !isWhole);
  },

  read(source, { lines }) {
    const { file } = source;
    const delimiter = lines.map((line) => REF_LINE.exec(line)?.[2]).find(Boolean) ?? '\t';
    const frame = { format: 'git', contents: { name: 'git refs' }, delimiter } as const;
    return linesSection(source, { frame, names: ['hash', 'ref'], numbered: 2, version: 1 }, (line, number) => {
      // An annotated tag is listed again, peeled, with the commit that it points to.
      if (line.trimEnd().endsWith('^{}') || line.startsWith('^') || line.startsWith(PACKED_HEADER)) return [];
      const [, hash = '', , ref] = REF_LINE.exec(line) ?? [];
      if (ref === undefined) throw new Failure(`${file}:${number}: expected a hash and a git ref; try --format lines`);
      // A tag's cell is its name. Any other ref gets only its folder, such as refs/heads/, so that a branch is never
      // taken for a release.
      const name = ref.startsWith(TAG_REF) ? ref.slice(TAG_REF.length) : /^refs\/[a-z]+\//.exec(ref)?.[0];
      return [{ cells: [hash, name ?? ''] }];
    });
  },
};
