// Passes of our own over the finished module, which work on its text format.
import binaryen from 'assemblyscript/binaryen';
import { withJumpingConditions } from './jumping-conditions.mjs';
import { withOneSegment } from './one-segment.mjs';
import { parse, print } from './s-expressions.mjs';

export function runLatePasses(binary, keepsNames) {
  const tree = parse(binaryen.readBinary(binary).emitText());
  const module = binaryen.parseText(print(withOneSegment(withJumpingConditions(tree))));
  module.setFeatures(binaryen.Features.All);
  if (!module.validate()) throw new Error('the late passes have broken the module');
  module.runPasses(['remove-unused-names', 'merge-blocks']);
  binaryen.setDebugInfo(keepsNames);
  return module.emitBinary();
}
