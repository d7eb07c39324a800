import type { Command } from '../flags.js';
import { INPUT_FLAGS, readRequest, toTask } from '../request.js';

export const check: Command = {
  help: {
    usage: 'check [FILE...]',
    summary: 'the rows that hold no version, and why',
    examples: ['check releases.csv', 'check --scheme semver python-tags.txt'],
  },
  flags: [...INPUT_FLAGS, 'zero-terminated'],
  read: (values, words) => toTask(readRequest('check', values, words), undefined, values),
};
