// awk: POSIX, with the extensions of gawk that are in everyday use.
// A program passes through syntax/ and compiler/, and machine/ runs the result.
import { describeErrno, Errno } from "../../system/errno";
import { Char } from "../../text/ascii";
import { Bytes, EMPTY } from "../../text/bytes";
import { statusOf } from "../support/files";
import { Input } from "../support/input";
import { Operands, parseOptions } from "../support/options";
import { Output } from "../support/output";
import { Utility } from "../support/utility";
import { Compiler } from "./compiler/statements";
import { Console, FATAL } from "./console";
import { Machine } from "./machine/machine";
import { Runtime } from "./machine/runtime";
import { Parser } from "./syntax/parser";
import { Tree } from "./syntax/tree";

const OPTIONS = [
  "[OPTION]... PROGRAM [FILE | NAME=VALUE]...",
  "-F --field-separator= | delimiter",
  "-v --assign= | NAME=VALUE",
  "-f --file= | a program file",
  "-e --source= | a program",
  "--help -h | show this help",
  "--version -V | show the version",
];
const COMMAND_LINE = "cmd. line";

@final
class Source {
  /** `input` is null once `text` is complete. */
  constructor(readonly name: string, public text: Bytes, public input: Input | null = null) {}
}

@final
export class Awk extends Utility {
  private machine: Machine | null = null;
  private isCompiled: bool = false;
  private readonly sources: Source[] = [];
  private readonly assignments: Bytes[] = [];

  get original(): string {
    return "GNU Awk 5.2.1";
  }

  protected start(): void {
    const options = parseOptions(this, OPTIONS, Operands.EndOptions);
    for (let i = 0; i < options.given.length; i++) {
      const option = options.given[i];
      const value = option.value!;
      if (option.is("-e")) this.sources.push(new Source(COMMAND_LINE, value));
      else if (option.is("-f")) this.sources.push(new Source(value.toString(), EMPTY, Input.ofOperand(this, value)));
      else this.assignments.push(option.is("-F") ? Bytes.from("FS=").concat(value) : value);
    }
    const operands = options.operands;
    if (!this.sources.length) {
      if (!operands.length) return this.failUsage("no program was given");
      this.sources.push(new Source(COMMAND_LINE, operands.shift()));
    }
    const runtime = new Runtime(new Console(this));
    this.machine = new Machine(runtime);
    this.describeProcess(runtime, operands);
    if (this.readSources(false)) this.compile();
  }

  protected proceed(): void {
    if (!this.isCompiled) {
      if (this.readSources(true)) this.compile();
      return;
    }
    this.machine!.runtime.console.showWarnings();
    this.machine!.run();
  }

  protected get suitsMachine(): bool {
    return this.isCompiled && !this.machine!.runtime.program.mayDifferFromGawk;
  }

  /** Whoever reads looks at `errno`: for `getline` it is no error. */
  inputFailed(_input: Input): void {}

  outputFailed(output: Output): void {
    if (output == this.stdout) super.outputFailed(output);
    else this.machine!.call.streams.outputFailed(output);
  }

  private describeProcess(runtime: Runtime, operands: Bytes[]): void {
    const environment = runtime.arrayNamed("ENVIRON");
    const entries = this.environment.entries;
    for (let i = 0; i < entries.length; i++) {
      const equals = entries[i].indexOf(Char.Equals);
      if (equals >= 0) environment.obtain(entries[i].slice(0, equals)).setInput(entries[i].slice(equals + 1));
    }
    const args = runtime.arrayNamed("ARGV");
    args.obtainAt(0).setInput(this.name);
    for (let i = 0; i < operands.length; i++) args.obtainAt(i + 1).setInput(operands[i]);
    runtime.variable("ARGC").setNumber(operands.length + 1);
  }

  /** Whether all of them have been read. */
  private readSources(mayWait: bool): bool {
    for (let i = 0; i < this.sources.length && !this.hasEnded; i++) {
      const source = this.sources[i];
      const input = source.input;
      if (!input) continue;
      if (!mayWait && mayBlock(input)) return false;
      for (let chunk = input.read(); !chunk || !chunk.isEmpty; chunk = input.read()) {
        if (!chunk) return false;
        source.text = source.text.concat(chunk);
      }
      if (input.errno != Errno.SUCCESS) {
        this.fail(`fatal: cannot open source file \`${source.name}' for reading: ${describeErrno(input.errno)}`, FATAL);
      }
      input.close();
      source.input = null;
    }
    return !this.hasEnded;
  }

  private compile(): void {
    const call = this.machine!.call;
    const console = call.runtime.console;
    for (let i = 0; i < this.assignments.length; i++) {
      const assignment = this.assignments[i];
      if (call.operands.assign(assignment)) continue;
      console.showWarnings();
      this.failUsage(`\`${assignment}' argument to \`-v' not in \`var=value' form`);
    }
    const tree = new Tree();
    for (let i = 0; i < this.sources.length; i++) {
      new Parser(console, this.sources[i].name, this.sources[i].text).parseInto(tree);
    }
    if (!this.hasEnded) new Compiler(call.runtime).compile(tree);
    this.isCompiled = true;
  }
}

function mayBlock(input: Input): bool {
  if (input.isStandard) return true;
  const status = statusOf(input.name);
  return status != null && !status.isRegular;
}
