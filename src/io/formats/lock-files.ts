// The lock files that versort does not read. Each would be misread as some other format, so it is refused by name.

import { isNumber } from '../columns.js';
import type { Hints } from '../source.js';
import type { Head } from './reply.js';

const COMMENTS = /^(?:\s*(?:#|\/\/).*)*\s*/;

/** The first that matches names the file. Each pattern is tried on a file's start, after any comments. */
const LOCK_FILES: readonly (readonly [name: string, start: RegExp])[] = [
  ['uv.lock', /^version = \d+\n(?:revision = \d+\n)?requires-python = /],
  ['poetry.lock', /^\[\[package\]\]\n(?:\w+ = .*\n)*python-versions = /],
  ['Cargo.lock', /^(?:version = \d+\s+)?\[\[package\]\]\nname = "/],
  ['go.mod', /^module (?!v?\d+\.\d)[^\s,;]+ *(?:\/\/.*)?(?:\s*$|\n(?:.*\n)*?(?:go \d|require |replace ))/],
  ['go.sum', /^\S+ v\d\S* h1:/],
  ['yarn.lock', /^__metadata:\n|^[\w"][^@\n]*@.*:\n {2}(?:version|name|"version") "/],
  ['pnpm-lock.yaml', /^(?:---\n)?lockfileVersion: /],
  ['Gemfile.lock', /^(?:GEM|GIT|PATH|PLUGIN SOURCE)\n {2}(?:remote|specs):/],
  ['composer.lock', /^\{\s*(?:"_readme":\s*\[[^\]]*\],\s*)?(?:"(?:content-)?hash":\s*"\w*",\s*)+"packages":/],
  ['Pipfile.lock', /^\{\s*"_meta":\s*\{\s*"hash":/],
];

/** Says which lock file this is, or gives undefined if it is none or the user reads it as columns between spaces. */
export function findLockFile({ text }: Head, { column, by, isColumnOptional }: Hints): string | undefined {
  const start = text.replace(/\r\n?/g, '\n').replace(COMMENTS, '');
  const name = LOCK_FILES.find(([, pattern]) => pattern.test(start))?.[0];
  // In a join the numbers may be meant for the other file, and only go.sum has a package and a version in every line.
  const isMeant = !isColumnOptional || (name === 'go.sum' && by.every(isNumber));
  return isNumber(column) && isMeant ? undefined : name;
}
