// Looks up the names of a batch's rows among the releases.

import { allRecords, type Batch, recordCount } from '../../io/batch.js';
import type { Ecosystem } from '../../io/ecosystem.js';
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

function noteLikelyMisses(
  { ecosystem, batch, registries, packageIndices }: Search,
  all: Registries,
  plan: Plan,
  notes: Notes,
): void {
  const { scheme, unknownName } = ecosystem;
  const [isOsv, file] = [batch.schema.kind === 'advisories', plan.releases?.lacksSources];
  const missing = (): Uint32Array => allRecords(batch).filter((i) => packageIndices.every((each) => each[i] < 0));
  if (scheme === 'debian' && isOsv && file && registries.length > 0)
    notes.add('no-sources', { file }, missing().length);
  if (!unknownName || plan.query.scheme !== 'auto') return;
  // OSV spells each ecosystem in one way. So an unknown name in OSV records can mean other releases only if it is a new
  // distribution.
  const mayBeMeant = ({ settings }: Registry): boolean =>
    !isOsv || DESCRIPTORS[settings.ecosystem.scheme ?? 'semver'].ecosystem?.distributions !== undefined;
  let unknown = missing();
  for (const registry of unknown.length > 0 ? all.all.filter(mayBeMeant) : []) {
    const found = registry.find(batch);
    unknown = unknown.filter((i) => found[i] < 0);
  }
  notes.add(
    'unknown-ecosystem',
    { key: unknownName, text: unknownName, isJoined: true },
    recordCount(batch) - unknown.length,
  );
}

/** The fields of the note about rows that cannot be read. It names the scheme, if all releases have the same. */
export function unreadFields(registries: Registries): Fields {
  const used = new Set(registries.all.flatMap(({ releases }) => releases.schemes.used));
  return { scheme: used.size === 1 && !registries.hasDeferredRows ? [...used][0] : undefined };
}
