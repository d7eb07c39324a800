import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { COMMAND, ENVIRONMENT, fromRoot } from '../../support/command.js';

export { COMMAND, fromRoot };

/** For a test that needs a shell, signals, links, permissions or /dev. */
export const posixTest = test.skipIf(process.platform === 'win32');

export const readCases = (name) => JSON.parse(readFileSync(fromRoot(`test/cases/${name}.json`), 'utf8'));

export function run([program, ...args], options) {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    ...options,
  });
  if (error && error.code !== 'EPIPE') throw error;
  return { status, stdout, stderr };
}

/** The output of a command that must not fail. */
export function succeed(command, cwd, options) {
  const { status, stdout, stderr } = run(command, { cwd, ...options });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

/** `args` is a list, or words joined by spaces. */
export function versort(args, input = '', options = {}) {
  return run([...COMMAND, ...(Array.isArray(args) ? args : args.split(' ').filter(Boolean))], {
    input,
    env: ENVIRONMENT,
    ...options,
  });
}

/** Runs a module from the project's root, where it can import 'versort', and returns the JSON that it prints. */
export function runModule(source, flags = []) {
  const { status, stdout, stderr } = run([process.execPath, ...flags, '--input-type=module', '-e', source], {
    cwd: fromRoot(''),
  });
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

/** A folder with these files, which goes when the test ends. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'versort-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** An environment with `versort` on the PATH. */
export function withVersortOnPath() {
  const folder = folderWith();
  writeFileSync(join(folder, 'versort'), `#!/bin/sh\nexec '${COMMAND.join("' '")}' "$@"\n`, { mode: 0o755 });
  return { ...ENVIRONMENT, PATH: folder + delimiter + process.env.PATH };
}

export const lines = (...rows) => rows.map((row) => `${row}\n`).join('');
