// Everything that goes to standard error.

import { fstatSync, writeSync } from 'node:fs';
import { escapeControls } from '../text/error.js';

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

export function note(message: string): void {
  clearProgress();
  write(`versort: ${escapeControls(message)}\n`);
}

/** Shows how far a long job is, on a terminal only. */
export function showProgress(describe: () => string): void {
  if (Date.now() < nextRefresh) return;
  // Asking the stream would make a pipe non-blocking, so it is asked only if it is no pipe.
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

export function countOf(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
}
