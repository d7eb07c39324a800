// Builds unless dist/ is newer than all that it is made from, so that `npm ci && npm test` builds only once.

import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const FOLDERS = ['assembly', 'src', 'scripts'];
const FILES = ['asconfig.json', 'tsconfig.json', 'package.json'];
/** The last step of the build writes this. */
const LAST_OUTPUT = 'dist/semver/preload.cjs';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const within = (folder) => [folder, ...readdirSync(folder, { recursive: true }).map((name) => join(folder, name))];
const builtAt = changedAt(LAST_OUTPUT);

if ([...FILES, ...FOLDERS.flatMap(within)].some((path) => changedAt(path) > builtAt))
  execSync('npm run --silent build', { stdio: 'inherit' });
