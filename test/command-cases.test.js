// Small cases for the command, which cases/command.json describes.

import { describe, expect, test } from 'vitest';
import { folderWith, lines, readCases, versort } from './support/processes.js';

const { about, ...sections } = readCases('command');

describe.each(Object.entries(sections))('%s', (_, cases) => {
  test.each(cases)('$why', ({ command, input, files, prints, status = 0, quiet, says = '' }) => {
    expect(versort(command, input, { cwd: folderWith(files) })).toEqual({
      status,
      stdout: prints === null ? expect.any(String) : lines(...prints),
      stderr: quiet ? '' : expect.stringContaining(says),
    });
  });
});
