import { toLimit } from '../flag-values.js';
import type { Command, Flag } from '../flags.js';
import { INPUT_FLAGS, QUERY_FLAGS, readRequest, toTask } from '../request.js';

/** These choose or shape the rows that are written, and -c writes none. */
const NOT_WITH_CHECK: readonly Flag[] = ['limit', 'range', 'prerelease', 'bare', 'output'];

export const sort: Command = {
  help: {
    usage: '[sort] [FILE...]',
    summary: 'the rows in version order',
    examples: ['sort -r -n 3 versions.txt', 'sort --by name -u releases.csv'],
    flags: {
      invalid:
        'first, last, skip or error: what to do with rows that hold no version (default: first, unless --range or -r -n is given)',
      column:
        "the version's column or field (default: version, tag and others); if it is repeated, the later ones break ties",
      by: 'sort by this column first; may repeat',
      yanked: 'no effect, since yanked rows always count here',
    },
  },
  flags: [
    ...INPUT_FLAGS,
    ...QUERY_FLAGS,
    ...(['reverse', 'unique', 'limit', 'bare', 'check', 'zero-terminated'] as const),
    // GNU sort must be asked for version order and for a stable sort, which this always gives.
    ...(['version-sort', 'stable'] as const),
  ],
  read(values, words) {
    const refused = values.check && NOT_WITH_CHECK.find((flag) => values[flag] !== undefined);
    if (refused) throw new TypeError(`--${refused} does not apply to --check`);
    const given = readRequest('sort', values, words, { placesRows: true, mayReverse: true });
    const limit = values.limit === undefined ? undefined : toLimit(values.limit);
    const request = { ...given, isLimited: limit !== undefined };
    if (values.check) return toTask({ ...request, job: 'order' }, undefined, values);
    return toTask(request, { limit }, values);
  },
};
