import { defineConfig } from 'vitest/config';

const project = (name, include) => ({ test: { name, include, testTimeout: 120_000, hookTimeout: 300_000 } });

export default defineConfig({
  test: {
    projects: [
      project('unit', ['test/*.test.js']),
      project('runtimes', ['test/runtimes/*.test.js']),
      project('dask', ['test/dask/*.test.js']),
    ],
  },
});
