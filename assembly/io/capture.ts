// The output that a process collects from itself and its children, for `${ list; }`.

import { Errno } from "../system/errno";
import { ByteBuffer } from "../text/buffer";
import { Waiter } from "./open-file";
import { PipeEnd } from "./pipe";

@final
export class Capture {
  readonly text: ByteBuffer = new ByteBuffer();
  readonly reader: PipeEnd;
  readonly writer: PipeEnd;

  constructor(readonly outer: Capture | null) {
    const reader = PipeEnd.open();
    reader.capacity = i32.MAX_VALUE;
    this.reader = reader;
    this.writer = reader.other!;
  }

  /** Comes whenever the process sleeps, since what it waits for may be a program that is waiting for room in the pipe. */
  keepFlowing(process: Waiter): void {
    if (this.reader.drainInto(this.text) == Errno.EAGAIN) this.reader.watch(process, false);
  }
}
