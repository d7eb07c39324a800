export function figure(value) {
  if (typeof value !== 'number') return value ?? '';
  return value >= 100
    ? Math.round(value).toLocaleString('en-US')
    : String(Number(value.toPrecision(value >= 10 ? 3 : 2)));
}

export function printTable(title, header, rows) {
  const lines = [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.map(figure).join(' | ')} |`);
  console.log(`\n### ${title}\n\n${lines.join('\n')}`);
}

export const targets = [];

export function atLeast(what, value, bound) {
  targets.push([what, value, `at least ${bound}`, value >= bound ? 'met' : 'missed']);
}

export function atMost(what, value, bound) {
  targets.push([what, value.toFixed(value < 10 ? 2 : 0), `at most ${bound}`, value <= bound ? 'met' : 'missed']);
}

export function printTargets(all) {
  printTable('Targets', ['ratio or figure', 'measured', 'target', ''], all);
}
