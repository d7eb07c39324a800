import type { Output } from '../../io/output.js';
import { escapeControls } from '../../text/error.js';
import type { Intake } from '../intake.js';
import { explainInvalid } from '../invalid-rows.js';
import { clearProgress, countOf, note } from '../messages.js';

export async function check(intake: Intake, output: Output): Promise<boolean> {
  const { store, scheme } = intake;
  for await (const batch of intake.batches()) {
    const reports = Array.from(store.invalidRows(), (row) => `${escapeControls(explainInvalid(batch, row, scheme))}\n`);
    if (reports.length > 0) clearProgress();
    await output.write(Buffer.from(reports.join('')));
    store.clear();
  }
  if (intake.invalid.count > 0)
    note(`no ${scheme} version in ${intake.invalid.count} of ${countOf(intake.rowCount, 'row')}`);
  return intake.invalid.count === 0;
}
