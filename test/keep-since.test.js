// `latest --invert --keep-since`, and the dates that it reads.

import { expect, test } from 'vitest';
import { readDate } from '../dist/io/dates.js';
import { inProcess } from './support/in-process.js';

const [OLD, YOUNG] = ['2030-01-05T10:00:00Z', '2030-09-01T10:00:00Z'];
const FLAGS = 'latest --invert --bare --keep-since 2030-08-01';

test.each([
  ['2030-04-03T12:30:15Z', '2030-04-03T12:30:15Z'],
  ['2030-04-03 12:30:15.250', '2030-04-03T12:30:15.250Z'],
  ['2030-04-03T12:30', '2030-04-03T12:30:00Z'],
  ['2030-04-03T12:30:15-08:00', '2030-04-03T20:30:15Z'],
  ['2030-04-03 12:30:15+05', '2030-04-03T07:30:15Z'],
  ['2030-04-03 12:30:15 +0530 IST', '2030-04-03T07:00:15Z'],
  ['2030-04-03 12:30:15 UTC', '2030-04-03T12:30:15Z'],
  ['20300403T123015Z', '2030-04-03T12:30:15Z'],
  ['1901449815', '2030-04-03T12:30:15Z'],
  ['1901449815.5', '2030-04-03T12:30:15.500Z'],
  ['1.901449815E9', '2030-04-03T12:30:15Z'],
  ['1901449815250', '2030-04-03T12:30:15.250Z'],
])('%s is %s', (text, time) => {
  expect(readDate(text)).toEqual({ start: Date.parse(time), end: Date.parse(time) });
});

test.each([
  ...['03/04/2030', '03.04.2030', '30-04-03', '2030', '2030-04', '47576', '2 days ago', 'Apr 3 2030', '-5'],
  ...[
    '2030-02-30',
    '2030-13-01',
    '2030-04-03T25:00',
    '2030-0403',
    '203004031230',
    '300403123015',
    '2099040312',
    '2030-04-03T24:30',
    '20300403123015',
    '2030-04-03 1:00 PM',
  ],
])('%s is an error that names it and its line', async (text) => {
  expect(await inProcess()(`${FLAGS} --date-column 2`, ['tag\tpushed', `2.0\t${YOUNG}`, `1.0\t${text}`])).toEqual({
    status: 2,
    rows: [],
    notes: expect.stringContaining(`input:3: the date "${text}"`),
  });
});

test('a row stays unless all of its day is too old, or if a tool wrote that it knows no date', async () => {
  const dates = [
    '2030-07-31',
    '2030-08-01',
    '2030-08-01T11:59:59Z',
    '2030-08-01T12:00:00Z',
    '',
    'NULL',
    '1980-01-01T00:00:01Z',
    '0',
    '0001-01-01T00:00:00Z',
  ];
  const rows = ['tag,at', ...dates.map((date, i) => `1.${i},${date}`), `2.0,${OLD}`];
  expect((await inProcess()(`${FLAGS}T12:00Z --date-column at`, rows)).rows).toEqual(['1.0', '1.2']);
});

test.each([
  ['90d', ['1.0']],
  ['12w', ['1.0', '1.1']],
  ['12h', ['1.0', '1.1', '1.2']],
])('an age of %s is counted back from now', async (age, listed) => {
  const row = (days, i) => JSON.stringify({ tag: `1.${i}`, meta: { pushed: { at: Date.now() - days * 86_400_000 } } });
  const args = `latest --invert --bare --keep-since ${age} --date-column meta.pushed.at`;
  expect((await inProcess()(args, [91, 89, 1, 0.1, 0].map(row))).rows).toEqual(listed);
});

const each = (make) =>
  [
    ['1.0.0', OLD],
    ['1.1.0', YOUNG],
    ['2.0.0', OLD],
  ].map(([tag, date]) => make(tag, date));
const byTag = (make) => Object.fromEntries(each((tag, date) => [tag, make(tag, date)]));
const tags = each((tag) => tag);

// biome-ignore format: one case a line
test.each(Object.entries({
  'Docker Hub': { results: each((name, date) => ({ name, last_updated: OLD, tag_last_pushed: date })) },
  ECR: { imageDetails: each((tag, date) => ({ imageTags: [tag], imagePushedAt: Date.parse(date) / 1000 })) },
  "Google's tags/list": { tags, manifest: byTag((tag, date) => ({ tag: [tag], timeUploadedMs: `${Date.parse(date)}` })) },
  'gcloud container': each((tag, datetime) => ({ digest: tag, tags: [tag], timestamp: { datetime } })),
  'gcloud artifacts': each((tag, updateTime) => ({ version: `sha256:${tag[0]}${tag[2]}`, tags: [tag], createTime: OLD, updateTime })),
  'docker images': each((Tag, date) => ({ Repository: 'a', Tag, ID: Tag, CreatedAt: `${date.slice(0, 10)} 10:00:00 +0000 UTC` })),
  'GitHub releases': each((tag_name, published_at) => ({ tag_name, tarball_url: '', created_at: OLD, published_at })),
  'gh release list --json': each((tagName, publishedAt) => ({ tagName, publishedAt })),
  'gh release list': each((tag, date) => `Title\t\t${tag}\t${date}`).join('\n'),
  'GitLab releases': each((tag_name, released_at) => ({ tag_name, released_at })),
  'GitLab tags': each((name, created_at) => ({ name, target: '', created_at: null, commit: { id: '', created_at } })),
  npm: { name: 'a', 'dist-tags': {}, versions: byTag(() => ({})), time: { created: OLD, ...byTag((_, date) => date) } },
  'crates.io': { versions: each((num, created_at) => ({ crate: 'a', num, created_at })) },
  "Cargo's index": each((vers, pubtime) => ({ vers, cksum: vers, pubtime })),
  RubyGems: each((number, created_at) => ({ number, platform: 'ruby', created_at })),
  NuGet: { items: each((version, published) => ({ catalogEntry: { version, published } })) },
  PyPI: { info: {}, releases: byTag((_, date) => [OLD, date].map((upload_time_iso_8601) => ({ upload_time_iso_8601 }))) },
  "PyPI's simple API": { name: 'a', meta: { 'api-version': '1.1' }, versions: tags, files: each((tag, date) => ({ filename: `a-${tag}.tar.gz`, 'upload-time': date })) },
}))('the reply of %s has its own dates', async (_, reply) => {
  const text = typeof reply === 'string' ? reply : JSON.stringify(reply);
  expect(await inProcess()(FLAGS, [text])).toEqual({ status: 0, rows: ['1.0.0'], notes: '' });
});

test.each([
  [FLAGS, 'name its column with --date-column; the columns are "tag", "pushed"'],
  [`${FLAGS} --date-column pulled --date-column pushed`, 'there is no column "pulled"'],
  [`${FLAGS} --date-column pushd`, 'there is no column "pushd"'],
  ['latest --keep-since 90d', '--keep-since needs --invert'],
  ['latest --invert --date-column pushed', '--date-column needs --keep-since'],
  ...['90', '0', '3m', '01/08/2030'].map((age) => [`latest --invert --keep-since ${age}`, `found "${age}"`]),
])('%s is refused', async (args, message) => {
  expect(await inProcess()(args, ['tag,pushed', `1.0,${OLD}`])).toEqual({
    status: 2,
    rows: [],
    notes: expect.stringContaining(message),
  });
});

test('with several date columns, a row is kept when any of its dates is young', async () => {
  const rows = ['tag,pushed,pulled', `1.0,${OLD},${YOUNG}`, `1.1,${YOUNG},${OLD}`, `1.2,${OLD},${OLD}`];
  rows.push(`1.3,${OLD},`, '1.4,,', `2.0,${OLD},${OLD}`);
  expect((await inProcess()(`${FLAGS} --date-column pushed --date-column pulled`, rows)).rows).toEqual(['1.2', '1.3']);
});
