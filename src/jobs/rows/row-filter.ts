// Filters rows by their text and their marks before they reach the store. It sets the cells that each is read and
// grouped by, and the text that it is stored with.

import type { CommandCore } from '../../core/command.js';
import { Respeller, WHOLE_RECORD } from '../../core/respeller.js';
import { copyRecords, type Records } from '../../core/splitter.js';
import { type Batch, pickRecords, RowMark, recordCount } from '../../io/batch.js';
import { type NameRule, nameRuleOf } from '../../io/ecosystem.js';
import { EditedCells } from '../../io/edited-cells.js';
import { PurlCells } from '../../io/purl-cells.js';
import { PurlScopes } from '../../io/purl-scope.js';
import { Column } from '../../io/schema.js';
import type { Notes } from '../../notes/notes.js';
import type { InputPlan } from '../planning/types.js';
import { OriginRows } from './origins.js';
import { identify, NameSpeller, withEcosystemCell } from './packages.js';
import { TextFilter } from './text-filter.js';

export class RowFilter {
  readonly #texts: TextFilter;
  readonly #purls: PurlCells;
  readonly #scopes: PurlScopes | undefined;
  readonly #names: NameSpeller;
  readonly #origins = new OriginRows();
  readonly #respeller: Respeller;

  /** `core` keeps the texts that have been seen, so it must not be one that is emptied. */
  constructor(
    private readonly plan: InputPlan,
    core: CommandCore,
  ) {
    this.#texts = new TextFilter(core, plan);
    this.#purls = new PurlCells(core, false);
    if (plan.identity && plan.hasEcosystems) this.#scopes = new PurlScopes(core);
    this.#names = new NameSpeller(core);
    this.#respeller = new Respeller(core);
  }

  apply(read: Batch, notes: Notes): Batch {
    const { plan } = this;
    const rangeless =
      read.schema.kind === 'advisories' ? read.marks?.filter((mark) => mark & RowMark.rangeless) : undefined;
    notes.add(plan.tally, {}, recordCount(read) - (rangeless?.length ?? 0));
    // A row's place is found in the batch that it was read in, so rows that must last are copied before any edit.
    let batch = identify(plan.defersPlainRows ? copyRecords(read) : read, this.#purls, plan.holds === 'version');
    if (this.#scopes) batch = this.#scopes.addTo(batch, read);
    if (plan.isInventory) batch = this.#origins.addTo(batch, plan.namePlace);
    // --extract narrows the version's cell in place, so any other use of that cell needs a copy.
    const needsCopy = plan.filter.extract && batch.tieColumns.length + batch.writtenColumns.length > 0;
    if (needsCopy || batch.columns.includes(Column.none)) batch = new EditedCells(batch).finish();
    batch = this.#chosenByMarks(this.#withKeys(this.#texts.apply(batch)), notes);
    if (plan.notesUnknownEcosystems) this.#noteUnknownEcosystems(batch, notes);
    return this.#respelled(batch);
  }

  /** The batch with its rows in the form of the output, and with their tie keys before them. */
  #respelled(batch: Batch): Batch {
    const { tieColumns, writtenColumns, selection, schema } = batch;
    const { spelling } = selection;
    if (!spelling && tieColumns.length === 0) return batch;
    let rows: Records = batch;
    if (spelling) {
      const columns = spelling.keepsText ? [...writtenColumns, WHOLE_RECORD] : writtenColumns;
      rows = this.#respeller.joinCells(rows, columns, spelling, schema.frame);
    }
    if (tieColumns.length > 0) rows = this.#respeller.addTieKeys(rows, tieColumns, this.plan.areTiesDescending);
    return { ...batch, ...rows, tieColumns: [], writtenColumns: [], placeOf: (record) => batch.placeOf(record) };
  }

  /** The batch with its names as their ecosystems spell them, and with a cell for each row's ecosystem. */
  #withKeys(batch: Batch): Batch {
    const { namesAs, ecosystemCell } = this.plan;
    const { ecosystems, selection } = batch;
    const plainRule = nameRuleOf(namesAs);
    const respells = namesAs !== undefined && selection.namePlace > 0 && Boolean(ecosystems || plainRule);
    const addsCell = ecosystemCell === 'scheme' ? ecosystems !== undefined : ecosystemCell !== undefined;
    if (!respells && !addsCell) return batch;
    const edited = new EditedCells(batch, Number(addsCell));
    let [last, rule] = [undefined as string | undefined, plainRule];
    const ruleOf = (record: number): NameRule | null => {
      const own = ecosystems?.[record].namesAs;
      if (own !== last) [last, rule] = [own, own ? nameRuleOf(own) : plainRule];
      return rule;
    };
    if (respells) this.#names.respell(batch, edited, selection.namePlace, ruleOf);
    return addsCell ? withEcosystemCell(batch, ecosystemCell !== 'group', edited) : edited.finish();
  }

  #chosenByMarks(batch: Batch, notes: Notes): Batch {
    const { marks } = batch;
    const { leavesOut } = this.plan;
    if (!marks) return batch;
    const kept = recordsWith(marks, leavesOut, false);
    if (kept.length === marks.length) return batch;
    const withdrawn = recordsWith(marks, leavesOut & RowMark.withdrawn, true);
    notes.add('withdrawn-rows', {}, withdrawn.length);
    return { ...pickRecords(batch, kept), withdrawn: pickRecords(batch, withdrawn) };
  }

  #noteUnknownEcosystems({ ecosystems = [] }: Batch, notes: Notes): void {
    const isJoined = this.plan.tally === 'releases';
    const counts = new Map<string, number>();
    for (let record = 0; record < ecosystems.length; record++) {
      const text = ecosystems[record].unknownName;
      if (text !== undefined) counts.set(text, (counts.get(text) ?? 0) + 1);
    }
    for (const [text, count] of counts) notes.add('unknown-ecosystem', { key: text, text, isJoined }, count);
  }
}

/** The records that have any of some marks, or those that have none of them. */
function recordsWith(marks: Uint8Array, some: number, hasAny: boolean): Uint32Array {
  const records = new Uint32Array(marks.length);
  let count = 0;
  for (let record = 0; record < marks.length; record++)
    if (((marks[record] & some) !== 0) === hasAny) records[count++] = record;
  return records.subarray(0, count);
}
