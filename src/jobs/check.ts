// `check`: lists the rows that hold no version, which are those that `sort` would say so of.

import { isMostlyUndotted, SETTLED_TAGS } from '../bulk/latest/schemes.js';
import { CopiedRecords } from '../core/copied-records.js';
import { ScannedTable } from '../core/scanned-table.js';
import { type Batch, recordCount } from '../io/batch.js';
import type { Notes } from '../notes/notes.js';
import { escapeControls } from '../text/error.js';
import type { Consumer, Context, Job, Run, Verdict } from './job.js';
import { type Diagnostic, diagnose, faultOf, formatDiagnostic, InvalidRows } from './rows/invalid-rows.js';
import { Declined } from './threads/declined.js';

/** A byte range with more diagnostics is left to the main thread, which prints them batch by batch. */
const MOST_IN_RANGE = 5000;
/** Past this many, the diagnostics that wait for the list's scheme are settled by the counts so far. */
const MOST_WAITING = 50_000;

export interface Finding extends Diagnostic {
  /** Whether only `vcs` reads the row, so that it has a version if most of the list is like it. */
  readonly isUndotted: boolean;
}

export const check: Job<undefined, Finding[]> = (context) => {
  const table = new ScannedTable(context.core, 'auto');
  return {
    start: (notes) => new Checker(context, table, notes),
    startRange(notes): Consumer<Finding[]> {
      const checker = new Checker(context, table, notes);
      return {
        add(batch) {
          if (checker.scan(batch).length > MOST_IN_RANGE) throw new Declined();
          return [];
        },
        part: () => checker.waiting,
      };
    },
  };
};

class Checker implements Run<Finding[]> {
  readonly sharing = {};
  /** These are not yet text, since the line numbers of a byte range are known only when it is merged. */
  readonly waiting: Finding[] = [];
  readonly #invalid: InvalidRows;
  #listedCount = 0;

  constructor(
    private readonly context: Context,
    private readonly table: ScannedTable,
    private readonly notes: Notes,
  ) {
    this.#invalid = new InvalidRows(notes, { needsAdvice: context.plan.query.scheme === 'auto' });
  }

  scan(batch: Batch): Finding[] {
    const { table } = this;
    const { core, plan } = this.context;
    const reading = plan.query.scheme === 'auto' ? (batch.selection.scheme ?? 'auto') : plan.query.scheme;
    table.makeRoom(reading);
    const { refused, unsettled } = this.#invalid.watch(batch, table, () => table.scan(CopiedRecords.of(core, batch)));
    const isRefused = new Set(refused);
    for (const record of unsettled) {
      const diagnostic = diagnose(batch, record, faultOf(batch, record, reading));
      this.waiting.push({ ...diagnostic, isUndotted: !isRefused.has(record) });
    }
    if (reading === 'auto') this.notes.add('tags', {}, countTags(batch, unsettled));
    return this.waiting;
  }

  add(batch: Batch): Uint8Array[] {
    this.scan(batch);
    return this.#due();
  }

  merge(findings: readonly Finding[], firstLine: number): Uint8Array[] {
    for (const finding of findings) this.waiting.push({ ...finding, line: firstLine + finding.line });
    return this.#due();
  }

  #due(): Uint8Array[] {
    const isOpen = this.#invalid.undottedCount > 0 && this.notes.count('tags') < SETTLED_TAGS;
    return isOpen && this.waiting.length <= MOST_WAITING ? [] : this.finish();
  }

  finish(): Uint8Array[] {
    const isVcs = this.#isVcs;
    const due = this.waiting.splice(0).filter(({ isUndotted }) => !(isUndotted && isVcs));
    this.#listedCount += due.length;
    return [Buffer.from(due.map((finding) => `${escapeControls(formatDiagnostic(finding))}\n`).join(''))];
  }

  get #isVcs(): boolean {
    return isMostlyUndotted(this.#invalid.undottedCount, this.notes.count('tags'));
  }

  conclude(): Verdict {
    const { notes } = this;
    const { scheme } = this.context.plan.query;
    const { count: refused, undottedCount, advice } = this.#invalid;
    const count = Math.max(this.#listedCount, refused - (this.#isVcs ? undottedCount : 0));
    const fields = {
      total: notes.count('rows'),
      found: this.#listedCount,
      scheme: scheme === 'auto' ? undefined : scheme,
    };
    notes.add('failed-check', { ...(this.#isVcs && this.#invalid.isUndotted ? {} : advice), ...fields }, count);
    return count === 0 ? 'answer' : 'findings';
  }
}

/** How many of a batch's rows `tag` reads, of those that name no scheme of their own. */
function countTags(batch: Batch, unsettled: Uint32Array): number {
  const { ecosystems } = batch;
  if (!ecosystems) return recordCount(batch) - unsettled.length;
  const count = ecosystems.reduce((sum, { scheme }) => sum + Number(!scheme), 0);
  return count - unsettled.filter((record) => !ecosystems[record].scheme).length;
}
