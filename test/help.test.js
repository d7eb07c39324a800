import { describe, expect, test } from 'vitest';
import { FLAGS } from '../dist/cli/flags.js';
import { inProcess } from './support/in-process.js';
import { readPage } from './support/markdown.js';
import { folderWith, fromRoot, lines, versort } from './support/processes.js';

const flagsIn = (text) => [...new Set(text.match(/(?<![\w-])--[a-z][a-z-]+/g))].sort();
const listedFlags = (help) => Array.from(help.matchAll(/^ {2}(?:-\w,| {3}) --([\w-]+)/gm), ([, flag]) => flag).sort();
const COMMANDS = 'sort latest key resolve outdated match check compare satisfies explain sql'.split(' ');
const COMMAND_FLAGS = Object.keys(FLAGS).filter((flag) => flag !== 'help' && flag !== 'version');

test('help is a command, unless a file has that name', () => {
  expect(versort('help')).toEqual(versort('--help'));
  const cwd = folderWith({ help: lines('2.0.0', '1.0.0') });
  expect(versort('help', '', { cwd }).stdout).toBe(lines('1.0.0', '2.0.0'));
});

test.each(['help nothing', 'help constructor', 'versions.txt --help'])('%s gives the general help', (args) => {
  expect(versort(args)).toEqual(versort('--help'));
});

test('the general help has the commands and examples that work, and leaves the flags to each command', () => {
  const { stdout } = versort('--help');
  const [usage, examples] = ['Usage', 'Examples'].map((title) =>
    Array.from(
      stdout
        .split(`${title}:`)[1]
        .split('\n\n')[0]
        .matchAll(/^ {2}versort (.*)/gm),
      ([, words]) => words,
    ),
  );
  expect(usage.map((words) => /[\w-]+/.exec(words)[0])).toEqual([...COMMANDS, 'help', '--version']);
  expect(examples.map((args) => versort(args, '', { cwd: fromRoot('examples') }).status)).toEqual([0, 0, 0, 0]);
  expect(listedFlags(stdout)).toEqual([]);
});

test("the commands' help and the manual each have every flag", () => {
  const listed = COMMANDS.flatMap((command) => listedFlags(versort(['help', command]).stdout));
  expect(new Set(listed)).toEqual(new Set(COMMAND_FLAGS));
  const manual = ['cli', 'input', 'notes', 'limits', 'guide'].map((name) => readPage(`docs/${name}.md`)).join('');
  const ofOtherTools = ['--disable-wasm-trap-handler', '--json', '--queryformat'];
  expect(flagsIn(manual)).toEqual([...Object.keys(FLAGS).map((flag) => `--${flag}`), ...ofOtherTools].sort());
});

describe.each(COMMANDS)('help %s', (command) => {
  const help = () => versort(['help', command]).stdout;

  test('is also what --help after the command prints', () => {
    expect(versort([command, '--help'])).toEqual({ status: 0, stdout: help(), stderr: '' });
  });

  test('lists exactly the flags that the command takes', async () => {
    const run = inProcess();
    const value = `${folderWith()}/value`;
    const taken = [];
    for (const flag of COMMAND_FLAGS) {
      const { notes } = await run([command, FLAGS[flag].type === 'string' ? `--${flag}=${value}` : `--${flag}`], []);
      if (!notes.includes(`--${flag} does not apply to ${command}`)) taken.push(flag);
    }
    expect(listedFlags(help())).toEqual(taken.sort());
  });

  test('has two examples that work', () => {
    const examples = Array.from(help().matchAll(/^ {2}versort (.*)/gm), ([, args]) => args);
    expect(examples).toEqual([expect.stringMatching(`^${command} `), expect.stringMatching(`^${command} `)]);
    for (const args of examples) expect(versort(args, '', { cwd: fromRoot('examples') }).status, args).toBeLessThan(2);
  });
});
