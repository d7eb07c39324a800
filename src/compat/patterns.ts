// The regular expressions that node-semver exports, for programs that build their own from them. The drop-in does not
// use them, and each is made only when it is read, so they cost other programs nothing.

/** In node-semver's order, since a name stands for its index. */
const NAMES = `NUMERICIDENTIFIER NUMERICIDENTIFIERLOOSE NONNUMERICIDENTIFIER MAINVERSION MAINVERSIONLOOSE
  PRERELEASEIDENTIFIER PRERELEASEIDENTIFIERLOOSE PRERELEASE PRERELEASELOOSE BUILDIDENTIFIER BUILD FULLPLAIN FULL
  LOOSEPLAIN LOOSE GTLT XRANGEIDENTIFIERLOOSE XRANGEIDENTIFIER XRANGEPLAIN XRANGEPLAINLOOSE XRANGE XRANGELOOSE
  COERCEPLAIN COERCE COERCEFULL COERCERTL COERCERTLFULL LONETILDE TILDETRIM TILDE TILDELOOSE LONECARET CARETTRIM CARET
  CARETLOOSE COMPARATORLOOSE COMPARATOR COMPARATORTRIM HYPHENRANGE HYPHENRANGELOOSE STAR GTE0 GTE0PRE`;

/** Spells a run of at least `fewest` of one class of character. `most` is its limit in a safe pattern. */
type Run = (characters: string, fewest: 0 | 1, most: number) => string;

const unlimited: Run = (characters, fewest) => characters + (fewest === 0 ? '*' : '+');
const limited: Run = (characters, fewest, most) => `${characters}{${fewest},${most}}`;

const optional = (pattern: string): string => `(?:${pattern})?`;
const whole = (pattern: string): string => `^${pattern}$`;
const dotted = (item: string): string => `${item}(?:\\.${item})*`;

/** The source of each pattern, by its name. Those for loose mode differ only in how a version is written. */
function grammar(run: Run): Record<string, string> {
  const digits = (fewest: 0 | 1): string => run('\\d', fewest, 256);
  const letters = (fewest: 0 | 1): string => run('[a-zA-Z0-9-]', fewest, 250);
  const [gap, space] = [run('\\s', 0, 1), run('\\s', 1, 1)];
  const word = `${digits(0)}[a-zA-Z-]${letters(0)}`;
  const build = `(?:\\+(${dotted(letters(1))}))`;
  const [relation, tilde, caret, anyLead] = ['([<>]?=?)', '(?:~>?)', '(?:\\^)', '[v=\\s]*'];

  const inMode = (mode: '' | 'LOOSE', number: string, hyphen: string, lead: string): Record<string, string> => {
    const identifier = `(?:${word}|${number})`;
    const prerelease = `(?:${hyphen}(${dotted(identifier)}))`;
    const triple = Array(3).fill(`(${number})`).join('\\.');
    const version = `${lead}${triple}${prerelease}?${build}?`;
    const segment = `${number}|x|X|\\*`;
    const patch = optional(`\\.(${segment})${prerelease}?${build}?`);
    const partial = `${anyLead}(${segment})${optional(`\\.(${segment})${patch}`)}`;
    return {
      [`NUMERICIDENTIFIER${mode}`]: number,
      [`MAINVERSION${mode}`]: triple,
      [`PRERELEASEIDENTIFIER${mode}`]: identifier,
      [`PRERELEASE${mode}`]: prerelease,
      [`${mode || 'FULL'}PLAIN`]: version,
      [mode || 'FULL']: whole(version),
      [`XRANGEIDENTIFIER${mode}`]: segment,
      [`XRANGEPLAIN${mode}`]: partial,
      [`XRANGE${mode}`]: whole(relation + gap + partial),
      [`TILDE${mode}`]: whole(tilde + partial),
      [`CARET${mode}`]: whole(caret + partial),
      [`COMPARATOR${mode}`]: `${whole(`${relation}${gap}(${version})`)}|${whole('')}`,
      [`HYPHENRANGE${mode}`]: whole(`${gap}(${partial})${space}-${space}(${partial})${gap}`),
    };
  };
  const strict = inMode('', `0|[1-9]${digits(0)}`, '-', 'v?');
  const loose = inMode('LOOSE', digits(1), '-?', anyLead);

  const short = '(\\d{1,16})';
  const found = `(^|\\D)${short}${optional(`\\.${short}`).repeat(2)}`;
  const [coerced, coercedWithLabels] = ['', `${strict.PRERELEASE}?${build}?`].map(
    (labels) => `${found}${labels}(?:$|\\D)`,
  );
  const atLeast = (version: string): string => whole(`${gap}>=${gap}${version}${gap}`);
  return {
    ...strict,
    ...loose,
    NONNUMERICIDENTIFIER: word,
    BUILDIDENTIFIER: letters(1),
    BUILD: build,
    GTLT: relation,
    COERCEPLAIN: found,
    COERCE: coerced,
    COERCERTL: coerced,
    COERCEFULL: coercedWithLabels,
    COERCERTLFULL: coercedWithLabels,
    LONETILDE: tilde,
    LONECARET: caret,
    TILDETRIM: `(${gap})${tilde}${space}`,
    CARETTRIM: `(${gap})${caret}${space}`,
    COMPARATORTRIM: `(${gap})${relation}${gap}(${loose.LOOSEPLAIN}|${strict.XRANGEPLAIN})`,
    STAR: `([<>])?=?${gap}\\*`,
    GTE0: atLeast('0\\.0\\.0'),
    GTE0PRE: atLeast('0\\.0\\.0-0'),
  };
}

/** An array with an item for each name, which is made on first use. */
function listOnDemand<Item>(run: Run, make: (source: string, name: string) => Item): Item[] {
  const list: Item[] = [];
  let sources: Record<string, string> | undefined;
  for (const [name, index] of Object.entries(tokens)) {
    const set = (value: Item): Item => Object.defineProperty(list, index, { value, writable: true })[index];
    const get = (): Item => {
      sources ??= grammar(run);
      return set(make(sources[name], name));
    };
    Object.defineProperty(list, index, { get, set, enumerable: true, configurable: true });
  }
  return list;
}

/** Those that node-semver runs over a whole text are global. */
const toRegExp = (source: string, name: string): RegExp => new RegExp(source, /TRIM|RTL/.test(name) ? 'g' : '');

const indexNames = (): Record<string, number> =>
  Object.fromEntries(NAMES.split(/\s+/).map((name, index) => [name, index]));

/** The index of each pattern in `src`, `re` and `safeRe`, by a name such as `FULLPLAIN`. */
export const tokens: Record<string, number> = /* @__PURE__ */ indexNames();

/** The source of each pattern, to build others from. */
export const src: string[] = /* @__PURE__ */ listOnDemand(unlimited, (source) => source);

/** Each pattern as a regular expression. */
export const re: RegExp[] = /* @__PURE__ */ listOnDemand(unlimited, toRegExp);

/** As `re`, with a limit on each run of digits, letters or spaces, so that a long text cannot make one slow. */
export const safeRe: RegExp[] = /* @__PURE__ */ listOnDemand(limited, toRegExp);
