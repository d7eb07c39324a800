import { at, follow, has, isObject, type JsonObject, namesIn, textAt } from '../json/values.js';
import type { DocumentReply } from './reply.js';

const PACKAGE_NAME = /^[\w.-]+\/[\w.-]+$/;

const packageName = ({ packages }: JsonObject): string => namesIn(packages)[0];
const list = (reply: JsonObject): string[] => ['packages', packageName(reply)];

/** A Composer repository's metadata for one package, as at /p2/vendor/name.json. */
export const composerMetadata: DocumentReply = {
  recognises(reply) {
    if (!isObject(reply.packages) || namesIn(reply.packages).length !== 1) return false;
    const rows = follow(reply, list(reply));
    if (!PACKAGE_NAME.test(packageName(reply)) || !(rows instanceof Object)) return false;
    return (
      Object.values(rows).every(isObject) &&
      Object.values(rows)
        .slice(0, 1)
        .every((row) => has(row, 'version'))
    );
  },
  format: 'npm',
  list,
  expanded,
  dates: ['time'],
  scheme: 'composer',
  packageName,
};

/** Each minified row has only what differs from the one before, so it would mean something else in another order. */
function expanded({ minified, ...reply }: JsonObject): JsonObject | undefined {
  const rows = follow(reply, list(reply));
  if (minified !== 'composer/2.0' || !Array.isArray(rows)) return undefined;
  let previous: JsonObject = {};
  const whole = rows.map((changes) => {
    const fields = Object.entries({ ...previous, ...changes });
    previous = Object.fromEntries(fields.filter(([, value]) => value !== '__unset'));
    return previous;
  });
  return { ...reply, packages: { [packageName(reply)]: whole } };
}

/** Packagist's own API, at /packages/vendor/name.json. */
export const packagistPackage: DocumentReply = {
  recognises: (reply) => isObject(at(reply, 'package.versions')) && PACKAGE_NAME.test(textAt(reply, 'package.name')),
  format: 'npm',
  list: () => ['package', 'versions'],
  dates: ['time'],
  scheme: 'composer',
  packageName: (reply) => at(reply, 'package.name'),
};
