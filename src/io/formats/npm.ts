import { at, has, isObject, type JsonObject, namesIn, nestedIn, textAt } from '../json/values.js';
import type { Component, DocumentReply, InventoryReply } from './reply.js';

/** Any object with `versions`. NuGet's plain list is one, and says nothing of where it is from. */
export const versionList: DocumentReply = {
  recognises: (reply) => reply.versions instanceof Object,
  format: 'npm',
  list: 'versions',
  hasOwnVersion: true,
  packageName: (reply) => reply.name ?? reply.Repository,
  withdrawn: (reply) => namesIn(reply.yanked_versions),
  datesOf: ({ time }) =>
    Object.entries(isObject(time) ? time : {}).filter(
      (entry): entry is [string, string] => typeof entry[1] === 'string',
    ),
};

/** The npm registry's document for a package, and `npm view --json`. */
export const npmPackage: DocumentReply = {
  ...versionList,
  recognises: (reply) => versionList.recognises(reply) && has(reply, 'dist-tags'),
  scheme: 'npm',
};

/**
 * package-lock.json and npm-shrinkwrap.json. The project itself is no row, and nor is a link, whose target has its own.
 */
export const npmLock: InventoryReply = {
  recognises: (lock) => typeof lock.lockfileVersion === 'number' && !has(lock, 'workspaces'),
  components: (lock) =>
    isObject(lock.packages)
      ? Object.entries(lock.packages)
          .filter(([path, entry]) => path !== '' && !at(entry, 'link'))
          .map(([path, entry]) => ({
            // An entry has a name of its own if it is installed under an alias.
            name: at(entry, 'name') ?? /(?:@[^/]+\/)?[^/]*$/.exec(path)?.[0],
            version: at(entry, 'version'),
            ecosystem: 'npm',
            anchor: path,
            // A workspace that is never published needs no version.
            isAbsent: !path.includes('node_modules/') && !has(entry, 'version'),
          }))
      : dependenciesIn(lock),
};

/** The first version of the file has only this tree, where an alias is written npm:name@version. */
function dependenciesIn(lock: JsonObject): Component[] {
  const entriesOf = ([, { dependencies }]: [string, JsonObject]): [string, JsonObject][] =>
    Object.entries(isObject(dependencies) ? dependencies : {}).map(([name, entry]) => [
      name,
      isObject(entry) ? entry : {},
    ]);
  return nestedIn(['', lock], entriesOf).map(([anchor, entry]) => {
    const written = textAt(entry, 'version');
    const [, name = anchor, version = written] = /^npm:(.+)@(.*)$/.exec(written) ?? [];
    return { name, version, ecosystem: 'npm', anchor };
  });
}
