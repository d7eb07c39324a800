import { readFileSync } from 'node:fs';
import { fromRoot } from './processes.js';

export const readPage = (path) => readFileSync(fromRoot(path), 'utf8');

export function codeBlocks(path, language) {
  return Array.from(
    readPage(path).matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms')),
    ([, code]) => code,
  );
}

/** The cells of every table row. */
export function tableRows(path) {
  return readPage(path)
    .split('\n')
    .filter((line) => line.startsWith('| '))
    .map((line) => line.slice(2, -2).split(' | '));
}

export const codeSpans = (cell) => Array.from(cell.matchAll(/`([^`]+)`/g), ([, code]) => code);
