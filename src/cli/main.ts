import { existsSync } from 'node:fs';
import { NoAddressSpace } from '../core/core.js';
import { breaksPromise } from '../io/extensions.js';
import { Failure } from '../io/failure.js';
import { STANDARD_INPUT } from '../io/open-file.js';
import { ClosedPipe, Output } from '../io/output.js';
import { type Result, run } from '../jobs/run.js';
import { CODES, FILE_CODES, Notes } from '../notes/notes.js';
import { recordOf } from '../notes/record.js';
import { linesOf, messageOf } from '../notes/wording.js';
import { VersionError } from '../text/error.js';
import { type Invocation, readInvocation } from './arguments.js';
import { Messages } from './messages.js';
import { canRestart, restart } from './restart.js';

const Exit = { answer: 0, none: 1, failure: 2 } as const;
const RECORDS_AT_ONCE = 10_000;

/** Runs the command, and returns its exit status. `sink` and `descriptor` stand in for standard error and output. */
export async function main(words: string[], sink?: (text: string) => void, descriptor?: number): Promise<number> {
  const messages = new Messages(sink);
  try {
    return await invoke(readInvocation(words), messages, descriptor);
  } catch (caught) {
    if (caught instanceof NoAddressSpace && canRestart()) return restart();
    messages.print(describe(caught));
    return Exit.failure;
  }
}

async function invoke(invocation: Invocation, messages: Messages, descriptor: number | undefined): Promise<number> {
  const { isQuiet, notesPath } = invocation;
  const notes = new Notes();
  const output = await Output.open(invocation.outputPath, descriptor);
  let notesFile: Output | undefined;
  try {
    notesFile = notesPath === undefined ? undefined : await Output.open(notesPath);
    let [result, error]: [Result?, unknown?] = [];
    try {
      result = await answer(invocation, output, notes, messages);
      if (result.verdict instanceof Failure) error = result.verdict;
      const isAnswer = result.verdict === 'answer' || result.verdict === 'findings';
      if (isAnswer && !result.isCutShort) await ignoreClosedPipe(output.commit());
    } catch (caught) {
      if (caught instanceof NoAddressSpace && canRestart()) throw caught;
      error = caught;
    }
    const status = error !== undefined ? Exit.failure : result?.verdict === 'answer' ? Exit.answer : Exit.none;

    // The counts of a job that stopped halfway would mislead.
    const shown = notes.list(result ? CODES : FILE_CODES);
    const file = output.pending;
    const unchanged =
      file === undefined ? [] : [{ code: 'output-unchanged', count: 1, file, isNew: !existsSync(file) } as const];
    // A reader that left early wants nothing more, unless the status needs explaining.
    if (!isQuiet && !(result?.isCutShort && status === Exit.answer))
      for (const line of linesOf(error === undefined ? [...shown, ...unchanged] : shown)) messages.print(line);
    if (error !== undefined) messages.print([describe(error), ...unchanged.map(messageOf)].join('; '));
    if (notesFile)
      await ignoreClosedPipe(
        writeAll(
          notesFile,
          [...shown, ...unchanged].map((note) => recordOf(note, messageOf(note))),
        ),
      );
    return status;
  } finally {
    messages.clearProgress();
    output.discard();
    notesFile?.discard();
  }
}

async function answer(
  { work, isQuiet, outputPath }: Invocation,
  output: Output,
  notes: Notes,
  messages: Messages,
): Promise<Result> {
  if ('text' in work) {
    for (const [code, fields] of work.notes ?? []) notes.add(code, fields);
    if (breaksPromise(outputPath, 'text')) notes.add('output-format', { file: outputPath, text: 'text' });
    await ignoreClosedPipe(output.write(Buffer.from(work.text)));
    return { verdict: work.verdict, isCutShort: false };
  }
  const { files, from = [] } = work.request;
  if (!isQuiet && [...files, ...from].includes(STANDARD_INPUT)) await messages.hintIfWaiting();
  return run(work, output, notes, isQuiet ? undefined : messages.progressOf(output));
}

async function writeAll(file: Output, records: readonly object[]): Promise<void> {
  for (let done = 0; done < records.length; done += RECORDS_AT_ONCE) {
    const lines = records.slice(done, done + RECORDS_AT_ONCE).map((record) => `${JSON.stringify(record)}\n`);
    await file.write(Buffer.from(lines.join('')));
  }
  await file.commit();
}

function ignoreClosedPipe(writing: Promise<void>): Promise<void> {
  return writing.catch((caught) => {
    if (!(caught instanceof ClosedPipe)) throw caught;
  });
}

function describe(error: unknown): string {
  const isExpected = error instanceof Failure || error instanceof VersionError || error instanceof RangeError;
  return isExpected ? error.message : String(error);
}
