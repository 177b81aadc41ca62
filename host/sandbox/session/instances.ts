// A new instance costs more than all the rest of a small call, and reserves gigabytes of addresses, of which a browser has
// enough for about a hundred. So idle shells take turns: one that loses its instance keeps a copy of what it had in it.
import { Instance } from '../../core/instance.ts';
import { Hibernation } from './hibernation.ts';
import { applyImage, BLOCK_SIZE, type Image, takeImage } from './images.ts';

const MOST_IDLE = 4;
/** The allocator has a mark at the very end of memory, and one just after the part in use. The globals are saved before the first. */
const MARK_SIZE = 64;
/** Well above what a shell takes that has just started. */
const LARGEST_BASE = 640 * 1024;

/** Memory that an idle shell may keep beyond twice what it holds. */
const SPARE_BYTES = 6 << 20;

/** A shell's state in the core, wherever that is at present. It must not lead to the shell, which the pool would keep alive. */
export class Lease {
  instance: Instance | undefined;
  image: Image | undefined;
  hibernation: Hibernation | undefined;

  hibernate(): void {
    this.hibernation = new Hibernation(this.instance!);
    this.instance = undefined;
  }
}

/** In whole blocks. */
function usedBy({ exports }: Instance): number {
  return Math.ceil((exports.usedBytes() + MARK_SIZE) / BLOCK_SIZE) * BLOCK_SIZE;
}

export class InstancePool {
  /** The longest idle first. */
  private readonly idle: Lease[] = [];
  /** The one idle shell that may keep a memory far too large, of which it has touched little since it woke. */
  private oversized: Lease | undefined;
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
    if (this.oversized === lease) this.oversized = undefined;
    if (lease.hibernation) lease.instance = lease.hibernation.wake(this.module);
    lease.hibernation = undefined;
    if (lease.instance) return lease.instance;
    const instance = (lease.instance = this.unused ?? (this.idle.length < MOST_IDLE ? new Instance(this.module) : this.evict()));
    applyImage(lease.image ?? this.fresh, instance.memory.bytes, usedBy(instance));
    instance.exports.loadGlobals(this.globalsAddress);
    lease.image = this.unused = undefined;
    return instance;
  }

  /** A shell that has outgrown its first memory shares its instance with no other. */
  release(lease: Lease): void {
    const instance = lease.instance!;
    const hasRoom = instance.memory.bytes.length === this.memorySize && usedBy(instance) + LARGEST_BASE <= this.globalsAddress;
    if (hasRoom) this.idle.push(lease);
    else this.giveBackMemory(lease, instance);
    if (this.idle.length > 2 * MOST_IDLE) this.evict();
  }

  /** Waking costs a copy of what the shell holds, so one that gets many small calls in a row stays awake. */
  private giveBackMemory(lease: Lease, { exports, memory }: Instance): void {
    const needed = 2 * (exports.heldBytes() >>> 0) + SPARE_BYTES;
    if (exports.takePeakBytes() >>> 0 > needed) return lease.hibernate();
    if (memory.bytes.length <= needed) return;
    this.oversized?.hibernate();
    this.oversized = lease;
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
