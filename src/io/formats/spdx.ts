import { at, listAt } from '../json/values.js';
import type { InventoryReply } from './reply.js';

const stated = (value: unknown): unknown => (value === 'NOASSERTION' || value === 'NONE' ? undefined : value);
const findIn = (outer: unknown, list: string, field: string, value: string): unknown =>
  // A term may also be written as the URI that ends in it.
  listAt(outer, list).find((item) => `/${at(item, field)}`.endsWith(`/${value}`));

export const spdx2: InventoryReply = {
  recognises: (document) => /^SPDX-2/.test(`${document.spdxVersion}`),
  components: (document) =>
    listAt(document, 'packages').map((entry) => {
      const purl = at(findIn(entry, 'externalRefs', 'referenceType', 'purl'), 'referenceLocator');
      const isAbsent = at(entry, 'primaryPackagePurpose') === 'FILE' && !purl;
      return { name: at(entry, 'name'), version: stated(at(entry, 'versionInfo')), purl, isAbsent };
    }),
};

const PACKAGE_TYPES = ['software_Package', 'ai_AIPackage', 'dataset_DatasetPackage'];

/** A collection may hold its elements whole, and not only their ids. */
const withInnerElements = (element: unknown): unknown[] => [
  element,
  ...listAt(element, 'element').flatMap(withInnerElements),
];

/** SPDX 3 is JSON-LD, with every type of element in one list. */
export const spdx3: InventoryReply = {
  recognises: (document) =>
    Array.isArray(document['@graph']) && JSON.stringify(document['@context'] ?? '').includes('spdx.org/rdf/3'),
  components: (document) =>
    listAt(document, '@graph')
      .flatMap(withInnerElements)
      .filter((element) => PACKAGE_TYPES.includes(`${at(element, 'type')}`))
      .map((entry) => ({
        name: at(entry, 'name'),
        version: stated(at(entry, 'software_packageVersion')),
        purl:
          at(entry, 'software_packageUrl') ??
          at(findIn(entry, 'externalIdentifier', 'externalIdentifierType', 'packageUrl'), 'identifier'),
      })),
};
