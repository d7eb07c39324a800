import { textAt } from '../json/values.js';
import type { DocumentReply } from './reply.js';

const imageList = (list: string): DocumentReply => ({
  recognises: (reply) => Array.isArray(reply[list]),
  format: 'tags',
  list,
  scheme: 'tag',
  page: (reply) => ({
    // The API spells it one way, and the aws command the other.
    hasNext: Boolean(reply.nextToken ?? reply.NextToken),
    subject: textAt(reply, `${list}.0.repositoryName`),
  }),
});

/** `aws ecr describe-images` */
export const ecrDetails: DocumentReply = {
  ...imageList('imageDetails'),
  field: 'imageTags',
  holdsSeveral: true,
  dates: ['imagePushedAt'],
};

/** `aws ecr list-images` */
export const ecrIds: DocumentReply = { ...imageList('imageIds'), field: 'imageTag' };
