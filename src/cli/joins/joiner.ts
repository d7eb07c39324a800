// Looks up each streamed row of a join among the releases, and appends the answer to it.

import type { Cell } from '../../io/append-cells.js';
import { type Batch, recordCount } from '../../io/batch.js';
import type { Ecosystem } from '../../io/ecosystem.js';
import { DESCRIPTORS } from '../../schemes/index.js';
import { Fault } from '../../text/error.js';
import { appendCells, type Layout, RangeCells, Unanswered } from '../appender.js';
import { type Counted, Tally } from '../invalid-rows.js';
import { ecosystemOf } from '../packages.js';
import type { InputArgs } from '../shared-args.js';
import type { Consumer } from '../threads/byte-range-task.js';
import type { Registries } from './registries.js';
import type { Registry } from './registry.js';

const UNKNOWN_NAME = { position: 0, reason: 'there is no release of this name' };
const SHARED_NAME = { position: 0, reason: 'several ecosystems have releases of this name' };

type Rows = Iterable<readonly Cell[]>;

/** What one join reads in the rows that stream, and what it appends to them. */
export interface Join {
  readonly name: string;
  readonly subject: 'range' | 'version';
  readonly newColumns: readonly string[];
  /** The RowMark bits for which a release is left out. */
  readonly droppedMarks: number;
  /** Whether a row with no answer is written all the same, with empty cells. */
  readonly keepsUnanswered: boolean;
  /** Whether the rows are advisories. Each is then set against every package of its name, and may well have none. */
  readonly hasAdvisories?: boolean;
  /**
   * The new cells of each output row for one input row. A release that is given as the latest is added to `offered`.
   */
  answer(registry: Registry, packageIndex: number, text: string, offered: Set<number>): (readonly Cell[])[] | Fault;
  remark?(registry: Registry, offered: ReadonlySet<number>): string;
}

export interface JoinFindings {
  readonly counted: readonly Counted[];
  /** For each registry in turn, the rows that were given as a package's latest. */
  readonly offered: readonly ReadonlySet<number>[];
  readonly judgedCount: number;
  readonly unjudgedCount: number;
  readonly isEcosystemUnknown: boolean;
  readonly lacksDebianName: boolean;
}

/** Where the names of some records were looked for. */
interface Search {
  readonly registries: readonly Registry[];
  /** For each of those, the package of each record, or -1. */
  readonly packageIndices: readonly Int32Array[];
}

export class Joiner implements Consumer<JoinFindings> {
  /** How often an advisory was set against an installed package, and how often that could not be done. */
  judgedCount = 0;
  unjudgedCount = 0;
  /** Whether a row whose ecosystem has no scheme has the name of any releases. */
  isEcosystemUnknown = false;
  /** Whether a row of Debian's has a name that the releases lack. */
  lacksDebianName = false;
  /** The registries in which a package that was asked about has a row with no version. */
  readonly doubted = new Set<Registry>();
  readonly #offered = new Map<Registry, Set<number>>();
  readonly #unread: Unanswered;
  readonly #unknown: Unanswered;
  readonly #shared: Unanswered;
  readonly #epochs = new Tally('an epoch on one side only, in a bound or in the installed version,');
  readonly #ranges = new RangeCells();

  constructor(
    private readonly join: Join,
    private readonly registries: Registries,
    private readonly args: InputArgs,
    private readonly layout: Layout,
  ) {
    const used = new Set(registries.all.flatMap(({ releases }) => releases.schemes.used));
    const emptyCells = join.keepsUnanswered ? join.newColumns.length : 0;
    const scheme = used.size === 1 && !registries.hasDeferredRows ? `${[...used][0]} ` : '';
    this.#unread = new Unanswered(`no ${scheme}${join.subject}`, args.invalid, emptyCells);
    this.#unknown = new Unanswered('an unknown name', args.invalid, emptyCells);
    this.#shared = new Unanswered('a name that several ecosystems have', args.invalid, emptyCells);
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
    return appendCells(batch, this.layout, (text, record) =>
      this.join.hasAdvisories
        ? this.#judge(batch, record, text, searches[record], places[record])
        : this.#answer(batch, record, text, searches[record], places[record]),
    );
  }

  #noteLikelyMisses({ scheme, unknownName }: Ecosystem, part: Batch, { registries, packageIndices }: Search): void {
    if (scheme === 'debian') this.lacksDebianName ||= packageIndices.some((each) => each.includes(-1));
    if (!unknownName) return;
    // OSV spells each ecosystem in one way. So an unknown name in OSV records can mean these releases only if it is a
    // new distribution.
    const mayBeMeant = (registry: Registry): boolean =>
      !part.frame.isOsv ||
      registries.includes(registry) ||
      DESCRIPTORS[registry.settings.ecosystem.scheme ?? 'semver'].ecosystem?.distributions !== undefined;
    const hasName = (registry: Registry): boolean => registry.find(part).some((packageIndex) => packageIndex >= 0);
    this.isEcosystemUnknown ||= this.registries.all.filter(mayBeMeant).some(hasName);
  }

  #answer(batch: Batch, record: number, text: string, { registries, packageIndices }: Search, place: number): Rows {
    let found = registries.length === 1 ? [0] : [...registries.keys()].filter((i) => packageIndices[i][place] >= 0);
    const isExact = (i: number): boolean => registries[i].settings.ecosystem.key === ecosystemOf(batch, record).key;
    if (found.length > 1 && found.some(isExact)) found = found.filter(isExact);
    if (found.length > 1) return this.#shared.add(batch, record, SHARED_NAME, batch.columns[1]);
    const packageIndex = found.length === 0 ? -1 : packageIndices[found[0]][place];
    const rows = found.length === 0 ? [] : this.#ask(batch, record, text, registries[found[0]], packageIndex);
    if (rows instanceof Fault) return this.#unread.add(batch, record, rows);
    return packageIndex < 0 ? this.#unknown.add(batch, record, UNKNOWN_NAME, batch.columns[1]) : rows;
  }

  #judge(batch: Batch, record: number, text: string, { registries, packageIndices }: Search, place: number): Rows {
    const all: (readonly Cell[])[][] = [];
    for (let i = 0; i < registries.length; i++) {
      const [registry, packageIndex] = [registries[i], packageIndices[i][place]];
      if (packageIndex < 0 && (this.args.invalid !== 'throw' || registries.length > 1)) continue;
      const rows = this.#ask(batch, record, text, registry, packageIndex);
      if (rows instanceof Fault) this.#unread.add(batch, record, rows);
      if (packageIndex < 0) continue;
      // The alternatives that can be read still count.
      all.push(rows instanceof Fault ? this.#askReadable(text, registry, packageIndex) : rows);
      const isJudged =
        !(rows instanceof Fault) &&
        (!registry.hasUnreadable(packageIndex) || registry.releases.hasVersion(packageIndex));
      if (isJudged || all[all.length - 1].length > 0) this.judgedCount++;
      else this.unjudgedCount++;
      if (registry.releases.versionOfOtherEpoch(packageIndex, text) !== undefined) this.#epochs.add(batch, record);
    }
    return all.length === 1 ? all[0] : all.flat();
  }

  #ask(
    batch: Batch,
    record: number,
    text: string,
    registry: Registry,
    packageIndex: number,
  ): (readonly Cell[])[] | Fault {
    const { join } = this;
    if (registry.hasUnreadable(packageIndex)) this.doubted.add(registry);
    if (join.subject === 'version') return join.answer(registry, packageIndex, text, this.#offeredBy(registry));
    const { reading } = registry.settings;
    const isUnknown = this.args.scheme === 'auto' && (reading === 'auto' || !DESCRIPTORS[reading].ecosystem);
    if (isUnknown) this.#ranges.checkMeaning(batch, record, text);
    return (
      this.#ranges.check(batch, record, text) ?? join.answer(registry, packageIndex, text, this.#offeredBy(registry))
    );
  }

  #askReadable(text: string, registry: Registry, packageIndex: number): (readonly Cell[])[] {
    const ask = (range: string): (readonly Cell[])[] | Fault =>
      this.join.answer(registry, packageIndex, range, this.#offeredBy(registry));
    const readable = text.split(/\|\|?/).filter((side) => side.trim() !== '' && !(ask(side) instanceof Fault));
    const rows = readable.length > 0 ? ask(readable.join('||')) : [];
    return rows instanceof Fault ? [] : rows;
  }

  #offeredBy(registry: Registry): Set<number> {
    const offered = this.#offered.get(registry);
    if (offered) return offered;
    this.#offered.set(registry, new Set());
    return this.#offeredBy(registry);
  }

  findings(): JoinFindings {
    return {
      counted: this.#tallies.map(({ counted }) => counted),
      offered: this.registries.all.map((registry) => this.#offeredBy(registry)),
      judgedCount: this.judgedCount,
      unjudgedCount: this.unjudgedCount,
      isEcosystemUnknown: this.isEcosystemUnknown,
      lacksDebianName: this.lacksDebianName,
    };
  }

  merge({ counted, offered, ...rest }: JoinFindings, lines: number): void {
    for (const [i, tally] of this.#tallies.entries()) tally.merge(counted[i], lines);
    for (const [i, registry] of this.registries.all.entries())
      for (const row of offered[i]) this.#offeredBy(registry).add(row);
    this.judgedCount += rest.judgedCount;
    this.unjudgedCount += rest.unjudgedCount;
    this.isEcosystemUnknown ||= rest.isEcosystemUnknown;
    this.lacksDebianName ||= rest.lacksDebianName;
  }

  /** What the user is to be told at the end. Each may be empty. */
  get notes(): string[] {
    return [
      ...this.registries.all.map((registry) => this.join.remark?.(registry, this.#offeredBy(registry)) ?? ''),
      ...[this.#unread, this.#unknown, this.#shared].map(({ summary }) => summary),
      this.#epochs.summary('judged with 0 for the missing one'),
      ...this.#ranges.summaries,
    ];
  }

  get #tallies(): Tally[] {
    return [this.#unread.tally, this.#unknown.tally, this.#shared.tally, this.#epochs, ...this.#ranges.tallies];
  }
}
