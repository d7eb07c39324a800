import { at, isObject, listAt, nestedIn, textAt } from '../json/values.js';
import type { Origin } from '../purl.js';
import type { InventoryReply } from './reply.js';

const stated = (value: unknown): unknown => (value === 'NOASSERTION' || value === 'NONE' ? undefined : value);
const findIn = (outer: unknown, list: string, field: string, value: string): unknown =>
  // A term may also be written as the URI that ends in it.
  listAt(outer, list).find((item) => `/${textAt(item, field)}`.endsWith(`/${value}`));

/** Trivy names a distribution's source package in this sentence. */
function sourceIn(sourceInfo: string): Origin | undefined {
  const [, name, version] = /^built package from: (\S+) (\S+)/.exec(sourceInfo) ?? [];
  return name === undefined ? undefined : { name, version, isStated: true };
}

/** Trivy lists what it scanned among the packages: the folder, its system, and each lock file. */
const isScanTarget = (entry: unknown): boolean =>
  listAt(entry, 'annotations').some((note) => /^(?:Class: \w+-pkgs|SchemaVersion: \d+)$/.test(textAt(note, 'comment')));

export const spdx2: InventoryReply = {
  recognises: (document) => /^SPDX-2/.test(textAt(document, 'spdxVersion')),
  components: (document) =>
    listAt(document, 'packages').map((entry) => {
      const purl = at(findIn(entry, 'externalRefs', 'referenceType', 'purl'), 'referenceLocator');
      const isAbsent = !purl && (at(entry, 'primaryPackagePurpose') === 'FILE' || isScanTarget(entry));
      const origin = sourceIn(textAt(entry, 'sourceInfo'));
      return { name: at(entry, 'name'), version: stated(at(entry, 'versionInfo')), purl, origin, isAbsent };
    }),
};

const PACKAGE_TYPES = ['software_Package', 'ai_AIPackage', 'dataset_DatasetPackage'];

/** A context is a URL, or an object whose members are. */
const isSpdxContext = (context: unknown): boolean =>
  [context, ...Object.values(isObject(context) ? context : {})].some(
    (url) => typeof url === 'string' && url.includes('spdx.org/rdf/3'),
  );

/** SPDX 3 is JSON-LD, with every type of element in one list. */
export const spdx3: InventoryReply = {
  recognises: (document) => Array.isArray(document['@graph']) && [document['@context']].flat().some(isSpdxContext),
  components: (document) =>
    // A collection may hold its elements whole, and not only their ids.
    nestedIn<unknown>(document, (outer) => listAt(outer, outer === document ? '@graph' : 'element'))
      .filter((element) => PACKAGE_TYPES.includes(textAt(element, 'type')))
      .map((entry) => ({
        name: at(entry, 'name'),
        version: stated(at(entry, 'software_packageVersion')),
        purl:
          at(entry, 'software_packageUrl') ??
          at(findIn(entry, 'externalIdentifier', 'externalIdentifierType', 'packageUrl'), 'identifier'),
        origin: sourceIn(textAt(entry, 'software_sourceInfo')),
      })),
};
