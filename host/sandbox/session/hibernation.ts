// WebAssembly memory cannot shrink. So a shell that has grown and holds little any more gives up its instance while it is idle,
// and keeps only the parts of the memory that are in use. They go back to the same addresses, and the script sees no difference.
import { concatBytes } from '../../core/bytes.ts';
import { Instance } from '../../core/instance.ts';

const WASM_PAGE = 65536;
const SMALLEST_GAP = 4096;

export class Hibernation {
  private readonly ranges: [start: number, end: number][] = [];
  private readonly bytes: Uint8Array;
  private readonly memorySize: number;
  private readonly globalsAddress: number;

  constructor({ exports, memory }: Instance) {
    this.globalsAddress = memory.word(exports.allocate(exports.globalsSize()));
    exports.saveGlobals(this.globalsAddress);
    this.memorySize = memory.bytes.length;
    let start = 0;
    for (let gap = exports.nextGap(0) >>> 0; gap !== 0; gap = exports.nextGap(gap) >>> 0) {
      const end = exports.endOfGap(gap) >>> 0;
      if (end - gap < SMALLEST_GAP) continue;
      this.ranges.push([start, gap]);
      start = end;
    }
    this.ranges.push([start, this.memorySize]);
    this.bytes = concatBytes(this.ranges.map(([start, end]) => memory.bytes.subarray(start, end)));
  }

  wake(module: WebAssembly.Module): Instance {
    const instance = new Instance(module);
    const { exports, memory } = instance;
    memory.raw.grow((this.memorySize - memory.bytes.length) / WASM_PAGE);
    let at = 0;
    for (const [start, end] of this.ranges) memory.bytes.set(this.bytes.subarray(at, (at += end - start)), start);
    exports.loadGlobals(this.globalsAddress);
    return instance;
  }
}
