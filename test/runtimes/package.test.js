// The package as users get it: packed, installed outside the checkout, and run in each runtime.

import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { chromium } from 'playwright-core';
import semver from 'semver';
import { build } from 'vite';
import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest';
import { distinctVersion, generate, toLines } from '../../support/workloads.js';
import { readPage, tableRows } from '../support/markdown.js';
import { fromRoot, succeed } from '../support/processes.js';
import { hashLines } from '../support/shared.js';

const EXPECTED = {
  engine: 'wasm',
  agrees: true,
  latest: '15.12-alpine',
  key: 'a123r',
  dropIn: ['1.0.0-nightly.build.7', '1.2.0'],
  column: 1,
  streamed: true,
};
const PRINT = "import { ask } from './probe.js'; ask().then(console.log);";
const QUIET = { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
const tool = (name) => fromRoot(`node_modules/.bin/${name}`);

const folder = mkdtempSync(join(tmpdir(), 'versort-package-'));
const app = join(folder, 'app');
const tarball = inject('tarball');

function install(project, source) {
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "type": "module", "private": true }');
  writeFileSync(join(project, 'main.js'), PRINT);
  cpSync(fromRoot('test/runtimes/probe.js'), join(project, 'probe.js'));
  succeed(['npm', 'install', source], project);
}

function checkInstalled(project) {
  expect(
    readdirSync(join(project, 'node_modules')).filter((name) => !name.startsWith('.') && !name.startsWith('@')),
  ).toEqual(['versort']);
  expect(JSON.parse(succeed([process.execPath, 'main.js'], project))).toEqual(EXPECTED);
  expect(succeed([join(project, 'node_modules/.bin/versort'), 'latest'], project, { input: '1.9.0\n1.10.0\n' })).toBe(
    '1.10.0\n',
  );
}

beforeAll(() => install(app, tarball));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test('from the tarball, the import and the command work', () => checkInstalled(app));

test.each([
  ['Bun', [tool('bun'), 'main.js']],
  ['Deno', [tool('deno'), 'run', '--no-remote', 'main.js']],
  ['require', [process.execPath, '--input-type=commonjs', '-e', "require('./probe.js').ask().then(console.log)"]],
  [
    'a worker',
    [
      process.execPath,
      '--input-type=commonjs',
      '-e',
      "new (require('node:worker_threads').Worker)('./main.js', { execArgv: [] })",
    ],
  ],
])('%s', (_, command) => {
  expect(JSON.parse(succeed(command, app, { env: QUIET }))).toEqual(EXPECTED);
});

test('require gives the drop-in its functions directly', () => {
  expect(
    succeed([process.execPath, '--input-type=commonjs', '-p', "require('versort/semver').inc('1.2.3', 'minor')"], app),
  ).toBe('1.3.0\n');
});

test.each([
  ['Node', [process.execPath]],
  ['Bun', [tool('bun')]],
  ['Deno', [tool('deno'), 'run', '--no-remote', '--allow-read']],
])('import and require give one copy of each class in %s', (_, command) => {
  writeFileSync(
    join(app, 'copies.js'),
    `import { createRequire } from 'node:module';
     import { Version } from 'versort';
     import { Range } from 'versort/semver';
     import DeepRange from 'versort/semver/classes/range';
     const require = createRequire(import.meta.url);
     const versions = [Version, require('versort').Version, require('versort/pure').Version];
     const ranges = [Range, DeepRange, require('versort/semver').Range, require('versort/semver/classes/range')];
     console.log(JSON.stringify([new Set(versions).size, new Set(ranges).size]));`,
  );
  expect(succeed([...command, 'copies.js'], app, { env: QUIET })).toBe('[1,1]\n');
});

// .attw.json leaves out one rule, which takes `export *` beside a default export for a lone default.
test.each([
  ['Node', [process.execPath]],
  ['Bun', [tool('bun')]],
  ['Deno', [tool('deno'), 'run', '--allow-all']],
])('under %s, the command sorts a file that is large enough for threads', (_, runtime) => {
  const versions = generate(100_000, distinctVersion);
  writeFileSync(join(app, 'large'), toLines(versions).toString().repeat(40));
  const command = [...runtime, 'node_modules/versort/dist/versort.cjs', '-u', '--parallel', '2', 'large'];
  const sorted = succeed(command, app, { env: QUIET }).trimEnd().split('\n');
  expect(hashLines(sorted)).toBe(hashLines(semver.sort([...new Set(versions)])));
});

test('publint and are-the-types-wrong pass', () => {
  succeed([tool('publint'), 'run', '--strict', tarball], fromRoot(''));
  succeed([tool('attw'), '--no-definitely-typed', tarball], fromRoot(''));
});

test('the types check in a strict project with no others', () => {
  writeFileSync(
    join(app, 'typed.ts'),
    `import { type Note, obsolete, parse, sort, updates, type Version, VersionColumn } from 'versort';
     import { dedupe, latestBy } from 'versort/stream';
     import type { Version as Required } from 'versort' with { 'resolution-mode': 'require' };
     import gt from 'versort/semver/functions/gt';
     import semver from 'versort/semver';
     export const results: [string[], Version, number | undefined, string | null] =
       [sort([], { scheme: 'docker' }), parse('1.0.0').with({ 3: 1n }), VersionColumn.from([]).max(), semver.valid('')];
     export const same: [Required, semver.SemVer | null, boolean] = [results[1], semver.parse(''), gt('', '')];
     const rows = [{ name: 'a', tag: '1.0' }];
     export const listed: typeof rows = obsolete(rows, { key: (row) => row.tag, group: (row) => row.name, onNote(_: Note) {} });
     export const offered: [string | undefined, string[]] = [updates('1.0', ['1.1']).minor, obsolete(['1.0'], { protect: (tag) => tag === '' })];
     export const streamed: [Promise<Map<string, (typeof rows)[0]>>, AsyncIterable<string>] =
       [latestBy(rows, { key: (row) => row.tag, group: (row) => row.name }), dedupe(['1.0.0'], 'tag')];
     // @ts-expect-error
     sort([], { scheme: 'no-such-scheme' });`,
  );
  succeed(
    [
      tool('tsc'),
      '--noEmit',
      '--strict',
      '--exactOptionalPropertyTypes',
      '--module',
      'nodenext',
      '--lib',
      'es2022',
      'typed.ts',
    ],
    app,
  );
});

test.each(tableRows('docs/migrating.md').filter(([cell]) => cell.startsWith('`import ')))(
  '%s makes a bundle of %s, %s gzipped',
  async (cell, minified, gzipped) => {
    const statement = cell.slice(1, -1);
    const name = /\{ (\w+) \}/.exec(statement)[1];
    const input = join(app, 'entry.js');
    writeFileSync(input, `${statement}; console.log(${name});`);
    const { output } = await build({
      root: app,
      logLevel: 'silent',
      configFile: false,
      build: { write: false, rollupOptions: { input } },
    });
    const [{ code }] = output;
    expect(code.includes('WebAssembly.Instance')).toBe(name !== 'compare');
    expect(gzipSync(code).length).toBeLessThan(statement.includes('/semver') ? 16_000 : 60_000);
    const sizes = [code.length, gzipSync(code).length].map((bytes) => bytes / 1000);
    for (const [i, stated] of [minified, gzipped].entries())
      expect(Math.abs(sizes[i] - Number.parseFloat(stated)), `${sizes}`).toBeLessThan(1);
  },
);

test('under esbuild, the imports that the manual advises cost what it says', () => {
  const [, ofDefault, advised] = /costs (\d+) kB gzipped in place of (\d+)/.exec(readPage('docs/migrating.md'));
  const sizes = ['semver', '* as semver'].map((imported) => {
    const stdin = { contents: `import ${imported} from 'versort/semver'; console.log(semver.gt);`, resolveDir: app };
    const [{ contents }] = buildSync({ stdin, bundle: true, minify: true, write: false }).outputFiles;
    return Math.round(gzipSync(contents).length / 1000);
  });
  expect(sizes).toEqual([Number(ofDefault), Number(advised)]);
});

describe('Chromium', () => {
  const TYPES = { '.html': 'text/html', '.js': 'text/javascript' };
  const server = createServer((request, response) => {
    const url = new URL(request.url, 'http://localhost');
    const path = join(app, url.pathname);
    if (!existsSync(path)) return response.writeHead(404).end();
    const policy = url.searchParams.has('strict') ? { 'content-security-policy': "script-src 'self'" } : {};
    response.writeHead(200, { 'content-type': TYPES[extname(path)], ...policy }).end(readFileSync(path));
  });
  let browser;

  beforeAll(async () => {
    const script = '<script type="module" src="./page.js"></script>';
    const imports = Object.fromEntries(
      Object.entries({
        versort: 'index',
        'versort/pure': 'pure',
        'versort/stream': 'stream',
        'versort/semver': 'compat/index',
      }).map(([name, file]) => [name, `/node_modules/versort/dist/${file}.js`]),
    );
    writeFileSync(join(app, 'page.js'), PRINT);
    writeFileSync(join(app, 'index.html'), script);
    writeFileSync(
      join(app, 'unbundled.html'),
      `<script type="importmap">${JSON.stringify({ imports })}</script>${script}`,
    );
    await build({ root: app, base: './', logLevel: 'silent', configFile: false });
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    const executablePath = process.env.CHROMIUM ?? succeed(['sh', '-c', 'command -v chromium']).trim();
    browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  });
  afterAll(async () => {
    await browser?.close();
    server.close();
  });

  test.each([
    ['bundled by Vite', 'dist/index.html', EXPECTED],
    ['with no bundler', 'unbundled.html', EXPECTED],
    ['under a policy that forbids wasm', 'dist/index.html?strict', { ...EXPECTED, engine: 'pure' }],
  ])('%s', async (_, path, expected) => {
    const page = await browser.newPage();
    const printed = page.waitForEvent('console', (message) => message.type() === 'log');
    await page.goto(`http://127.0.0.1:${server.address().port}/${path}`);
    expect(JSON.parse((await printed).text())).toEqual(expected);
  });
});
