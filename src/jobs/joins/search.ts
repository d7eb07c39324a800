// Looks up the names of a batch's rows among the releases.

import { allRecords, type Batch, recordCount } from '../../io/batch.js';
import { type Ecosystem, mayBeSameDistribution } from '../../io/ecosystem.js';
import type { Fields, Notes } from '../../notes/notes.js';
import { DESCRIPTORS } from '../../schemes/index.js';
import type { Plan } from '../planning/types.js';
import type { Registries } from './registries.js';
import type { Registry } from './registry.js';

/** Where the names of the records of one ecosystem were looked for. */
export interface Search {
  readonly ecosystem: Ecosystem;
  /** The numbers of those records, and a batch of them alone. */
  readonly records: Uint32Array;
  readonly batch: Batch;
  readonly registries: readonly Registry[];
  /** For each of those registries, the package of each record, or -1. */
  readonly packageIndices: readonly Int32Array[];
}

export function searchAll(whole: Batch, all: Registries, plan: Plan, notes: Notes): Search[] {
  return all.divide(whole).map(({ ecosystem, records, batch }) => {
    const registries = all.holding(ecosystem);
    const packageIndices = registries.map((registry) => registry.find(batch));
    const search = { ecosystem, records: records ?? allRecords(batch), batch, registries, packageIndices };
    noteLikelyMisses(search, all, plan, notes);
    return search;
  });
}

/** Notes the names that were not found, where that may be the fault of the input. */
function noteLikelyMisses(
  { ecosystem, batch, registries, packageIndices }: Search,
  all: Registries,
  plan: Plan,
  notes: Notes,
): void {
  const { unknownName, unknownRelease, namesSources, isListed } = ecosystem;
  const isOsv = batch.schema.kind === 'advisories';
  const missing = (): Uint32Array => allRecords(batch).filter((i) => packageIndices.every((each) => each[i] < 0));
  const countFoundIn = (others: readonly Registry[]): number => {
    const [found, records] = [others.map((registry) => registry.find(batch)), others.length > 0 ? missing() : []];
    return records.filter((i) => found.some((each) => each[i] >= 0)).length;
  };

  for (const { fileWithoutSources: file } of isOsv && namesSources ? registries : [])
    if (file !== undefined) notes.add('no-sources', { file }, missing().length);

  for (const other of all.all) {
    const text = unknownRelease ?? other.settings.ecosystem.unknownRelease;
    if (text !== undefined && mayBeSameDistribution(ecosystem, other.settings.ecosystem))
      notes.add('unknown-release', { key: text, text }, countFoundIn([other]));
  }

  if (!unknownName || plan.query.scheme !== 'auto') return;
  // OSV spells each ecosystem in one way. So an unknown name in OSV records can mean other releases only if it is a new
  // distribution.
  const mayBeMeant = ({ settings }: Registry): boolean =>
    !isOsv || (!isListed && DESCRIPTORS[settings.ecosystem.scheme ?? 'semver'].ecosystem?.distributions !== undefined);
  const count = recordCount(batch) - missing().length + countFoundIn(all.all.filter(mayBeMeant));
  notes.add('unknown-ecosystem', { key: unknownName, text: unknownName, isJoined: true }, count);
}

/** The fields of the note about rows that cannot be read. It names the scheme, if all releases have the same. */
export function unreadFields(registries: Registries): Fields {
  const used = new Set(registries.all.flatMap(({ releases }) => releases.schemes.used));
  return { scheme: used.size === 1 && !registries.hasDeferredRows ? [...used][0] : undefined };
}
