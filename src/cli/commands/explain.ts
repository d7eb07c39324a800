import { kindOf, RowKind } from '../../bulk/latest/kinds.js';
import * as latests from '../../bulk/latest/list-functions.js';
import { pureEngine } from '../../bulk/pure-engine.js';
import { LIST_SCHEMES, type ListScheme } from '../../bulk/query.js';
import { comparePrecedence, compareValues, compareWithBuild } from '../../key/order.js';
import { epochOf, type Parts } from '../../key/parts.js';
import { DESCRIPTORS, type Scheme, tryParts } from '../../schemes/index.js';
import { listOf } from '../../text/counts.js';
import { escapeControls, Fault } from '../../text/error.js';
import { toScheme } from '../flag-values.js';
import type { Command, Work } from '../flags.js';
import { readersOf, schemeOfOperands } from '../operands.js';

const SEGMENT_NAMES = ['the major number', 'the minor number', 'the patch number'];
const STRAYS: Readonly<Record<number, string>> = {
  [RowKind.DateStamp]: 'a date or a hash, which latest passes over among dotted versions',
  [RowKind.FlavourNumber]: "a flavour's number, which latest passes over beside versions with no name",
  [RowKind.NamedDate]: 'a name and a date, which latest takes only where there is nothing else',
  [RowKind.AvoidedBuild]: 'a stage after the plus, which latest passes over beside a release',
};

export const explain: Command = {
  help: {
    usage: 'explain VERSION [VERSION]',
    summary: 'how each version is read, and which is higher',
    examples: ['explain app-2.0-rc1-alpine', 'explain --scheme debian 1.0~rc1 1.0'],
  },
  flags: ['build'],
  read(values, texts) {
    if (texts.length < 1 || texts.length > 2) throw new TypeError('explain takes one version or two');
    return explanation(texts, toScheme(values, LIST_SCHEMES) ?? 'auto', values.build ?? false);
  },
};

function explanation(texts: readonly string[], named: ListScheme, build: boolean): Work {
  const options = { scheme: named, build, invalid: 'skip' } as const;
  const scheme = schemeOfOperands(texts, named);
  const latest = latests.latest(pureEngine, [...texts.keys()], { ...options, key: (row: number) => texts[row] });
  const readings = texts.map((text) => tryParts(text, scheme));
  const lines = texts.flatMap((text, i) => [
    text,
    ...describe(text, readings[i], scheme, named).flatMap(([name, value]) =>
      value ? `  ${name.padEnd(11)}${value}` : [],
    ),
  ]);
  const [a, b] = readings;
  if (b && !(a instanceof Fault) && !(b instanceof Fault)) {
    const order = build ? compareWithBuild(a, b) : comparePrecedence(a, b);
    lines.push(
      `${texts[0]} ${'<=>'[order + 1]} ${texts[1]}: ${order === 0 ? 'nothing that counts differs' : `${deciderOf(a, b)} decides`}`,
    );
    const [chosen, other] = latest === 0 ? [a, b] : [b, a];
    if (order === (latest === 0 ? -1 : 1)) {
      lines.push(
        `latest is ${texts[latest as number]} all the same, since the other is a ${other.isPrerelease && !chosen.isPrerelease ? 'prerelease' : 'stray'}`,
      );
    }
  }
  const text = lines.map((line) => `${escapeControls(line)}\n`).join('');
  return { text, verdict: readings.some((reading) => reading instanceof Fault) ? 'no rows' : 'answer' };
}

function describe(
  text: string,
  parts: Parts | Fault,
  scheme: Scheme,
  named: ListScheme,
): [name: string, value: string | undefined][] {
  if (parts instanceof Fault) {
    const readers = readersOf(text, named);
    return [
      ['scheme', scheme],
      ['invalid', `${parts.reason} at position ${parts.position}`],
      ['try', readers.length > 0 ? `--scheme ${listOf(readers, 'or')}` : undefined],
    ];
  }
  const label = parts.isPrerelease ? DESCRIPTORS[scheme].identifiers(parts).join(' ') : '';
  return [
    ['scheme', scheme],
    ['prefix', parts.prefix],
    ['epoch', parts.epoch && String(epochOf(parts))],
    ['segments', parts.segments.join(' ')],
    ['suffix', parts.suffix],
    ['variant', parts.variant],
    ['build', parts.build],
    ['kind', parts.isPrerelease ? `prerelease${label && ` (${label})`}` : 'release'],
    ['stray', named === 'auto' && scheme !== 'semver' ? STRAYS[kindOf(parts.traits ?? 0)] : undefined],
    ['key', parts.key],
  ];
}

/** The first part in which two versions of different precedence differ. */
function deciderOf(a: Parts, b: Parts): string {
  if (epochOf(a) !== epochOf(b)) return 'the epoch';
  const count = Math.max(a.segments.length, b.segments.length);
  const orders = Array.from({ length: count }, (_, i) => compareValues(a.segments[i] ?? 0, b.segments[i] ?? 0));
  const index = orders.findIndex((order) => order !== 0);
  if (index >= 0 && orders[index] === comparePrecedence(a, b)) return SEGMENT_NAMES[index] ?? `segment ${index + 1}`;
  if (a.suffix === b.suffix && a.build === b.build) return 'how the segments are written';
  if (a.releaseKey !== b.releaseKey) return a.revisionKey ? 'the stage' : 'the suffix';
  if (a.revisionKey !== b.revisionKey) return 'the revision';
  if (a.valueKey && a.valueKey === b.valueKey) return 'how the segments are written';
  const words = ({ suffix }: Parts): string => suffix.toLowerCase().replace(/[-._]/g, '');
  if (words(a) === words(b)) return 'the build metadata';
  return a.revisionKey ? 'the variant' : 'the revision';
}
