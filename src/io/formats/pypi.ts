import { sortKey } from '../../version/key.js';
import { tryParse } from '../../version/parse.js';
import { at, has, isObject, type JsonObject, listAt } from '../json/values.js';
import type { DocumentReply, TableReply } from './reply.js';

/** A release is yanked when all its files are. A file's mark may be a reason in place of `true`. */
const isYanked = (files: unknown): boolean =>
  Array.isArray(files) && files.length > 0 && files.every((file) => at(file, 'yanked'));

/** PyPI's JSON API. */
export const pypiProject: DocumentReply = {
  recognises: (project) => has(project, 'info') && isObject(project.releases),
  format: 'npm',
  list: 'releases',
  scheme: 'pep440',
  owner: (project) => at(project, 'info.name'),
  withdrawn: ({ releases }) =>
    Object.entries(releases as JsonObject).flatMap(([version, files]) => (isYanked(files) ? version : [])),
};

/** The simple repository API in JSON, where only a file's name says which release it belongs to. */
export const pypiSimple: DocumentReply = {
  recognises: (project) =>
    Array.isArray(project.files) && Array.isArray(project.versions) && has(project, 'meta.api-version'),
  format: 'npm',
  list: 'versions',
  scheme: 'pep440',
  owner: (project) => project.name,
  withdrawn(project) {
    const files = new Map<string, unknown[]>();
    for (const file of listAt(project, 'files')) {
      const key = keyOf(versionOfFile(`${at(file, 'filename')}`, `${project.name}`));
      files.set(key, [...(files.get(key) ?? []), file]);
    }
    return listAt(project, 'versions').filter((version) => isYanked(files.get(keyOf(`${version}`))));
  },
};

/** `pip list` */
export const pipList: TableReply = {
  header: /^Package +Version(?: *$| +(?:Latest|Editable|Location|Build)\b)/,
  scheme: 'pep440',
};

/** A file's name starts with the project's, spelled with any case and punctuation. */
function versionOfFile(filename: string, project: string): string {
  const words = project.split(/[-_.]+/).length;
  const rest = filename.replace(new RegExp(`^(?:[^-_.]+[-_.]+){${words}}`), '');
  return /\.(?:whl|egg)$/.test(rest) ? rest.split('-')[0] : rest.replace(/\.(?:tar\.\w+|\w+)$/, '');
}

/** A file may spell its version otherwise than the list does. */
function keyOf(text: string): string {
  const version = tryParse(text, { scheme: 'pep440' });
  return version ? sortKey(version) : text;
}
