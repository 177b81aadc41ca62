// Tells the descriptors that the shell inherited from those that Node opened around them. Close-on-exec is no guide,
// since Node sets it on both. Node's are its event loops: each has anonymous inodes and a pipe, and they share one more pipe.
import { fstatSync, readdirSync, readlinkSync } from 'node:fs';
import type { Handle } from '../core/system.ts';
import { linkTo } from './place.ts';

const EVENT_LOOP = 'anon_inode:[eventpoll]';
const STANDARD = [0, 1, 2];

function listTargets(): Map<Handle, string> {
  const targets = new Map<Handle, string>();
  const handles = readdirSync('/proc/self/fd').map(Number).sort((left, right) => left - right);
  for (const handle of handles.slice(STANDARD.length)) {
    try {
      targets.set(handle, readlinkSync(linkTo(handle)));
    } catch {
      // It was the listing's own.
    }
  }
  return targets;
}

function pipesOfNode(targets: Map<Handle, string>): Handle[] {
  const loops: Handle[] = [];
  const pipes = new Map<string, Handle[]>();
  for (const [handle, target] of targets) {
    if (target === EVENT_LOOP) loops.push(handle);
    else if (target.startsWith('pipe:')) pipes.set(target, [...(pipes.get(target) ?? []), handle]);
  }
  const pairs = [...pipes.values()].filter((ends) => ends.length === 2 && ends[0] > loops[0]);
  // Both ends of a pipe can be inherited too, as from make's job server. Such a pipe is older than Node's.
  if (pairs.length > loops.length + 1) pairs.sort(([left], [right]) => fstatSync(right).ctimeMs - fstatSync(left).ctimeMs);
  return pairs.slice(0, loops.length + 1).flat();
}

/** 0, 1 and 2 are always there: Node opens /dev/null in place of a closed one, and leaves no sign of it. */
export function findInheritedDescriptors(): Handle[] {
  const targets = listTargets();
  for (const handle of pipesOfNode(targets)) targets.delete(handle);
  return [...STANDARD, ...[...targets].filter(([, target]) => !target.startsWith('anon_inode:')).map(([handle]) => handle)];
}
