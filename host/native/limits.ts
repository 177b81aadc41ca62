// Resource limits, and the processor time that has been used.
import type { Processes, Resource, ResourceLimit } from '../core/system.ts';
import { RESOURCES, RLIM_INFINITY, RUSAGE, RUSAGE_CHILDREN } from './abi.ts';
import { checked } from './failure.ts';
import { allocate, isLibcLoaded, libc } from './libc.ts';

/** A `struct rlimit`. */
export function encodeLimit({ soft, hard }: ResourceLimit): BigUint64Array {
  const encoded = new BigUint64Array(allocate(16).buffer);
  encoded.set([soft ?? RLIM_INFINITY, hard ?? RLIM_INFINITY]);
  return encoded;
}

export function limit(resource: Resource): ResourceLimit {
  const encoded = new BigUint64Array(2);
  checked(libc.getrlimit(RESOURCES[resource], encoded));
  const [soft, hard] = Array.from(encoded, (value) => (value === RLIM_INFINITY ? null : value));
  return { soft, hard };
}

/** In seconds. */
export interface ProcessorTime {
  user: number;
  system: number;
}

/** From a `struct rusage`. */
export function readUsage(usage: Buffer): ProcessorTime {
  const seconds = (at: number): number => Number(usage.readBigInt64LE(at)) + Number(usage.readBigInt64LE(at + 8)) / 1e6;
  return { user: seconds(RUSAGE.user), system: seconds(RUSAGE.system) };
}

/** `more` is added to the time of the children. */
export function times(more: ProcessorTime): ReturnType<Processes['times']> {
  const own = process.cpuUsage();
  const usage = Buffer.alloc(RUSAGE.size);
  // There has been no child before the C library is loaded.
  if (isLibcLoaded()) libc.getrusage(RUSAGE_CHILDREN, usage);
  const { user, system } = readUsage(usage);
  return { user: own.user / 1e6, system: own.system / 1e6, childrenUser: user + more.user, childrenSystem: system + more.system };
}
