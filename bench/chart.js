import { figure } from './report.js';

/** Each takes strings and gives strings. */
const BARS = ['semver.sort', 'compare-versions', 'Bun.semver.order', 'versort/pure', 'versort/semver sort', 'sort'];
const LABELS = { sort: 'versort', 'versort/semver sort': 'versort/semver' };
const COLOURS = { sort: '#0969da', 'versort/semver sort': '#0969da', 'versort/pure': '#80b8f0' };
const [LABEL_WIDTH, PANEL_WIDTH, BAR_WIDTH, ROW_HEIGHT, TOP] = [130, 230, 165, 24, 62];

/** A panel for each workload, each on its own linear scale. */
export function drawChart(times) {
  const text = (x, y, content, attributes = '') => `<text x="${x}" y="${y}"${attributes}>${content}</text>`;
  const baseline = (row) => TOP + row * ROW_HEIGHT + 13;
  const panels = Object.entries(times).flatMap(([workload, calls], column) => {
    const left = LABEL_WIDTH + column * PANEL_WIDTH;
    const slowest = Math.max(...BARS.map((name) => calls[name]));
    const bars = BARS.flatMap((name, row) => {
      const width = Math.max(1, Math.round((calls[name] / slowest) * BAR_WIDTH));
      const bar = `<rect x="${left}" y="${TOP + row * ROW_HEIGHT}" width="${width}" height="17" fill="${COLOURS[name] ?? '#8c959f'}"/>`;
      return [
        bar,
        text(left + width + 5, baseline(row), figure(calls[name]), name === 'sort' ? ' font-weight="bold"' : ''),
      ];
    });
    return [text(left, TOP - 10, workload, ' font-weight="bold"'), ...bars];
  });
  const [width, height] = [LABEL_WIDTH + 3 * PANEL_WIDTH, TOP + BARS.length * ROW_HEIGHT + 6];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="sans-serif" font-size="12" fill="#1f2328">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    text(
      12,
      22,
      'Milliseconds to sort about a million shuffled version strings, warm (shorter is better)',
      ' font-size="14"',
    ),
    ...BARS.map((name, row) => text(LABEL_WIDTH - 8, baseline(row), LABELS[name] ?? name, ' text-anchor="end"')),
    ...panels,
    '</svg>\n',
  ].join('\n');
}
