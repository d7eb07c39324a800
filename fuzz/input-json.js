// The command's reader of JSON against JSON.parse, in the manner of checks.js.

import assert from 'node:assert/strict';
import { batchesOf, orRefusal, rowsOf, sourceOf } from './input-source.js';
import { mutate } from './inputs.js';

const PIECES = [...'ab1.-/ {}[],:é😀\u00a0', ...'"\\/bfnrt'.split('').map((letter) => `\\${letter}`)];
const ESCAPED_PIECES = ['\\u002B', '\\u00e9', '\\u20ac', '\\ud83d\\ude00', '\\ud83d', '\\ude00', '\\u0000'];
const SCALARS = ['true', 'false', 'null', '0', '-0', '12', '1.10', '-3.5e+7', '1E3', '2e-1'];
const NAMES = ['"version"', '"vers\\u0069on"', '"pkg"', '"name"', '"yanked"', '"versio"', '"versions2"', '""', '"é"'];
const DAMAGE = [...'"\\,[]{}: 01.e-+tfnu\t\n\0\x1f\x7fé', 'tru', 'nul', '\\u12', ',,'];
/** It shows the reader the fields. */
const FIRST_ROW = '{"version":"0","pkg":{"name":""}}';

const blank = (random) => (random.chance(0.8) ? '' : random.pick([' ', '\n', '\r\n', '\r', '\t', ' '.repeat(20)]));
const joined = (random, items) => items.map((item) => blank(random) + item + blank(random)).join(',') || blank(random);

function stringText(random) {
  const piece = () => random.pick(random.chance(0.1) ? ESCAPED_PIECES : PIECES.slice(0, random.pick([5, 99])));
  return `"${random.list(random.pick([0, 1, 5, 15, 16, 17, 40]), piece).join('')}"`;
}

function objectText(random, depth) {
  const member = () => `${random.pick(NAMES)}${blank(random)}:${blank(random)}${valueText(random, depth - 1)}`;
  return `{${joined(random, random.list(random.below(6), member))}}`;
}

function valueText(random, depth) {
  if (depth === 0 || random.chance(0.55)) return random.chance(0.6) ? stringText(random) : random.pick(SCALARS);
  if (random.chance(0.6)) return objectText(random, depth);
  return `[${joined(
    random,
    random.list(random.below(4), () => valueText(random, depth - 1)),
  )}]`;
}

/** A cell that is not a string is as written, so there it is compared as a value. */
function assertCell(cell, value, text) {
  if (typeof value !== 'string') assert.deepEqual(cell === '' ? null : JSON.parse(cell), value ?? null, text);
  else assert.equal(cell, value.toWellFormed().replace(/^[\t-\r \u00a0]+|[\t-\r \u00a0]+$/g, ''), text);
}

function parsed(text) {
  try {
    return JSON.parse(text);
  } catch (error) {
    return error;
  }
}

function placeAt(text, offset) {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { line: lines.length, column: [...lines.at(-1)].length + 1 };
}

/** Arrays, NDJSON and documents give the same rows and cells, and damage is refused at the same place. */
export async function checkJson(build, random) {
  const options = { column: 'version', by: ['pkg.name'] };
  const read = (text) =>
    orRefusal(build, rowsOf(build, batchesOf(build, build.readJson(sourceOf(build, random, text, options)), options)));
  const rows = random.list(1 + random.below(8), () => (random.chance(0.9) ? objectText : valueText)(random, 3));
  const tail = `${joined(random, rows)}]`;
  const array = `[${FIRST_ROW},\n${tail}`;
  const whole = random.pick([array, array, [FIRST_ROW, ...rows].join('\n'), `{"versions":${array},"z":${rows[0]}}`]);
  const found = await read(whole);
  assert.deepEqual(found.slice(1).map?.(({ text }) => text) ?? found, rows, tail);
  assertRows(found, JSON.parse(array), tail);
  for (let row = 1, offset = 0; row < found.length; offset += found[row++].text.length) {
    offset = whole.indexOf(found[row].text, Math.max(offset, whole.indexOf(FIRST_ROW) + FIRST_ROW.length));
    const [first, last] = [offset, offset + found[row].text.length].map((at) => placeAt(whole, at).line);
    assert.ok(first <= found[row].place.line && found[row].place.line <= last, tail);
  }

  const damaged = (
    random.chance(0.1) ? tail.slice(0, random.below(tail.length)) : mutate(random, tail, DAMAGE)
  ).toWellFormed();
  const text = `[${FIRST_ROW},\n${damaged}`;
  const [actual, expected] = [await read(text), parsed(text)];
  if (!(expected instanceof Error)) assertRows(actual, expected, damaged);
  // What follows the closing bracket may be another page, which JSON.parse does not allow for.
  else if (!expected.message.includes('after JSON')) {
    assert.match(actual, /^fuzz:\d+:\d+: (this is not valid JSON|the JSON ends early)/, damaged);
    const position = /at position (\d+)/.exec(expected.message)?.[1];
    const { line, column } = placeAt(text, Number(position));
    if (position) assert.ok(actual.startsWith(`fuzz:${line}:${column}:`), `${actual} for ${JSON.stringify(damaged)}`);
  }
  return 2;
}

function assertRows(rows, values, text) {
  assert.equal(rows.length, values.length, `${rows} for ${text}`);
  for (const [i, { cells }] of rows.entries()) {
    assertCell(cells[0], values[i]?.version, text);
    assertCell(cells[1], values[i]?.pkg?.name, text);
  }
}
