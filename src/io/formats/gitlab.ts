import { has } from '../json/values.js';
import type { RowReply } from './reply.js';

/**
 * The API's default and largest page sizes. Only an HTTP header says whether more pages follow, so a full page is the
 * only sign.
 */
const pageSizes = [20, 100];

export const gitlabReleases: RowReply = {
  recognises: (row) => has(row, 'tag_name', 'released_at'),
  dates: ['released_at', 'created_at'],
  pageSizes,
};

/** A branch has a name and a commit too, but no target. */
export const gitlabTags: RowReply = {
  recognises: (row) => has(row, 'name', 'commit.id', 'target'),
  field: 'name',
  dates: ['created_at', 'commit.created_at', 'commit.committed_date'],
  pageSizes,
};
