import { has } from '../json/values.js';
import type { DocumentReply, RowReply } from './reply.js';

/**
 * The tags of a Quay repository, without the reply around them. They include each tag's history, in which a row has
 * ended if the tag was deleted or moved. A row that will end later is that of a tag which expires.
 */
export const quayTags: RowReply = {
  recognises: (row) => has(row, 'name', 'manifest_digest', 'start_ts'),
  field: 'name',
  dates: ['start_ts'],
  endField: 'end_ts',
  scheme: 'tag',
};

export const quayPage: DocumentReply = {
  ...quayTags,
  recognises: (reply) => Array.isArray(reply.tags) && (has(reply, 'has_additional') || has(reply, 'tags.0.start_ts')),
  format: 'tags',
  list: 'tags',
  page: (reply) => ({ hasNext: reply.has_additional === true, number: reply.page }),
};
