// A new instance costs more than all the rest of a small call, and reserves gigabytes of addresses, of which a browser has
// enough for about a hundred. So idle shells take turns: one that loses its instance keeps a copy of what it had in it.
import { Instance } from '../../core/instance.ts';

const MOST_IDLE = 4;
/** The allocator has a mark at the very end of memory, and one just after the part in use. The globals are saved before the first. */
const MARK_SIZE = 64;

interface Image {
  start: Uint8Array;
  end: Uint8Array;
}

/** A shell's state in the core, wherever that is at present. It must not lead to the shell, which the pool would keep alive. */
export class Lease {
  instance: Instance | undefined;
  image: Image | undefined;
}

export class InstancePool {
  /** The longest idle first. */
  private readonly idle = new Set<Lease>();
  private readonly fresh: Image;
  private readonly memorySize: number;
  private readonly endSize: number;

  constructor(private readonly module: WebAssembly.Module) {
    const instance = new Instance(module);
    this.memorySize = instance.memory.bytes.length;
    this.endSize = instance.exports.globalsSize() + MARK_SIZE;
    this.fresh = this.imageOf(instance);
    this.idle.add(Object.assign(new Lease(), { instance }));
  }

  /** The instance is the lease's until `release`. */
  acquire(lease: Lease): Instance {
    this.idle.delete(lease);
    if (lease.instance) return lease.instance;
    const instance = (lease.instance = this.idle.size < MOST_IDLE ? new Instance(this.module) : this.evict());
    const { start, end } = lease.image ?? this.fresh;
    const { bytes } = instance.memory;
    bytes.fill(0, start.length, instance.exports.usedBytes() + MARK_SIZE).set(start);
    bytes.set(end, this.memorySize - this.endSize);
    instance.exports.loadGlobals(this.memorySize - this.endSize);
    lease.image = undefined;
    return instance;
  }

  /** A shell that has outgrown its first memory keeps its instance for good. */
  release(lease: Lease): void {
    const { exports, memory } = lease.instance!;
    const hasRoom = memory.bytes.length === this.memorySize && exports.usedBytes() + MARK_SIZE + this.endSize <= this.memorySize;
    if (hasRoom) this.idle.add(lease);
    if (this.idle.size > 2 * MOST_IDLE) this.evict();
  }

  private evict(): Instance {
    const [lease] = this.idle;
    const instance = lease.instance!;
    this.idle.delete(lease);
    lease.image = this.imageOf(instance);
    lease.instance = undefined;
    return instance;
  }

  private imageOf({ exports, memory }: Instance): Image {
    exports.saveGlobals(this.memorySize - this.endSize);
    return { start: memory.bytes.slice(0, exports.usedBytes() + MARK_SIZE), end: memory.bytes.slice(-this.endSize) };
  }
}
