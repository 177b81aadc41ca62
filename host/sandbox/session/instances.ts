// A new instance costs more than all the rest of a small call, and reserves gigabytes of addresses, of which a browser has
// enough for about a hundred. So idle shells take turns: one that loses its instance keeps a copy of what it had in it.
import { Instance } from '../../core/instance.ts';

const MOST_IDLE = 4;
/** The allocator has a mark at the very end of memory, and one just after the part in use. The globals are saved before the first. */
const MARK_SIZE = 64;
const BLOCK_SIZE = 1024;

/** The blocks of memory that differ from a fresh instance's, by their addresses, with the end of memory after them. */
interface Image {
  addresses: number[];
  bytes: Uint8Array;
}

/** A shell's state in the core, wherever that is at present. It must not lead to the shell, which the pool would keep alive. */
export class Lease {
  instance: Instance | undefined;
  image: Image | undefined;
}

/** In whole blocks. */
function usedBy({ exports }: Instance): number {
  return Math.ceil((exports.usedBytes() + MARK_SIZE) / BLOCK_SIZE) * BLOCK_SIZE;
}

function isSameBlock(left: Int32Array, right: Int32Array, address: number): boolean {
  for (let at = address >> 2, end = at + BLOCK_SIZE / 4; at < end; at++) if (left[at] !== right[at]) return false;
  return true;
}

export class InstancePool {
  /** The longest idle first. */
  private readonly idle = new Set<Lease>();
  private readonly freshStart: Uint8Array;
  private readonly freshWords: Int32Array;
  private readonly fresh: Image;
  private readonly memorySize: number;
  private readonly endSize: number;

  constructor(private readonly module: WebAssembly.Module) {
    const instance = new Instance(module);
    this.memorySize = instance.memory.bytes.length;
    this.endSize = instance.exports.globalsSize() + MARK_SIZE;
    this.freshStart = instance.memory.bytes.slice(0, usedBy(instance));
    this.freshWords = new Int32Array(this.freshStart.buffer);
    this.fresh = this.imageOf(instance);
    this.idle.add(Object.assign(new Lease(), { instance }));
  }

  /** The instance is the lease's until `release`. */
  acquire(lease: Lease): Instance {
    this.idle.delete(lease);
    if (lease.instance) return lease.instance;
    const instance = (lease.instance = this.idle.size < MOST_IDLE ? new Instance(this.module) : this.evict());
    const { addresses, bytes } = lease.image ?? this.fresh;
    const memory = instance.memory.bytes;
    memory.fill(0, this.freshStart.length, usedBy(instance)).set(this.freshStart);
    addresses.forEach((address, index) => memory.set(bytes.subarray(index * BLOCK_SIZE, (index + 1) * BLOCK_SIZE), address));
    memory.set(bytes.subarray(-this.endSize), this.memorySize - this.endSize);
    instance.exports.loadGlobals(this.memorySize - this.endSize);
    lease.image = undefined;
    return instance;
  }

  /** A shell that has outgrown its first memory keeps its instance for good. */
  release(lease: Lease): void {
    const instance = lease.instance!;
    const hasRoom = instance.memory.bytes.length === this.memorySize && usedBy(instance) + this.endSize <= this.memorySize;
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

  private imageOf(instance: Instance): Image {
    const memory = instance.memory.bytes;
    const words = new Int32Array(memory.buffer);
    const addresses = [];
    for (let address = 0, used = usedBy(instance); address < used; address += BLOCK_SIZE) {
      if (address >= this.freshStart.length || !isSameBlock(words, this.freshWords, address)) addresses.push(address);
    }
    const bytes = new Uint8Array(addresses.length * BLOCK_SIZE + this.endSize);
    addresses.forEach((address, index) => bytes.set(memory.subarray(address, address + BLOCK_SIZE), index * BLOCK_SIZE));
    instance.exports.saveGlobals(this.memorySize - this.endSize);
    bytes.set(memory.subarray(-this.endSize), bytes.length - this.endSize);
    return { addresses, bytes };
  }
}
