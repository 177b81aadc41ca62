// How `echo` and `printf` end when their output has not gone out yet: it is held back, or the file has no room for it.
import { Batches } from "../io/batches";
import { STDOUT } from "../io/descriptors";
import { OpenFile } from "../io/open-file";
import { isHeldBack, SystemFile } from "../io/system-file";
import { Frame } from "../processes/frame";
import { Process, running } from "../processes/process";
import { deliver } from "../processes/signals";
import { describeErrno, Errno } from "../system/errno";
import { Signal } from "../system/signals";
import { Bytes, EMPTY } from "../text/bytes";
import { Status } from "../vm/builtin";
import { failToWrite, output, writeOutput } from "./support";

/** The last command that added to a batch. If the batch is lost, the message is this command's. */
class LastWriter {
  static batch: i32 = 0;
  static process: Process | null = null;
  static builtinName: Bytes | null = null;
  static source: Bytes = EMPTY;
  static line: i32 = 0;
}

/** Like `flush`, but lets the output be held back. Its result must be the builtin's. */
export function flushLater(): i32 {
  const process = running;
  const isEmpty = output.isEmpty;
  const errno = writeOutput(true);
  if (errno) return failToWrite(errno);
  if (isEmpty) return Status.Success;
  const file = process.descriptors.get(STDOUT)!;
  if (process.congested == file && file.isCongested) return process.start(new DrainFrame(file));
  if (!isHeldBack(file)) return Status.Success;
  LastWriter.batch = Batches.current;
  LastWriter.process = process;
  LastWriter.builtinName = process.builtinName;
  LastWriter.source = process.sourceName;
  LastWriter.line = process.line;
  SystemFile.reportsTo = process.descriptors;
  return Batches.current;
}

export function reportLostBatch(batch: i32, errno: Errno): void {
  if (batch != LastWriter.batch) return;
  const message = `${LastWriter.builtinName!}: write error: ${describeErrno(errno)}`;
  LastWriter.process!.reportAt(LastWriter.source, LastWriter.line, message);
}

/** Waits, as write(2) would, until the file has taken what it had no room for. */
@final
class DrainFrame extends Frame {
  constructor(private file: OpenFile) {
    super();
  }

  resume(): void {
    if (this.file.isCongested) {
      running.wait();
      return this.file.watch(running, true);
    }
    const errno = this.file.takeLateError();
    if (errno == Errno.EPIPE) deliver(running, Signal.PIPE);
    this.finish(errno ? failToWrite(errno) : Status.Success);
  }
}
