import { at, has } from '../json/values.js';
import type { RowReply } from './reply.js';

/** The artifacts of a Harbor repository. Only an HTTP header says whether more pages follow. */
export const harborArtifacts: RowReply = {
  recognises: (row) => has(row, 'digest', 'id') && (row.tags === null || typeof at(row, 'tags.0.name') === 'string'),
  field: 'tags',
  holdsSeveral: true,
  elementField: 'name',
  // All images have the same `icon`, and many the same digest of a base image among their labels.
  digestFields: ['digest', 'child_digest'],
  dates: ['push_time'],
  scheme: 'tag',
  pageSizes: [10, 100],
};
