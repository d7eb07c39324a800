import type { LibraryExports } from './generated/boundary.js';
import { EMBEDDED } from './generated/library.js';
import { Pool } from './pool.js';

/** The core that reads every scheme, for all of the library but the drop-in. */
export const libraryPool: Pool<LibraryExports> = /* @__PURE__ */ new Pool(EMBEDDED);
