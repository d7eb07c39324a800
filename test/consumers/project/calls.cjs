// Calls real packages that depend on semver, and prints what they answer.

const { mkdirSync, mkdtempSync, existsSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');

const attempt = (call) => {
  try {
    return call() ?? 'passes';
  } catch (error) {
    return error.code ?? error.message;
  }
};

function writePackage(folder, manifest) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
}

const CALLS = {
  'make-dir': async (makeDir) => existsSync(await makeDir(join(mkdtempSync('made-'), 'a/b'))),

  'normalize-package-data': (normalize) =>
    [' =v1.2.3 ', '1.2.3beta', '1.2'].map((version) => {
      const manifest = { name: 'a', version };
      return attempt(() => normalize(manifest) ?? manifest.version);
    }),

  'npm-install-checks': ({ checkEngine }) =>
    ['^18.17 || >=20.5', '<20', '>=21.0.0-0'].map((node) =>
      attempt(() => checkEngine({ engines: { node } }, '10.0.0', 'v21.0.0-pre')),
    ),

  'npm-package-arg': (parse) =>
    ['a@=v1.2.3', 'a@^1.2', 'a@next', 'a@npm:b@1 - 2', 'github:a/b#semver:~1'].map((spec) => {
      const { type, fetchSpec, gitRange } = parse(spec);
      return [type, fetchSpec, gitRange];
    }),

  'npm-pick-manifest': (pick) => {
    const versions = ['1.0.0', '1.9.0', '1.10.0', '2.0.0-rc.1', '2.0.0', '3.0.0'].map((version) => [
      version,
      { version },
    ]);
    const document = { name: 'a', 'dist-tags': { latest: '2.0.0' }, versions: Object.fromEntries(versions) };
    return ['^1', '*', '>2', '~2.0.0-rc <2.0.0', '=v1.9.0', '^4'].map((range) =>
      attempt(() => [pick(document, range).version, pick(document, range, { avoid: '>=1.10' }).version]),
    );
  },

  '@npmcli/arborist': async (Arborist) => {
    const path = mkdtempSync('tree-');
    const dependencies = { a: '^1.2', b: '~2.0', c: '>=1.0.0-rc' };
    writePackage(path, { dependencies, overrides: { 'd@1.x': '1.5.0' } });
    for (const [name, version] of Object.entries({ a: '1.4.0', b: '2.1.0', c: '1.0.0-rc.2', d: '1.5.0' }))
      writePackage(join(path, 'node_modules', name), {
        name,
        version,
        dependencies: name === 'a' ? { d: '~1.1' } : {},
      });
    const tree = await new Arborist({ path, offline: true }).loadActual();
    const edges = [tree, tree.children.get('a')].flatMap((node) => [...node.edgesOut.values()]);
    return edges.map(({ name, spec, valid }) => [name, spec, valid]);
  },

  jsonwebtoken: ({ sign, verify }) => {
    const { privateKey, publicKey } = require('node:crypto').generateKeyPairSync('rsa', { modulusLength: 2048 });
    return verify(sign({ sub: 'a' }, privateKey, { algorithm: 'PS256' }), publicKey).sub;
  },

  '@changesets/assemble-release-plan': ({ default: assemble }) => {
    const packages = [
      { name: 'a', version: '1.2.3' },
      { name: 'b', version: '0.1.0', dependencies: { a: '~1.2.0' } },
      { name: 'c', version: '2.0.0', dependencies: { a: '^1.0.0' } },
    ].map((packageJson) => ({ packageJson, dir: packageJson.name }));
    const { releases } = assemble(
      [{ id: 'one', summary: '', releases: [{ name: 'a', type: 'minor' }] }],
      { tool: 'yarn', root: { packageJson: { name: 'root' }, dir: '.' }, packages },
      { fixed: [], linked: [], ignore: [], privatePackages: {}, ___experimentalUnsafeOptions_WILL_CHANGE_IN_PATCH: {} },
    );
    return releases.map(({ name, newVersion }) => `${name}@${newVersion}`);
  },
};

async function main() {
  const answers = {};
  for (const [name, call] of Object.entries(CALLS)) answers[name] = await call(require(name));
  const copies = Object.keys(require.cache).flatMap((path) => path.match(/^.*\/node_modules\/semver\//) ?? []);
  const loaded = new Set(copies.map((folder) => require(`${folder}package.json`).name));
  console.log(JSON.stringify({ answers, loaded: [...loaded] }));
}

main();
