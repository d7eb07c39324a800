// Generators of versions and ranges in the packaging ecosystems' grammars. Small alphabets make near ties common.

const maybe = (random, probability, make) => (random.chance(probability) ? make() : '');
const words = (text) => text.split(' ');

function number(random) {
  if (random.chance(0.8)) return random.pick(['0', '0', '1', '1', '2', '10']);
  return random.pick([
    '00',
    '01',
    '007',
    '9',
    '20240105',
    '2097151',
    '2097152',
    '18446744073709551616',
    '9'.repeat(30),
  ]);
}

const dotted = (random, most = 4) => random.list(1 + random.below(most), () => number(random)).join('.');
const epoch = (random, mark) => maybe(random, 0.15, () => random.pick(['0', '1', '2', '01', '10']) + mark);
const pieces = (random, choices, most = 4) =>
  random.list(random.below(most + 1), () => (random.chance(0.35) ? number(random) : random.pick(choices))).join('');

function pep440(random) {
  const joint = () => random.pick(['', '', '.', '.', '-', '_']);
  const label = (names) => joint() + random.pick(words(names)) + maybe(random, 0.85, () => joint() + number(random));
  const local = () =>
    random.list(1 + random.below(2), () => random.pick([number(random), 'a', 'A', 'ab', 'a1', '1a', 'z']));
  return [
    maybe(random, 0.05, () => 'v') + epoch(random, '!') + dotted(random),
    maybe(random, 0.3, () => label('a b rc a b rc c alpha Beta pre preview RC')),
    maybe(random, 0.25, () => (random.chance(0.2) ? `-${number(random)}` : label('post post r rev POST'))),
    maybe(random, 0.25, () => label('dev dev DEV')),
    maybe(random, 0.15, () => `+${local().join(random.pick('.-_'))}`),
  ].join('');
}

function debian(random) {
  const text = words('. . ~ ~ + a b A Z z rc dfsg ubuntu ~~');
  const lead = epoch(random, ':');
  const revision = maybe(
    random,
    0.6,
    () => `-${random.chance(0.8) ? number(random) : random.pick(text)}${pieces(random, text, 2)}`,
  );
  return (
    lead + dotted(random, 3) + pieces(random, [...text, ...(revision ? ['-'] : []), ...(lead ? [':'] : [])]) + revision
  );
}

function rpm(random) {
  const text = words('. . _ + ~ ~ ^ ^ a b A z rc el git ..');
  const part = () => (random.chance(0.9) ? dotted(random, 3) : random.pick(text)) + pieces(random, text, 3);
  return epoch(random, ':') + part() + maybe(random, 0.7, () => `-${part()}`);
}

function apk(random) {
  const suffix = () =>
    `_${random.pick(words('alpha beta pre rc cvs svn git hg p'))}${maybe(random, 0.6, () => number(random))}`;
  return [
    dotted(random) + maybe(random, 0.15, () => random.pick('abz')),
    random.list(random.pick([0, 0, 1, 1, 2]), suffix).join(''),
    maybe(random, 0.1, () => `~${random.text(1 + random.below(3), '09af')}`),
    maybe(random, 0.6, () => `-r${number(random)}`),
  ].join('');
}

function maven(random) {
  const text = words('a b m alpha BETA milestone M rc CR SNAPSHOT sp ga Final RELEASE jre redhat z _x');
  const token = () =>
    random.pick(['-', '-', '-', '.', '.', '']) + (random.chance(0.6) ? random.pick(text) : number(random));
  return dotted(random) + random.list(random.pick([0, 1, 1, 2, 3]), token).join('');
}

function rubygems(random) {
  const token = () =>
    random.pick(['.', '.', '.', '-', '']) + random.pick([number(random), ...words('a b pre rc A Z z 0 0')]);
  const suffix = () =>
    random.pick('..-') + random.pick(['a', 'pre', 'rc1', '0a', '1']) + random.list(random.below(4), token).join('');
  return dotted(random) + maybe(random, 0.6, suffix);
}

function nuget(random) {
  const label = () => random.pick([...words('0 1 2 10 a A b rc RC rc1 rc10 final r1 1a - a-b'), '9'.repeat(30)]);
  const labels = (mark, probability) =>
    maybe(random, probability, () => mark + random.list(1 + random.below(3), label).join('.'));
  return dotted(random) + labels('-', 0.5) + labels('+', 0.1);
}

/** PHP compares numbers as 64-bit integers, so these are small. */
const smallNumber = (random) => random.pick(words('0 0 0 1 1 1 2 10 01'));
const smallDotted = (random, most) => random.list(1 + random.below(most), () => smallNumber(random)).join('.');

function composer(random) {
  if (random.chance(0.05)) return `${smallDotted(random, 3)}.x-dev`;
  const counter = () => maybe(random, 0.8, () => random.pick(['', '', '.', '-']) + smallDotted(random, 2));
  const stability = () =>
    random.pick(['-', '-', '-', '', '.', '_']) + random.pick(words('alpha a beta b RC rc patch pl p BETA'));
  return [
    maybe(random, 0.1, () => 'v') + smallDotted(random, 4),
    maybe(random, 0.45, () => (random.chance(0.05) ? '-stable' : stability() + counter())),
    maybe(random, 0.15, () => '-dev'),
    maybe(random, 0.05, () => '+b.1'),
  ].join('');
}

function cargo(random) {
  const triple = random.list(3, () => random.pick('00112')).join('.');
  return (
    triple +
    maybe(random, 0.4, () => random.pick(words('-0 -a -a.1 -b -B -rc.10 -rc.2'))) +
    maybe(random, 0.05, () => '+x')
  );
}

/** R's numbers have 32 bits, and Cabal's have nine digits. */
const cran = (random) => smallDotted(random, 5).replace(/\./g, () => random.pick('..-'));
const hackage = (random) => random.list(1 + random.below(5), () => random.pick(words('0 0 1 1 2 10'))).join('.');

/** Unlike rpm's, its parts end in no separator, since those make cycles in vercmp. */
function pacman(random) {
  const token = () =>
    random.pick(['', '', '.', '.', '+', '_', '..']) + random.pick([number(random), ...words('a b A rc alpha p r g')]);
  const part = () => dotted(random, 3) + random.list(random.pick([0, 0, 1, 2, 3]), token).join('');
  return epoch(random, ':') + part() + maybe(random, 0.8, () => `-${dotted(random, 2)}`);
}

const pub = (random) =>
  cargo(random).replace('+x', '') + maybe(random, 0.4, () => random.pick(words('+1 +2 +10 +01 +1.a +a +B')));

export const NATIVE_TEXT = {
  ...{ pep440, debian, rpm, apk, maven, rubygems, cargo, nuget, composer },
  ...{ cran, pacman, pub, hex: cargo, hackage },
};

const OPERATORS = {
  pep440: '== != < <= > >= >= ~= ===',
  debian: '= != < <= > >= << >>',
  rpm: '= != < <= > >=',
  apk: '= < <= > >= ~ >~ <~',
  maven: '= != < <= > >=',
  rubygems: '= != < <= > >= ~> ~>',
  cran: '== != < <= > >= >=',
  pacman: '= < <= > >=',
  pub: '^ ^ < < <= > >= >=',
};

export function intervalText(random, version) {
  if (random.chance(0.1)) return `[${version()}]`;
  const end = () => maybe(random, 0.8, version);
  return `${random.pick('[(')}${end()},${maybe(random, 0.2, () => ' ')}${end()}${random.pick('])')}`;
}

function cargoRange(random) {
  const short = () =>
    random.list(1 + random.below(2), () => random.pick('00112')).join('.') + random.pick(['', '', '.*', '.x']);
  const term = () =>
    random.pick(['', '', '^', '~', '=', '<', '<=', '>', '>=', '>= ']) + (random.chance(0.4) ? short() : cargo(random));
  return random.chance(0.02) ? '*' : random.list(1 + random.below(3), term).join(', ');
}

function nugetRange(random) {
  const floating = () => random.pick(['*', '*-*', `${dotted(random, 3)}.*`, `${dotted(random, 3)}.*-*`]);
  return random.pick([nuget, floating, () => `${dotted(random)}-${random.pick(['', 'rc', 'rc.', 'a.1.'])}*`])(random);
}

function composerRange(random) {
  const version = () => (random.chance(0.6) ? smallDotted(random, 4) : composer(random));
  const flag = () => maybe(random, 0.1, () => random.pick(words('@dev @alpha @beta @RC @stable')));
  const term = () => {
    if (random.chance(0.1)) return `${version()} - ${version()}`;
    if (random.chance(0.15))
      return random.pick(['*', `${smallDotted(random, 3)}.*`, `${smallDotted(random, 2)}.x`]) + flag();
    const operator = random.pick(['', '^', '^', '~', '~', '=', '==', '!=', '<>', '<', '<=', '>', '>=', '>= ']);
    return operator + version() + flag();
  };
  const set = () => random.list(1 + random.below(2), term).join(random.pick([' ', ',', ', ']));
  return random.list(1 + random.below(2), set).join(random.pick(['|', ' | ', ' || ']));
}

function hexRange(random) {
  const term = () =>
    random.chance(0.2)
      ? `~> ${random.pick('012')}.${random.pick('012')}${maybe(random, 0.2, () => '-a')}`
      : random.pick(['', '== ', '!= ', '< ', '<= ', '> ', '>= ', '~> ', '~> ', '~>']) + cargo(random);
  return term() + random.list(random.below(4), () => random.pick([' and ', ' or ']) + term()).join('');
}

function hackageRange(random, depth = 2) {
  const term = () => {
    if (depth > 0 && random.chance(0.2)) return `(${hackageRange(random, depth - 1)})`;
    if (random.chance(0.03)) return random.pick(['-any', '-none']);
    if (random.chance(0.1)) return `${random.pick(['==', '^>= '])}{ ${hackage(random)}, ${hackage(random)} }`;
    if (random.chance(0.1)) return `== ${hackage(random)}.*`;
    return random.pick(['==', '<', '<= ', '>', '>= ', '^>=', '^>= ']) + hackage(random);
  };
  return term() + random.list(random.below(3), () => random.pick([' && ', ' || ', '&&']) + term()).join('');
}

const OWN_RANGES = {
  cargo: cargoRange,
  nuget: nugetRange,
  composer: composerRange,
  hex: hexRange,
  hackage: hackageRange,
};

export function comparatorsText(random, scheme) {
  if (scheme in OWN_RANGES) return OWN_RANGES[scheme](random);
  const comparator = () => {
    const operator = random.pick(words(OPERATORS[scheme]));
    const isPrefix = scheme === 'pep440' && /^[=!]=$/.test(operator) && random.chance(0.4);
    const version = isPrefix ? `${epoch(random, '!')}${dotted(random, 3)}.*` : NATIVE_TEXT[scheme](random);
    return operator + maybe(random, 0.3, () => ' ') + version;
  };
  return random.list(1 + random.below(2), comparator).join(', ');
}
