// Real dumps with known answers. They live beside the checkout, not in it.

import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { test } from 'vitest';

export const sharedPath = (name) => fileURLToPath(new URL(`../../../shared/${name}`, import.meta.url));
export const dumpPath = (name) => sharedPath(`data/${name}.tsv.gz`);

/** The reporter hides what a test gives to `console`, unless it fails. */
export const saySkipped = (name) => process.stdout.write(`Skipped, since there is no ../shared: ${name}\n`);

export function sharedTest(name, body) {
  test(name, { tags: ['slow'] }, (context) => {
    if (existsSync(sharedPath('data'))) return body(context);
    saySkipped(name);
    context.skip();
  });
}

export const toRows = (text) =>
  text
    .split('\n')
    .slice(1, -1)
    .map((line) => line.split('\t'));
export const readDump = (name) => toRows(gunzipSync(readFileSync(dumpPath(name))).toString());
export const hashLines = (lines) =>
  createHash('sha256')
    .update(`${lines.join('\n')}\n`)
    .digest('hex');

export const ANSWERS = {
  crates: {
    sorted: 'c8a44d605485c3ed01430e3d2522800b6c9a366157f33658f3c88f038af08333',
    distinct: 36_156,
    latest: '553ba93e66e0f1c65daf008c5f63495374f38c7c102db5c64765867d8e41f8f3',
  },
  npm: {
    sorted: 'b7fbe1b830f4415e519ac21ce76af1a372de5a5220f4a4c3a24ad0b099b300f6',
    distinct: 7573,
    latest: '15dd58bdff37a49815a14faf300f91e0c5653180f8996d174eb4120d585f5464',
  },
};

/** Rows by their first cell. */
export function groupRows(rows) {
  const groups = new Map();
  for (const row of rows) groups.get(row[0])?.push(row) ?? groups.set(row[0], [row]);
  return groups;
}
