// The small cases for the command that live beside the checkout.

import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { folderWith, lines, versort } from './support/processes.js';
import { sharedPath, sharedTest } from './support/shared.js';

for (const section of ['small', 'packages', 'tags', 'deleting', 'ecosystems', 'reading']) {
  sharedTest(`the ${section} cases`, () => {
    const cases = JSON.parse(readFileSync(sharedPath('command-cases.json'), 'utf8'))[section];
    expect(cases).not.toEqual([]);
    for (const { why, command, input, files, prints, status = 0, quiet, says = '' } of cases) {
      expect(versort(command, input, { cwd: folderWith(files) }), why).toEqual({
        status,
        stdout: prints === null ? expect.any(String) : lines(...prints),
        stderr: quiet ? '' : expect.stringContaining(says),
      });
    }
  });
}
