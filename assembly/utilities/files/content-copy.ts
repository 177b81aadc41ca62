import { Errno } from "../../system/errno";
import { Bytes } from "../../text/bytes";
import { Input } from "../support/input";
import { Output, Writing } from "../support/output";
import { quoted } from "../support/quoting";
import { Task } from "../support/task";
import { Utility } from "../support/utility";

/** Copies the bytes of one file. The destination is not touched unless the source can be opened. */
@final
export class ContentCopy extends Task {
  hasFailed: bool = false;
  private readonly input: Input;
  private readonly output: Output;

  /** `mode` is for a destination that is new. */
  constructor(private readonly owner: Utility, from: Bytes, to: Bytes, private readonly mode: i32) {
    super();
    this.input = new Input(owner, from);
    this.output = new Output(owner, to);
    this.output.ignoresErrors = true;
  }

  proceed(): void {
    const input = this.input;
    const output = this.output;
    if (!input.open()) return;
    if (output.name.endsWith("/")) output.errno = Errno.ENOTDIR;
    if (!input.errno && !output.open(Writing.Replace, this.mode)) return;
    if (input.errno || output.errno) return this.conclude();
    const chunk = input.read();
    if (!chunk) return;
    if (chunk.isEmpty) return this.conclude();
    // Each piece is sent at once, so that any failure to write it is known by the next step.
    output.write(chunk);
    output.flush();
  }

  private conclude(): void {
    const input = this.input;
    const output = this.output;
    input.close();
    output.close();
    this.isDone = true;
    this.hasFailed = input.errno != Errno.SUCCESS || output.errno != Errno.SUCCESS;
    if (input.errno) {
      const name = quoted(input.name);
      this.owner.check(input.errno, input.wasOpened ? `error reading ${name}` : `cannot open ${name} for reading`);
    } else if (output.errno) {
      const action = output.wasOpened ? "error writing" : "cannot create regular file";
      this.owner.check(output.errno, `${action} ${quoted(output.name)}`);
    }
  }
}
