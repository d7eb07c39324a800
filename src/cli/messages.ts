// Everything that goes to standard error.

import { fstatSync, writeSync } from 'node:fs';
import type { Output } from '../io/output.js';
import type { Progress } from '../jobs/run.js';
import { countOf } from '../text/counts.js';
import { escapeControls } from '../text/error.js';

const STANDARD_INPUT = 0;
const STANDARD_ERROR = 2;
const QUIET_MILLISECONDS = 1000;
const REFRESH_MILLISECONDS = 200;
const ERASE_LINE = '\r\x1b[K';

export class Messages {
  #nextRefresh = Date.now() + QUIET_MILLISECONDS;
  #isProgressShown = false;

  constructor(private readonly write: (text: string) => void = writeToStandardError) {}

  print(line: string): void {
    this.clearProgress();
    this.write(`versort: ${escapeControls(line)}\n`);
  }

  /** Prints a hint if standard input is a terminal, where the command would otherwise seem to hang. */
  async hintIfWaiting(): Promise<void> {
    if (!fstatSync(STANDARD_INPUT).isCharacterDevice() || !(await import('node:tty')).isatty(STANDARD_INPUT)) return;
    this.print('reading from the terminal: type versions and then Ctrl-D, or see versort --help');
  }

  /** Shows how far a long job is, on a terminal only. */
  progressOf(output: Output): Progress {
    const { mayBeTerminal } = output;
    let written = 0;
    return {
      read: (rows, files) =>
        this.#show(() => {
          const share = files.share();
          return `read ${countOf(rows, 'row')}${share === undefined ? '' : ` (${Math.floor(100 * share)}%)`}`;
        }),
      write: (bytes, isInputRead) => {
        written += bytes;
        if (mayBeTerminal) this.clearProgress();
        else if (isInputRead) this.#show(() => `wrote ${countOf(Math.floor(written / 1e6), 'megabyte')}`);
      },
    };
  }

  #show(describe: () => string): void {
    if (Date.now() < this.#nextRefresh) return;
    // Touching process.stderr makes a pipe non-blocking, so the descriptor is checked first.
    const isTerminal = fstatSync(STANDARD_ERROR).isCharacterDevice() && process.stderr.isTTY;
    this.#nextRefresh = isTerminal ? Date.now() + REFRESH_MILLISECONDS : Number.POSITIVE_INFINITY;
    if (!isTerminal) return;
    this.write(`${ERASE_LINE}versort: ${describe()}`);
    this.#isProgressShown = true;
  }

  clearProgress(): void {
    if (this.#isProgressShown) this.write(ERASE_LINE);
    this.#isProgressShown = false;
  }
}

function writeToStandardError(text: string): void {
  try {
    writeSync(STANDARD_ERROR, text);
  } catch {
    // There is nowhere left to report this, and the answer matters more.
  }
}
