import { at, has, listAt } from '../json/values.js';
import type { DocumentReply } from './reply.js';

/** A page of a package's registration. */
export const nugetPage: DocumentReply = {
  recognises: (page) => has(page, 'items.0.catalogEntry.version'),
  format: 'npm',
  list: 'items',
  field: 'catalogEntry.version',
  dates: ['catalogEntry.published'],
  scheme: 'nuget',
  packageName: (page) => at(page, 'items.0.catalogEntry.id'),
  withdrawn: (page) =>
    listAt(page, 'items').flatMap((leaf) =>
      at(leaf, 'catalogEntry.listed') === false ? [at(leaf, 'catalogEntry.version')] : [],
    ),
};

/** The registration's index, which holds its pages unless there are many. */
export const nugetIndex: DocumentReply = {
  recognises: (index) => has(index, 'items.0.lower', 'items.0.upper') || has(index, 'items.0.items.0.catalogEntry'),
  format: 'npm',
  list: 'items',
  holdsPages: true,
};
