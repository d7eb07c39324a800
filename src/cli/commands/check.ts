import { type CommandCore, createCommandCore } from '../../core/command.js';
import { CopiedRecords } from '../../core/copied-records.js';
import { ScannedTable } from '../../core/scanned-table.js';
import type { Batch } from '../../io/batch.js';
import { Failure } from '../../io/failure.js';
import type { Output } from '../../io/output.js';
import { countOf } from '../../text/counts.js';
import { escapeControls } from '../../text/error.js';
import type { Command } from '../flags.js';
import { Input } from '../input.js';
import {
  type Diagnostic,
  diagnose,
  faultOf,
  formatDiagnostic,
  type InvalidFindings,
  InvalidRows,
} from '../invalid-rows.js';
import { clearProgress, note } from '../messages.js';
import { withEcosystemCell } from '../packages.js';
import { INPUT_FLAGS, type InputArgs, readInputArgs } from '../shared-args.js';
import { byteRangeJob, byteRangePool, type Consumer } from '../threads/byte-range-task.js';

/** The table is emptied at this size, and its caches with it. */
const TABLE_BYTES = 4 << 20;
/** A byte range with more diagnostics is left to the main thread, which prints them batch by batch. */
const MOST_HELD_DIAGNOSTICS = 5000;

interface Findings {
  readonly invalid: InvalidFindings;
  readonly diagnostics: readonly Diagnostic[];
}

export const check: Command<InputArgs> = {
  help: {
    usage: 'check [FILE...]',
    summary: 'the rows that hold no version, and why',
    examples: ['check releases.csv', 'check --scheme semver python-tags.txt'],
  },
  flags: [...INPUT_FLAGS, 'zero-terminated'],
  readArgs: readInputArgs,
  run,
};

export const checking = byteRangeJob('check', ({ core }, args: InputArgs) => {
  const table = new ScannedTable(core, 'tag');
  return () => new Checker(core, table, args);
});

async function run(args: InputArgs, output: Output): Promise<boolean> {
  const core = createCommandCore();
  const input = await new Input({ ...args, writesRows: false, mixesSchemes: true }).open();
  const table = new ScannedTable(core, 'tag');
  const checker = new Checker(core, table, args);
  const pool = byteRangePool(
    checking,
    input,
    () => args,
    () => new Checker(core, table, args),
  );
  await input.feed(checker, { pool }, async () => {
    const reports = checker.diagnostics
      .splice(0)
      .map((diagnostic) => `${escapeControls(formatDiagnostic(diagnostic))}\n`);
    if (reports.length === 0) return;
    clearProgress();
    await output.write(Buffer.from(reports.join('')));
  });
  const { count, advice } = checker.invalid;
  const named = args.scheme === 'auto' ? '' : `${args.scheme} `;
  if (count > 0) note(`no ${named}version in ${count} of ${countOf(input.rowCount, 'row')}${advice}`);
  note(input.unknownEcosystems);
  return count === 0;
}

class Checker implements Consumer<Findings> {
  readonly invalid: InvalidRows;
  /** These are not yet text, since the line numbers of a byte range are known only when it is merged. */
  readonly diagnostics: Diagnostic[] = [];

  constructor(
    private readonly core: CommandCore,
    private readonly table: ScannedTable,
    private readonly args: InputArgs,
  ) {
    this.invalid = new InvalidRows(undefined, args.scheme === 'auto');
  }

  add(read: Batch): Uint8Array[] {
    const { table, args } = this;
    const batch = read.ecosystems && args.scheme === 'auto' ? withEcosystemCell(read, true) : read;
    if (this.diagnostics.length > MOST_HELD_DIAGNOSTICS) throw new Failure('a range has too much to report');
    // It reports as it reads, so under `auto` it refuses only what no choice of scheme would take.
    const scheme = args.scheme === 'auto' ? (batch.frame.scheme ?? 'tag') : args.scheme;
    if (table.reading !== scheme || table.bytes > TABLE_BYTES) table.clear(scheme);
    const copied = CopiedRecords.of(this.core, batch);
    const records = this.invalid.watch(batch, table, () => table.scan(copied));
    for (const record of records) this.diagnostics.push(diagnose(batch, record, faultOf(batch, record, scheme)));
    return [];
  }

  findings(): Findings {
    return { invalid: this.invalid.findings(), diagnostics: this.diagnostics };
  }

  merge({ invalid, diagnostics }: Findings, lines: number): void {
    this.invalid.merge(invalid, lines);
    for (const diagnostic of diagnostics) this.diagnostics.push({ ...diagnostic, line: diagnostic.line + lines });
  }
}
