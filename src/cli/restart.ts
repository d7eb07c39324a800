// V8 sets aside 10 GB of addresses for each WebAssembly memory, so that the processor can check its bounds. Where a
// cap such as `ulimit -v` forbids that, the command runs again with a flag that makes the code check them itself.

import { FATAL_SIGNALS } from '../io/signals.js';

const FLAG = '--disable-wasm-trap-handler';

export function canRestart(): boolean {
  return process.allowedNodeEnvironmentFlags.has(FLAG) && !process.execArgv.includes(FLAG);
}

/** Returns the exit status of the second process, or dies of the signal that it died of. */
export async function restart(): Promise<number> {
  const { spawn } = await import('node:child_process');
  const child = spawn(process.execPath, [...process.execArgv, FLAG, ...process.argv.slice(1)], { stdio: 'inherit' });
  for (const signal of FATAL_SIGNALS) process.removeAllListeners(signal).on(signal, () => child.kill(signal));
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('exit', (status, signal) => {
      if (signal) process.removeAllListeners(signal).kill(process.pid, signal);
      else resolve(status as number);
    });
  });
}
