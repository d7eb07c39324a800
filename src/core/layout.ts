// What the host must agree on with assembly/: enum values, and the leading 32-bit fields of structs.

export const CORE_SCHEMES = ['strict', 'semver', 'lenient', 'docker', 'dotted', 'npm'] as const;
export type CoreScheme = (typeof CORE_SCHEMES)[number];

/** `throw` never gets this far with an invalid row. */
export const PLACEMENTS = { throw: 0, skip: 0, first: 1, last: 2 } as const;
export const Depth = { precedence: 3, build: 4 } as const;
export const Bound = { open: 0, inclusive: 1, exclusive: 2 } as const;

export const ListField = { items: 0, length: 1 } as const;
export const TableField = { rows: 0, heads: 1, tailReferences: 2, tails: 3, tailCount: 4, invalidCount: 5 } as const;
export const SplitterField = { records: 0, cells: 1, lines: 2, unclosedQuoteLine: 3 } as const;
export const StoreField = { output: 0 } as const;
export const MergerField = { output: 0, outputRows: 1 } as const;

/** A part of the version that rows may be grouped by. */
export const VERSION_PARTS = ['none', 'variant', 'prefix'] as const;
export type VersionPart = (typeof VERSION_PARTS)[number];

/** Up to four ASCII characters as the core takes them: a little-endian word, and how many there are. */
export function packSeparator(separator: string): [word: number, length: number] {
  return [[...separator].reduceRight((word, character) => (word << 8) | character.charCodeAt(0), 0), separator.length];
}
