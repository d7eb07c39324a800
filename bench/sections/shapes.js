// Other schemes, and inputs that could be a cliff, by time per input byte.

import { sort, sortIndices } from '../../dist/index.js';
import * as pure from '../../dist/pure.js';
import { byteCount, distinctVersion, generate, materialize } from '../../support/workloads.js';
import { checkSame, time } from '../measure.js';
import { atMost, printTable } from '../report.js';

const CHECKED_ROWS = 20_000;

function measure(versions, options) {
  const sample = versions.slice(0, CHECKED_ROWS);
  checkSame('versort/pure', sortIndices(sample, options), pure.sortIndices(sample, options));
  const milliseconds = time(() => sortIndices(versions, options));
  return { milliseconds, perByte: (milliseconds * 1e6) / byteCount(versions) };
}

export function shapes({ workloads, dockerTags, rows }) {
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
    'crates, lenient': measure(workloads.crates(), { scheme: 'lenient' }),
    'Docker tags': measure(dockerTags(), { scheme: 'docker', invalid: 'first' }),
    ...Object.fromEntries(Object.entries(awkward).map(([name, make]) => [name, measure(make())])),
  };
  const table = Object.entries(results).map(([name, { milliseconds, perByte }]) => [name, milliseconds, perByte]);
  printTable('sortIndices by scheme and shape', ['input', 'milliseconds', 'nanoseconds a byte'], table);

  atMost('crates: lenient ÷ semver', results['crates, lenient'].milliseconds / results.crates.milliseconds, 1.5);
  atMost('Docker tags ÷ nightly, per byte', results['Docker tags'].perByte / results.nightly.perByte, 2);
  for (const name of Object.keys(awkward))
    atMost(`${name} ÷ nightly, per byte`, results[name].perByte / results.nightly.perByte, 3);
}
