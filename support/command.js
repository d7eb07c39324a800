// Runs the built command, and other programs, as whole processes.

import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
export const COMMAND = [process.execPath, fromRoot('dist/versort.cjs')];

// Extra certificates would add their loading time to every start of Node.
export const ENVIRONMENT = { ...process.env, LC_ALL: 'C', NODE_EXTRA_CA_CERTS: undefined };

/** Runs a whole process with its output in a file, and returns the milliseconds. It must exit with one of `statuses`. */
export function timeProcess([program, ...args], outputPath, statuses = [0]) {
  const output = openSync(outputPath, 'w');
  const start = performance.now();
  const { status, stderr, error } = spawnSync(program, args, {
    stdio: ['ignore', output, 'pipe'],
    env: ENVIRONMENT,
  });
  const milliseconds = performance.now() - start;
  closeSync(output);
  if (!statuses.includes(status))
    throw error ?? new Error(`${program} ${args.join(' ')} exited with ${status}: ${stderr}`);
  return milliseconds;
}

/** Runs the command, and returns its milliseconds and its peak resident megabytes. */
export function profileCommand(args, outputPath, folder) {
  const report = join(folder, 'peak');
  const hook = `import { writeFileSync } from 'node:fs';
    process.on('exit', () => writeFileSync(${JSON.stringify(report)}, String(process.resourceUsage().maxRSS)));`;
  const milliseconds = timeProcess(
    [COMMAND[0], '--import', `data:text/javascript,${encodeURIComponent(hook)}`, COMMAND[1], ...args],
    outputPath,
  );
  return { milliseconds, peakMegabytes: (Number(readFileSync(report, 'utf8')) * 1024) / 1e6 };
}
