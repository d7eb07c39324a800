import type { Output } from '../../io/output.js';
import { RowWriter } from '../../io/row-writer.js';
import { Trait } from '../../key/marks.js';
import type { Arguments } from '../arguments.js';
import { Contest } from '../contest.js';
import { describeDoubts } from '../doubts.js';
import { Input } from '../input.js';
import { Intake } from '../intake.js';
import { rowsBehind } from '../invert.js';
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

  const result = contest.result();
  const hasLeaders = result.leaders.length > 0;
  const [rows, warning] = args.isInverted ? rowsBehind(intake, result) : [result.leaders, ''];
  const writer = new RowWriter(output, args.isBare ? undefined : input.frame);
  await writer.write(store.joined(store.toList(rows), writer.separator));
  if (hasLeaders) await writer.finish();
  note(
    hasLeaders ? warning : `no version found${likelyCause(intake, args)}`,
    describeDoubts(result.doubts, intake, args),
    intake.invalid.summary('passed over'),
  );
  return hasLeaders;
}

function likelyCause({ input, invalid, store }: Intake, args: Arguments): string {
  const { withdrawnCount } = input.sieve;
  if (withdrawnCount > 0) return `, but --yanked would count ${countOf(withdrawnCount, 'withdrawn row')}`;
  if (invalid.count > 0 && invalid.count === input.rowCount)
    return invalid.advice ? '' : ' (--extract finds one inside other text)';
  const mayHidePrereleases =
    args.range !== undefined && args.prerelease === undefined && store.countSuffixes(Trait.Prerelease) > 0;
  return mayHidePrereleases ? ' (--prerelease include lets a range hold prereleases)' : '';
}
