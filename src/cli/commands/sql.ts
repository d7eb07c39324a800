import { readFileSync } from 'node:fs';
import { oneOf } from '../../text/error.js';
import type { Command } from '../flags.js';

/** Each has a file in the package's sql/ folder. */
const DIALECTS = ['duckdb', 'postgres', 'spark'];

export const sql: Command = {
  help: {
    usage: `sql ${DIALECTS.join('|')}`,
    summary: 'SQL that defines the sort key in a database',
    examples: ['sql postgres', 'sql duckdb'],
    flags: { scheme: 'only semver, which is the default' },
  },
  flags: [],
  read({ scheme = 'semver' }, words) {
    if (words.length !== 1) throw new TypeError(`sql needs one of ${DIALECTS.join(', ')}`);
    if (scheme !== 'semver') throw new TypeError('the SQL is only for --scheme semver; versort key reads any scheme');
    // The path is from dist/main.cjs, the bundle that this file is in.
    const file = new URL(`../sql/${oneOf('the database', words[0], DIALECTS)}.sql`, import.meta.url);
    return { text: readFileSync(file, 'utf8'), verdict: 'answer' };
  },
};
