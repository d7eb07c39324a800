// Runs the examples of the manual. In JavaScript, `expression; // => value` is an assertion.

import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { codeBlocks, readPage } from './support/markdown.js';
import { fromRoot, run, versort, withVersortOnPath } from './support/processes.js';

const PAGES = [
  'README.md',
  ...readdirSync(fromRoot('docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const examples = (language) =>
  PAGES.flatMap((page) => codeBlocks(page, language).map((code, i) => [page, i + 1, code]));
const cwd = fromRoot('examples');

test.each(examples('js'))('%s, JavaScript example %i', (_page, _number, code) => {
  expect(code).toContain('// =>');
  const checked = code.replace(/^(.*); \/\/ => (.*)$/gm, 'assert.deepStrictEqual($1, $2);');
  const result = run([process.execPath, '--input-type=module', '-e', `import assert from 'node:assert';\n${checked}`], {
    cwd,
  });
  expect(result).toEqual({ status: 0, stdout: '', stderr: '' });
});

test.each(examples('console'))('%s, shell session %i', (_page, _number, session) => {
  const env = withVersortOnPath();
  const commands = session.match(/(?<=^\$ ).*/gm);
  const transcript = commands.map(
    (command) => `$ ${command}\n${run(['sh', '-c', `{ ${command}; } 2>&1`], { cwd, env }).stdout}`,
  );
  expect(transcript.join('')).toBe(session);
});

test('docs/cli.md has each flag that --help has', () => {
  const flags = (text) => [...new Set(text.match(/(?<![\w-])--[a-z][a-z-]+/g))].sort();
  expect(flags(readPage('docs/cli.md'))).toEqual(flags(versort('--help').stdout));
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const targets = Array.from(readPage(page).matchAll(/\]\((?!http)([^)#]+)/g), ([, target]) => target);
  expect(targets.filter((target) => !existsSync(fromRoot(join(dirname(page), target))))).toEqual([]);
});

test("each file that the README's commands read is in examples/", () => {
  const commands = [...codeBlocks('README.md', 'sh'), ...codeBlocks('README.md', 'console')].join('');
  const files = commands.match(/(?<!-o )(?<= )[\w-]+\.(?:csv|tsv|txt|json|ndjson)(?:\.gz)?/g);
  expect(files.filter((name) => !existsSync(join(cwd, name)))).toEqual([]);
});
