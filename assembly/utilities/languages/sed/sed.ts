// sed, as GNU has it: its options, its script, and the streams that its operands make.
import { STDERR } from "../../../io/descriptors";
import { Char } from "../../../text/ascii";
import { Bytes } from "../../../text/bytes";
import { BytesMap } from "../../../text/map";
import { endOfDigits, valueOfDigits } from "../../support/arguments";
import { Input } from "../../support/input";
import { GivenOption, Options, parseOptions } from "../../support/options";
import { Output } from "../../support/output";
import { Utility } from "../../support/utility";
import { WholeInput } from "../whole-input";
import { Editor, Session } from "./editor";
import { InPlaceEdit } from "./in-place";
import { Parser } from "./parser";
import { Command } from "./script";
import { failToOpen, LineSource, LineWriter, PANIC } from "./streams";

const OPTIONS = [
  "[OPTION]... SCRIPT [FILE]...",
  "-n --quiet --silent | print only on request",
  "-e --expression= | a script",
  "-f --file= | a script file",
  "-E -r --regexp-extended | extended patterns",
  "-i --in-place=? | edit files, with a backup suffix",
  "--follow-symlinks | with -i, follow links",
  "-s --separate | each file by itself",
  "-z --null-data --zero-terminated | lines end with NUL",
  "-l --line-length= | line length for l",
  "-u --unbuffered | read no more than needed",
  "--sandbox | refuse e, r and w",
  "--posix | refuse GNU's extensions",
  "-b --binary | no effect",
];

const enum Phase { Parsing, OpeningFiles, Editing }

@final
export class Sed extends Utility {
  private options: Options = new Options(OPTIONS);
  private phase: Phase = Phase.Parsing;
  /** How many of the options, the commands or the operands this phase has dealt with. */
  private taken: i32 = 0;
  private parser: Parser | null = null;
  private isFirstPiece: bool = true;
  private scriptFile: WholeInput | null = null;
  private readonly session: Session = new Session();
  private readonly writers: BytesMap<LineWriter> = new BytesMap<LineWriter>();
  private writer: LineWriter | null = null;
  private edit: InPlaceEdit | null = null;

  get original(): string {
    return "GNU sed 4.9";
  }

  protected start(): void {
    const options = this.options = parseOptions(this, OPTIONS);
    const session = this.session;
    const lineLength = options.valueOr("-l", "70");
    session.isQuiet = options.has("-n");
    session.isUnbuffered = options.has("-u");
    session.delimiter = options.lineEnding;
    session.lineLength = valueOfDigits(lineLength, 0, endOfDigits(lineLength));
    this.writer = new LineWriter(this.stdout, session.delimiter);
    const parser = this.parser = new Parser(this);
    parser.isExtended = options.has("-E");
    parser.isSandboxed = options.has("--sandbox");
    parser.isPosix = session.isPosix = options.has("--posix");
    if (!options.has("-e") && !options.has("-f")) {
      if (!options.operands.length) return this.failUsage("no script was given");
      this.addPiece(options.operands[0], null);
      options.operands = options.operands.slice(1);
    }
    if (!options.has("-f")) this.parseScript();
  }

  /** A file that is edited in place must keep its owner and its extended attributes. A script in a file is read too late to hand over. */
  protected get suitsMachine(): bool {
    return this.phase != Phase.Parsing && this.options.lastOf(["-i", "-f", "--posix"]) == "";
  }

  /** Whoever reads an input, or opens an output, looks at its `errno`. */
  inputFailed(_input: Input): void {}

  outputFailed(output: Output): void {
    if (output.wasOpened) super.outputFailed(output);
  }

  leave(): void {
    super.leave();
    if (this.edit) this.edit!.discard();
  }

  protected proceed(): void {
    if (this.phase == Phase.Parsing) this.parseScript();
    else if (this.phase == Phase.OpeningFiles) this.openOutputs();
    else this.editNext();
  }

  private enter(phase: Phase): void {
    this.phase = phase;
    this.taken = 0;
  }

  /** A step, which has to wait only for `-f`, or pause in a long script. */
  private parseScript(): void {
    const given = this.options.given;
    while (true) {
      if (!this.parser!.parseSome()) return;
      if (this.taken == given.length) break;
      if (!this.takeOption(given[this.taken])) return;
      this.taken++;
    }
    this.session.commands = this.parser!.conclude();
    this.enter(Phase.OpeningFiles);
  }

  private takeOption(option: GivenOption): bool {
    if (option.is("-e")) this.addPiece(option.value!, null);
    if (!option.is("-f")) return true;
    const name = option.value!;
    if (!this.scriptFile) this.scriptFile = new WholeInput(Input.ofOperand(this, name));
    const file = this.scriptFile!;
    const text = file.read();
    if (!text) return false;
    this.scriptFile = null;
    if (file.input.errno) failToOpen(this, name, file.input.errno);
    this.addPiece(text, name);
    return true;
  }

  private addPiece(text: Bytes, file: Bytes | null): void {
    if (this.isFirstPiece && text.startsWith("#n")) this.session.isQuiet = true;
    this.isFirstPiece = false;
    this.parser!.begin(text, file);
  }

  /** The files of `w` are emptied even if nothing is written to them. */
  private openOutputs(): void {
    const commands = this.session.commands;
    for (; this.taken < commands.length; this.taken++) {
      const command = commands[this.taken];
      if (!this.mayGoOn || ((command.name | 0x20) == Char.w && !this.openFile(command))) return;
    }
    if (this.options.has("-i") && !this.options.operands.length) this.fail("no input files", PANIC);
    if (!this.options.operands.length) this.options.operands = [Bytes.ofByte(Char.Minus)];
    this.enter(Phase.Editing);
  }

  private openFile(command: Command): bool {
    const name = command.text;
    let writer = this.writers.get(name);
    if (!writer) {
      writer = new LineWriter(this.outputNamed(name), this.session.delimiter);
      this.writers.set(name, writer);
    }
    command.writer = writer;
    if (!writer.output.open()) return false;
    if (writer.output.errno) failToOpen(this, name, writer.output.errno);
    return true;
  }

  /** The two standard ones share the process's own files, so that what is written to them stays in order. */
  private outputNamed(name: Bytes): Output {
    if (name.is("/dev/stdout")) return this.stdout;
    return name.is("/dev/stderr") ? Output.ofDescriptor(this, STDERR) : new Output(this, name);
  }

  private editNext(): void {
    const options = this.options;
    const session = this.session;
    const operands = options.operands;
    if (this.taken == operands.length || session.exitStatus >= 0) return this.end(this.status ? this.status : max(session.exitStatus, 0));
    if (options.has("-i")) {
      const edit = this.edit = new InPlaceEdit(this, session, operands[this.taken++]);
      edit.followsLinks = options.has("--follow-symlinks");
      edit.suffix = options.valueOr("-i", "");
      return this.perform(edit);
    }
    const names: Bytes[] = options.has("-s") ? [operands[this.taken]] : operands;
    this.taken += names.length;
    this.perform(new Editor(this, session, new LineSource(this, names, session.delimiter), this.writer!));
  }
}
