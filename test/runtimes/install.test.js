// The manual's lines for each package manager, and the tarball that this Node built on the other Nodes that we support.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest';
import { tableRows } from '../support/markdown.js';
import { folderWith, fromRoot, run, succeed } from '../support/processes.js';
import { ANSWERS, dumpPath, hashLines, sharedTest } from '../support/shared.js';

const { engines } = JSON.parse(readFileSync(fromRoot('package.json')));
const NODES = [`${engines.node.replace('>=', '')}.0`, '22.24.0', '24.24.0'];
const MANAGERS = ['npm@12.2.3', 'pnpm@12.30.1', '@yarnpkg/cli-dist@4.18.1'];
const LATEST = 'name,version,note\nzod,3.22.4,\nleft-pad,1.3.0,"last, and deprecated"\ntiny,0.1.0-alpha.2,\n';

const tools = mkdtempSync(join(tmpdir(), 'versort-install-'));
const tarball = inject('tarball');
const binOf = (node) => join(tools, `node_modules/node-${node}/bin`);
let daemon;
let servedUrl;

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

beforeAll(async () => {
  writeFileSync(join(tools, 'package.json'), '{}');
  const nodes = NODES.map((node) => `node-${node}@npm:node-${process.platform}-${process.arch}@${node}`);
  succeed(['npm', 'install', '--ignore-scripts', tarball, ...nodes, ...MANAGERS], tools);
  succeed([process.execPath, 'node_modules/pnpm/install.js'], tools);

  // Yarn takes no git URL without a host, so the clone is served on this machine.
  succeed(['git', 'clone', '--bare', fromRoot(''), 'versort.git'], tools);
  const port = await freePort();
  const program = join(succeed(['git', '--exec-path']).trim(), 'git-daemon');
  daemon = spawn(program, [
    '--verbose',
    '--listen=127.0.0.1',
    `--port=${port}`,
    '--export-all',
    `--base-path=${tools}`,
  ]);
  await once(daemon.stderr, 'data');
  servedUrl = `git://127.0.0.1:${port}/versort.git`;
});
afterAll(() => {
  daemon?.kill();
  rmSync(tools, { recursive: true, force: true });
});

describe.each(NODES)('on Node %s', (node) => {
  const versort = (...args) =>
    succeed([join(binOf(node), 'node'), join(tools, 'node_modules/versort/dist/versort.cjs'), ...args], tools);

  test('the command and the library work', () => {
    expect(versort('latest', '--by', 'name', 'node_modules/versort/examples/releases.csv')).toBe(LATEST);
    const script =
      "const { engine, sort } = require('versort'); [process.version, engine(), sort(['1.10.0', '1.9.0'])].join()";
    expect(succeed([join(binOf(node), 'node'), '-p', script], tools)).toBe(`v${node},wasm,1.9.0,1.10.0\n`);
  });

  test('the package has its SQL', () => {
    expect(versort('sql', 'postgres')).toBe(readFileSync(fromRoot('sql/postgres.sql'), 'utf8'));
  });

  test('zstd is written and read, in several frames, and damage is found', () => {
    const cwd = folderWith();
    // A Node that has zstd in node:zlib needs no program.
    const env = node === NODES[0] ? process.env : { PATH: cwd };
    const command = [join(binOf(node), 'node'), join(tools, 'node_modules/versort/dist/versort.cjs')];
    const ask = (input, ...args) => run([...command, ...args], { cwd, env, input });
    const versions = Array.from({ length: 100_000 }, (_, i) => `1.${i}.0\n`).join('');
    expect(ask(versions, '-o', 'out.zst').status).toBe(0);
    expect(succeed(['zstd', '-dc', 'out.zst'], cwd)).toBe(versions);
    const first = readFileSync(join(cwd, 'out.zst'));
    const both = Buffer.concat([
      first,
      run(['zstd', '--long=31'], { input: Buffer.from('2.0.0\n'), encoding: 'buffer' }).stdout,
    ]);
    expect(ask(both, 'latest')).toEqual({ status: 0, stdout: '2.0.0\n', stderr: '' });
    for (const damaged of [both.subarray(0, -1), first.subarray(0, 900), first.with(-1, ~first.at(-1))])
      expect(ask(damaged, 'latest')).toMatchObject({ status: 2, stderr: expect.stringContaining('the zstd data') });
  });

  sharedTest('the latest of each crate is right', () => {
    const rows = versort('latest', '--by', 'name', dumpPath('crates')).split('\n').slice(1, -1);
    expect(hashLines(rows)).toBe(ANSWERS.crates.latest);
  });
});

test('a global install reads Parquet once the line in its error has been run', () => {
  const cwd = folderWith();
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('npm_')));
  const shell = (line) => run(['sh', '-c', line], { cwd, env: { ...env, npm_config_prefix: cwd } });
  const job = `bin/versort ${fromRoot('examples/releases.csv')} -o all.parquet && bin/versort latest all.parquet --bare`;
  const { stderr } = shell(`npm install -g ${tarball} && ${job}`);
  expect(shell(/npm install -g \S+/.exec(stderr)[0]).status).toBe(0);
  expect(shell(job)).toEqual({ status: 0, stdout: '3.22.4\n', stderr: '' });
}, 600_000);

test.each(tableRows('docs/installing.md').filter(([, command]) => command.startsWith('`')))(
  '%s installs it with %s',
  (manager, command) => {
    const newest = manager === 'npm 11' ? [] : [binOf(NODES.at(-1)), join(tools, 'node_modules/.bin')];
    // The variables that `npm run` sets would send a package manager back to this checkout.
    const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('npm_')));
    env.PATH = [...newest, env.PATH].join(delimiter);
    env.YARN_ENABLE_IMMUTABLE_INSTALLS = 'false';
    const cwd = folderWith({ 'package.json': '{ "private": true }', 'yarn.lock': '' });
    const url = manager.startsWith('Yarn') ? servedUrl : `git+file://${tools}/versort.git`;
    const line = command.slice(1, -1).replaceAll('TARBALL', tarball).replaceAll('URL', url);
    const { status, stdout, stderr } = run(['sh', '-c', line], { cwd, env });
    expect(status, stdout + stderr).toBe(0);
    expect(stderr).not.toContain('install-scripts');

    const versort = manager.startsWith('Yarn') ? 'yarn versort' : './node_modules/.bin/versort';
    const input = readFileSync(fromRoot('examples/releases.csv'));
    expect(succeed(['sh', '-c', `${versort} latest --by name`], cwd, { env, input })).toBe(LATEST);
  },
  600_000,
);
