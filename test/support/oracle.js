// Asks the drop-in and node-semver the same thing.

import semver from 'semver';
import { expect } from 'vitest';
import ours from '../../dist/compat/index.js';

/** Stands for an object of one of the classes, which each library must make for itself. */
export class Instance {
  constructor(className, ...args) {
    this.className = className;
    this.args = args;
  }
}

/** Both libraries share comparators between ranges, so those have the options of whichever call came first. */
function withoutSharedOptions(key, value) {
  return key === 'options' && 'operator' in this ? undefined : value;
}

function outcome(library, call, args) {
  const realize = (arg) =>
    Array.isArray(arg) ? arg.map(realize) : arg instanceof Instance ? new library[arg.className](...arg.args) : arg;
  try {
    return JSON.stringify(call(library, ...args.map(realize)), withoutSharedOptions);
  } catch (error) {
    return error.constructor.name;
  }
}

export function expectSame(call, args) {
  const [actual, expected] = [ours, semver].map((library) => outcome(library, call, args));
  if (actual !== expected) expect({ args, result: actual }).toEqual({ args, result: expected });
  return expected;
}
