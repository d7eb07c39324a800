// The library's `obsolete`, for both engines.

import type { Grouping } from '../../core/question.js';
import { findScheme, type Scheme, tryParts } from '../../schemes/index.js';
import { describe, Fault, oneOf } from '../../text/error.js';
import { refuseUnknownOptions } from '../../version/options.js';
import { labelEach, Numbering } from '../distinct.js';
import type { Engine, PackageList } from '../engine.js';
import { checkArray, groupsOf } from '../grouping.js';
import { notesOf } from '../latest/list-functions.js';
import { firstSchemeOf, widestSchemeOf } from '../latest/schemes.js';
import { checkKey, orAuto, refuse, refusedRow, versionsOf } from '../list-scheme.js';
import { pick } from '../pick.js';
import { type CallOptions, listOptionsOf } from '../query.js';
import { functionOf, keysOf, packagesOf, read } from '../read-list.js';
import type { Given } from '../signatures.js';
import { Subgroups } from '../subgroups.js';
import { Images, isPlaceholder, NO_IMAGE, PROTECTED } from './images.js';
import { cleanUp } from './obsolete.js';

type Options = CallOptions & Partial<Record<'keep' | 'per' | 'digest' | 'protect', unknown>>;

const LINES = ['variant', 'major', 'minor'] as const;

export function obsolete<Item>(engine: Engine, items: readonly Item[], given: Given): Item[] {
  refuseUnknownOptions(given);
  const written = listOptionsOf<Options>(given);
  checkArray('versions', items);
  const [limit, per] = [limitOf(written), written.per === undefined ? undefined : oneOf('per', written.per, LINES)];
  checkKey(written.key);
  const versions = versionsOf(items, written);
  const scheme = per === 'variant' ? schemeOfVariants(written) : orAuto(written, versions).scheme;
  const options = { ...written, key: undefined, scheme, invalid: written.invalid ?? 'skip' };
  const [keys, unshared] = [keysOf(items, options), imagesOf(items, options)];
  if (keys?.length && keys.every((key) => key === undefined))
    throw new TypeError('group gave undefined for every item');

  const rows = read(engine, versions, options, false, (own) => {
    const { parsed, reading } = own;
    const packages = packagesOf(own, 'fallback', keys && groupsOf(parsed, keys));
    const list = per === 'variant' ? byVariant(packages, reading as Scheme, written) : packages;
    refuse(refusedRow(parsed, list.query(firstSchemeOf(reading))), list.textOf, () => widestSchemeOf(reading));
    const cleanup = cleanUp(list, reading, { limit, lineSegments: per ? LINES.indexOf(per) : 0, unshared });
    if (!options.onNote) return cleanup.rows;
    const notes = notesOf(own, list, keys);
    notes.addDoubts(cleanup.withheld, list, true);
    notes.addDoubts(cleanup.doubts, list);
    if (cleanup.aloneCount > 0) notes.add('single-rows', {}, cleanup.aloneCount);
    notes.addRefused(cleanup.hasVersion, cleanup.summaries);
    return cleanup.rows;
  });
  return pick(items, rows);
}

function limitOf({ keep = 1 }: Options): number {
  if (keep === Number.POSITIVE_INFINITY || (Number.isInteger(keep) && (keep as number) > 0)) return keep as number;
  throw new TypeError(`keep must be a whole number above 0; found ${describe(keep)}`);
}

/** Only some schemes have variants. */
function schemeOfVariants({ scheme = 'docker' }: Options): Scheme {
  return oneOf("with per: 'variant', scheme", scheme === 'auto' ? 'tag' : (findScheme(scheme) ?? scheme), [
    'docker',
    'tag',
    'vcs',
  ]);
}

/** The list with each variant as a package of its own. It has strays unless the caller named a scheme or a family. */
function byVariant(list: PackageList, reading: Scheme, { scheme = 'auto', like }: Options): PackageList {
  const [variants, texts] = [new Numbering<string>(), Array.from(list.packages[0], (_, row) => list.textOf(row))];
  const labels = labelEach(list.parsed.numberNames(texts), texts, (text) => {
    const parts = tryParts(text, reading);
    return variants.add(parts instanceof Fault ? '' : (parts.variantKey ?? parts.key).slice(parts.revisionKey?.length));
  });
  const packages: Grouping = new Subgroups().split(list.packages[0], labels);
  const hasStrays = scheme === 'auto' && like === undefined;
  return { ...list, packages, query: (own) => ({ ...list.query(own), hasStrays }) };
}

/** Returns a function that drops from some rows those that are protected, or whose image another row has. */
function imagesOf(items: readonly unknown[], options: Options): (rows: Uint32Array) => Uint32Array {
  const [digest, protect] = [functionOf('digest', options.digest), functionOf('protect', options.protect)];
  const [images, ids] = [new Images(), new Numbering<string>()];
  const ofRows = Int32Array.from(digest || protect ? items : [], (item, row) => {
    const given = digest?.(item) ?? '';
    if (typeof given !== 'string')
      throw new TypeError(`digest must give a string; found ${describe(given)} for row ${row}`);
    const id = given.trim();
    // A digest is the same with or without its algorithm, and whatever stands before that.
    const image = isPlaceholder(id)
      ? NO_IMAGE
      : images.add(NO_IMAGE, PROTECTED + 1 + ids.add(id.toLowerCase().replace(/^.*sha(?:256|512):/, '')));
    return protect?.(item) ? images.add(image, PROTECTED) : image;
  });
  return (rows) => images.unshared(rows, ofRows);
}
