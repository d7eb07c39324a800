import { defineConfig } from 'vitest/config';

// Tests run the build as Node loads it, not as Vite would rewrite it.
const server = { deps: { external: [/\/dist\//] } };
const tags = [
  {
    name: 'slow',
    description: 'Large inputs, long properties, real dumps and the benchmark, which `npm test` leaves out.',
  },
];
const project = (name, include, globalSetup) => ({
  test: { name, include, globalSetup, server, tags, testTimeout: 180_000, hookTimeout: 600_000 },
});

export default defineConfig({
  test: {
    maxWorkers: '100%',
    reporters: ['minimal'],
    projects: [
      project('unit', ['test/*.test.js']),
      project('runtimes', ['test/runtimes/*.test.js'], 'test/runtimes/pack.js'),
      project('consumers', ['test/consumers/*.test.js']),
      project('dask', ['test/dask/*.test.js']),
      project('spark', ['test/spark/*.test.js']),
    ],
  },
});
