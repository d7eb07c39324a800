// The core of versort/semver. It reads only SemVer and answers two questions, so that a bundle of it is small.

import type { KeyRange } from '../range/cuts.js';
import { type Core, MAX_ROWS } from './core.js';
import { Depth, type DropInExports, type Pointer, TableField } from './generated/boundary.js';
import { EMBEDDED } from './generated/drop-in.js';
import { copyCuts, loadStrings } from './load.js';
import { Pool } from './pool.js';

const pool = /* @__PURE__ */ new Pool<DropInExports>(EMBEDDED);

/** The answer is undefined if the core cannot run, or refuses an item. */
function askAbout<Answer>(
  list: readonly unknown[],
  ask: (core: Core<DropInExports>, table: Pointer, selection: Pointer) => Answer,
): Answer | undefined {
  if (list.length > MAX_ROWS || !pool.isAvailable()) return undefined;
  return pool.withCore((core) => {
    const table = loadStrings(core, list, core.wasm.nodeSemverReader());
    return core.field(table, TableField.invalidCount) === 0 ? ask(core, table, core.wasm.selectAll(table)) : undefined;
  });
}

/** The rows in order, with ties broken by build metadata. */
export function sortedRows(list: readonly unknown[], isDescending: boolean): Uint32Array | undefined {
  return askAbout(list, (core, table, all) =>
    core.answerWords(core.wasm.sortRows(table, all, Depth.Build, isDescending)),
  );
}

/** The first row of the highest version in a range, or with `direction` -1 of the lowest. It is -1 if there is none. */
export function extremeRow(list: readonly unknown[], range: KeyRange, direction: 1 | -1): number | undefined {
  return askAbout(list, (core, table, selection) => {
    core.wasm.dropOutsideRange(table, selection, ...copyCuts(core, range));
    return core.wasm.extremeRow(table, selection, Depth.Precedence, direction);
  });
}
