// Two of Binaryen's passes that pay for the core, run before asc's own. Those keep the module small, and so would
// leave each `switch` a chain of comparisons and each one-line accessor a call.
import binaryen from 'assemblyscript/binaryen';

const LARGEST_INLINED = 14;
/** Called from hundreds of places, none of them hot. */
const NEVER_INLINED = ['*/support/options/*', '*/Utility#fail*', '*/Utility#complain*', '*/Utility#print*', '*/Shell#complain*'];

export default class EarlyPasses {
  afterCompile(module) {
    const shrinkLevel = binaryen.getShrinkLevel();
    binaryen.setShrinkLevel(0);
    module.runPasses(['precompute', 'remove-unused-brs']);
    binaryen.setShrinkLevel(shrinkLevel);
    for (const pattern of NEVER_INLINED) {
      binaryen.setPassArgument('no-inline', pattern);
      module.runPasses(['no-inline']);
    }
    binaryen.setAlwaysInlineMaxSize(LARGEST_INLINED);
    // Engines optimise a function at a time, and a large one only after a long while.
    binaryen.setOneCallerInlineMaxSize(LARGEST_INLINED);
    module.runPasses(['dce', 'remove-unused-names', 'simplify-locals', 'coalesce-locals', 'simplify-locals', 'merge-blocks', 'vacuum', 'inlining']);
  }
}
