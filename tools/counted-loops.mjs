// Makes loops count their laps and report them to `countLaps` in assembly/processes/laps.ts, so that no operation of the sandbox
// can run for long unnoticed. The count is a local of the function, which costs next to nothing until it is reported.
import { parse, someNode } from './s-expressions.mjs';

/** Fewer laps in one call are not worth reporting: whatever makes many such calls is a loop itself. */
const FEWEST_REPORTED = 32;
const MOST_UNREPORTED = 4096;
/**
 * The collector must not be broken off, and the dispatch loop counts commands. Utilities work in steps, which they count themselves,
 * though not in the shared code that they call.
 */
const UNCOUNTED = /^\$"?(assembly\/(utilities\/|vm\/interpreter\/interpret|runtime\/(heap|gaps)\/)|~lib\/rt\/)|[#~_]visit/;
const SIGNATURE = ['type', 'param', 'result', 'local'];

const NEXT_LAP = '(i32.add (local.get $laps) (i32.const 1))';

/** Where the instructions of a function or a loop begin. */
function startOfBody(node) {
  const start = node.findIndex((child) => Array.isArray(child) && !SIGNATURE.includes(child[0]));
  return start < 0 ? node.length : start;
}

/** A loop that only goes over memory ends soon enough, and a call inside it would cost registers. */
function isPlain(loop) {
  return !loop.some((child) => someNode(child, ([name]) => name === 'loop' || name.startsWith('call')));
}

function countIn(node, report) {
  if (!Array.isArray(node)) return;
  const counting = node[0] !== 'loop' ? undefined : isPlain(node) ? `(local.set $laps ${NEXT_LAP})`
    : `(if (i32.gt_u (local.tee $laps ${NEXT_LAP}) (i32.const ${MOST_UNREPORTED})) (then (local.set $laps ${report})))`;
  for (const child of node) countIn(child, report);
  if (counting) node.splice(startOfBody(node), 0, parse(counting));
  if (node[0] === 'return') node.splice(0, 1, 'br', '$return');
}

function countInFunction(definition, report) {
  countIn(definition, report);
  const result = definition.find(([name]) => name === 'result');
  const body = definition.splice(startOfBody(definition));
  const reporting = parse(`(if (i32.gt_u (local.get $laps) (i32.const ${FEWEST_REPORTED})) (then (drop ${report})))`);
  definition.push(['local', '$laps', 'i32']);
  if (!result) return void definition.push(['block', '$return', ...body], reporting);
  definition.push(['local', '$result', result[1]], ['local.set', '$result', ['block', '$return', result, ...body]]);
  definition.push(reporting, ['local.get', '$result']);
}

export function withCountedLoops(module) {
  const [, , [, countLaps]] = module.find(([kind, name]) => kind === 'export' && name === '"countLaps"');
  for (const definition of module) {
    const hasLoop = definition[0] === 'func' && someNode(definition, ([name]) => name === 'loop');
    if (hasLoop && !UNCOUNTED.test(definition[1])) countInFunction(definition, `(call ${countLaps} (local.get $laps))`);
  }
  return module;
}
