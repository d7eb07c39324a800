import { has, textAt } from '../json/values.js';
import type { RowReply } from './reply.js';

/** `gcloud container images list-tags`, and `gcloud artifacts docker images list`, whose `version` is a digest. */
export const gcloudImages: RowReply = {
  recognises: (row) =>
    has(row, 'tags') &&
    (has(row, 'version') ? /^sha256:/.test(textAt(row, 'version')) : has(row, 'digest') && !has(row, 'tag')),
  field: 'tags',
  holdsSeveral: true,
  dates: ['timestamp.datetime', 'createTime', 'updateTime'],
  scheme: 'tag',
};
