// Runs the examples of the manual. In JavaScript, `expression; // => value` is an assertion.

import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { codeBlocks, readPage } from './support/markdown.js';
import { fromRoot, posixTest, run, withVersortOnPath } from './support/processes.js';

const PAGES = [
  'README.md',
  ...readdirSync(fromRoot('docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const examples = (language) =>
  PAGES.flatMap((page) => codeBlocks(page, language).map((code) => [page, code.split('\n')[0].slice(0, 60), code]));
const cwd = fromRoot('examples');

/** Each `@example` in the declarations, after a line that imports all of its entry point. */
const hoverExamples = readdirSync(fromRoot('dist/cjs'), { recursive: true })
  .filter((name) => name.endsWith('.d.ts'))
  .flatMap((name) =>
    Array.from(readPage(`dist/cjs/${name}`).matchAll(/@example\n(.*?)\*\//gs), ([, comment]) => {
      const code = comment.replace(/^ *\* ?/gm, '');
      const entry = name.startsWith('compat') ? 'versort/semver' : 'versort';
      return [name, code.slice(0, 30), `Object.assign(globalThis, await import('${entry}'));\n${code}`];
    }),
  );

test('the calls that most programs make have examples in their hovers', () => {
  const all = hoverExamples.map(([, , code]) => code).join('');
  const names = 'sort sortIndices dedupe latest latestBy obsolete updates compare gt parse isValid satisfies sortKey';
  expect(names.split(' ').filter((name) => !all.includes(`\n${name}(`))).toEqual([]);
});

test.each([...examples('js'), ...hoverExamples])(
  '%s gives the values that it shows after %s',
  (_page, _start, code) => {
    expect(code).toContain('// =>');
    const checked = code.replace(/^(.*); \/\/ => (.*)$/gm, 'assert.deepStrictEqual($1, $2);');
    const result = run(
      [process.execPath, '--input-type=module', '-e', `import assert from 'node:assert';\n${checked}`],
      {
        cwd,
      },
    );
    expect(result).toEqual({ status: 0, stdout: '', stderr: '' });
  },
);

posixTest.each(examples('console'))('%s prints what it shows for %s', (_page, _start, session) => {
  const env = withVersortOnPath();
  const commands = session.match(/(?<=^\$ ).*/gm);
  const transcript = commands.map(
    (command) => `$ ${command}\n${run(['sh', '-c', `{ ${command}; } 2>&1`], { cwd, env }).stdout}`,
  );
  expect(transcript.join('')).toBe(session);
});

const anchorsOf = (page) =>
  Array.from(readPage(page).matchAll(/^#+ (.*)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(PAGES)('the links of %s lead to files and headings that exist', (page) => {
  const links = Array.from(readPage(page).matchAll(/\]\((?!http)([^)#]*)#?([^)]*)/g));
  const broken = links.filter(([, file, anchor]) => {
    const target = file === '' ? page : join(dirname(page), file);
    return !existsSync(fromRoot(target)) || (anchor !== '' && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("each file that the README's commands read is in examples/", () => {
  const commands = [...codeBlocks('README.md', 'sh'), ...codeBlocks('README.md', 'console')].join('');
  const files = commands.match(/(?<!-o )(?<= )[\w-]+\.(?:csv|tsv|txt|json|ndjson)(?:\.gz)?/g);
  expect(files.filter((name) => !existsSync(join(cwd, name)))).toEqual([]);
});

test('the manual is short enough to read', () => {
  expect(PAGES.map(readPage).join(' ').match(/\S+/g).length).toBeLessThanOrEqual(17_000);
});
