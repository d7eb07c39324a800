// What `key --fields` and SQL's `version_parts` say of a version.

import type { Integer, Parts } from '../key/parts.js';
import { DESCRIPTORS, type Scheme } from '../schemes/index.js';

/** Null is a part that the version does not have. */
export type FieldValue = Integer | string | boolean | null;

interface Field {
  /** Its type in DuckDB. */
  readonly type: 'UBIGINT' | 'VARCHAR' | 'BOOLEAN';
  of(parts: Parts, scheme: Scheme): FieldValue;
}

const segment = (index: number): Field => ({ type: 'UBIGINT', of: ({ segments }) => segments[index] ?? 0 });
const text = (of: (parts: Parts, scheme: Scheme) => string): Field => ({
  type: 'VARCHAR',
  of: (parts, scheme) => of(parts, scheme) || null,
});

const unpadded = (identifier: string): string => identifier.replace(/^0+(?=\d+$)/, '');

export const FIELDS = {
  major: segment(0),
  minor: segment(1),
  patch: segment(2),
  prerelease: text((parts, scheme) =>
    parts.isPrerelease ? DESCRIPTORS[scheme].identifiers(parts).map(unpadded).join('.') : '',
  ),
  build: text(({ build }) => build),
  variant: text(({ variant }) => variant),
  sort_key: text(({ key }) => key),
  is_prerelease: { type: 'BOOLEAN', of: ({ isPrerelease }) => isPrerelease },
} satisfies Record<string, Field>;

export type FieldName = keyof typeof FIELDS;
export const FIELD_NAMES = Object.keys(FIELDS) as FieldName[];
