// Small cases for the command, which cases/command.json describes.

import { describe, expect, test } from 'vitest';
import { folderWith, lines, readCases, versort } from './support/processes.js';

const { about, ...sections } = readCases('command');

describe.each(Object.entries(sections))('%s', (_, cases) => {
  test.each(cases)('$why', ({ command, input, files, prints, never = [], status = 0, quiet, says = '', ...rest }) => {
    const result = versort(command, input, { cwd: folderWith(files) });
    const isFree = prints === null || (rest.orNoted && result.stderr !== '');
    expect(result).toEqual({
      status: status ?? expect.any(Number),
      stdout: isFree ? expect.any(String) : lines(...prints),
      stderr: quiet ? '' : rest.noted ? expect.stringMatching(/./) : expect.stringContaining(says),
    });
    expect(result.stdout.split('\n').filter((line) => never.includes(line))).toEqual([]);
  });
});
