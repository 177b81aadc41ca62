// Starting a shell: its options, its environment, its startup files, and then its commands.
import { reportLostBatch } from "../builtins/late-writes";
import { defineBuiltins } from "../builtins/table";
import { PromptFrame } from "../interactive/prompt-frame";
import { Batches } from "../io/batches";
import { STDERR, STDIN } from "../io/descriptors";
import { Directory } from "../io/directory";
import { settleOutput, SystemFile } from "../io/system-file";
import { waitToMove } from "../processes/departures";
import { isBinary } from "../processes/executables";
import { Frame } from "../processes/frame";
import { Images } from "../processes/images";
import { waitsToUseTerminal } from "../processes/jobs/control";
import { Image } from "../processes/launch";
import { parentPidOf } from "../processes/pids";
import { Process, running } from "../processes/process";
import { NOT_EXECUTABLE, NOT_FOUND } from "../processes/programs";
import { ProcessRecord } from "../processes/record";
import { assignNamed } from "../state/assignment";
import { directoryOf } from "../state/descriptor-paths";
import { importEnvironment } from "../state/environment";
import { Option, Shopt } from "../state/options";
import { nonEmptyValue, valueNamed } from "../state/places";
import { restrict, setOption } from "../state/settings";
import { Call, Control, Parameters, TextKind } from "../state/shell";
import { declareSpecialVariables, epochSeconds } from "../state/special";
import { describeErrno, Errno } from "../system/errno";
import { IS_HOSTED } from "../system/hosted";
import { NO_HANDLE } from "../system/platform";
import { Detour } from "../system/process-paths";
import { Interaction } from "../system/protocol";
import { Char } from "../text/ascii";
import { Bytes, EMPTY } from "../text/bytes";
import { baseName } from "../text/paths";
import { hasUtility, startUtility } from "../utilities/table";
import { LoadFrame } from "../vm/input/load-frame";
import { ScriptFileFrame } from "../vm/input/script-file-frame";
import { readStartupFile } from "../vm/input/startup-files";
import { StreamFrame } from "../vm/input/stream-frame";
import { MainTextFrame } from "../vm/input/text-frames";
import { isOrdinaryFile, searchPath } from "../vm/search";
import { ShellProcess } from "../vm/shell-process";
import { setDefaultVariables } from "./defaults";
import { setInteractiveDefaults } from "./interactive-defaults";
import { Invocation } from "./invocation";
import { Listing, ListingFrame } from "./listing-frame";

/** Comes once, before the first shell. */
export function prepareMachine(): void {
  defineBuiltins();
  Process.create = (record: ProcessRecord, directory: Directory, parent: Process | null): Process =>
    new ShellProcess(record, directory, parent);
  Images.startShell = (image: Image): Frame => new StartupFrame(image);
  if (isDefined(UTILITIES)) {
    Images.hasUtility = hasUtility;
    Images.startUtility = startUtility;
  }
  if (IS_HOSTED) SystemFile.isWithheld = waitsToUseTerminal;
  Detour.directoryOf = directoryOf;
  Batches.settle = settleOutput;
  Batches.reportLoss = reportLostBatch;
}

function isTerminal(descriptor: i32): bool {
  const file = running.descriptors.get(descriptor);
  return file != null && file.terminal != NO_HANDLE;
}

@final
class StartupFrame extends Frame {
  private invocation: Invocation | null = null;
  /** The startup files still to read. Each is a list of names, of which the first that exists counts. */
  private files: Bytes[][] = [];
  /** Names the last startup file. */
  private fileVariable: string | null = null;
  private hasChosenFiles: bool = false;
  private actsAsSh: bool = false;
  private shellName: Bytes = EMPTY;
  /** `set -e` waits until the startup files have been read. */
  private exitsOnError: bool = false;

  constructor(private from: Image) {
    super();
  }

  resume(): void {
    if (!this.invocation) this.prepare();
    if (!running.control && !this.hasChosenFiles) this.finishPreparing(this.invocation!);
    if (running.control) return;
    if (this.files.length) return readStartupFile(this.files.shift());
    const template = this.fileVariable ? nonEmptyValue(this.fileVariable!) : null;
    const path = template ? running.expand(template, TextKind.Prompt) : null;
    if (running.control) return;
    this.fileVariable = null;
    if (path) readStartupFile([path]);
    else this.runCommands(this.invocation!);
  }

  /** What goes wrong in a startup file ends only that file. */
  unwind(): void {
    running.control = Control.None;
  }

  private prepare(): void {
    const shell = running;
    const args = this.from.args;
    shell.name = shell.lastArgument = args.length ? args[0] : Bytes.from("bash");
    shell.startSeconds = shell.secondsOrigin = epochSeconds();
    declareSpecialVariables();
    const invocation = new Invocation(args);
    this.invocation = invocation;
    if (shell.control) return;
    const calledAs = baseName(shell.name.startsWith("-") ? shell.name.slice(1) : shell.name);
    this.actsAsSh = calledAs.is("sh");
    invocation.isLogin = invocation.isLogin || shell.name.startsWith("-");
    invocation.isRestricted = invocation.isRestricted || calledAs.is("rbash");
    shell.turnShopt(Shopt.LoginShell, invocation.isLogin);
    shell.turnShopt(Shopt.RestrictedShell, invocation.isRestricted);
    this.shellName = shell.name;
    this.takeOperands(invocation.operands);
    importEnvironment(this.from.environment);
    setDefaultVariables(Images.shellPath, parentPidOf(shell.record));
    if (invocation.isPosix || valueNamed("POSIX_PEDANTIC")) setOption(Option.Posix, true);
    this.exitsOnError = shell.has(Option.ErrExit);
    shell.turn(Option.ErrExit, false);
  }

  /** The history and the terminal are the host's, which keeps them for one interactive shell. */
  private finishPreparing(invocation: Invocation): void {
    const shell = running;
    if (IS_HOSTED && shell.isInteractive && waitToMove()) return;
    this.hasChosenFiles = shell.readsStartupFiles = true;
    if (shell.isInteractive) setInteractiveDefaults(invocation.chosenOptions, invocation.edits);
    if (shell.has(Option.CommandString) && !shell.control) assignNamed("BASH_EXECUTION_STRING", invocation.operands[0]);
    if (!shell.has(Option.Privileged)) this.chooseFiles(invocation);
  }

  private takeOperands(operands: Bytes[]): void {
    const shell = running;
    if (shell.has(Option.CommandString)) {
      if (!operands.length) {
        shell.report("-c: option requires an argument");
        return shell.stop(Control.Exit, 2);
      }
      if (operands.length > 1) shell.name = operands[1];
      shell.parameters = new Parameters(operands, min(operands.length, 2));
      return;
    }
    if (!operands.length) shell.turn(Option.StandardInput, true);
    if (!shell.has(Option.StandardInput)) {
      shell.calledAs = shell.name;
      shell.name = operands[0];
    }
    shell.parameters = new Parameters(operands, shell.has(Option.StandardInput) ? 0 : 1);
    if (shell.has(Option.StandardInput) && isTerminal(STDIN) && isTerminal(STDERR)) shell.turn(Option.Interactive, true);
  }

  private chooseFiles(invocation: Invocation): void {
    const isInteractive = running.has(Option.Interactive);
    const isPosix = running.has(Option.Posix);
    if (invocation.isLogin && invocation.readsProfile && !isPosix) {
      this.addFiles("/etc/profile");
      this.addFiles(this.actsAsSh ? "~/.profile" : "~/.bash_profile ~/.bash_login ~/.profile");
    }
    if (isPosix || this.actsAsSh) this.fileVariable = isInteractive ? "ENV" : null;
    else if (!isInteractive) this.fileVariable = "BASH_ENV";
    else if (!invocation.isLogin && invocation.readsRc) {
      this.addFiles("/etc/bash.bashrc");
      this.files.push([invocation.rcFile ? invocation.rcFile! : Bytes.from("~/.bashrc")]);
    }
  }

  private addFiles(names: string): void {
    this.files.push(Bytes.from(names).split(Char.Space));
  }

  private runCommands(invocation: Invocation): void {
    running.pop();
    running.readsStartupFiles = false;
    if (this.exitsOnError) running.turn(Option.ErrExit, true);
    if (this.actsAsSh) setOption(Option.Posix, true);
    if (invocation.isRestricted) restrict();
    if (running.has(Option.History) && !running.has(Option.CommandString)) running.interact(Interaction.LoadHistory, []);
    const listing = invocation.listing, operands = invocation.operands;
    const listsStrings = listing == Listing.Strings || listing == Listing.PoStrings;
    if (running.has(Option.CommandString) && listsStrings) running.push(new ListingFrame(operands[0], listing));
    else if (running.has(Option.CommandString)) running.push(new MainTextFrame(operands[0]));
    else if (!running.has(Option.StandardInput)) running.push(new ScriptLoader(operands, listing, this.shellName));
    else if (listing != Listing.None) running.push(new ScriptLoader([Bytes.from("/dev/stdin")], listing, this.shellName));
    else running.push(running.isInteractive ? new PromptFrame() : new StreamFrame());
  }
}

@final
class ScriptLoader extends LoadFrame {
  /** A name that is not in the current directory is looked for on PATH. */
  constructor(private words: Bytes[], private listing: Listing, private shellName: Bytes) {
    super(words[0]);
    const found: Bytes | null = words[0].includes(Char.Slash) || isOrdinaryFile(words[0]) ? null : searchPath(words[0]);
    if (found) this.path = found;
  }

  protected loaded(text: Bytes): void {
    if (isBinary(text)) {
      running.report(`${this.path}: cannot execute binary file`);
      return running.stop(Control.Exit, NOT_EXECUTABLE);
    }
    running.call = new Call(null, Bytes.from("main"), this.path, 0, this.words);
    if (this.listing == Listing.None) running.push(new ScriptFileFrame(text, this.path));
    else running.push(new ListingFrame(text, this.listing));
  }

  protected failed(errno: Errno): void {
    if (errno != Errno.EISDIR) running.name = this.shellName;
    running.report(`${this.path}: ${describeErrno(errno)}`);
    running.stop(Control.Exit, errno == Errno.ENOENT ? NOT_FOUND : NOT_EXECUTABLE);
  }
}
