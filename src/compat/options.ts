// node-semver's options.

/** How versions and ranges are read. */
export interface Options {
  /** Accept versions that are nearly SemVer, such as `=1.02.3beta`. */
  loose?: boolean | undefined;
  /** Let a range hold every prerelease between its bounds. */
  includePrerelease?: boolean | undefined;
  /** For `coerce`: take the last version in the text. */
  rtl?: boolean | undefined;
}

/** A boolean in place of the options means `loose`. */
export type OptionsOrLoose = Options | boolean | null | undefined;

const NONE: Options = /* @__PURE__ */ Object.freeze({});
const LOOSE: Options = /* @__PURE__ */ Object.freeze({ loose: true });

export function toOptions(options: OptionsOrLoose): Options {
  if (!options) return NONE;
  return typeof options === 'object' ? options : LOOSE;
}

/** Whether a SemVer or a Range can be used as it is under these options. */
export function isMadeUnder(made: Options, { loose, includePrerelease }: Options): boolean {
  return made.loose === Boolean(loose) && made.includePrerelease === Boolean(includePrerelease);
}
