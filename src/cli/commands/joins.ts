import { STANDARD_INPUT } from '../../io/open-file.js';
import type { Command, CommandHelp, Flag } from '../flags.js';
import { INPUT_FLAGS, QUERY_FLAGS, readRequest, toTask } from '../request.js';

const BY_HELP = 'pair rows by this column; may repeat (default: name)';

export const resolve: Command = commandFor('resolve', ['range-column'], {
  usage: 'resolve WANTED --from RELEASES',
  summary: 'each range, with the highest version in it',
  examples: ['resolve wanted.csv --from releases.csv', 'resolve wanted.csv --from releases.csv --prerelease exclude'],
  flags: { by: BY_HELP },
});

export const match: Command = commandFor('match', ['range-column', 'exit-code'], {
  usage: 'match ADVISORIES --from INSTALLED',
  summary: 'each advisory, with each version that it affects',
  examples: ['match advisories.csv --from installed.csv', 'match osv.ndjson --from sbom.json --exit-code'],
  flags: {
    by: BY_HELP,
    from: 'what is installed: a table, an SBOM or a list of packages; may repeat',
    yanked: 'no effect, since yanked rows always count here',
  },
});

export const outdated: Command = commandFor('outdated', ['alike', 'all', 'exit-code'], {
  usage: 'outdated INSTALLED --from RELEASES',
  summary: 'each row that is behind, with the latest version',
  examples: [
    'outdated installed.csv --from releases.csv',
    'outdated installed.csv --from releases.csv --prerelease include',
  ],
  flags: { by: BY_HELP, prerelease: 'include, exclude, or fallback (default): only if there is no release' },
});

function commandFor(job: 'resolve' | 'match' | 'outdated', ownFlags: readonly Flag[], help: CommandHelp): Command {
  return {
    help,
    flags: [...INPUT_FLAGS, ...QUERY_FLAGS, 'from', ...ownFlags],
    read(values, words) {
      const request = readRequest(job, values, words);
      if (!request.from) throw new TypeError(`${job} needs --from RELEASES`);
      if (request.files.includes(STANDARD_INPUT) && request.from.includes(STANDARD_INPUT))
        throw new TypeError('only one side can be standard input');
      const options = { isGate: values['exit-code'] ?? false, writesAll: values.all ?? false };
      return toTask({ ...request, by: values.by ?? ['name'] }, options, values);
    },
  };
}
