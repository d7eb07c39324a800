import { SCHEMES } from '../../schemes/index.js';
import { toScheme } from '../flag-values.js';
import type { Command } from '../flags.js';
import { INPUT_FLAGS, readRequest, toTask } from '../request.js';

export const key: Command = {
  help: {
    usage: 'key [FILE...]',
    summary: 'each row with its sort key',
    examples: ['key releases.csv', 'key --ranges wanted.csv'],
    flags: {
      scheme: `one of ${SCHEMES.join(', ')} (default: semver)`,
      'scheme-from': 'give each row the key of the ecosystem that this column names',
    },
  },
  flags: [...INPUT_FLAGS, 'invalid', 'ranges', 'range-column'],
  read(values, words) {
    // A key must not depend on the rows around it, so its scheme is never `auto`.
    const scheme = toScheme(values, SCHEMES);
    if (values['range-column'] !== undefined && values.column !== undefined)
      throw new TypeError('key takes -k or --range-column, not both');
    return toTask({ ...readRequest('key', values, words), scheme }, undefined, values);
  },
};
