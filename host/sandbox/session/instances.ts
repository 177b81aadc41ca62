// A new instance costs more than all the rest of a small call, and reserves gigabytes of addresses, of which a browser has
// enough for about a hundred. So idle shells take turns: one that loses its instance keeps a copy of what it had in it.
import { Instance } from '../../core/instance.ts';
import { applyImage, BLOCK_SIZE, type Image, takeImage } from './images.ts';

const MOST_IDLE = 4;
/** The allocator has a mark at the very end of memory, and one just after the part in use. The globals are saved before the first. */
const MARK_SIZE = 64;
/** Well above what a shell takes that has just started. */
const LARGEST_BASE = 256 * 1024;

/** A shell's state in the core, wherever that is at present. It must not lead to the shell, which the pool would keep alive. */
export class Lease {
  instance: Instance | undefined;
  image: Image | undefined;
}

/** In whole blocks. */
function usedBy({ exports }: Instance): number {
  return Math.ceil((exports.usedBytes() + MARK_SIZE) / BLOCK_SIZE) * BLOCK_SIZE;
}

export class InstancePool {
  /** The longest idle first. */
  private readonly idle: Lease[] = [];
  private unused: Instance | undefined;
  private readonly fresh: Image;
  /** The memory of the first shell to lose its instance. Shells start so much alike that images are small beside it. */
  private typical: Uint8Array | undefined;
  private readonly memorySize: number;
  private readonly globalsAddress: number;

  constructor(private readonly module: WebAssembly.Module) {
    const instance = (this.unused = new Instance(module));
    this.memorySize = instance.memory.bytes.length;
    this.globalsAddress = this.memorySize - instance.exports.globalsSize() - MARK_SIZE;
    this.fresh = this.imageOf(instance, instance.memory.bytes.slice(0, usedBy(instance)));
  }

  /** The instance is the lease's until `release`. */
  acquire(lease: Lease): Instance {
    if (this.idle.includes(lease)) this.idle.splice(this.idle.indexOf(lease), 1);
    if (lease.instance) return lease.instance;
    const instance = (lease.instance = this.unused ?? (this.idle.length < MOST_IDLE ? new Instance(this.module) : this.evict()));
    applyImage(lease.image ?? this.fresh, instance.memory.bytes, usedBy(instance));
    instance.exports.loadGlobals(this.globalsAddress);
    lease.image = this.unused = undefined;
    return instance;
  }

  /** A shell that has outgrown its first memory keeps its instance for good. */
  release(lease: Lease): void {
    const instance = lease.instance!;
    const hasRoom = instance.memory.bytes.length === this.memorySize && usedBy(instance) + LARGEST_BASE <= this.globalsAddress;
    if (hasRoom) this.idle.push(lease);
    if (this.idle.length > 2 * MOST_IDLE) this.evict();
  }

  private evict(): Instance {
    const lease = this.idle.shift()!;
    const instance = lease.instance!;
    this.typical ??= instance.memory.bytes.slice(0, Math.min(usedBy(instance), LARGEST_BASE));
    lease.image = this.imageOf(instance, this.typical);
    lease.instance = undefined;
    return instance;
  }

  private imageOf(instance: Instance, base: Uint8Array): Image {
    instance.exports.saveGlobals(this.globalsAddress);
    return takeImage(instance, base, usedBy(instance), this.globalsAddress);
  }
}
