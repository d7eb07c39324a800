import { decode, toLatin1 } from '../batch.js';
import { readPurl, withOwnFields } from '../purl.js';
import { packageLines } from './package-lines.js';
import type { TextReply } from './reply.js';

/** A comma may stand among the qualifiers. Elsewhere it would make the line a row of a table. */
const PURL_LINE = /^pkg:\/*[a-z][\w.+-]*\/[^\s,;|?]+(?:\?\S*)?$/i;

/** A package URL on each line. Any other line is a row with no version. */
export const purlLines: TextReply = packageLines({
  recognises: (lines) => 2 * lines.filter((line) => PURL_LINE.test(line)).length > lines.length,
  names: ['ecosystem', 'name', 'version'],
  rowOf(line) {
    const found = readPurl(/[\x80-\xff]/.test(line) ? decode(Buffer.from(line, 'latin1')) : line);
    if (!found) return { cells: ['', line, ''] };
    const { ecosystem, name, version, origin } = withOwnFields(found, '', '');
    return { cells: [ecosystem, toLatin1(name), toLatin1(version)], origin };
  },
});
