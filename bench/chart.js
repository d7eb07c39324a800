// The README's chart: the sort beside other libraries, above the command's questions beside DuckDB.

import { figure } from './report.js';

/** Each takes strings and gives strings. */
const SORTS = {
  'semver.sort': 'node-semver',
  verkit: 'verkit',
  '@vltpkg/semver': '@vltpkg/semver',
  'compare-versions': 'compare-versions',
  'Bun.semver.order': 'Bun.semver.order',
  'versort/pure': 'versort/pure',
  'versort/semver sort': 'versort/semver',
  sort: 'versort',
};
const [OURS, THEIRS] = ['#0969da', '#8c959f'];
const [WIDTH, ROW_HEIGHT] = [820, 24];
const BOLD = ' font-weight="bold"';

const escaped = (content) => content.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const text = (x, y, content, attributes = '') => `<text x="${x}" y="${y}"${attributes}>${escaped(content)}</text>`;
const title = (y, content) => text(12, y, content, ' font-size="14"');
const label = (right, y, content) => text(right - 8, y, content, ' text-anchor="end"');

/** A bar with its time after it. `scale` is in pixels a millisecond. */
function bar({ x, y, height, scale }, milliseconds, colour) {
  const width = Math.max(1, Math.round(milliseconds * scale));
  return [
    `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${colour}"/>`,
    text(x + width + 5, y + height / 2 + 4, figure(milliseconds), height < 12 ? ' font-size="10"' : ''),
  ];
}

/** A panel for each workload, each on its own linear scale. */
function drawSorts(times, top) {
  const [left, panelWidth, longestBar] = [130, 230, 165];
  const topOf = (row) => top + 62 + row * ROW_HEIGHT;
  const names = Object.keys(SORTS);
  const panels = Object.entries(times).flatMap(([workload, calls], column) => {
    const [x, scale] = [left + column * panelWidth, longestBar / Math.max(...names.map((name) => calls[name]))];
    const bars = names.flatMap((name, row) =>
      bar({ x, y: topOf(row), height: 16, scale }, calls[name], SORTS[name].startsWith('versort') ? OURS : THEIRS),
    );
    return [text(x, topOf(0) - 10, workload, BOLD), ...bars];
  });
  const elements = [
    title(top + 22, 'Milliseconds to sort about a million shuffled version strings, warm (shorter is better)'),
    ...names.map((name, row) => label(left, topOf(row) + 12, SORTS[name])),
    ...panels,
  ];
  return [elements, topOf(names.length)];
}

/** Two bars for each question, all on one linear scale. */
function drawQuestions({ rows, table }, top) {
  const x = 400;
  const scale = (WIDTH - x - 50) / Math.max(...table.flatMap(([, ours, theirs]) => [ours, theirs]));
  const topOf = (row) => top + 62 + row * (ROW_HEIGHT + 2);
  const elements = [
    title(top + 30, `Milliseconds for a whole process to answer a question about ${figure(rows)} rows`),
    text(x, topOf(0) - 10, 'versort', `${BOLD} fill="${OURS}"`),
    text(x + 60, topOf(0) - 10, 'DuckDB', `${BOLD} fill="${THEIRS}"`),
    ...table.flatMap(([question, ours, theirs], row) => [
      label(x, topOf(row) + 14, question.replaceAll('`', '')),
      ...bar({ x, y: topOf(row), height: 10, scale }, ours, OURS),
      ...bar({ x, y: topOf(row) + 10, height: 10, scale }, theirs, THEIRS),
    ]),
  ];
  return [elements, topOf(table.length)];
}

export function drawChart(sortTimes, questions) {
  const [sorts, middle] = drawSorts(sortTimes, 0);
  const [asked, bottom] = drawQuestions(questions, middle);
  const size = `width="${WIDTH}" height="${bottom + 6}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12" fill="#1f2328">`,
    `<rect ${size} fill="#fff"/>`,
    ...sorts,
    ...asked,
    '</svg>\n',
  ].join('\n');
}
