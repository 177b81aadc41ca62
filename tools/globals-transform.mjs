// An image of the core needs its globals as well as its memory. Exporting each would cost time at every start, so this
// transform adds `saveGlobals(address)` and `loadGlobals(address)`, and `globalsSize` for the bytes that they use.
import binaryen from 'assemblyscript/binaryen';

const SLOT = 16;
const TYPES = ['i32', 'i64', 'f32', 'f64', 'v128'];

export default class GlobalsTransform {
  afterCompile(module) {
    const globals = Array.from({ length: module.getNumGlobals() }, (_, index) => binaryen.getGlobalInfo(module.getGlobalByIndex(index)))
      .filter((global) => global.mutable);
    const access = (type) => module[TYPES.find((name) => binaryen[name] === type)];
    const address = () => module.local.get(0, binaryen.i32);
    const bodies = {
      saveGlobals: globals.map(({ name, type }, index) => access(type).store(index * SLOT, 1, address(), module.global.get(name, type), '0')),
      loadGlobals: globals.map(({ name, type }, index) => module.global.set(name, access(type).load(index * SLOT, 1, address(), '0'))),
      globalsSize: [module.i32.const(globals.length * SLOT)],
    };
    for (const [name, body] of Object.entries(bodies)) {
      const [parameter, result] = name === 'globalsSize' ? [binaryen.none, binaryen.i32] : [binaryen.i32, binaryen.none];
      module.addFunction(name, parameter, result, [], module.block(null, body, result));
      module.addFunctionExport(name, name);
    }
  }
}
