// The flags, and which commands take each. A command refuses the rest, since ignoring one would answer another question.

const JOINS = ['resolve', 'outdated', 'match'] as const;
const WRITING_ROWS = ['sort', 'latest', 'key', ...JOINS] as const;
const CHOOSING = ['sort', 'latest', ...JOINS] as const;
const READING = [...WRITING_ROWS, 'check'] as const;
export const COMMANDS = [...READING, 'explain', 'help'] as const;
export type Command = (typeof COMMANDS)[number];

interface FlagKind {
  readonly type: 'string' | 'boolean';
  readonly short?: string;
  readonly multiple?: boolean;
  readonly commands: readonly Command[];
}

export const FLAGS = {
  scheme: { type: 'string', commands: COMMANDS },
  column: { type: 'string', short: 'k', commands: READING },
  format: { type: 'string', commands: READING },
  delimiter: { type: 'string', short: 't', commands: READING },
  'no-header': { type: 'boolean', commands: READING },
  'no-quotes': { type: 'boolean', commands: READING },
  extract: { type: 'string', commands: READING },
  invalid: { type: 'string', commands: WRITING_ROWS },
  from: { type: 'string', multiple: true, commands: JOINS },
  ranges: { type: 'boolean', commands: ['key'] },

  include: { type: 'string', multiple: true, commands: READING },
  exclude: { type: 'string', multiple: true, commands: READING },
  like: { type: 'string', commands: CHOOSING },
  alike: { type: 'boolean', commands: ['outdated'] },
  range: { type: 'string', commands: CHOOSING },
  prerelease: { type: 'string', commands: CHOOSING },
  yanked: { type: 'boolean', commands: CHOOSING },
  build: { type: 'boolean', commands: [...CHOOSING, 'explain'] },
  unique: { type: 'boolean', short: 'u', commands: ['sort', 'latest'] },
  limit: { type: 'string', short: 'n', commands: ['sort', 'latest'] },
  reverse: { type: 'boolean', short: 'r', commands: ['sort'] },
  invert: { type: 'boolean', commands: ['latest'] },

  by: { type: 'string', multiple: true, commands: CHOOSING },
  'by-variant': { type: 'boolean', commands: ['latest'] },
  'by-prefix': { type: 'boolean', commands: ['latest'] },
  'by-major': { type: 'boolean', commands: ['latest'] },
  'by-minor': { type: 'boolean', commands: ['latest'] },

  bare: { type: 'boolean', commands: ['sort', 'latest'] },
  output: { type: 'string', short: 'o', commands: COMMANDS },
  memory: { type: 'string', short: 'S', commands: READING },
  'temp-dir': { type: 'string', short: 'T', commands: READING },
  help: { type: 'boolean', short: 'h', commands: COMMANDS },
  version: { type: 'boolean', commands: COMMANDS },
} as const satisfies Record<string, FlagKind>;

export type Flag = keyof typeof FLAGS;

export const isJoin = (command: Command): boolean => (JOINS as readonly Command[]).includes(command);
