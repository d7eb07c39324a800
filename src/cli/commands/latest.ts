import { schemeOfGrouping } from '../../jobs/planning/wanted.js';
import { toLimit, toTime } from '../flag-values.js';
import type { Command } from '../flags.js';
import { INPUT_FLAGS, QUERY_FLAGS, readRequest, toTask } from '../request.js';

export const latest: Command = {
  help: {
    usage: 'latest [FILE...]',
    summary: 'the newest row, or the newest of each group',
    examples: ['latest --by name releases.csv', 'latest --like 3.9.19-slim python-tags.txt'],
    flags: {
      prerelease: 'include, exclude, or fallback (default): only if there is no release',
      column:
        "the version's column or field (default: version, tag and others); if it is repeated, the later ones break ties",
      limit: 'the newest N rows of each group; with --invert, keep N releases',
    },
  },
  flags: [
    ...INPUT_FLAGS,
    ...QUERY_FLAGS,
    ...(['limit', 'unique', 'invert', 'keep-since', 'date-column', 'bare', 'zero-terminated'] as const),
    ...(['by-variant', 'by-prefix', 'by-major', 'by-minor'] as const),
  ],
  read(values, words) {
    const request = readRequest(values.invert ? 'obsolete' : 'latest', values, words, { placesRows: true });
    const implied = schemeOfGrouping(request);
    if (implied && ![undefined, implied, 'tag', 'vcs', 'auto'].includes(request.scheme)) {
      const schemes = implied === 'tag' ? implied : `${implied} or tag`;
      throw new TypeError(`--by-${request.byVariant ? 'variant' : 'prefix'} needs --scheme ${schemes}`);
    }
    const limit = values.limit === undefined ? 1 : toLimit(values.limit);
    const lineSegments = values['by-minor'] ? 2 : Number(values['by-major'] ?? 0);
    const since = values['keep-since'];
    if (since !== undefined && !values.invert) throw new TypeError('--keep-since needs --invert');
    if (since === undefined && request.dateColumns !== undefined)
      throw new TypeError('--date-column needs --keep-since');
    return toTask(request, { limit, lineSegments, keepSince: since === undefined ? undefined : toTime(since) }, values);
  },
};
