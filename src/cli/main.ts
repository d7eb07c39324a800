import { NoAddressSpace } from '../core/core.js';
import { Failure } from '../io/failure.js';
import { ClosedPipe, Output } from '../io/output.js';
import { VersionError } from '../text/error.js';
import { type Job, readJob } from './arguments.js';
import { clearProgress, note, sendMessagesTo } from './messages.js';
import { canRestart, restart } from './restart.js';
import { stopThreads } from './threads/pool.js';

const Exit = { answer: 0, none: 1, failure: 2 } as const;

/** Runs the command, and returns its exit status. Messages go to `sink`, or else to standard error. */
export async function main(words: string[], sink?: (text: string) => void): Promise<number> {
  sendMessagesTo(sink);
  try {
    const job = readJob(words);
    if (typeof job !== 'string') return (await run(job)) ? Exit.answer : Exit.none;
    await new Output(undefined).write(Buffer.from(job));
    return Exit.answer;
  } catch (caught) {
    if (caught instanceof ClosedPipe) return Exit.answer;
    if (caught instanceof NoAddressSpace && canRestart()) return restart();
    const isExpected = caught instanceof Failure || caught instanceof VersionError || caught instanceof RangeError;
    note(isExpected ? caught.message : String(caught));
    return Exit.failure;
  } finally {
    clearProgress();
  }
}

async function run(job: Job): Promise<boolean> {
  const output = new Output(job.output);
  try {
    const hasAnswer = await job.run(output);
    // The report of a failed check is what was asked for.
    if (hasAnswer || job.name === 'check') await output.commit();
    return hasAnswer;
  } catch (caught) {
    // Only a check with something to report writes anything.
    if (caught instanceof ClosedPipe) return job.name !== 'check';
    throw caught;
  } finally {
    output.discard();
    await stopThreads();
  }
}
