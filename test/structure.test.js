// Holds the shape that docs/architecture.md describes.

import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { codeSpans, readPage } from './support/markdown.js';
import { fromRoot } from './support/processes.js';

const filesIn = (folder) =>
  readdirSync(fromRoot(folder), { recursive: true })
    .filter((name) => /\.[jt]s$/.test(name) && !name.includes('generated'))
    .map((name) => join(folder, name));
const importsOf = (file, text = readPage(file)) =>
  Array.from(text.matchAll(/(?:from |import\()'(\.[^']*)'/g), ([, path]) => join(dirname(file), path));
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

test("no two files import each other, except for the type of a command's arguments or of a public class", () => {
  const isExempt = /^import type \{ (?:\w+Args|Version|Range|ParsedRange) \}.*/gm;
  const stem = (path) => path.replace(/\.[jt]s$/, '');
  const imports = new Map(
    [...filesIn('src'), ...filesIn('assembly')].map((file) => [
      stem(file),
      importsOf(file, readPage(file).replace(isExempt, '')).map(stem),
    ]),
  );
  const pairs = [...imports].flatMap(([file, paths]) =>
    paths.filter((path) => imports.get(path)?.includes(file)).map((path) => `${file}: ${path}`),
  );
  expect(pairs).toEqual([]);
});

test('only the command imports what needs Node', () => {
  const isForNode = (path) => /^src\/(io|cli)\//.test(path);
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
