// Holds the shape that docs/architecture.md describes.

import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path/posix';
import { expect, test } from 'vitest';
import { codeSpans, readPage } from './support/markdown.js';
import { fromRoot } from './support/processes.js';

const filesIn = (folder) =>
  readdirSync(fromRoot(folder), { recursive: true })
    .filter((name) => /\.[jt]s$/.test(name) && !name.includes('generated'))
    .map((name) => join(folder, name.replaceAll('\\', '/')));
const importsOf = (file) =>
  Array.from(readPage(file).matchAll(/(?:from |import\()'(\.[^']*)'/g), ([, path]) => join(dirname(file), path));
const breaches = (folder, isAllowed) =>
  filesIn(folder).flatMap((file) =>
    importsOf(file).flatMap((path) => (isAllowed(file, path) ? [] : `${file}: ${path}`)),
  );

test('a folder of src imports only from those before it', () => {
  const order = codeSpans(/Imports point one way[^:]*:(.*?)\./s.exec(readPage('docs/architecture.md'))[1]);
  const folders = readdirSync(fromRoot('src')).filter((name) => !name.includes('.'));
  expect(order.toSorted()).toEqual(folders.toSorted());
  // The entry points stand above every folder.
  const level = (path) => (path.split('/').length === 2 ? order.length : order.indexOf(path.split('/')[1]));
  expect(breaches('src', (file, path) => path.startsWith('src/') && level(path) <= level(file))).toEqual([]);
});

test('no file imports itself through others, even for a type', () => {
  const stem = (path) => path.replace(/\.[jt]s$/, '');
  const imports = new Map(
    [...filesIn('src'), ...filesIn('assembly')].map((file) => [stem(file), importsOf(file).map(stem)]),
  );
  const isInCycle = (file) => {
    const reached = new Set(imports.get(file));
    for (const each of reached) for (const path of imports.get(each) ?? []) reached.add(path);
    return reached.has(file);
  };
  expect([...imports.keys()].filter(isInCycle)).toEqual([]);
});

test('src/cli is small, and nothing imports it', () => {
  expect(breaches('src', (file, path) => file.startsWith('src/cli/') || !path.startsWith('src/cli/'))).toEqual([]);
  expect(filesIn('src/cli').map(readPage).join('').split('\n').length).toBeLessThan(1800);
});

test('only the command imports what needs Node', () => {
  const isForNode = (path) => /^src\/(io|jobs|cli)\//.test(path);
  expect(breaches('src', (file, path) => isForNode(file) || !isForNode(path))).toEqual([]);
  expect(filesIn('src').filter((file) => !isForNode(file) && readPage(file).includes("'node:"))).toEqual([]);
});

test("only src/core reaches the core's memory", () => {
  const outside = filesIn('src').filter((file) => !file.startsWith('src/core/'));
  const reaching = /core\/generated|\.wasm\b|\b(?:withCore|takeCore|bytesAt|wordsAt)\b/;
  expect(outside.filter((file) => reaching.test(readPage(file)))).toEqual([]);
});

test("only the command's core has the machinery for rows", () => {
  const isForCommand = (path) => /^assembly\/(rows\/|command)/.test(path);
  expect(breaches('assembly', (file, path) => isForCommand(file) || !isForCommand(path))).toEqual([]);
});

test.each(['test', 'fuzz', 'support'])('%s imports nothing from the benchmark', (folder) => {
  expect(breaches(folder, (_, path) => !path.startsWith('bench/'))).toEqual([]);
});
