// Generated histories of one package's tags, which mix the shapes that real registries have.

/** How many histories a quick property tries. The variable HISTORIES asks for a longer search. */
export const HISTORY_COUNT = Number(process.env.HISTORIES ?? 300);

const SUFFIXES = [
  ...['-alpine', '-slim', '-alpine3.21', '-amd', '.sig', '-acme', 'f1', '-dev', '-tp3', '-next.2', '-M1', 'a'],
  ...['-0', '-1', '-29', '-r2', '-patch1', '+build.7', '+1-dev', '-3c17de9', '-4-g3c17de9', '-20300102030405+0000'],
  ...['-rc1', '-rc2', '-rc10', '-rc.2', 'a2', '-beta', '-rc1-alpine', '-SNAPSHOT'],
];

const SHAPES = [
  (random) => random.list(3, () => random.below(4)).join('.'),
  (random) => random.list(3, () => 1 + random.below(2)).join('.'),
  (random) => random.list(2, () => random.below(4)).join('.'),
  (random) => `${random.below(4)}`,
  (random) => `${98 + random.below(4)}`,
  (random) => `${40 + random.below(3)}.0.0`,
  (random) => `203${random.below(3)}.${1 + random.below(3)}.0`,
  (random) => `2030010${1 + random.below(5)}`,
  (random) => `2030-01-0${1 + random.below(5)}`,
  (random) => `${2_000_000 + random.below(7_000_000)}`,
  (random) => `1.2.${2_000_000 + random.below(7_000_000)}`,
  (random) => `0${1 + random.below(9)}.11.2002`,
];
const NAMES = ['v', 'tool-', 'alpine', 'edge-', 'beta-', 'r'];

/** Distinct tags in no order. Each history has a few shapes, suffixes and names of its own, so that they recur. */
export function generateHistory(random) {
  const some = (items, most) => random.list(1 + random.below(most), () => random.pick(items));
  const shapes = [...(random.chance(0.7) ? [SHAPES[0]] : []), ...some(SHAPES, 3)];
  const [suffixes, names] = [some(SUFFIXES, 5), some(NAMES, 2)];
  const [suffixShare, nameShare] = [random.pick([0, 0.3, 0.7, 1]), random.pick([0, 0, 0.2])];
  const tag = () =>
    (random.chance(nameShare) ? random.pick(names) : '') +
    random.pick(shapes)(random) +
    (random.chance(suffixShare) ? random.pick(suffixes) : '');
  return [...new Set([...random.list(2 + random.below(25), tag), ...(random.chance(0.2) ? ['main', '1.5(old)'] : [])])];
}

/** The rows of a few packages, some of which share images. */
export function generateRegistry(random) {
  const rows = ['web', 'app', 'db'].flatMap((name) => generateHistory(random).map((tag) => ({ name, tag })));
  const sharedShare = random.pick([0, 0.3]);
  const digestOf = (row) => `sha256:${random.chance(sharedShare) ? `f${random.below(9)}` : row}`;
  return random.shuffle(rows.map((row, i) => ({ ...row, digest: digestOf(i), isYoung: random.chance(0.1) })));
}

export const BY_NAME = { key: ({ tag }) => tag, group: ({ name }) => name };
