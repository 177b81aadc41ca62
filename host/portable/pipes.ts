// Node cannot make a pipe. What it gives to children are sockets, which a program cannot open again as /dev/stdin.
// So these are named pipes, which `mkfifo` makes several at a time, and which lose their names once they are open.
import { closeSync, constants, lstatSync, openSync } from 'node:fs';
import { systemError } from '../core/errors.ts';
import type { Handle } from '../core/system.ts';
import { O_PATH } from '../native/abi.ts';
import { attempt } from '../native/failure.ts';
import { openFlags } from '../native/open-flags.ts';
import { linkTo } from '../native/place.ts';
import { statsOf } from '../native/status.ts';
import { HAS_PROC, runTool, warnOnce } from './machine.ts';
import { inScratchFolder } from './scratch.ts';
import { addStream, descriptorOf, streamOf } from './streams.ts';

const { O_NONBLOCK, O_RDONLY, O_RDWR, O_WRONLY } = constants;
const LARGEST_BATCH = 32;
const FIRST_NUDGE_MS = 2;
const LAST_NUDGE_MS = 50;

const unused: [Handle, Handle][] = [];
let batchSize = 4;

/** In this order, no opening waits for the other end. */
function openEnds(path: string): [Handle, Handle] {
  const [readerTwin, writerTwin, reader, writer] = [O_RDONLY | O_NONBLOCK, O_WRONLY | O_NONBLOCK, O_RDONLY, O_WRONLY]
    .map((flags) => openSync(path, flags));
  addStream(reader, readerTwin).isOwnPipe = true;
  addStream(writer, writerTwin).isOwnPipe = true;
  return [reader, writer];
}

function makeBatch(folder: string): void {
  const paths = Array.from({ length: batchSize }, (_, number) => `${folder}/${number}`);
  if (runTool('mkfifo', paths) === undefined) {
    warnOnce('a pipe to a program needs mkfifo, which could not be run');
    throw systemError('ENOSYS');
  }
  for (const path of paths) unused.push(openEnds(path));
  batchSize = Math.min(2 * batchSize, LARGEST_BATCH);
}

export function pipe(): [Handle, Handle] {
  if (unused.length === 0) inScratchFolder(makeBatch);
  return unused.pop()!;
}

export function reopenPipe(handle: Handle, access: { read: boolean; write: boolean }): Handle {
  if (!HAS_PROC || !statsOf(handle).isFIFO()) return handle;
  const link = linkTo(descriptorOf(handle));
  return attempt(() => {
    // The permissions of the link show how the descriptor was opened.
    const { mode } = lstatSync(link);
    if (access.read === Boolean(mode & constants.S_IRUSR) && access.write === Boolean(mode & constants.S_IWUSR)) return handle;
    const bothEnds = openSync(link, O_RDWR);
    try {
      const reopened = openSync(link, openFlags(access));
      addStream(reopened).isOwnPipe = streamOf(handle).isOwnPipe;
      return reopened;
    } finally {
      closeSync(bothEnds);
    }
  });
}

/**
 * On Linux, opening /dev/fd/63 waits for the other end if that is a named pipe, so `cat <(echo hi)` would wait for ever
 * once `echo` has ended. Opening both ends for a moment lets such a program go on, and changes nothing for any other.
 */
export class Nudger {
  /** These lead to the pipes, but count neither as readers nor as writers. */
  private readonly places: Handle[];
  private timer: NodeJS.Timeout | undefined;

  constructor(handles: Iterable<Handle>) {
    const pipes = HAS_PROC ? [...new Set(handles)].filter((handle) => streamOf(handle).isOwnPipe) : [];
    this.places = pipes.map((handle) => attempt(() => openSync(linkTo(descriptorOf(handle)), O_PATH)));
    if (this.isNeeded) this.nudgeAfter(FIRST_NUDGE_MS);
  }

  get isNeeded(): boolean {
    return this.places.length > 0;
  }

  nudge(): void {
    try {
      for (const place of this.places) closeSync(openSync(linkTo(place), O_RDWR));
    } catch {
      // No descriptor is free just now.
    }
  }

  stop(): void {
    clearTimeout(this.timer);
    for (const place of this.places.splice(0)) closeSync(place);
  }

  private nudgeAfter(pauseMs: number): void {
    this.timer = setTimeout(() => {
      this.nudge();
      this.nudgeAfter(Math.min(2 * pauseMs, LAST_NUDGE_MS));
    }, pauseMs);
  }
}
