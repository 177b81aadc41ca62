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

export function times(): ReturnType<Processes['times']> {
  const own = process.cpuUsage();
  const children = Buffer.alloc(RUSAGE.size);
  // There has been no child before the C library is loaded.
  if (isLibcLoaded()) libc.getrusage(RUSAGE_CHILDREN, children);
  const seconds = (at: number): number => Number(children.readBigInt64LE(at)) + Number(children.readBigInt64LE(at + 8)) / 1e6;
  return { user: own.user / 1e6, system: own.system / 1e6, childrenUser: seconds(RUSAGE.user), childrenSystem: seconds(RUSAGE.system) };
}
