// Work that the host does for a process, a step at a time: its builtins, above all.
import { ask, message } from "../system/hosted";
import { MessageReader } from "../system/message";
import { Request, Step } from "../system/protocol";
import { SystemWaits } from "../io/system-waits";
import { flushOutput } from "../io/system-file";
import { Bytes } from "../text/bytes";
import { Frame } from "./frame";
import { running } from "./process";
import { EvalFrame, scriptOf } from "./text-frames";

const NO_TASK = 0;

export class HostTaskFrame extends Frame {
  private task: i32 = NO_TASK;

  /** The first word names the task. */
  constructor(private words: Bytes[]) {
    super();
  }

  resume(): void {
    flushOutput();
    let reply = this.task ? this.continueWith(running.status) : ask(Request.StartTask, message().addNumber(running.pid).addAll(this.words));
    while (true) {
      const step = reply.number();
      this.task = reply.number();
      if (step == Step.Write) {
        reply = this.continueWith(running.write(reply.number(), reply.text()));
        continue;
      }
      if (step == Step.Evaluate) return running.push(new EvalFrame(scriptOf(reply.text(), running.line)));
      if (step == Step.Wait) {
        running.wait();
        return SystemWaits.add(running);
      }
      this.task = NO_TASK;
      return this.conclude(reply.number(), reply);
    }
  }

  protected conclude(status: i32, _values: MessageReader): void {
    this.finish(status);
  }

  private continueWith(result: i32): MessageReader {
    return ask(Request.ResumeTask, message().addNumber(this.task).addNumber(result));
  }

  leave(): void {
    if (this.task) ask(Request.CancelTask, message().addNumber(this.task));
  }
}
