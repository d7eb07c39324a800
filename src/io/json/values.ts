// Looks into parsed JSON, whose shape is never certain.

import { Failure } from '../failure.js';

/** How deeply the components of a document may lie within one another. */
const MOST_NESTING = 1000;

/** Whoever catches this knows the file and the place. */
export class TooDeep extends Failure {
  constructor() {
    super(`this document is nested more deeply than the limit of ${MOST_NESTING} levels`);
  }
}

export type JsonObject = Readonly<Record<string, unknown>>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** What a path of names joined by dots leads to, or undefined. */
export function at(value: unknown, path: string): unknown {
  return follow(value, path.split('.'));
}

/** As `at`, for names that may hold dots. */
export function follow(value: unknown, path: readonly string[]): unknown {
  return path.reduce((outer, name) => (outer instanceof Object ? (outer as JsonObject)[name] : undefined), value);
}

/** The string or the number that a path leads to, or nothing. Any other value may be too deep to make a string of. */
export function textAt(value: unknown, path: string): string {
  const found = at(value, path);
  return typeof found === 'string' || typeof found === 'number' ? String(found) : '';
}

/** Everything inside a value, each before what is inside it in turn. */
export function nestedIn<Value>(outermost: Value, innerOf: (outer: Value) => readonly Value[]): Value[] {
  const all: Value[] = [];
  const visit = (outer: Value, depth: number): void => {
    if (depth > MOST_NESTING) throw new TooDeep();
    for (const inner of innerOf(outer)) {
      all.push(inner);
      visit(inner, depth + 1);
    }
  };
  visit(outermost, 0);
  return all;
}

export function listAt(value: unknown, path: string): readonly unknown[] {
  const list = at(value, path);
  return Array.isArray(list) ? list : [];
}

/** The names of an object's members, or the elements of a list. */
export function namesIn(value: unknown): string[] {
  return Array.isArray(value)
    ? value.filter((name) => typeof name === 'string')
    : Object.keys(isObject(value) ? value : {});
}

export function has(value: unknown, ...paths: string[]): boolean {
  return paths.every((path) => at(value, path) !== undefined);
}

/** Each field that any of the rows has, down to `depth`, by the name that `-k` takes. The shallow ones come first. */
export function fieldPaths(rows: readonly unknown[], depth: number): Map<string, string[]> {
  const paths = new Map<string, string[]>();
  let level = rows.filter(isObject).map((object) => ({ object, path: [] as string[], prefix: '' }));
  for (let left = depth; left > 0; left--) {
    const next: typeof level = [];
    for (const { object, path, prefix } of level) {
      for (const name of Object.keys(object)) {
        const inner = object[name];
        if (!paths.has(prefix + name)) paths.set(prefix + name, [...path, name]);
        if (isObject(inner)) next.push({ object: inner, path: [...path, name], prefix: `${prefix}${name}.` });
      }
    }
    level = next;
  }
  return paths;
}

/** What an API says went wrong, if this is its way of saying so. */
export function errorMessage(value: unknown): string | undefined {
  const paths = [
    ...['errors.0.message', 'errors.0.detail', 'errors.0', 'error.summary', 'error.message', 'error', 'Error.Err'],
    ...['message', 'Message', 'detail'],
  ];
  return paths.map((path) => at(value, path)).find((text) => typeof text === 'string');
}
