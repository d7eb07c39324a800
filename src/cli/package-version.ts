import { readFileSync } from 'node:fs';

/** The path is from the bundle that this file is in, which is one folder below its package.json. */
export function packageVersion(): string {
  return JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')).version;
}
