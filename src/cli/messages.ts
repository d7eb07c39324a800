// Everything that goes to standard error.

import { fstatSync, writeSync } from 'node:fs';
import { escapeControls } from '../text/error.js';

const STANDARD_INPUT = 0;
const STANDARD_ERROR = 2;
const QUIET_MILLISECONDS = 1000;
const REFRESH_MILLISECONDS = 200;
const ERASE_LINE = '\r\x1b[K';

let nextRefresh = Date.now() + QUIET_MILLISECONDS;
let isProgressShown = false;

let write = writeToStandardError;

export function sendMessagesTo(sink: (text: string) => void = writeToStandardError): void {
  write = sink;
}

function writeToStandardError(text: string): void {
  try {
    writeSync(STANDARD_ERROR, text);
  } catch {
    // There is nowhere left to report this, and the answer matters more.
  }
}

/** One line for all of the messages that are not empty. */
export function note(...messages: string[]): void {
  const line = messages.filter(Boolean).join('; ');
  if (line === '') return;
  clearProgress();
  write(`versort: ${escapeControls(line)}\n`);
}

/** Prints a hint if standard input is a terminal, where the command would otherwise seem to hang. */
export async function hintIfWaiting(): Promise<void> {
  if (!fstatSync(STANDARD_INPUT).isCharacterDevice() || !(await import('node:tty')).isatty(STANDARD_INPUT)) return;
  note('reading from the terminal: type versions and then Ctrl-D, or see versort --help');
}

/** Shows how far a long job is, on a terminal only. */
export function showProgress(describe: () => string): void {
  if (Date.now() < nextRefresh) return;
  // Touching process.stderr makes a pipe non-blocking, so the descriptor is checked first.
  const isTerminal = fstatSync(STANDARD_ERROR).isCharacterDevice() && process.stderr.isTTY;
  nextRefresh = isTerminal ? Date.now() + REFRESH_MILLISECONDS : Number.POSITIVE_INFINITY;
  if (!isTerminal) return;
  write(`${ERASE_LINE}versort: ${describe()}`);
  isProgressShown = true;
}

export function clearProgress(): void {
  if (isProgressShown) write(ERASE_LINE);
  isProgressShown = false;
}
