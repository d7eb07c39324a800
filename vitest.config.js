import { defineConfig } from 'vitest/config';

// Tests run the build as Node loads it, not as Vite would rewrite it.
const server = { deps: { external: [/\/dist\//] } };
const project = (name, include, globalSetup) => ({
  test: { name, include, globalSetup, server, testTimeout: 180_000, hookTimeout: 600_000 },
});

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      project('unit', ['test/*.test.js']),
      project('runtimes', ['test/runtimes/*.test.js'], 'test/runtimes/pack.js'),
      project('consumers', ['test/consumers/*.test.js']),
      project('dask', ['test/dask/*.test.js']),
    ],
  },
});
