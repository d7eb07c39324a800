import { check } from './check.js';
import type { Job } from './job.js';
import { match, outdated, resolve } from './joins/joins.js';
import { key } from './key/key.js';
import { latest } from './latest/latest.js';
import { obsolete } from './obsolete/obsolete.js';
import type { JobName } from './planning/rules.js';
import { order } from './sort/order-check.js';
import { sort } from './sort/sort.js';

const BY_NAME = { sort, order, latest, obsolete, check, key, resolve, outdated, match };

export const JOBS = BY_NAME as Readonly<Record<JobName, Job>>;

export type OptionsOf<Name extends JobName> = Parameters<(typeof BY_NAME)[Name]>[0]['options'];
