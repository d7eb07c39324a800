import { has, isObject, type JsonObject, listAt, textAt } from '../json/values.js';
import type { DocumentReply, RowReply, TableReply } from './reply.js';

const tagList = (list: string): DocumentReply => ({
  recognises: (reply) => Array.isArray(reply[list]) || reply[list] === null,
  format: 'tags',
  list,
  scheme: 'tag',
  packageName: (reply) => reply.name ?? reply.Repository,
});

/** Google's registries add a member that describes each image. This gives something about it for each of its tags. */
function ofEachTag({ manifest }: JsonObject, pick: (image: unknown, digest: string) => string): [string, string][] {
  return Object.entries(isObject(manifest) ? manifest : {}).flatMap(([digest, image]) =>
    listAt(image, 'tag').map((_, i): [string, string] => [textAt(image, `tag.${i}`), pick(image, digest)]),
  );
}

/** A container registry's `tags/list`. */
export const registryTags: DocumentReply = {
  ...tagList('tags'),
  digests: (reply) => ofEachTag(reply, (_, digest) => digest),
  datesOf: (reply) => ofEachTag(reply, (image) => textAt(image, 'timeUploadedMs')),
};

/** `skopeo list-tags` */
export const skopeoTags: DocumentReply = tagList('Tags');

/** Docker Hub's own API, which names the image only in its links to other pages. */
export const dockerHub: DocumentReply = {
  recognises: (reply) =>
    Array.isArray(reply.results) && listAt(reply, 'results').every((row) => has(row, 'name') && !has(row, 'version')),
  format: 'tags',
  list: 'results',
  field: 'name',
  dates: ['tag_last_pushed', 'last_updated'],
  scheme: 'tag',
  packageName: (reply) =>
    /\/(?:namespaces|repositories)\/([^/]+)\/(?:repositories\/)?([^/]+)\/tags/
      .exec(textAt(reply, 'next') || textAt(reply, 'previous'))
      ?.slice(1)
      .join('/'),
  page: (reply) => ({ total: reply.count, hasNext: Boolean(reply.next) }),
};

/** `docker images` from Docker 29 on, which has one column for the name, the tag and any digest. */
export const dockerImagesByName: TableReply = {
  header: /^IMAGE +ID +DISK USAGE\b/,
  scheme: 'tag',
  derived: {
    names: ['name', 'tag'],
    cellsOf([image]) {
      const [, name, tag = ''] = /^(.*?)(?::([^:/@]+))?(?:@.*)?$/s.exec(image) as RegExpExecArray;
      return [name, tag];
    },
  },
};

/** `docker images` before Docker 29, and since then with `--format table`. */
export const dockerImages: TableReply = { header: /^REPOSITORY +TAG\b/, scheme: 'tag' };

/** `docker images --format json` */
export const dockerImagesJson: RowReply = {
  recognises: (row) => has(row, 'Repository', 'Tag', 'ID'),
  field: 'Tag',
  dates: ['CreatedAt'],
  scheme: 'tag',
};
