// Work that the host does for a process, a step at a time: its builtins, above all.
import { expandPrompt } from "../expand/prompt";
import { flushOutput } from "../io/system-file";
import { SystemWaits } from "../io/system-waits";
import { Frame } from "../processes/frame";
import { JobFrame } from "../processes/jobs/job-frame";
import { running } from "../processes/process";
import { NOT_FOUND } from "../processes/programs";
import { assignValues, spellItem } from "../state/assignment";
import { Place } from "../state/places";
import { Control, TextKind } from "../state/shell";
import { intern, symbolNamed } from "../state/symbols";
import { ask, message } from "../system/hosted";
import { MessageReader } from "../system/message";
import { EXPANDED, Expansion, Request, Step } from "../system/protocol";
import { Bytes } from "../text/bytes";
import { callFunction } from "./functions";
import { RecordedTextFrame } from "./input/history";
import { EvalFrame, scriptOf } from "./input/text-frames";
import { expandElements } from "./nested";

const NO_TASK = 0;

export class HostTaskFrame extends Frame {
  private task: i32 = NO_TASK;
  /** The text whose expansion is under way. */
  protected unexpanded: Bytes | null = null;
  private expansion: Expansion = Expansion.Word;
  /** It does not lead the errors of an expansion. */
  private builtinName: Bytes | null = running.builtinName;

  /** The first word names the task. */
  constructor(private words: Bytes[]) {
    super();
  }

  resume(): void {
    if (this.unexpanded && !this.expand()) return;
    flushOutput();
    let reply = this.task ? this.continueWith(running.status) : ask(Request.StartTask, message().addNumber(running.id).addAll(this.words));
    while (true) {
      const step = reply.number();
      this.task = reply.number();
      if (step == Step.Write) {
        reply = this.continueWith(running.write(reply.number(), reply.text()));
        continue;
      }
      if (step == Step.Evaluate) return running.push(new EvalFrame(scriptOf(reply.text(), running.line)));
      if (step == Step.Replay) return running.push(new RecordedTextFrame(reply.text(), 1, "fc", false));
      if (step == Step.Call) return this.call(reply.texts());
      if (step == Step.Expand) {
        this.expansion = reply.number();
        this.unexpanded = reply.text();
        running.builtinName = null;
        return;
      }
      if (step == Step.AwaitJob) return running.push(new JobFrame(running.jobs.withId(reply.number())!));
      if (step == Step.Wait) {
        running.wait();
        return SystemWaits.add(running);
      }
      this.task = NO_TASK;
      return this.conclude(reply.number(), reply);
    }
  }

  /** An error in an expansion is only a result for the task. */
  unwind(): void {
    if (!this.unexpanded || running.control > Control.Abort) return super.unwind();
    this.endExpansion(1);
  }

  private call(words: Bytes[]): void {
    const callee = running.functionNamed(intern(words[0]));
    if (callee) callFunction(callee, words);
    else running.status = NOT_FOUND;
  }

  /** Returns whether it is done. */
  private expand(): bool {
    const text = this.unexpanded!;
    const fields = new Array<Bytes>();
    if (this.expansion == Expansion.Fields) {
      running.fields.skipsPathnames = true;
      const literal = expandElements(text, false);
      for (let i = 0; literal && i < literal.items.length; i++) fields.push(spellItem(literal.items[i]));
    } else {
      fields.push(this.expansion == Expansion.Prompt ? expandPrompt(text) : running.expand(text, TextKind.Word));
    }
    if (running.control) return false;
    assignValues(new Place(symbolNamed(EXPANDED)), fields);
    this.endExpansion(0);
    return true;
  }

  private endExpansion(status: i32): void {
    this.unexpanded = null;
    this.advance(0);
    running.fields.skipsPathnames = false;
    running.builtinName = this.builtinName;
    running.stop(Control.None, status);
  }

  protected conclude(status: i32, _values: MessageReader): void {
    this.finish(status);
  }

  private continueWith(result: i32): MessageReader {
    return ask(Request.ResumeTask, message().addNumber(this.task).addNumber(result));
  }

  get isMovable(): bool {
    return false;
  }

  leave(): void {
    if (this.task) ask(Request.CancelTask, message().addNumber(this.task));
  }
}
