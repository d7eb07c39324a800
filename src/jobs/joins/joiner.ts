// Looks up each streamed row of a join among the releases, and appends the answer to it.

import { type Batch, RowMark, recordCount } from '../../io/batch.js';
import type { Ecosystem } from '../../io/ecosystem.js';
import type { Fields, Notes } from '../../notes/notes.js';
import { DESCRIPTORS } from '../../schemes/index.js';
import { Fault } from '../../text/error.js';
import type { Plan } from '../planning/types.js';
import { appendCells, checkMeaning, checkPresent, type NewCells, nameOf, Unanswered } from '../rows/appender.js';
import { noteRow } from '../rows/invalid-rows.js';
import { ecosystemOf } from '../rows/packages.js';
import type { Registries } from './registries.js';
import type { Registry } from './registry.js';

const UNKNOWN_NAME = { position: 0, reason: 'there is no release of this name' };
const SHARED_NAME = { position: 0, reason: 'several ecosystems have releases of this name' };
const WITHDRAWN_NAME = { position: 0, reason: 'every release of this name is withdrawn' };

/** What one join appends to the rows that stream. */
export interface Join {
  /** Whether a row with no answer is written all the same, with empty cells. */
  readonly keepsUnanswered?: boolean;
  /** Whether the rows are advisories. Each is then set against every package of its name, and may well have none. */
  readonly hasAdvisories?: boolean;
  answer(registry: Registry, packageIndex: number, text: string, notes: Notes): NewCells | Fault;
}

/** Where the names of some records were looked for. */
interface Search {
  readonly registries: readonly Registry[];
  /** For each of those, the package of each record, or -1. */
  readonly packageIndices: readonly Int32Array[];
}

export class Joiner {
  readonly #unanswered: Unanswered;
  /** The fields of the note about rows that cannot be read. It names the scheme, if all releases have the same. */
  readonly #unread: Fields;

  constructor(
    private readonly join: Join,
    private readonly registries: Registries,
    private readonly plan: Plan,
    private readonly notes: Notes,
  ) {
    const used = new Set(registries.all.flatMap(({ releases }) => releases.schemes.used));
    this.#unread = { scheme: used.size === 1 && !registries.hasDeferredRows ? [...used][0] : undefined };
    this.#unanswered = new Unanswered(notes, plan, join.keepsUnanswered === true);
  }

  add(batch: Batch): Iterable<Uint8Array> {
    const searches = new Array<Search>(recordCount(batch));
    // The place of each record among those of its search.
    const places = new Uint32Array(searches.length);
    for (const { ecosystem, records, batch: part } of this.registries.divide(batch)) {
      const registries = this.registries.holding(ecosystem);
      const search = { registries, packageIndices: registries.map((registry) => registry.find(part)) };
      this.#noteLikelyMisses(ecosystem, part, search);
      for (let place = 0, count = recordCount(part); place < count; place++) {
        searches[records ? records[place] : place] = search;
        places[records ? records[place] : place] = place;
      }
    }
    return appendCells(batch, this.plan.output, (text, record) =>
      this.join.hasAdvisories
        ? this.#judge(batch, record, text, searches[record], places[record])
        : this.#answer(batch, record, text, searches[record], places[record]),
    );
  }

  #noteLikelyMisses({ scheme, unknownName }: Ecosystem, part: Batch, { registries, packageIndices }: Search): void {
    const { notes, plan } = this;
    const [isOsv, file] = [part.schema.kind === 'advisories', plan.releases?.lacksSources];
    if (scheme === 'debian' && isOsv && file && packageIndices.some((each) => each.includes(-1)))
      notes.add(
        'no-sources',
        { file },
        packageIndices[0].filter((_, i) => packageIndices.every((each) => each[i] < 0)).length,
      );
    if (!unknownName || plan.query.scheme !== 'auto') return;
    // OSV spells each ecosystem in one way. So an unknown name in OSV records can mean these releases only if it is a
    // new distribution.
    const mayBeMeant = (registry: Registry): boolean =>
      !isOsv ||
      registries.includes(registry) ||
      DESCRIPTORS[registry.settings.ecosystem.scheme ?? 'semver'].ecosystem?.distributions !== undefined;
    const found = this.registries.all.filter(mayBeMeant).map((registry) => registry.find(part));
    const count = found[0]?.filter((_, i) => found.some((each) => each[i] >= 0)).length ?? 0;
    notes.add('unknown-ecosystem', { key: unknownName, text: unknownName, isJoined: true }, count);
  }

  #answer(batch: Batch, record: number, text: string, { registries, packageIndices }: Search, place: number): NewCells {
    let found = registries.length === 1 ? [0] : [...registries.keys()].filter((i) => packageIndices[i][place] >= 0);
    const isExact = (i: number): boolean => registries[i].settings.ecosystem.key === ecosystemOf(batch, record).key;
    if (found.length > 1 && found.some(isExact)) found = found.filter(isExact);
    if (found.length > 1)
      return this.#unanswered.add('shared-name', batch, record, SHARED_NAME, { text: nameOf(batch, record) });
    const packageIndex = found.length === 0 ? -1 : packageIndices[found[0]][place];
    const rows = found.length === 0 ? [] : this.#ask(batch, record, text, registries[found[0]], packageIndex);
    if (rows instanceof Fault) return this.#refuse(batch, record, rows);
    if (packageIndex >= 0) return rows;
    const isWithdrawn = this.registries.wasWithdrawn(batch, record);
    const name = isWithdrawn || !this.notes.first('unknown-name') ? nameOf(batch, record) : undefined;
    return isWithdrawn
      ? this.#unanswered.add('withdrawn', batch, record, WITHDRAWN_NAME, { key: name, package: name })
      : this.#unanswered.add('unknown-name', batch, record, UNKNOWN_NAME, { text: name });
  }

  #refuse(batch: Batch, record: number, fault: Fault): NewCells {
    const code = this.plan.rows.holds === 'range' ? 'no-range' : 'no-version';
    return this.#unanswered.add(code, batch, record, fault, this.#unread);
  }

  #judge(batch: Batch, record: number, text: string, { registries, packageIndices }: Search, place: number): NewCells {
    const { notes } = this;
    const isRangeless = ((batch.marks?.[record] ?? 0) & RowMark.rangeless) !== 0;
    const all: NewCells[] = [];
    let isWhollyJudged = true;
    for (let i = 0; i < registries.length; i++) {
      const [registry, packageIndex] = [registries[i], packageIndices[i][place]];
      if (packageIndex >= 0 && (isRangeless || registry.hasUnreadable(packageIndex))) isWhollyJudged = false;
      if (isRangeless || (packageIndex < 0 && (this.plan.query.invalid !== 'throw' || registries.length > 1))) continue;
      const rows = this.#ask(batch, record, text, registry, packageIndex);
      if (rows instanceof Fault) this.#refuse(batch, record, rows);
      if (packageIndex < 0) continue;
      if (rows instanceof Fault) isWhollyJudged = false;
      // The alternatives that can be read still count.
      all.push(rows instanceof Fault ? this.#askReadable(text, registry, packageIndex) : rows);
      const isCompared =
        !(rows instanceof Fault) &&
        (!registry.hasUnreadable(packageIndex) || registry.releases.hasVersion(packageIndex));
      notes.add(isCompared || all[all.length - 1].length > 0 ? 'compared' : 'not-compared');
      if (registry.releases.versionOfOtherEpoch(packageIndex, text) !== undefined)
        noteRow(notes, 'one-sided-epoch', batch, record);
    }
    if (!isWhollyJudged) noteRow(notes, 'not-judged', batch, record, { text: nameOf(batch, record) });
    return all.length === 1 ? all[0] : all.flat();
  }

  #ask(batch: Batch, record: number, text: string, registry: Registry, packageIndex: number): NewCells | Fault {
    const { join, notes, plan } = this;
    if (registry.hasUnreadable(packageIndex)) notes.add('doubted', { key: registry.key });
    if (plan.rows.holds === 'version') return join.answer(registry, packageIndex, text, notes);
    const { reading } = registry.settings;
    const isUnknown = plan.query.scheme === 'auto' && (reading === 'auto' || !DESCRIPTORS[reading].ecosystem);
    if (isUnknown) checkMeaning(notes, batch, record, text);
    return checkPresent(notes, batch, record, text) ?? join.answer(registry, packageIndex, text, notes);
  }

  #askReadable(text: string, registry: Registry, packageIndex: number): NewCells {
    const ask = (range: string): NewCells | Fault => this.join.answer(registry, packageIndex, range, this.notes);
    const readable = text.split(/\|\|?/).filter((side) => side.trim() !== '' && !(ask(side) instanceof Fault));
    const rows = readable.length > 0 ? ask(readable.join('||')) : [];
    return rows instanceof Fault ? [] : rows;
  }
}
