import { createCommandCore } from '../../core/command.js';
import { ScannedTable, Staged } from '../../core/scanned-table.js';
import type { Output } from '../../io/output.js';
import { escapeControls } from '../../text/error.js';
import type { Command } from '../flags.js';
import { Input } from '../input.js';
import { explainInvalid, InvalidRows } from '../invalid-rows.js';
import { clearProgress, countOf, note } from '../messages.js';
import { INPUT_FLAGS, type InputArgs, readInputArgs } from '../shared-args.js';

/** The table is emptied at this size, and its caches with it. */
const TABLE_BYTES = 4 << 20;

export const check: Command<InputArgs> = { flags: [...INPUT_FLAGS, 'zero-terminated'], readArgs: readInputArgs, run };

async function run(args: InputArgs, output: Output): Promise<boolean> {
  const core = createCommandCore();
  const input = await new Input({ ...args, writesRows: false, mixesSchemes: true }).open();
  const invalid = new InvalidRows(undefined, args.scheme === 'auto');
  let table: ScannedTable | undefined;
  for await (const batch of input.batches()) {
    // It reports as it reads, so under `auto` it refuses only what no choice of scheme would take.
    const scheme = args.scheme === 'auto' ? (batch.frame.scheme ?? 'tag') : args.scheme;
    table ??= new ScannedTable(core, scheme);
    if (table.reading !== scheme || table.bytes > TABLE_BYTES) table.clear(scheme);
    const staged = new Staged(core, batch);
    const records = invalid.watch(batch, table, () => table?.scan(staged));
    if (records.length === 0) continue;
    const reports = Array.from(records, (record) => `${escapeControls(explainInvalid(batch, record, scheme))}\n`);
    clearProgress();
    await output.write(Buffer.from(reports.join('')));
  }
  const kind = args.scheme === 'auto' ? '' : `${args.scheme} `;
  if (invalid.count > 0)
    note(`no ${kind}version in ${invalid.count} of ${countOf(input.rowCount, 'row')}${invalid.advice}`);
  return invalid.count === 0;
}
