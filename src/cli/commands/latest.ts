import type { Output } from '../../io/output.js';
import { RowWriter } from '../../io/row-writer.js';
import type { Arguments } from '../arguments.js';
import { Contest } from '../contest.js';
import { describeDoubts, settleByFlag } from '../doubts.js';
import { Input } from '../input.js';
import { Intake } from '../intake.js';
import { clearProgress, countOf, note } from '../messages.js';
import { pruner } from '../pruner.js';

export async function latest(args: Arguments, output: Output): Promise<boolean> {
  const intake = await Intake.open(new Input(args, !args.isBare), args);
  const { store, input } = intake;
  const contest = new Contest(intake, args);
  if (args.isInverted) await intake.readAll('with --invert, the input', () => contest.admit());
  else {
    const prune = pruner(
      intake,
      args.memory,
      () => contest.survivors(),
      () => contest.renumber(),
    );
    for await (const _ of intake.batches()) {
      contest.admit();
      prune();
    }
  }
  clearProgress();

  const { rows, hasLeaders, doubts } = contest.result();
  const writer = new RowWriter(output, args.isBare ? undefined : input.frame);
  await writer.write(store.joined(store.toList(rows), writer.separator));
  if (hasLeaders) await writer.finish();

  const { withdrawnCount } = input.sieve;
  const ofWithdrawn =
    withdrawnCount > 0 ? `, but --yanked would count ${countOf(withdrawnCount, 'withdrawn row')}` : '';
  note(
    hasLeaders ? '' : `no version found${ofWithdrawn}`,
    describeDoubts(doubts, store, args.by.length > 0, (chosen, rival) => settleByFlag(chosen, rival, intake.scheme)),
    intake.invalid.summary('passed over'),
  );
  return hasLeaders;
}
