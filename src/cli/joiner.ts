// Answers the rows that stream past the releases of a join.

import type { Releases } from '../bulk/joins/releases.js';
import { Staged } from '../core/staged.js';
import type { Store } from '../core/store.js';
import type { Cell } from '../io/appended.js';
import type { Batch } from '../io/batch.js';
import { Fault } from '../text/error.js';
import { appendCells, type Layout, RangeCells, Unanswered } from './appender.js';
import type { Intake } from './intake.js';
import type { Counted, Tally } from './invalid-rows.js';
import type { InputArgs } from './shared-args.js';
import type { Consumer } from './threads/range-task.js';

const UNKNOWN_NAME = { position: 0, reason: 'there is no release of this name' };

/** What one join reads in the rows that stream, and what it appends to them. */
export interface Join {
  readonly name: string;
  readonly subject: 'range' | 'version';
  readonly newColumns: readonly string[];
  readonly dropsWithdrawn: boolean;
  /** Whether a row with no answer is written all the same, with empty cells. */
  readonly keepsUnanswered: boolean;
  /** The cells of each row that one row becomes. `owner` is -1 if its name is unknown. */
  answer(joiner: Joiner, owner: number, text: string): (readonly Cell[])[] | Fault;
  remark?(joiner: Joiner): string;
}

export interface JoinFindings {
  readonly counted: readonly Counted[];
  readonly offered: ReadonlySet<number>;
}

export class Joiner implements Consumer<JoinFindings> {
  /** The releases that were offered as the latest, by their rows in the store. */
  readonly offered = new Set<number>();
  readonly store: Store;
  readonly #unread: Unanswered;
  readonly #unknown: Unanswered;
  readonly #ranges = new RangeCells();

  constructor(
    private readonly join: Join,
    private readonly intake: Intake,
    readonly releases: Releases,
    { invalid }: InputArgs,
    private readonly layout: Layout,
  ) {
    const { used } = releases.schemes;
    const emptyCells = join.keepsUnanswered ? join.newColumns.length : 0;
    this.store = intake.store;
    this.#unread = new Unanswered(`no ${used.length === 1 ? `${used[0]} ` : ''}${join.subject}`, invalid, emptyCells);
    this.#unknown = new Unanswered('an unknown name', invalid, emptyCells);
  }

  add(batch: Batch): Iterable<Uint8Array> {
    const { join } = this;
    const ranges = join.subject === 'range' ? this.#ranges : undefined;
    const owners = this.store.findGroups(Staged.of(this.intake.core, batch));
    return appendCells(batch, this.layout, (text, record) => {
      const rows = ranges?.check(batch, record, text) ?? join.answer(this, owners[record], text);
      if (rows instanceof Fault) return this.#unread.add(batch, record, rows);
      return owners[record] < 0 ? this.#unknown.add(batch, record, UNKNOWN_NAME, batch.columns[1]) : rows;
    });
  }

  findings(): JoinFindings {
    return { counted: this.#tallies.map(({ counted }) => counted), offered: this.offered };
  }

  merge({ counted, offered }: JoinFindings, lines: number): void {
    for (const [i, tally] of this.#tallies.entries()) tally.merge(counted[i], lines);
    for (const row of offered) this.offered.add(row);
  }

  /** What the user is to be told at the end. Each may be empty. */
  get notes(): string[] {
    return [this.join.remark?.(this) ?? '', this.#unread.summary, this.#unknown.summary, this.#ranges.summary];
  }

  get #tallies(): Tally[] {
    return [this.#unread.tally, this.#unknown.tally, this.#ranges.tally];
  }
}
