const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const TURN_MILLISECONDS = 50;

let nextTurn = Number.POSITIVE_INFINITY;

/** Cleans up, and then dies of the signal as the process would have. */
export function onFatalSignal(cleanUp: () => void): void {
  nextTurn = 0;
  for (const signal of SIGNALS) {
    process.once(signal, () => {
      cleanUp();
      process.kill(process.pid, signal);
    });
  }
}

/** A handler runs only when the event loop turns, so loops that never wait call this. */
export async function letSignalsIn(): Promise<void> {
  if (Date.now() < nextTurn) return;
  await new Promise(setImmediate);
  nextTurn = Date.now() + TURN_MILLISECONDS;
}
