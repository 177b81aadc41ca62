import { Bytes } from "../../text/bytes";
import { ChunkFilter } from "../support/filter";
import { Input } from "../support/input";
import { parseOptions } from "../support/options";
import { Output, Writing } from "../support/output";
import { quoteName } from "../support/quoting";

const OPTIONS = ["-a --append | append"];

@final
export class Tee extends ChunkFilter {
  private readonly outputs: Output[] = [];
  private writing: Writing = Writing.Replace;
  private failures: i32 = 0;

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    if (options.has("-a")) this.writing = Writing.Append;
    this.outputs.push(this.stdout);
    for (let i = 0; i < options.operands.length; i++) this.outputs.push(new Output(this, options.operands[i]));
  }

  inputFailed(input: Input): void {
    this.check(input.errno, "read error");
  }

  /** One file that fails does not stop the others. */
  outputFailed(output: Output): void {
    this.check(output.errno, output == this.stdout ? "'standard output'" : quoteName(output.name));
    if (++this.failures == this.outputs.length) this.end();
  }

  protected beginInput(_input: Input): void {
    for (let i = 0; i < this.outputs.length; i++) if (!this.outputs[i].open(this.writing)) return;
  }

  protected takeChunk(chunk: Bytes, _input: Input): void {
    for (let i = 0; i < this.outputs.length; i++) {
      this.outputs[i].write(chunk);
      this.outputs[i].flush();
    }
  }
}
