// Decides, once, how a job reads its input: which columns, schemes, range grammar and grouping apply. Everything after
// this obeys the plan.

import type { Schema } from '../io/schema.js';
import { planJoin } from './planning/join.js';
import { planOneInput } from './planning/one-input.js';
import type { Request } from './planning/request.js';
import { JOB_RULES } from './planning/rules.js';
import { select } from './planning/select.js';
import type { InputPlan, Plan } from './planning/types.js';

/** `schemas` are those of the files, and `releases` those of --from. A fault in either is thrown as a Failure. */
export function plan(request: Request, schemas: readonly Schema[], releases: readonly Schema[] = []): Plan {
  const whole = JOB_RULES[request.job].asks ? planJoin(request, schemas, releases) : planOneInput(request, schemas);
  for (const schema of releases) select(whole.releases as InputPlan, schema);
  for (const schema of schemas) select(whole.rows, schema);
  return whole;
}
