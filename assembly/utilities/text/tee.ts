import { Slice } from "../../runtime/budget";
import { Errno } from "../../system/errno";
import { Signal } from "../../system/signals";
import { Bytes, EMPTY } from "../../text/bytes";
import { parseChoice } from "../support/arguments";
import { ChunkFilter } from "../support/filter";
import { Input } from "../support/input";
import { parseOptions } from "../support/options";
import { Output, Writing } from "../support/output";
import { quoteName } from "../support/quoting";
import { setAction } from "../support/signals";

const OPTIONS = [
  "-a --append | append",
  "-i --ignore-interrupts | ignore SIGINT",
  "-p | go on if a reader leaves",
  "--output-error=? | warn or exit, perhaps -nopipe",
];
const MANNERS = ["warn", "warn-nopipe", "exit", "exit-nopipe"];

@final
export class Tee extends ChunkFilter {
  private readonly outputs: Output[] = [];
  private writing: Writing = Writing.Replace;
  private failures: i32 = 0;
  private ignoresInterrupts: bool = false;
  /** One of `MANNERS`; or "", if a reader that leaves ends tee by SIGPIPE. */
  private manner: string = "";
  /** How many of the outputs the present step has dealt with. */
  private served: i32 = 0;

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    if (options.has("-a")) this.writing = Writing.Append;
    this.ignoresInterrupts = options.has("-i");
    if (options.has("-p") || options.has("--output-error")) {
      this.manner = parseChoice(this, options.valueOr("--output-error", "warn-nopipe"), "--output-error", MANNERS);
    }
    this.outputs.push(this.stdout);
    for (let i = 0; i < options.operands.length; i++) this.outputs.push(new Output(this, options.operands[i]));
  }

  protected get suitsMachine(): bool {
    return !this.ignoresInterrupts && this.manner == "";
  }

  inputFailed(input: Input): void {
    this.check(input.errno, "read error");
  }

  /** One file that fails does not stop the others. */
  outputFailed(output: Output): void {
    const isExcused = output.errno == Errno.EPIPE && this.manner.endsWith("nopipe");
    if (!isExcused) this.check(output.errno, output == this.stdout ? "'standard output'" : quoteName(output.name));
    if (!isExcused && this.manner.startsWith("exit")) this.abandon(1);
    if (++this.failures == this.outputs.length) this.end();
  }

  protected beginInput(_input: Input): void {
    if (this.ignoresInterrupts) setAction(Signal.INT, EMPTY);
    if (this.manner != "") setAction(Signal.PIPE, EMPTY);
    for (; this.served < this.outputs.length; this.served++) {
      if (!this.mayGoOn || !this.outputs[this.served].open(this.writing)) return this.again();
    }
    this.served = 0;
  }

  protected takeChunk(chunk: Bytes, _input: Input): void {
    for (; this.served < this.outputs.length; this.served++) {
      if (Slice.steps-- <= 0) return this.again();
      this.outputs[this.served].write(chunk);
      this.outputs[this.served].flush();
    }
    this.served = 0;
  }
}
