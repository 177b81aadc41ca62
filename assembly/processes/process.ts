// A process that runs in the core. Its fields are grouped by how long they last:
//
//   across exec   `ProcessRecord`
//   across fork   `InheritedState` (../state/shell.ts) and `InheritedContext`, which a subshell copies whole
//   one process   `Shell` and `Process`, which a subshell starts afresh
import { Capture } from "../io/capture";
import { Command } from "../syntax/tree";
import { Coprocess } from "./jobs/coprocesses";
import { CommandSite } from "../compiler/code";
import { Fields } from "../expand/fields";
import { STDERR } from "../io/descriptors";
import { Directory } from "../io/directory";
import { OpenFile, Waiter } from "../io/open-file";
import { MAX_CALL_DEPTH } from "../runtime/limits";
import { copyOwnFields } from "../runtime/memory";
import { Option, Shopt } from "../state/options";
import { Epoch } from "../state/sharing";
import { Control, Shell } from "../state/shell";
import { NumberStack, ValueStack } from "../state/stacks";
import { Symbol } from "../state/symbols";
import { Event, Traps } from "../state/traps";
import { Errno } from "../system/errno";
import { ask, message } from "../system/hosted";
import { MessageReader } from "../system/message";
import { INTERACT_TASK, Interaction, Request } from "../system/protocol";
import { Signal } from "../system/signals";
import { Bytes } from "../text/bytes";
import { lastComponent } from "../text/paths";
import { Frame } from "./frame";
import { JobTable } from "./jobs/table";
import { Presence, ProcessRecord } from "./record";
import { permittedLength } from "./resources";
import { Scheduler } from "./scheduler";

export const enum State { Runnable, Waiting, Ended }

/** What made a subshell, as far as SHLVL cares. */
export const enum Origin { Other, Parentheses, Pipeline }

export const NO_SUBSTITUTION = -1;

/** What a subshell takes over from the machine's side of its parent. */
export abstract class InheritedContext extends Shell {
  /** The shell that `$$` names, and the words that it was started with. */
  shellRecord: ProcessRecord | null = null;
  commandLine: Bytes[] | null = null;
  /** The command that began last, and the one that had when the outermost trap began. */
  site: CommandSite | null = null;
  siteBeforeTrap: CommandSite | null = null;
  sourceDepth: i32 = 0;
  callDepth: i32 = 0;
  /** How often `set -x` repeats the first character of PS4. */
  traceDepth: i32 = 0;
  origin: Origin = Origin.Other;
  disabledBuiltins: Symbol[] | null = null;
  /** Its standard input when nothing redirects that. */
  ownInput: OpenFile | null = null;
  /** Never changed once made. */
  coprocesses: Coprocess[] | null = null;
  /** That of an ancestor, until it has one of its own. */
  jobTable: JobTable | null = null;
  /** What `trap` lists in a subshell until it sets one of its own. */
  listedTraps: Traps | null = null;
  /** One bit for each signal, from 1 up. */
  ignoredOnEntry: u64 = 0;
  /** One bit for each of the later events. */
  eventsInProgress: i32 = 0;
  /** As a background job does while there is no job control. */
  ignoresInterrupts: bool = false;
  /** As a command substitution does under an interactive shell's job control. */
  ignoresStops: bool = false;
}

let lastId = 0;

export abstract class Process extends InheritedContext implements Waiter {
  /** Makes one that can run code. The machine sets it. */
  static create: ((record: ProcessRecord, directory: Directory, parent: Process | null) => Process) | null = null;

  // The command that is running.
  /** That of the last command substitution in it. */
  substitutionStatus: i32 = NO_SUBSTITUTION;
  /** The ERR trap was set during it, so it does not spring that. */
  hasNewErrorTrap: bool = false;
  /** The builtin that is running was started by `command`. */
  isShielded: bool = false;
  /** `$?` as `return` found it, which is what the RETURN trap sees. */
  statusBeforeReturn: i32 = 0;
  /** How many loops `break` or `continue` has yet to leave. */
  loopsToLeave: i32 = 0;
  /** The stages of the job that it is starting which the DEBUG trap has turned down. */
  skippedStages: Command[] | null = null;
  /** A file that it has filled, which must drain before the next command. */
  congested: OpenFile | null = null;
  /** The named pipe that it is waiting to open. */
  awaitedPath: Bytes | null = null;

  // Where it stands in its code.
  frame: Frame | null = null;
  readonly values: ValueStack = new ValueStack();
  readonly numbers: NumberStack = new NumberStack();
  /** The next command must look at traps, a congested file and the like before it starts. */
  needsAttention: bool = true;
  loopDepth: i32 = 0;
  /** The options as they were at `local -` in the running function, or -1. */
  savedOptions: i32 = -1;
  /** The status that `exit` and `return` default to within a trap, or -1. */
  statusBeforeTrap: i32 = -1;
  /** What runs first in it is being tested. */
  startsTested: bool = false;
  isExiting: bool = false;
  /** It is leaving by `exit`, so as a login shell it has ~/.bash_logout to read. */
  owesLogout: bool = false;
  /** From PROMPT_COMMAND until the first line of a command has been read. */
  isPrompting: bool = false;

  // What kind of process it is.
  /** How the host names it. Unlike a pid, every process has one from the start. */
  id: i32 = ++lastId;
  isSubshell: bool = false;
  isUtility: bool = false;
  /** The sandbox's own shell, which keeps its state and its directory when it ends. */
  isSession: bool = false;
  /** `set -m` shows in a subshell, but has no effect there. */
  inheritsMonitor: bool = false;
  /** In a substitution, a child that a signal ends is not remarked on. */
  isSilentAboutJobs: bool = false;

  // The scheduler's.
  state: State = State.Runnable;
  isQueued: bool = false;
  isStopped: bool = false;
  /** Its place in `Scheduler.processes`. */
  index: i32 = 0;
  readonly firstSlice: i32 = Scheduler.slices;

  // Signals, with one bit for each from 1 up.
  pendingSignals: u64 = 0;
  signalsInProgress: u64 = 0;
  fatalSignal: Signal = 0;
  /** INT came while it was waiting for a child. */
  defersInterrupt: bool = false;
  /** INT is to take it back to the prompt. */
  isInterrupted: bool = false;
  /** How often the CHLD trap has yet to run. */
  endedChildren: i32 = 0;

  /** The word that is being built. A substitution in it that runs in this process sets it aside. */
  ownFields: Fields | null = null;
  /** The innermost `${ list; }` that it is running. */
  capture: Capture | null = null;
  /** The assignments that the running builtin has left to be made. */
  deferred: Frame | null = null;

  /** It starts as a copy of `parent`, or as a new shell. */
  constructor(readonly record: ProcessRecord, directory: Directory, parent: Process | null) {
    super(parent, directory);
    if (parent) copyOwnFields<InheritedContext, Shell>(this, parent);
  }

  /** Runs until it has to wait, its slice is spent, or it ends. */
  abstract run(): void;
  /** `frame` is one that `runsCode`. */
  abstract runCode(frame: Frame): void;
  /** Sends it a signal. */
  abstract raise(signal: Signal): void;

  @inline get fields(): Fields {
    if (!this.ownFields) this.ownFields = new Fields(this.values);
    return changetype<Fields>(this.ownFields);
  }

  get hasJobs(): bool {
    return this.jobTable != null && this.jobTable!.owner == this;
  }

  get jobs(): JobTable {
    if (!this.hasJobs) this.jobTable = new JobTable(this, this.jobTable);
    return this.jobTable!;
  }

  /** The signals whose traps can start now. */
  get dueSignals(): u64 {
    return this.pendingSignals & ~this.signalsInProgress;
  }

  get controlsJobs(): bool {
    return this.has(Option.Monitor) && !this.inheritsMonitor;
  }

  /** It is the process that runs this instance. */
  get isReal(): bool {
    return this.record.presence == Presence.Instance;
  }

  get isInteractive(): bool {
    return this.has(Option.Interactive) && !this.isSubshell;
  }

  activate(): void {
    super.activate();
    running = this;
  }

  /**
   * A child in the foreground relies on its ancestors to stand still, and so shares what they may change in place.
   * After this, it and they copy before they write.
   */
  stopOwningState(): void {
    for (let record: ProcessRecord | null = this.record; record; record = record.parent) {
      if (record.process) record.process!.epoch = Epoch.fresh();
    }
    Epoch.current = running.epoch;
  }

  push(frame: Frame): void {
    const caller = this.frame;
    frame.caller = caller;
    frame.isTested = caller ? caller.isTesting : this.startsTested;
    frame.valueBase = frame.valueMark = this.values.top;
    frame.numberBase = frame.numberMark = this.numbers.top;
    this.frame = frame;
    if (!this.control) this.control = Control.Switch;
  }

  /** Pushes `frame` and gives it a first turn, in which it may well finish. Returns the status, as a builtin does. */
  start(frame: Frame): i32 {
    this.push(frame);
    this.control = Control.None;
    frame.step();
    if (this.frame != frame.caller && this.control <= Control.Retry) this.control = Control.Switch;
    return this.status;
  }

  pop(): void {
    const frame = changetype<Frame>(this.frame);
    this.values.top = frame.valueBase;
    this.numbers.top = frame.numberBase;
    this.frame = frame.caller;
    frame.leave();
  }

  /** Forgets a word that an error has left half built. */
  abandonWord(): void {
    if (this.ownFields) this.ownFields!.reset();
  }

  /** Whether one more call is within the limit. If not, the command is abandoned. */
  mayCall(name: Bytes): bool {
    if (this.callDepth < MAX_CALL_DEPTH) return true;
    this.report(`${name}: calls nested deeper than the limit of ${MAX_CALL_DEPTH} levels`);
    this.stop(Control.Interrupt, 1);
    return false;
  }

  /** Sleeps until it is woken, and then tries the present operation again. */
  wait(): void {
    for (let capture = this.capture; capture; capture = capture!.outer) capture.keepFlowing(this);
    this.state = State.Waiting;
    this.control = Control.Retry;
  }

  waitToRead(file: OpenFile): void {
    this.wait();
    file.watch(this, false);
  }

  wake(): void {
    if (this.state != State.Waiting) return;
    this.state = State.Runnable;
    Scheduler.enqueue(this);
  }

  /** Such a signal can be neither trapped nor reset. */
  wasIgnoredOnEntry(event: i32): bool {
    return event >= Signal.HUP && event <= Signal.RTMAX && (this.ignoredOnEntry & signalBit(event)) != 0;
  }

  setTraps(traps: Traps): void {
    this.traps = traps;
    if (traps.catches(Event.Debug)) this.needsAttention = true;
  }

  writeRaw(descriptor: i32, data: usize, length: i32, mayHoldBack: bool = false): Errno {
    return this.writeTo(this.descriptors.get(descriptor), data, length, mayHoldBack);
  }

  writeTo(file: OpenFile | null, data: usize, length: i32, mayHoldBack: bool = false): Errno {
    if (!length) return Errno.SUCCESS;
    const limits = this.record.limits;
    const permitted = file && !limits.isEmpty ? permittedLength(limits, file, length) : length;
    let errno = file ? file.write(data, permitted, mayHoldBack) : Errno.EBADF;
    if (!errno && permitted < length) errno = Errno.EFBIG;
    if (errno == Errno.EPIPE || errno == Errno.EFBIG) this.raise(errno == Errno.EPIPE ? Signal.PIPE : Signal.XFSZ);
    if (!errno && file!.isCongested) {
      this.congested = file;
      this.needsAttention = true;
    }
    return errno;
  }

  write(descriptor: i32, text: Bytes): Errno {
    return this.writeRaw(descriptor, text.data, text.length);
  }

  /** The file that the running code came from. */
  get sourceName(): Bytes {
    const call = this.call;
    return call && !call.source.isEmpty ? call.source : this.name;
  }

  report(message: string): void {
    this.reportAt(this.sourceName, this.line, message);
  }

  reportAt(source: Bytes, line: i32, message: string): void {
    const place = this.has(Option.Interactive) ? lastComponent(this.name).toString()
      : line <= 0 ? source.toString()
      : this.hasShopt(Shopt.GnuErrFmt) ? `${source}:${line}` : `${source}: line ${line}`;
    this.printError(`${place}: ${message}`);
  }

  /** A line on standard error, as it is. A process that a signal is ending says no more. */
  printError(line: string): void {
    if (!this.fatalSignal || this.isExiting) this.write(STDERR, Bytes.from(`${line}\n`));
  }

  saveHistory(): void {
    if (this.historyOwner && this.has(Option.History) && !this.isSubshell) this.interact(Interaction.SaveHistory, []);
  }

  interact(interaction: Interaction, values: Bytes[]): MessageReader {
    const task = message().addNumber(this.id).add(Bytes.from(INTERACT_TASK)).addNumber(interaction).addAll(values);
    const reply = ask(Request.StartTask, task);
    reply.texts(2); // The step and the task's number.
    return reply;
  }
}

@inline export function signalBit(signal: Signal): u64 {
  return <u64>1 << (signal - 1);
}

/** The same object as `sh`, for the machine and the builtins. */
export let running: Process = changetype<Process>(0);
