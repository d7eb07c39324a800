// Inputs that could be a cliff, by time per input byte.

import { sort, sortIndices } from '../../dist/index.js';
import * as pure from '../../dist/pure.js';
import { byteCount, distinctVersion, generate, materialize } from '../../support/workloads.js';
import { checkSame, time } from '../measure.js';
import { atMost, printTable } from '../report.js';

const CHECKED_ROWS = 20_000;

function measure(versions) {
  const sample = versions.slice(0, CHECKED_ROWS);
  checkSame('versort/pure', sortIndices(sample), pure.sortIndices(sample));
  const milliseconds = time(() => sortIndices(versions));
  return { milliseconds, perByte: (milliseconds * 1e6) / byteCount(versions) };
}

export function shapes({ workloads, rows }) {
  const inOrder = (descending) => {
    const sorted = sort(workloads.distinct(), { descending });
    return materialize(rows, (row) => sorted[row]);
  };
  const longRows = Math.ceil(rows / 25);
  const awkward = {
    sorted: () => inOrder(false),
    reversed: () => inOrder(true),
    'all equal': () => generate(rows, () => '1.2.3'),
    'one huge outlier': () =>
      generate(rows, distinctVersion).with(
        rows >> 1,
        Array(3)
          .fill(2n ** 64n - 1n)
          .join('.'),
      ),
    '1,000-byte shared prefixes': () => generate(longRows, (random) => `1.0.0-${'p'.repeat(1000)}${random.hex(8)}`),
    'hundreds of identifiers': () =>
      generate(
        longRows,
        (random) => `1.0.0-${random.list(400, (i) => (i < 380 ? 'a1'[i % 2] : random.pick('ab12'))).join('.')}`,
      ),
  };

  const results = {
    nightly: measure(workloads.nightly()),
    crates: measure(workloads.crates()),
    ...Object.fromEntries(Object.entries(awkward).map(([name, make]) => [name, measure(make())])),
  };
  const table = Object.entries(results).map(([name, { milliseconds, perByte }]) => [name, milliseconds, perByte]);
  printTable('sortIndices by shape', ['input', 'milliseconds', 'nanoseconds a byte'], table);

  for (const name of Object.keys(awkward))
    atMost(`${name} ÷ nightly, per byte`, results[name].perByte / results.nightly.perByte, 3);
}
