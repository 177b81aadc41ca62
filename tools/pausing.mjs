// Rewrites a C program's WebAssembly so that the sandbox can pause it, end it and count its memory.
// host/utilities/engines/engine.ts is the other half. The passes work on binaryen's text, which has one instruction to a line.
import binaryen from 'assemblyscript/binaryen';

const FEATURES = ['MutableGlobals', 'SignExt', 'NontrappingFPToInt', 'BulkMemory', 'BulkMemoryOpt', 'Multivalue', 'ReferenceTypes'];
/** In lines of text. Only an interpreter's main function and a few others are larger. */
const HUGE_FUNCTION = 30_000;

function rewrite(module, pass) {
  const rewritten = binaryen.parseText(pass(module.emitText().replace(/^ +/gm, '')));
  rewritten.setFeatures(FEATURES.reduce((all, name) => all | binaryen.Features[name], 0));
  module.dispose();
  return rewritten;
}

/** Every loop burns fuel, and asks the host for more when there is none. Memory grows through the host too. */
function withFuel(text) {
  const burn = (amount) => `(global.set $fuel (i32.sub (global.get $fuel) ${amount}))`;
  const atEachIteration = `${burn('(i32.const 1)')}
    (if (i32.lt_s (global.get $fuel) (i32.const 0)) (then (global.set $fuel (call $refuel (global.get $fuel)))))`;
  const imports = `(import "wabash" "refuel" (func $refuel (param i32) (result i32)))
    (import "wabash" "grow" (func $grow (param i32) (result i32)))`;
  // One of these instructions does the work of a whole loop.
  const bulk = (name) => `(func $${name} (param i32 i32 i32)
    ${burn('(i32.shr_u (local.get 2) (i32.const 4))')}
    (memory.${name} (local.get 0) (local.get 1) (local.get 2)))`;
  return text
    .replace(/^\(loop.*/gm, (header) => `${header} ${atEachIteration}`)
    .replace(/^\(memory\.(grow|copy|fill)$/gm, (_, name) => `(call $${name}`)
    .replace(/^(?=\(import )/m, () => imports)
    .replace(/\)\s*$/, () => `(global $fuel (mut i32) (i32.const 0)) ${bulk('copy')} ${bulk('fill')})`);
}

/**
 * Once Asyncify has been through QuickJS's interpreter, the optimising compiler of Node 20 gives it a frame of 55 KB, and a script
 * overflows the stack after 18 calls. So a huge function keeps its variables in globals, which a wrapper saves and restores.
 */
function withoutLocals(definition) {
  const [header, name] = /^\(func (\S+).*/.exec(definition);
  const result = /\(result \w+\)/.exec(header)?.[0] ?? '';
  const variables = Array.from(definition.matchAll(/\((param|local) (\S+) (\w+)\)/g), ([, kind, local, type]) => (
    { kind, local, type, global: `${name}.${local}`, saved: `$saved.${local}` }));
  const each = (line) => variables.map(line).join('\n');
  const body = definition.slice(header.length).replace(/^\(local .*/gm, '')
    .replace(/\(local\.(get|set) (\$[^\s)]+)/g, (_, access, local) => `(global.${access} ${name}.${local}`);
  return `${each(({ global, type }) => `(global ${global} (mut ${type}) (${type}.const 0))`)}
    ${header}
      ${each(({ saved, type }) => `(local ${saved} ${type})`)}
      ${each(({ kind, local, type, global, saved }) => `(local.set ${saved} (global.get ${global}))
        (global.set ${global} ${kind === 'param' ? `(local.get ${local})` : `(${type}.const 0)`})`)}
      call ${name}.body
      ${each(({ global, saved }) => `(global.set ${global} (local.get ${saved}))`)})
    (func ${name}.body ${result} ${body}`;
}

function hugeFunctions(module) {
  const all = Array.from({ length: module.getNumFunctions() }, (_, at) => binaryen.getFunctionInfo(module.getFunctionByIndex(at)));
  return all.filter(({ body }) => body && binaryen.emitText(body).split('\n').length > HUGE_FUNCTION).map(({ name }) => name);
}

export function makePausable(binary, { recursesDeeply }) {
  const fuelled = rewrite(binaryen.readBinary(binary), withFuel);
  binaryen.setOptimizeLevel(1);
  binaryen.setShrinkLevel(0);
  fuelled.runPasses(['asyncify']);
  if (!recursesDeeply) return fuelled.emitBinary();
  const huge = hugeFunctions(fuelled);
  for (const name of huge) fuelled.runPassesOnFunction(name, ['untee']);
  const isHuge = (definition) => huge.some((name) => definition.startsWith(`(func $${name} `));
  const shrinkFrames = (text) => text.split(/^(?=\(func )/m).map((part) => (isHuge(part) ? withoutLocals(part) : part)).join('');
  return rewrite(fuelled, shrinkFrames).emitBinary();
}
