// A copy of all that an instance of the core holds, taken between two calls into it.
import type { Instance } from '../../core/instance.ts';

/** The allocator has a mark at the very end of memory, and one just after the part in use. */
const MARK_SIZE = 64;
const PAGE_SIZE = 1 << 16;

export class Checkpoint {
  private readonly size: number;
  private readonly used: Uint8Array;
  private readonly end: Uint8Array;
  private readonly globals: Uint8Array;

  /** It takes over the buffer of the one that it `replaces`. */
  constructor(private readonly instance: Instance, replaces?: Checkpoint) {
    const { exports, memory: { bytes } } = instance;
    const length = Math.min(exports.usedBytes() + MARK_SIZE, bytes.length);
    const spare = replaces?.used.buffer;
    const buffer = spare && spare.byteLength >= length ? spare : new ArrayBuffer(length + PAGE_SIZE);
    this.size = bytes.length;
    this.used = new Uint8Array(buffer, 0, length);
    this.used.set(bytes.subarray(0, length));
    this.end = bytes.slice(-MARK_SIZE);
    // The globals can only be read by way of memory, whose start is lent for that.
    exports.saveGlobals(0);
    this.globals = bytes.slice(0, exports.globalsSize());
    bytes.set(this.used.subarray(0, this.globals.length));
  }

  restore(): void {
    const { instance, size, used } = this;
    // Memory cannot shrink, and the allocator must find it as large as it was.
    if (instance.memory.bytes.length > size) {
      instance.renew();
      instance.exports.memory.grow((size - instance.memory.bytes.length) / PAGE_SIZE);
    }
    const { exports, memory: { bytes } } = instance;
    bytes.fill(0, used.length, exports.usedBytes() + MARK_SIZE).set(this.globals);
    exports.loadGlobals(0);
    bytes.set(used);
    bytes.set(this.end, size - MARK_SIZE);
  }
}
