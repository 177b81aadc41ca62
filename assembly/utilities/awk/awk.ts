// awk: POSIX, with the extensions of gawk that are in everyday use.
// A program passes through syntax/ and compiler/, and machine/ runs the result.
import { running } from "../../processes/process";
import { describeErrno, Errno } from "../../system/errno";
import { Char } from "../../text/ascii";
import { Bytes, EMPTY } from "../../text/bytes";
import { statusOf } from "../support/files";
import { Input } from "../support/input";
import { GivenOption, Options } from "../support/options";
import { Output } from "../support/output";
import { Utility } from "../support/utility";
import { Compiler } from "./compiler/compiler";
import { Console, FATAL } from "./console";
import { Dialect } from "./dialect";
import { Machine } from "./machine/machine";
import { Runtime } from "./machine/runtime";
import { parseAwkOptions } from "./options";
import { InPlace } from "./streams/in-place";
import { OperandFiles } from "./streams/operands";
import { Parser } from "./syntax/parser";
import { Tree } from "./syntax/tree";

const COMMAND_LINE = "cmd. line";

@final
class Source {
  /** `input` is null once `text` is complete. */
  constructor(readonly name: string, public text: Bytes, public input: Input | null = null) {}
}

@final
export class Awk extends Utility {
  private options: Options | null = null;
  private isPosix: bool = false;
  private readsAnyBase: bool = false;
  private machine: Machine | null = null;
  private isCompiled: bool = false;
  private readonly sources: Source[] = [];
  private readonly assignments: Bytes[] = [];
  /** These last only until the program is compiled. */
  private tree: Tree | null = null;
  private parser: Parser | null = null;
  private compiler: Compiler | null = null;
  private parsedSources: i32 = 0;

  get original(): string {
    return "GNU Awk 5.2.1";
  }

  protected start(): void {
    const options = this.options = parseAwkOptions(this);
    if (options.has("-b")) {
      running.utf8 = false;
      running.activate();
    }
    const runtime = new Runtime(new Console(this));
    const files = (this.machine = new Machine(runtime)).call.operands;
    if (options.has("-P")) runtime.globals.remove(runtime.globals.find(Bytes.from("IGNORECASE")));
    files.takesAssignments = !options.has("-E");
    this.isPosix = options.has("-P");
    this.readsAnyBase = options.has("-n") && !this.isPosix;
    for (let i = 0; i < options.given.length; i++) this.takeOption(options.given[i], files);
    const operands = options.operands;
    if (options.lastOf(["-e", "-f", "-E"]) == "") {
      if (!operands.length) return this.failUsage("no program was given");
      this.sources.push(new Source(COMMAND_LINE, operands.shift()));
    }
    this.describeProcess(runtime, operands);
    this.applyDialect();
    if (this.readSources(false)) this.compileSome();
  }

  protected proceed(): void {
    this.applyDialect();
    if (!this.isCompiled) {
      if (this.readSources(true)) this.compileSome();
      return;
    }
    this.machine!.runtime.console.showWarnings();
    this.machine!.run();
  }

  /** gawk has libraries of its own, keeps the owner of a file that it edits, and is stricter under `--posix`. */
  protected get suitsMachine(): bool {
    const isExact = this.options!.lastOf(["-i", "-P", "-n", "-E", "-b"]) == "";
    return isExact && this.isCompiled && !this.machine!.runtime.program.mayDifferFromGawk;
  }

  leave(): void {
    const machine = this.machine;
    const inPlace = machine ? machine.call.operands.inPlace : null;
    if (inPlace) inPlace.discard();
    super.leave();
  }

  /** Whoever reads looks at `errno`: for `getline` it is no error. */
  inputFailed(_input: Input): void {}

  outputFailed(output: Output): void {
    if (output == this.stdout) super.outputFailed(output);
    else this.machine!.call.streams.outputFailed(output);
  }

  private applyDialect(): void {
    Dialect.isPosix = this.isPosix;
    Dialect.readsHexadecimal = this.isPosix || this.readsAnyBase;
    Dialect.readsOctal = this.readsAnyBase;
  }

  private takeOption(option: GivenOption, files: OperandFiles): void {
    const value = option.value;
    if (!value) return;
    if (option.is("-e")) this.sources.push(new Source(COMMAND_LINE, value));
    else if (option.is("-f") || option.is("-E")) this.addFile(value);
    else if (!option.is("-i")) this.assignments.push(option.is("-F") ? Bytes.from("FS=").concat(value) : value);
    else if (value.is("inplace") || value.is("inplace.awk")) files.inPlace = new InPlace(this.machine!.runtime);
    else this.addFile(statusOf(value) ? value : Bytes.from(`${value}.awk`));
  }

  private addFile(name: Bytes): void {
    this.sources.push(new Source(name.toString(), EMPTY, Input.ofOperand(this, name)));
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

  private compileSome(): void {
    const runtime = this.machine!.runtime;
    if (!this.tree) {
      this.assignVariables();
      this.tree = new Tree();
    }
    const tree = this.tree!;
    for (; this.parsedSources < this.sources.length; this.parsedSources++) {
      const source = this.sources[this.parsedSources];
      if (!this.parser) this.parser = new Parser(runtime.console, source.name, source.text);
      if (!this.parser!.parseSome(tree)) return;
      this.parser = null;
    }
    if (this.hasEnded) return;
    if (!this.compiler) this.compiler = new Compiler(runtime, tree);
    this.isCompiled = this.compiler!.compileSome();
    if (!this.isCompiled) return;
    this.compiler = null;
    this.tree = null;
  }

  private assignVariables(): void {
    const call = this.machine!.call;
    for (let i = 0; i < this.assignments.length; i++) {
      const assignment = this.assignments[i];
      if (call.operands.assign(assignment)) continue;
      call.runtime.console.showWarnings();
      this.failUsage(`\`${assignment}' argument to \`-v' not in \`var=value' form`);
    }
  }
}

function mayBlock(input: Input): bool {
  if (input.isStandard) return true;
  const status = statusOf(input.name);
  return status != null && !status.isRegular;
}
