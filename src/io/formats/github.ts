import { has } from '../json/values.js';
import type { RowReply } from './reply.js';

/** The default and the largest. Only a header of the response says whether more pages follow. */
const pageSizes = [30, 100];

export const githubReleases: RowReply = { recognises: (row) => has(row, 'tag_name', 'tarball_url'), pageSizes };

export const githubTags: RowReply = {
  recognises: (row) => has(row, 'name', 'commit.sha') && !has(row, 'version') && !has(row, 'tag'),
  field: 'name',
  pageSizes,
};
