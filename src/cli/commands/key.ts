import { KEY_FIELDS } from '../../jobs/planning/rules.js';
import { SCHEMES } from '../../schemes/index.js';
import { oneOf } from '../../text/error.js';
import { FIELD_NAMES } from '../../version/field-values.js';
import { toScheme } from '../flag-values.js';
import type { Command } from '../flags.js';
import { INPUT_FLAGS, readRequest, toTask } from '../request.js';

export const key: Command = {
  help: {
    usage: 'key [FILE...]',
    summary: 'each row with its sort key, or its parts',
    examples: ['key releases.csv', 'key --ranges wanted.csv'],
    flags: {
      scheme: `one of ${SCHEMES.join(', ')} (default: semver)`,
      'scheme-from': 'give each row the key of the ecosystem that this column names',
    },
  },
  flags: [...INPUT_FLAGS, 'invalid', 'ranges', 'range-column', 'fields'],
  read(values, words) {
    // A key must not depend on the rows around it, so its scheme is never `auto`.
    const scheme = toScheme(values, SCHEMES);
    if (values['range-column'] !== undefined && values.column !== undefined)
      throw new TypeError('key takes -k or --range-column, not both');
    const fields = values.fields
      ?.flatMap((list) => list.split(','))
      .map((name) => oneOf('--fields', name.trim(), FIELD_NAMES));
    const repeated = fields?.find((name, i) => fields.indexOf(name) < i);
    if (repeated) throw new TypeError(`--fields names ${repeated} twice`);
    return toTask({ ...readRequest('key', values, words), scheme, fields }, { fields: fields ?? KEY_FIELDS }, values);
  },
};
