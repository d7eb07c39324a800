// Sets each advisory of `match` against every package of its name, and writes it once for each version that it affects.

import { toQueryText } from '../../bulk/joins/queries.js';
import type { Labelled } from '../../core/dictionary.js';
import { type Batch, type Listed, RowMark, recordCount } from '../../io/batch.js';
import type { Fields, Notes } from '../../notes/notes.js';
import { Fault } from '../../text/error.js';
import type { Context } from '../job.js';
import { noteRow } from '../rows/invalid-rows.js';
import { checkMeaning, checkPresent, packageNameOf, Unanswered } from '../rows/unanswered.js';
import type { AnswerCells } from './answers.js';
import type { Registries } from './registries.js';
import type { Registry } from './registry.js';
import type { RowText } from './row-texts.js';
import { type Search, searchAll, unreadFields } from './search.js';

/** One advisory can affect thousands of versions, so rows are written once there are this many. */
const MOST_WAITING_ROWS = 1 << 14;

const NO_ROWS: readonly number[] = [];

const includesAll = (rows: readonly number[], some: readonly number[]): boolean =>
  some.every((row) => rows.includes(row));

/** A search, with the ranges of its records as each of its registries has read them. */
type RangeSearch = Search & { readonly ranges: readonly Labelled<RowText>[] };

export class Matcher {
  readonly #unanswered: Unanswered;
  readonly #unread: Fields;
  /** The rows that wait to be written: the record of each, and its new cell. */
  readonly #records: number[] = [];
  readonly #cells: number[] = [];

  constructor(
    private readonly context: Context,
    private readonly notes: Notes,
    private readonly registries: Registries,
    private readonly output: AnswerCells,
  ) {
    this.#unread = unreadFields(registries);
    this.#unanswered = new Unanswered(notes, context.plan, false);
  }

  *add(batch: Batch): Generator<Uint8Array> {
    const searches = new Array<RangeSearch>(recordCount(batch));
    // The place of each record among those of its search.
    const places = new Uint32Array(searches.length);
    for (const search of searchAll(batch, this.registries, this.context.plan, this.notes)) {
      const withRanges = { ...search, ranges: search.registries.map((registry) => registry.textsOf(search.batch)) };
      for (let place = 0; place < search.records.length; place++) {
        searches[search.records[place]] = withRanges;
        places[search.records[place]] = place;
      }
    }
    for (let record = 0; record < searches.length; record++) {
      this.#judge(batch, record, searches[record], places[record]);
      if (this.#records.length < MOST_WAITING_ROWS && record + 1 < searches.length) continue;
      yield* this.output.appender.write(batch, this.#records.splice(0), this.#cells.splice(0));
    }
  }

  #judge(batch: Batch, record: number, { registries, packageIndices, ranges }: RangeSearch, place: number): void {
    const { notes } = this;
    const isRangeless = ((batch.marks?.[record] ?? 0) & RowMark.rangeless) !== 0;
    const listed = batch.listed?.[record];
    let isWhollyJudged = true;
    for (let i = 0; i < registries.length; i++) {
      const registry = registries[i];
      const packageIndex = packageIndices[i][place];
      const unreadable = packageIndex < 0 ? undefined : registry.unreadable.get(packageIndex);
      const byText = listed && packageIndex >= 0 ? matchListed(listed, registry, packageIndex) : NO_ROWS;
      const hasUnreadable = unreadable !== undefined && !includesAll(byText, unreadable);
      if (packageIndex >= 0 && (isRangeless || hasUnreadable)) isWhollyJudged = false;
      if (isRangeless || (packageIndex < 0 && (this.context.plan.query.invalid !== 'throw' || registries.length > 1)))
        continue;
      const [{ releases }, range] = [registry, ranges[i].labels[ranges[i].numbers[place]]];
      if (hasUnreadable) notes.add('doubted', { key: registry.key });
      if (range.isSuspect && registry.hasUnknownGrammar) checkMeaning(notes, batch, record, range.text);
      const tried = checkPresent(notes, batch, record, range.text) ?? releases.match(packageIndex, range);
      const read = tried instanceof Fault && listed?.isAll && byText.length > 0 ? NO_ROWS : tried;
      if (read instanceof Fault) this.#unanswered.add('no-range', batch, record, read, this.#unread);
      if (packageIndex < 0) continue;
      if (read instanceof Fault) isWhollyJudged = false;
      const inRange = read instanceof Fault ? matchReadable(range.text, registry, packageIndex) : read;
      const rows = byText.length === 0 ? inRange : [...new Set([...byText, ...inRange])];
      this.#hold(record, registry, rows, byText.length);
      const isCompared = !(read instanceof Fault) && (!hasUnreadable || releases.hasVersion(packageIndex));
      notes.add(isCompared || rows.length > 0 ? 'compared' : 'not-compared');
      if (releases.versionOfOtherEpoch(packageIndex, range.text) !== undefined)
        noteRow(notes, 'one-sided-epoch', batch, record);
    }
    if (!isWhollyJudged) noteRow(notes, 'not-judged', batch, record, { text: packageNameOf(batch, record) });
  }

  /** Holds a record for writing, once for each of `rows`. The first `listedCount` of those were found by their text. */
  #hold(record: number, registry: Registry, rows: readonly number[], listedCount: number): void {
    if (rows.length === 0) return;
    const versions = this.output.versionsOf(registry);
    for (let k = 0; k < rows.length; k++) {
      this.#records.push(record);
      this.#cells.push(
        k < listedCount ? this.output.appender.cell(0, textOf(registry, rows[k])) : versions.of(rows[k]),
      );
    }
  }
}

/** The alternatives of a range that can be read still count. */
function matchReadable(text: string, { releases }: Registry, packageIndex: number): number[] {
  const match = (range: string): number[] | Fault => releases.match(packageIndex, toQueryText(range));
  const readable = text.split(/\|\|?/).filter((side) => side.trim() !== '' && !(match(side) instanceof Fault));
  const rows = readable.length > 0 ? match(readable.join('||')) : [];
  return rows instanceof Fault ? [] : rows;
}

/** The rows of a package that have the very text of a listed version, whether or not they can be read. */
function matchListed({ versions }: Listed, registry: Registry, packageIndex: number): number[] {
  const readable = registry.releases.match(packageIndex, toQueryText('(,)')) as number[];
  const rows = [...(registry.unreadable.get(packageIndex) ?? []), ...readable];
  return rows.filter((row) => versions.includes(textOf(registry, row)));
}

/** The store has no version for a row that it cannot read. In a join, a release's row is only its version's cell. */
const textOf = ({ store }: Registry, row: number): string => store.versionText(row) || store.rowText(row);
