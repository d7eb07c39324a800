// A column and a catalog give the same answers where WebAssembly is forbidden.

import { expect, test } from 'vitest';
import { runModule } from './support/processes.js';

const FORBID = 'WebAssembly.Module = function () { throw new WebAssembly.CompileError("refused by a policy"); }';

test.each(['askColumns', 'askCatalogs'])('%s', (name) => {
  const [wasm, pure] = ['', FORBID].map((setUp) =>
    runModule(`${setUp};
      const { engine } = await import('versort');
      const { ${name} } = await import('./test/support/kept-questions.js');
      console.log(JSON.stringify({ engine: engine(), answers: ${name}() }));`),
  );
  expect([wasm.engine, pure.engine]).toEqual(['wasm', 'pure']);
  expect(wasm.answers.filter(([, answer]) => !answer.startsWith('throws')).length).toBeGreaterThan(100);
  expect(pure.answers).toEqual(wasm.answers);
});
