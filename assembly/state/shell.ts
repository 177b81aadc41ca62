// The state of one shell process, as far as expansion and assignment need it. The machine adds the rest.
import { confirmed } from "../io/batches";
import { Descriptors } from "../io/descriptors";
import { Directory } from "../io/directory";
import { copyFrom } from "../runtime/arrays";
import { copyOwnFields } from "../runtime/memory";
import { parseBodyAgain } from "../syntax/parser";
import { Command, DefinitionSource, FunctionDefinition } from "../syntax/tree";
import { MessageReader } from "../system/message";
import { Interaction } from "../system/protocol";
import { Bytes, EMPTY } from "../text/bytes";
import { hintAbout } from "../text/hints";
import { Locale } from "../text/locale";
import { bit, DEFAULT_OPTIONS, DEFAULT_SHOPTS, Option, Shopt } from "./options";
import { Epoch, PagedTable } from "./sharing";
import { NumberStack } from "./stacks";
import { Symbol } from "./symbols";
import { NO_TRAPS, Traps } from "./traps";
import { Variable } from "./variable";

/** Why the current operation must stop. There are no exceptions: whoever sees one of these returns at once. */
export const enum Control {
  None,
  /** The operation is complete, but another frame or process runs next. */
  Switch,
  /** The operation has to wait, and is then run again from its start. */
  Retry,
  Break,
  Continue,
  Return,
  /** Like `Abort`, unless `(( ))`, `let` or `[[ ]]` turns it into a status. */
  BadArithmetic,
  /** Abandons the command that was last read. */
  Abort,
  /** Abandons everything up to the prompt. */
  Interrupt,
  Exit,
}

/** How text that turns up at run time is expanded. */
export const enum TextKind { Word, Subscript, Arithmetic, Prompt }

/** A function as defined. Changing an attribute makes a new one. */
@final
export class ShellFunction {
  constructor(readonly body: Body, readonly source: Bytes, readonly line: i32, readonly attributes: i32) {}
}

/** A command that is compiled when it first runs. */
@final
export class Body {
  compiled: Object | null = null;
  /** The `compilationKey` of that, or 0. */
  compiledUnder: i32 = 0;

  constructor(private tree: Command | null, readonly source: DefinitionSource | null = null) {}

  /** Most functions of a library are never called, and their text takes a twentieth of the room of their tree. */
  static of(definition: FunctionDefinition): Body {
    return definition.source ? new Body(null, definition.source) : new Body(definition.body);
  }

  get command(): Command {
    if (!this.tree) this.tree = parseBodyAgain(this.source!);
    return this.tree!;
  }
}

/** A function call or a sourced file in progress. */
@final
export class Call {
  readonly depth: i32;

  constructor(
    readonly caller: Call | null,
    /** For FUNCNAME. */
    readonly name: Bytes,
    /** The file that the running code came from. */
    readonly source: Bytes,
    /** Where the caller stood. */
    readonly line: i32,
    /** The name and the arguments, if BASH_ARGV shows them. */
    readonly words: Bytes[] | null,
  ) {
    this.depth = caller ? caller.depth + 1 : 1;
  }
}

/** The positional parameters: `words` from `first` on, so that `shift` copies nothing. Never changed once made. */
@final
export class Parameters {
  constructor(readonly words: Bytes[], readonly first: i32) {}

  @inline get count(): i32 {
    return this.words.length - this.first;
  }

  /** `$1` is at 1. */
  @inline at(position: i32): Bytes | null {
    return position <= this.count ? unchecked(this.words[this.first + position - 1]) : null;
  }

  toArray(): Bytes[] {
    return copyFrom(this.words, this.first);
  }
}

export const NO_TABLE = new PagedTable(0);
const NO_PARAMETERS = new Parameters([], 0);
const NO_STATUSES = new Array<i32>();

/** What a subshell takes over from its parent. The objects are shared until either changes them. */
export abstract class InheritedState {
  /** The status, or the batch of output on which it depends. Only for passing it on: to look at it, ask for `status`. */
  lazyStatus: i32 = 0;
  line: i32 = 0;
  options: u32 = DEFAULT_OPTIONS;
  shopts: u64 = DEFAULT_SHOPTS;
  /** The version of bash to behave as, such as 44. */
  compatibility: i32 = 52;
  variables: PagedTable = NO_TABLE;
  functions: PagedTable = NO_TABLE;
  /** The depth of the innermost scope, and of the innermost that belongs to a function. */
  level: i32 = 0;
  functionLevel: i32 = 0;
  functionDepth: i32 = 0;
  /** A bit for the `Role` of each computed array that has been read. */
  computedArrays: i32 = 0;
  parameters: Parameters = NO_PARAMETERS;
  call: Call | null = null;
  traps: Traps = NO_TRAPS;
  /** `$0` */
  name: Bytes = EMPTY;
  /** The shell's own name, while `$0` is that of a script. */
  calledAs: Bytes | null = null;
  subshellDepth: i32 = 0;
  /** How many commands have been read, for `\#` in a prompt. */
  commandNumber: i32 = 0;
  /** The id under which the host keeps its history and key bindings, or 0. A subshell shares them until it changes them. */
  historyOwner: i32 = 0;
  /** PIPESTATUS is the list if there is one, and otherwise the single status, which is lazy. */
  pipeStatus: i32 = 0;
  pipeStatuses: i32[] | null = NO_STATUSES;
  /** `$_` is these two joined, which after `local name=value` is put off until someone asks. */
  lastArgumentHead: Bytes | null = null;
  protected lastArgumentTail: Bytes = EMPTY;
  /** Where `getopts` stands within a group of options. */
  optionOffset: i32 = 0;
  /** When the shell started, and when SECONDS was 0. */
  startSeconds: i64 = 0;
  secondsOrigin: i64 = 0;
  /** What programs get, as long as nothing exported has changed. */
  environment: Bytes[] | null = null;
  /** Entries of the shell's own environment that name no variable. They are passed on. */
  foreignEnvironment: Bytes[] = NO_PARAMETERS.words;
  utf8: bool = false;
  collation: Bytes | null = null;
}

export abstract class Shell extends InheritedState {
  control: Control = Control.None;
  epoch: u32 = Epoch.fresh();
  /** Each name that this process has bound in a scope, with the scope's level above its id. */
  readonly bindings: NumberStack = new NumberStack();
  /** Leads the messages of the builtin that is running. */
  builtinName: Bytes | null = null;
  /** An error of expansion is ending it, and everything is undone before the EXIT trap runs. */
  hasFailedFatally: bool = false;
  /** Such an error ends only the startup file. */
  readsStartupFiles: bool = false;
  randomSeed: u32 = 0;
  lastRandom: i32 = -1;
  directory: Directory;
  descriptors: Descriptors;

  /** A subshell of `parent`, or a new shell. */
  constructor(parent: Shell | null, directory: Directory) {
    super();
    this.directory = directory;
    this.descriptors = parent ? parent.descriptors.copy() : new Descriptors();
    directory.retain();
    if (parent) copyOwnFields<InheritedState, Object>(this, parent);
    else this.foreignEnvironment = [];
  }

  /** Makes this the process that `sh` stands for. */
  activate(): void {
    sh = this;
    Epoch.current = this.epoch;
    Locale.utf8 = this.utf8;
    Locale.collation = this.collation;
  }

  get lastArgument(): Bytes {
    return this.lastArgumentHead ? this.lastArgumentHead!.concat(this.lastArgumentTail) : this.lastArgumentTail;
  }

  @inline set lastArgument(text: Bytes) {
    this.lastArgumentHead = null;
    this.lastArgumentTail = text;
  }

  @inline has(option: Option): bool {
    return (this.options & (1 << option)) != 0;
  }

  @inline hasShopt(shopt: Shopt): bool {
    return (this.shopts & bit(shopt)) != 0;
  }

  /** Only flips the bit: ./settings.ts has what follows from a change. */
  turn(option: Option, on: bool): void {
    this.options = on ? this.options | (1 << option) : this.options & ~(1 << option);
  }

  turnShopt(shopt: Shopt, on: bool): void {
    this.shopts = on ? this.shopts | bit(shopt) : this.shopts & ~bit(shopt);
  }

  /** The innermost binding, as it is stored. */
  @inline binding(symbol: Symbol): Variable | null {
    return this.variables.get<Variable>(symbol.id);
  }

  @inline functionNamed(symbol: Symbol): ShellFunction | null {
    return this.functions.get<ShellFunction>(symbol.id);
  }

  /** Reports on behalf of the builtin that is running, if any. */
  complain(message: string): void {
    const name = this.builtinName;
    this.report((name ? `${name}: ${message}` : message) + hintAbout(message));
  }

  /** Reports an error that ends the shell under `set -e`, wherever it happens. */
  reportSerious(message: string): void {
    this.report(message);
    if (this.has(Option.ErrExit)) this.stop(Control.Exit, 1);
  }

  /** Reports an error of expansion or assignment, and abandons the current command. */
  abort(message: string): void {
    if (this.control) return;
    this.reportSerious(message + hintAbout(message));
    if (!this.control) this.abandon();
  }

  /** In POSIX mode an error of expansion ends the shell. */
  private abandon(): void {
    if (this.has(Option.Posix) && this.compatibility > 43) this.stopFatally();
    else this.stop(Control.Abort, 1);
  }

  /** Reports an error that ends a shell unless it is interactive. */
  fail(message: string): void {
    if (this.control) return;
    this.report(message);
    this.stopFatally();
  }

  stopFatally(): void {
    const isWholeCommandString = this.has(Option.CommandString) && !this.subshellDepth && !this.has(Option.ErrExit);
    if (this.isInteractive) this.stop(Control.Abort, 1);
    else if (this.readsStartupFiles) this.stop(Control.Interrupt, 1);
    else this.stop(Control.Exit, isWholeCommandString ? 127 : 1);
    this.hasFailedFatally = !this.has(Option.ErrExit);
  }

  escalateBadArithmetic(): void {
    if (this.control == Control.BadArithmetic) this.abandon();
  }

  /** In POSIX mode a bad expansion ends the shell. */
  escalateBadExpansion(): void {
    if (this.has(Option.Posix)) this.stopFatally();
    else this.escalateBadArithmetic();
  }

  @inline get status(): i32 {
    return confirmed(this.lazyStatus);
  }

  @inline set status(status: i32) {
    this.lazyStatus = status;
  }

  stop(control: Control, status: i32): void {
    this.hasFailedFatally = false;
    this.control = control;
    this.status = status;
  }

  /** A subshell of an interactive shell is not. */
  abstract get isInteractive(): bool;
  /** Writes a diagnostic, led by where the shell stands. */
  abstract report(message: string): void;

  // These may have to run commands, so callers check `control` afterwards.
  /** The value of an arithmetic expression whose own expansions are done. */
  abstract evaluate(expression: Bytes): i64;
  abstract expand(text: Bytes, kind: TextKind): Bytes;

  /** Ends the turn in the middle of a long operation, which is then tried again, and gets `work` from `takePausedWork`. */
  abstract pause(work: Object): void;
  abstract takePausedWork(): Object | null;

  /** `$$` */
  abstract shellPid(): i32;
  /** BASHPID */
  abstract ownPid(): i32;
  /** `$!`, or 0. */
  abstract lastBackgroundPid(): i32;
  /** BASH_COMMAND */
  abstract currentCommand(): Bytes;
  /** The shell process in this instance that has `pid`. */
  abstract findProcess(pid: i32): Shell | null;
  abstract jobCount(): i32;
  /** HISTCMD */
  abstract historyNumber(): i32;
  abstract interact(interaction: Interaction, values: Bytes[]): MessageReader;
}

/** The running process. */
export let sh: Shell = changetype<Shell>(0);
