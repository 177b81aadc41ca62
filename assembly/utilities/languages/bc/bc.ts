// bc: reads the library, its files and then standard input, and runs each line as soon as it is complete.
import { Slice } from "../../../runtime/budget";
import { Char } from "../../../text/ascii";
import { Bytes, EMPTY } from "../../../text/bytes";
import { parseDescriptor } from "../../../text/numbers";
import { Input, LARGEST_CHUNK } from "../../support/input";
import { LineReader } from "../../support/lines";
import { parseOptions } from "../../support/options";
import { Utility } from "../../support/utility";
import { BcLexer } from "./lexer";
import { BASICS, MATHEMATICS } from "./library";
import { BcMachine } from "./machine";
import { Page } from "./page";
import { BcParser, Progress } from "./parser";

const OPTIONS = [
  "-l --mathlib | define s, c, a, l, e and j, and set scale to 20",
  "-q --quiet | no effect: there is no banner",
  "--help -h | show this help",
  "--version -v | show the version",
];
const USUAL_WIDTH = 70;
const LEAST_WIDTH = 3;

@final
export class Bc extends Utility {
  private machine: BcMachine | null = null;
  private parser: BcParser | null = null;
  /** The next one last. */
  private readonly sources: LineReader[] = [];
  /** Null while the library is being read. */
  private source: LineReader | null = null;
  /** The line that is being given to the lexer, and how much of it has been. */
  private line: Bytes = EMPTY;
  private supplied: i32 = 0;

  get original(): string {
    return "GNU bc 1.07.1";
  }

  protected start(): void {
    const preset = this.environment.nonEmpty("BC_ENV_ARGS");
    if (preset) this.args = preset.split(Char.Space).filter((word: Bytes): bool => !word.isEmpty).concat(this.args);
    const options = parseOptions(this, OPTIONS);
    const length = this.environment.get("BC_LINE_LENGTH");
    const width = length ? max(parseDescriptor(length), 0) : USUAL_WIDTH;
    const input = new LineReader(this.stdin);
    const page = new Page(this.out, width && width < LEAST_WIDTH ? USUAL_WIDTH : width);
    const machine = this.machine = new BcMachine(this, page, input);
    this.sources.push(input);
    while (options.operands.length) this.sources.push(new LineReader(new Input(this, options.operands.pop())));
    const lexer = new BcLexer(true);
    lexer.supply(Bytes.from(options.has("-l") ? BASICS + MATHEMATICS : BASICS));
    this.parser = new BcParser(lexer, machine.names);
  }

  inputFailed(input: Input): void {
    this.printError(`File ${input.name} is unavailable.\n`);
    this.abandon(1);
  }

  protected proceed(): void {
    const machine = this.machine!;
    for (; this.mayGoOn && !this.repeats; Slice.steps--) {
      if (machine.active) machine.proceed(machine.active!);
      else this.parse(machine, this.parser!);
    }
  }

  private parse(machine: BcMachine, parser: BcParser): void {
    const progress = parser.proceed();
    const source = this.source;
    if (parser.error) {
      const name = source && !source.input.isStandard ? source.input.name.toString() : "(standard_in)";
      this.printError(`${name} ${parser.lexer.line}: ${parser.error!}\n`);
      parser.error = null;
    }
    if (progress == Progress.HasLine) {
      machine.begin(parser.routine);
    } else if (progress == Progress.NeedsInput) {
      this.supply(parser.lexer, source);
    } else if (progress == Progress.Ended && this.sources.length) {
      if (source) source.input.close();
      this.source = this.sources.pop();
      this.parser = new BcParser(new BcLexer(false), machine.names);
    } else if (progress != Progress.Parsing) {
      this.end();
    }
  }

  /** A long line is handed on in pieces. */
  private supply(lexer: BcLexer, source: LineReader | null): void {
    if (this.line.isEmpty && source) {
      if (!source.fill()) return;
      if (source.hasLine) {
        this.line = source.line.text.concat(source.line.isTerminated ? Bytes.ofByte(Char.Newline) : EMPTY);
      }
      source.drop();
    }
    const piece = this.line.slice(this.supplied, this.supplied + LARGEST_CHUNK);
    this.supplied += piece.length;
    if (this.supplied == this.line.length) {
      this.line = EMPTY;
      this.supplied = 0;
    }
    if (!lexer.supply(piece)) this.fail("a number, a string or a comment is longer than 1 MiB");
  }
}
