// Node 20 does not inline wasm calls, and asc's own limit is too low for the helpers of the hot loops. This raises the
// limit, since `inline.always` crashes asc 0.28 on an argument that reads a field.

const LARGEST_INLINED_FUNCTION = 200;

const within = (folder, names) => names.map((name) => `${folder}/${name}`);

/**
 * Most are called from many places, and a copy at each would double the size of the core, and the time to compile it.
 * The rest are hot loops, which V8 compiles better alone. A star stands for any text.
 */
const IN_EVERY_CORE = [
  ...within('assembly/read/packer', ['putSegment*', 'putDigits', 'putValue']),
  'assembly/memory/allocator/*',
  '*#grow',
  '*#reserve',
  '*.create*',
];

const WITH_EVERY_SCHEME = [
  ...IN_EVERY_CORE,
  ...within('assembly/read', ['reader-api/put*', 'vocabulary/*']),
  ...within('src/schemes/portable', [
    'text.js/skipWord',
    'text.js/read*',
    'numbers.js/re*',
    'numbers.js/isDate',
    'numbers.js/startsWith*',
    'stage.js/put*',
    'stage.js/addToStage',
    'docker.js/putTokens',
    'docker.js/writePart',
    'tag-head.js/*',
    'tag-suffix.js/put*',
    'pep440.js/readLabel',
    'apk.js/readNumber',
  ]),
  ...within('assembly/latest', ['summarize/readBatch', 'summarize/countIn*', 'summaries/findKind']),
  ...within('assembly/latest/candidates', ['compareToBest', 'addTopHead']),
  '*#padTo',
];

export const NEVER_INLINED = {
  // Browsers download these two, so their size counts for more.
  'drop-in': [...IN_EVERY_CORE, 'assembly/memory/bytes/compareBytes'],
  library: [...WITH_EVERY_SCHEME, 'assembly/memory/bytes/compareBytes'],
  command: [
    ...WITH_EVERY_SCHEME,
    'assembly/rows/split/splitPlainRecords',
    ...within('assembly/rows/partition', ['readWords', 'search*', 'chooseBuckets', 'scatterRows']),
  ],
};

/** Throws if a pattern matches no function, since a rename would otherwise change the core's speed in silence. */
export function checkPatterns(patterns, names) {
  const toRegExp = (pattern) => new RegExp(`^${pattern.replaceAll('.', '\\.').replaceAll('*', '.*')}$`);
  const unused = patterns.filter((pattern) => !names.some((name) => toRegExp(pattern).test(name)));
  if (unused.length > 0) throw new Error(`No function of the core matches ${unused.join(' or ')}`);
}

/** A transform for asc that inlines all small functions but those that match a pattern. */
export const inlineAllBut = (patterns) =>
  class {
    afterCompile(module) {
      const { binaryen } = this;
      const nameOf = (_, index) => binaryen.getFunctionInfo(module.getFunctionByIndex(index)).name;
      checkPatterns(patterns, Array.from({ length: module.getNumFunctions() }, nameOf));
      for (const pattern of patterns) {
        binaryen.setPassArgument('no-inline', pattern);
        module.runPasses(['no-inline']);
      }
      binaryen.setOptimizeLevel(3);
      binaryen.setShrinkLevel(0);
      binaryen.setFlexibleInlineMaxSize(LARGEST_INLINED_FUNCTION);
      binaryen.setAllowInliningFunctionsWithLoops(true);
      module.optimize();
    }
  };
