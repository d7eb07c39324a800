// An asc transform. Node 20 does not inline wasm calls, and asc's own limit is too low for the helpers of the hot
// loops. Raising it here keeps inlining marks out of the source.
const LARGEST_INLINED_FUNCTION = 200;

export default class InlineLeaves {
  afterCompile(module) {
    this.binaryen.setOptimizeLevel(3);
    this.binaryen.setShrinkLevel(0);
    this.binaryen.setFlexibleInlineMaxSize(LARGEST_INLINED_FUNCTION);
    this.binaryen.setAllowInliningFunctionsWithLoops(true);
    module.optimize();
  }
}
