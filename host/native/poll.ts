import type { Handle, Interest } from '../core/system.ts';
import { POLLFD, POLLIN, POLLOUT } from './abi.ts';
import { allocate, libc } from './libc.ts';

const LONGEST_TIMEOUT_MS = 0x7fffffff;

let requests: Buffer | undefined;

/** Waits until one of `interests` is ready, has hung up or has failed. False if the time ran out or a signal came first. */
export function poll(interests: readonly Interest[], timeoutMs: number): boolean {
  const size = interests.length * POLLFD.size;
  if (!requests || requests.length < size) requests = allocate(2 * size + POLLFD.size);
  for (let i = 0; i < interests.length; i++) {
    requests.writeInt32LE(interests[i].handle, i * POLLFD.size + POLLFD.descriptor);
    requests.writeInt16LE(interests[i].direction === 'read' ? POLLIN : POLLOUT, i * POLLFD.size + POLLFD.events);
  }
  return libc.poll(requests, interests.length, Math.min(Math.ceil(timeoutMs), LONGEST_TIMEOUT_MS)) > 0;
}

export function isReady(handle: Handle, direction: Interest['direction']): boolean {
  return poll([{ handle, direction }], 0);
}
