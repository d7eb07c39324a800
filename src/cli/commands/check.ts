import type { Output } from '../../io/output.js';
import { escapeControls } from '../../text/error.js';
import type { Arguments } from '../arguments.js';
import { Input } from '../input.js';
import { Intake } from '../intake.js';
import { explainInvalid } from '../invalid-rows.js';
import { clearProgress, countOf, note } from '../messages.js';

export async function check(args: Arguments, output: Output): Promise<boolean> {
  const intake = await Intake.open(new Input(args, false), args);
  const { store, invalid, input } = intake;
  for await (const batch of intake.batches()) {
    const reports = Array.from(
      store.invalidRows(),
      (row) => `${escapeControls(explainInvalid(batch, row, intake.scheme))}\n`,
    );
    if (reports.length > 0) clearProgress();
    await output.write(Buffer.from(reports.join('')));
    store.clear();
  }
  const kind = args.scheme === 'auto' ? '' : `${args.scheme} `;
  if (invalid.count > 0)
    note(`no ${kind}version in ${invalid.count} of ${countOf(input.rowCount, 'row')}${invalid.advice}`);
  return invalid.count === 0;
}
