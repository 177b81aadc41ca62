// Passes of our own over the finished module, which work on its text format.
import binaryen from 'assemblyscript/binaryen';
import { withConstantLengths } from './constant-lengths.mjs';
import { withCountedLoops } from './counted-loops.mjs';
import { withoutEmptyBuffers } from './empty-buffers.mjs';
import { withAlikeFunctionsTogether } from './function-order.mjs';
import { withJumpingConditions } from './jumping-conditions.mjs';
import { withPackedData } from './packed-data.mjs';
import { parse, print } from './s-expressions.mjs';
import { readData } from './static-data.mjs';

export function runLatePasses(binary, { keepsNames, countsLoops }) {
  const tree = parse(binaryen.readBinary(binary).emitText());
  const data = readData(tree);
  const faster = withJumpingConditions(withConstantLengths(withoutEmptyBuffers(tree), data.objects));
  const code = withAlikeFunctionsTogether(countsLoops ? withCountedLoops(faster) : faster);
  const module = binaryen.parseText(print(withPackedData(code, data)));
  module.setFeatures(binaryen.Features.All);
  if (!module.validate()) throw new Error('the late passes have broken the module');
  module.runPasses(['remove-unused-names', 'merge-blocks', 'ssa-nomerge', 'coalesce-locals', 'reorder-locals']);
  binaryen.setDebugInfo(keepsNames);
  return module.emitBinary();
}
