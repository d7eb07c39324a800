export const FATAL_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const TURN_MILLISECONDS = 50;

let nextTurn = Number.POSITIVE_INFINITY;

let cleanUp: (() => void) | undefined;

/**
 * On a fatal signal, runs `action` and then lets the signal end the process. A later call replaces the earlier action.
 */
export function onFatalSignal(action: () => void): void {
  const isListening = isHandlingSignals();
  cleanUp = action;
  if (isListening) return;
  nextTurn = 0;
  for (const signal of FATAL_SIGNALS) {
    process.once(signal, () => {
      cleanUp?.();
      process.kill(process.pid, signal);
    });
  }
}

/** Whether a signal has a handler, which could not run during a call that blocks. */
export function isHandlingSignals(): boolean {
  return cleanUp !== undefined;
}

/** A handler runs only when the event loop turns, so loops that never wait call this. */
export async function letSignalsIn(): Promise<void> {
  if (Date.now() < nextTurn) return;
  await new Promise(setImmediate);
  nextTurn = Date.now() + TURN_MILLISECONDS;
}
