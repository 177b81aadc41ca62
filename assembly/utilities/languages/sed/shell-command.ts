import { Bytes, EMPTY } from "../../../text/bytes";
import { Child, Stream } from "../../support/children";
import { Utility } from "../../support/utility";
import { WholeInput } from "../whole-input";

/** What the `e` command runs. */
@final
export class ShellCommand {
  private readonly child: Child;
  private reader: WholeInput | null = null;
  private output: Bytes | null = null;

  constructor(owner: Utility, text: Bytes) {
    this.child = new Child(owner, [Bytes.from("sh"), Bytes.from("-c"), text]);
    this.child.stdout = Stream.Pipe;
  }

  /** Its output, once it has ended. Null if the step has to return. */
  run(): Bytes | null {
    const child = this.child;
    if (!child.start()) return null;
    if (child.errno) {
      child.failToStart("sh");
      return EMPTY;
    }
    if (!this.reader) this.reader = new WholeInput(child.fromChild!);
    if (!this.output) this.output = this.reader!.read();
    return this.output && child.wait() ? this.output : null;
  }
}
