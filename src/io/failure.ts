import { getSystemErrorMap } from 'node:util';

/** Something the user can mend. It is reported as its message alone. */
export class Failure extends Error {}

/** A fault in the text of a row. It is true only if reading began at the start of a row, and on the right line. */
export class BadRow extends Failure {}

export const changedHeader = (file: string, line: number): BadRow =>
  new BadRow(`${file}:${line}: this is another header, with other columns than the first or in another order`);

/** Turns a system error into a Failure about `subject`. Anything else is a bug, and comes back as it is. */
export function systemFailure(subject: string, caught: unknown): unknown {
  const { errno, syscall } = caught as NodeJS.ErrnoException;
  if (errno === undefined || syscall === undefined) return caught;
  return new Failure(`${subject}: ${getSystemErrorMap().get(errno)?.[1] ?? (caught as Error).message}`);
}

export function temporaryFailure(verb: string, directory: string, caught: unknown): unknown {
  return systemFailure(`cannot ${verb} a temporary file in ${directory} (-T chooses the folder)`, caught);
}
