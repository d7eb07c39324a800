// Answers each row of `resolve` or `outdated` from the one package that it names, and appends the answer to it.

import { NOT_ASKED, type Queries } from '../../bulk/joins/queries.js';
import type { CellAppender } from '../../io/append-cells.js';
import { type Batch, recordCount } from '../../io/batch.js';
import { ecosystemOfScheme } from '../../io/ecosystem.js';
import type { Fields, Notes } from '../../notes/notes.js';
import type { Fault } from '../../text/error.js';
import type { Context } from '../job.js';
import { checkMeaning, checkPresent, packageNameOf, Unanswered } from '../rows/unanswered.js';
import type { Registries } from './registries.js';
import type { Registry } from './registry.js';
import type { RowText } from './row-texts.js';
import { type Search, searchAll, unreadFields } from './search.js';

const UNKNOWN_NAME = { position: 0, reason: 'there is no release of this name' };
const SHARED_NAME = { position: 0, reason: 'several ecosystems have releases of this name' };
const WITHDRAWN_NAME = { position: 0, reason: 'every release of this name is withdrawn' };

/** How a record's name was found, as bits. */
const IS_FOUND = 1;
const IS_SHARED = 2;
const HAS_UNKNOWN_GRAMMAR = 4;

export interface JoinOptions {
  /** Whether the exit status must say that there are no findings, and that this is because there are none. */
  readonly isGate: boolean;
  /** Whether `outdated` also writes the rows that are not behind. */
  readonly writesAll: boolean;
}

/** The queries of some records to one registry, and where their answers go. */
export interface Lookup {
  readonly queries: Queries<RowText>;
  /** The record of each query. Its new cells go to `cells`, and it is not written if the first of those stays 0. */
  readonly records: Uint32Array;
  readonly cells: Uint32Array;
  readonly notes: Notes;
}

/** What one join appends to the rows. */
export interface Join {
  /** Whether a row with no answer is written all the same, with empty cells. */
  readonly keepsUnanswered: boolean;
  readonly appender: CellAppender;
  answer(registry: Registry, lookup: Lookup): void;
}

/** What has been found out about each record of a batch. */
interface Findings {
  readonly flags: Uint8Array;
  readonly cells: Uint32Array;
  readonly faults: (Fault | undefined)[];
  /** The ranges that may need a note. */
  readonly suspects: (string | undefined)[];
}

export class Joiner {
  readonly #unanswered: Unanswered;
  readonly #unread: Fields;

  constructor(
    private readonly context: Context,
    private readonly notes: Notes,
    private readonly registries: Registries,
    private readonly join: Join,
  ) {
    this.#unread = unreadFields(registries);
    this.#unanswered = new Unanswered(notes, context.plan, join.keepsUnanswered);
  }

  add(batch: Batch): Iterable<Uint8Array> {
    const { plan } = this.context;
    const [count, width] = [recordCount(batch), plan.output.newColumns.length];
    const findings = {
      flags: new Uint8Array(count),
      cells: new Uint32Array(count * width),
      faults: new Array(count),
      suspects: new Array(count),
    };
    for (const search of searchAll(batch, this.registries, plan, this.notes)) {
      if (search.registries.length > 1) chooseRegistries(search, findings.flags);
      for (const [i, registry] of search.registries.entries())
        this.#ask(registry, search.packageIndices[i], search, findings);
    }
    const records = this.#written(batch, findings, width);
    return this.join.appender.write(batch, records, findings.cells);
  }

  #ask(registry: Registry, packageIndices: Int32Array, { records, batch }: Search, findings: Findings): void {
    const { flags, cells, faults, suspects } = findings;
    const { notes } = this;
    const [grammar, { unreadable }] = [registry.hasUnknownGrammar ? HAS_UNKNOWN_GRAMMAR : 0, registry];
    const { numbers, labels } = registry.textsOf(batch);
    const isSuspect = registry.suspectsOf(labels);
    let doubtedCount = 0;
    for (let query = 0; query < numbers.length; query++) {
      if (packageIndices[query] === NOT_ASKED) continue;
      flags[records[query]] = grammar | (packageIndices[query] >= 0 ? IS_FOUND : 0);
      if (isSuspect[numbers[query]]) suspects[records[query]] = labels[numbers[query]].text;
      if (unreadable.size > 0 && unreadable.has(packageIndices[query])) doubtedCount++;
    }
    notes.add('doubted', { key: registry.key }, doubtedCount);
    const onFault = (query: number, fault: Fault): void => {
      faults[records[query]] = fault;
    };
    this.join.answer(registry, {
      queries: { packageIndices, numbers, texts: labels, onFault },
      records,
      cells,
      notes,
    });
  }

  /** Notes the records that have no answer, in order. Returns those to write, and moves their cells to the front. */
  #written(batch: Batch, { flags, cells, faults, suspects }: Findings, width: number): Uint32Array {
    const [records, isWithdrawn] = [new Uint32Array(flags.length), this.registries.withdrawnIn(batch)];
    const empty = this.context.plan.output.newColumns.map((_, column) => this.join.appender.cell(column, null));
    let count = 0;
    for (let record = 0; record < flags.length; record++) {
      const suspect = suspects[record];
      if (suspect !== undefined && flags[record] & HAS_UNKNOWN_GRAMMAR)
        checkMeaning(this.notes, batch, record, suspect);
      const fault =
        (suspect === undefined ? undefined : checkPresent(this.notes, batch, record, suspect)) ?? faults[record];
      const isAnswered = !fault && (flags[record] & IS_FOUND) !== 0;
      if (!isAnswered) this.#refuse(batch, record, flags[record], fault, isWithdrawn);
      if (isAnswered ? cells[record * width] === 0 : !this.#unanswered.isKept) continue;
      for (let column = 0; column < width; column++)
        cells[count * width + column] = isAnswered ? cells[record * width + column] : empty[column];
      records[count++] = record;
    }
    return records.subarray(0, count);
  }

  #refuse(
    batch: Batch,
    record: number,
    flags: number,
    fault: Fault | undefined,
    isWithdrawn: (record: number) => boolean,
  ): void {
    const unanswered = this.#unanswered;
    if (fault)
      unanswered.add(
        this.context.plan.rows.holds === 'range' ? 'no-range' : 'no-version',
        batch,
        record,
        fault,
        this.#unread,
      );
    else if (flags & IS_SHARED || !isWithdrawn(record)) {
      const code = flags & IS_SHARED ? 'shared-name' : 'unknown-name';
      const fields = this.notes.first(code) ? undefined : { text: packageNameOf(batch, record) };
      unanswered.add(code, batch, record, flags & IS_SHARED ? SHARED_NAME : UNKNOWN_NAME, fields);
    } else {
      const name = packageNameOf(batch, record);
      unanswered.add('withdrawn', batch, record, WITHDRAWN_NAME, { key: name, package: name });
    }
  }
}

/** Leaves each record with the one registry that has its name, preferring that of its very ecosystem; or with none. */
function chooseRegistries({ ecosystem, batch, records, registries, packageIndices }: Search, flags: Uint8Array): void {
  const { key } = batch.selection.ecosystemColumns.length > 0 ? ecosystem : ecosystemOfScheme(batch.selection.scheme);
  const isExact = registries.map(({ settings }) => settings.ecosystem.key === key);
  for (let query = 0; query < records.length; query++) {
    let [best, chosen, count] = [1, -1, 0];
    for (let i = 0; i < registries.length; i++) {
      const claim = packageIndices[i][query] < 0 ? 0 : isExact[i] ? 2 : 1;
      if (claim < best) continue;
      count = claim > best ? 1 : count + 1;
      best = claim;
      chosen = i;
    }
    for (let i = 0; i < registries.length; i++) if (i !== chosen || count > 1) packageIndices[i][query] = NOT_ASKED;
    if (count > 1) flags[records[query]] = IS_SHARED;
  }
}
