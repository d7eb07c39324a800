// `latest` and `latestBy` for a stream. Each batch is counted, and only the items that may be the latest are held.

import type { Grouping } from '../../core/question.js';
import type { Counter } from '../../core/stream.js';
import { Detail } from '../../core/summarizer.js';
import { Trait } from '../../key/traits.js';
import { nameOf, prefixOf } from '../../version/family.js';
import { bestEngine } from '../best-engine.js';
import { ListTexts, Numbering } from '../distinct.js';
import type { Parsed } from '../engine.js';
import { packagesWithin } from '../latest/counts.js';
import { type CountedList, chooseLatest, detailFor, possibleLatestRows } from '../latest/latest.js';
import { warnOfGroup } from '../latest/list-functions.js';
import { LatestNotes } from '../latest/notes.js';
import { firstSchemeOf, noticesKinds, type PackageSchemes, widestSchemeOf } from '../latest/schemes.js';
import { Series } from '../latest/series.js';
import { refuseValue } from '../list-scheme.js';
import { type CallOptions, listOptionsOf, type Query, queriesOf, toQuery } from '../query.js';
import type { Refused } from '../read-list.js';
import type { Given } from '../signatures.js';
import { type Batch, readBatches, type Settings, type Source, settingsOf } from './batches.js';
import { type Namer, StreamEngine } from './engine.js';
import { HeldItems, type ItemList, pickItems } from './held.js';

/** The candidates are thinned out once they have doubled, and are this many more. */
const SPARE_CANDIDATES = 1 << 14;

export async function latest<Item>(source: Source<Item>, given: Given): Promise<Item | undefined> {
  const options = listOptionsOf<CallOptions>(given);
  warnOfGroup(options);
  return (await latestOfEach(source, { ...options, group: undefined })).get(undefined);
}

export async function latestBy<Key, Item>(source: Source<Item>, given: Given): Promise<Map<Key, Item>> {
  const options = listOptionsOf<CallOptions>(given);
  if (options.group === undefined)
    throw new TypeError("latestBy needs the option group, which gives an item's package");
  return latestOfEach(source, options) as Promise<Map<Key, Item>>;
}

async function latestOfEach<Item>(source: Source<Item>, options: CallOptions): Promise<Map<unknown, Item>> {
  const [batches, engine] = [readBatches(source, options), new StreamEngine()];
  try {
    let streamed: StreamedLatest<Item> | undefined;
    for await (const batch of batches) {
      streamed ??= new StreamedLatest(engine, batch);
      streamed.add(batch);
    }
    return (streamed ?? new StreamedLatest<Item>(engine, settingsOf(options, []))).finish();
  } finally {
    engine.close();
  }
}

class StreamedLatest<Item> {
  readonly #settings: Settings;
  readonly #query: Query;
  readonly #counter: Counter;
  readonly #numberKeys: Namer;
  readonly #notes: LatestNotes;
  /** The key of each package. */
  readonly #keys: unknown[] = [];
  readonly #names = new Numbering<string>();
  readonly #series = new Series();
  /** The first row of each package that only `vcs` reads. It is refused unless the package turns out to be `vcs`. */
  readonly #undotted = new Map<number, Omit<Refused, 'count'>>();
  readonly #held: HeldItems<Item>;
  #seriesCount = 1;
  #mostItems = SPARE_CANDIDATES;

  constructor(engine: StreamEngine, { options, reading }: Settings) {
    this.#settings = { options, reading };
    this.#query = toQuery(options, firstSchemeOf(reading), 'fallback');
    this.#counter = engine.counter(reading, this.#query);
    // Only these readers share one tail among plain triples, by which the core tells a repeat from one batch to the
    // next.
    this.#held = new HeldItems(detailFor(this.#query) !== Detail.Kinds && noticesKinds(reading));
    this.#numberKeys = engine.namer();
    this.#notes = new LatestNotes(options, reading, (packageIndex) => this.#keys[packageIndex]);
    this.#names.add('');
  }

  add(batch: Batch<Item>): void {
    const { items, first, versions, keys, mask } = batch;
    const packages: Grouping = keys ? this.#numberKeys(keys) : [new Uint32Array(items.length), 1];
    for (let row = 0; this.#keys.length < packages[1]; row++)
      if (packages[0][row] === this.#keys.length) this.#keys.push(keys?.[row]);
    const profiles = this.#counter.read(versions);
    let traits = 0;
    for (let row = 0; row < profiles.length; row++) traits |= profiles[row];
    if (traits & (Trait.Invalid | Trait.VcsOnly)) {
      if (this.#query.invalid === 'throw') this.#refuseInvalid(batch, profiles, packages[0]);
      if (batch.options.onNote) this.#notes.countRefused(profiles, (row) => versions[row], mask, first);
    }

    const nameNumber = (profile: number, row: number): number =>
      profile & Trait.Prefixed ? this.#names.add(nameOf(prefixOf(versions[row] as string))) : 0;
    const names = this.#query.hasStrays && traits & Trait.Prefixed ? profiles.map(nameNumber) : undefined;
    const series = this.#series.split(packagesWithin(packages, { ...this.#query, mask }), names);
    this.#seriesCount = series[1];
    this.#held.add(this.#counter.count(series), batch, profiles, series);
    if (this.#held.others[0].length > this.#mostItems) this.#thinOut();
  }

  #refuseInvalid({ first, versions, mask, reading }: Batch<Item>, profiles: Uint32Array, packages: Uint32Array): void {
    for (let row = 0; row < profiles.length; row++) {
      if (mask?.[row] === 0) continue;
      if (profiles[row] & Trait.Invalid) refuseValue(versions[row], first + row, widestSchemeOf(reading));
      if (profiles[row] & Trait.VcsOnly && !this.#undotted.has(packages[row]))
        this.#undotted.set(packages[row], { row: first + row, value: versions[row] });
    }
  }

  #refuseUndotted(schemes: PackageSchemes): void {
    for (const [packageIndex, { row, value }] of this.#undotted)
      if (schemes.of(packageIndex) !== 'vcs') refuseValue(value, row, schemes.of(packageIndex));
  }

  /** Counting again drops what later items have exceeded. Ranking also drops ties, but is slower. */
  #thinOut(): void {
    const [held, { reading }, query] = [this.#held, this.#settings, this.#query];
    const [, versions, series] = held.others;
    const recount = (parsed: Parsed): Uint32Array =>
      parsed.summarize([new Uint32Array(series), this.#seriesCount], detailFor(query), query)[1];
    held.others = pickItems(held.others, bestEngine(versions, reading, recount));
    if (held.others[0].length > 2 * this.#seriesCount + SPARE_CANDIDATES / 2) {
      const possible = this.#ask(held.others, (counted) => possibleLatestRows(counted, reading, { limit: 1 }));
      held.others = pickItems(held.others, possible);
    }
    this.#mostItems = 2 * held.others[0].length + SPARE_CANDIDATES;
  }

  finish(): Map<unknown, Item> {
    const all = this.#held.finish();
    return this.#ask(all, (counted) => {
      const latest = chooseLatest(counted, this.#settings.reading);
      this.#refuseUndotted(latest.schemes);
      if (this.#settings.options.onNote) this.#notes.addLatest(latest, counted.list);
      const [latestOfKey, [packages], [items]] = [new Map<unknown, Item>(), counted.list.packages, all];
      for (const row of latest.rows) latestOfKey.set(this.#keys[packages[row]], items[row]);
      return latestOfKey;
    });
  }

  #ask<Answer>([, versions, ofItems]: ItemList<Item>, ask: (counted: CountedList) => Answer): Answer {
    const { options, reading } = this.#settings;
    const [series, ofSeries] = [new Uint32Array(ofItems), this.#series.packages()];
    const packages: Grouping = [ofSeries ? series.map((each) => ofSeries[each]) : series, this.#keys.length];
    const textOf = (row: number): string => versions[row] as string;
    return bestEngine(versions, reading, (parsed) => {
      const query = queriesOf(options, 'fallback', ListTexts.of(parsed, textOf), true);
      const packagesOfSeries: Grouping | undefined = ofSeries && [ofSeries, packages[1]];
      const counts = { words: this.#counter.summaries(), series, packagesOfSeries, profiles: parsed.profiles() };
      return ask({ list: { parsed, packages, textOf, query }, counts });
    });
  }
}
