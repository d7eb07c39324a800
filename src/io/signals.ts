export const FATAL_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const TURN_MILLISECONDS = 50;

let nextTurn = Number.POSITIVE_INFINITY;

const cleanUps = new Set<() => void>();
let isListening = false;

/** On a fatal signal, runs `action` and then lets the signal end the process. Returns a function that cancels that. */
export function onFatalSignal(action: () => void): () => void {
  for (const signal of isListening ? [] : FATAL_SIGNALS) {
    process.once(signal, () => {
      for (const cleanUp of cleanUps) cleanUp();
      process.kill(process.pid, signal);
    });
  }
  [isListening, nextTurn] = [true, 0];
  cleanUps.add(action);
  return () => cleanUps.delete(action);
}

/** Whether a signal has a handler, which could not run during a call that blocks. */
export function isHandlingSignals(): boolean {
  return isListening;
}

/** A handler runs only when the event loop turns, so loops that never wait call this. */
export async function letSignalsIn(): Promise<void> {
  if (Date.now() < nextTurn) return;
  await new Promise(setImmediate);
  nextTurn = Date.now() + TURN_MILLISECONDS;
}
