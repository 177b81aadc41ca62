// A shell process: a record in this instance, with no process of the system behind it unless it `isReal`.
import { CommandSite } from "../compiler/code";
import { Fields } from "../expand/fields";
import { STDERR } from "../io/descriptors";
import { Directory } from "../io/directory";
import { OpenFile, Waiter } from "../io/open-file";
import { Slice } from "../runtime/budget";
import { MAX_CALL_DEPTH } from "../runtime/limits";
import { Option, Shopt } from "../state/options";
import { Control, Shell, TextKind } from "../state/shell";
import { NumberStack, ValueStack } from "../state/stacks";
import { Symbol } from "../state/symbols";
import { Event, Traps } from "../state/traps";
import { Errno } from "../system/errno";
import { ask, IS_HOSTED, message } from "../system/hosted";
import { MessageReader } from "../system/message";
import { INTERACT_TASK, Interaction, Request } from "../system/protocol";
import { Signal } from "../system/signals";
import { Bytes, EMPTY } from "../text/bytes";
import { lastComponent } from "../text/paths";
import { CodeFrame } from "./code-frame";
import { Frame } from "./frame";
import { EditFrame } from "./input/edit-frame";
import { LogoutFrame } from "./input/startup-files";
import { Child } from "./jobs/children";
import { leaveJobs } from "./jobs/control";
import { Coprocess } from "./jobs/coprocesses";
import { awaitPid, secureOwnPid } from "./jobs/detach";
import { Job, JobTable } from "./jobs/table";
import { evaluateText, expandText } from "./nested";
import { permittedLength } from "./resources";
import { Scheduler } from "./scheduler";
import { deliver, signalBit } from "./signals";
import { reportUnfinishedTimings } from "./timing";
import { printHead } from "./trace";
import { startExitTrap, startPendingTrap } from "./trap-frame";

export const enum State { Runnable, Waiting, Detaching, Ended }

/** What made a subshell, as far as SHLVL cares. */
export const enum Origin { Other, Parentheses, Pipeline }

export const NO_SUBSTITUTION = -1;

@final
export class Process extends Shell implements Waiter {
  frame: Frame | null = null;
  readonly values: ValueStack = new ValueStack();
  readonly numbers: NumberStack = new NumberStack();
  /** The next command must look at traps, a congested file and the like before it starts. */
  needsAttention: bool = true;
  /** That of the last command substitution in the present command. */
  substitutionStatus: i32 = NO_SUBSTITUTION;
  /** The command that began last, and the one that had when the outermost trap began. */
  site: CommandSite | null = null;
  siteBeforeTrap: CommandSite | null = null;
  /** The ERR trap was set during the present command, which therefore does not spring it. */
  hasNewErrorTrap: bool = false;
  /** The builtin that is running was started by `command`. */
  isShielded: bool = false;
  loopDepth: i32 = 0;
  /** `$?` as `return` found it, which is what the RETURN trap sees. */
  statusBeforeReturn: i32 = 0;
  /** How many loops `break` or `continue` has yet to leave. */
  loopsToLeave: i32 = 0;
  /** The options as they were at `local -` in the running function, or -1. */
  savedOptions: i32 = -1;
  functionDepth: i32 = 0;
  sourceDepth: i32 = 0;
  callDepth: i32 = 0;
  /** How often `set -x` repeats the first character of PS4. */
  traceDepth: i32 = 0;

  state: State = State.Runnable;
  isQueued: bool = false;
  pid: i32 = 0;
  /** How its parent sees it; null for a shell that the host started. */
  record: Child | null = null;
  isSubshell: bool = false;
  origin: Origin = Origin.Other;
  /** It is the process that the system knows. */
  isReal: bool = false;
  /** The sandbox's own shell, which keeps its state and its directory when it ends. */
  isSession: bool = false;
  /** The scheduler's round since which it must get a real pid if it lasts, or 0. */
  wantsPidSince: i32 = 0;
  /** The job under job control that it is a part of. */
  job: Job | null = null;
  /** `set -m` shows in a subshell, but has no effect there. */
  inheritsMonitor: bool = false;
  isStopped: bool = false;
  /** What runs first in it is being tested. */
  startsTested: bool = false;
  isExiting: bool = false;
  /** It is leaving by `exit`, so as a login shell it has ~/.bash_logout to read. */
  owesLogout: bool = false;
  /** From PROMPT_COMMAND until the first line of a command has been read. */
  isPrompting: bool = false;
  /** In a substitution, a child that a signal ends is not remarked on. */
  isSilentAboutJobs: bool = false;
  umask: i32 = 0o022;
  /** What `ulimit` has set, in a form that only the host reads. */
  limits: Bytes = EMPTY;
  disabledBuiltins: Symbol[] | null = null;
  /** Its standard input when nothing redirects that. */
  ownInput: OpenFile | null = null;
  /** Never changed once made. */
  coprocesses: Coprocess[] | null = null;

  /** One bit for each signal, from 1 up, or for each of the later events. */
  pendingSignals: u64 = 0;
  signalsInProgress: u64 = 0;
  ignoredOnEntry: u64 = 0;
  eventsInProgress: i32 = 0;
  fatalSignal: Signal = 0;
  /** As a background job does while there is no job control. */
  ignoresInterrupts: bool = false;
  /** As a command substitution does under an interactive shell's job control. */
  ignoresStops: bool = false;
  /** INT came while it was waiting for a child. */
  defersInterrupt: bool = false;
  /** INT is to take it back to the prompt. */
  isInterrupted: bool = false;
  /** How often the CHLD trap has yet to run. */
  endedChildren: i32 = 0;
  /** What `trap` lists in a subshell until it sets one of its own. */
  listedTraps: Traps | null = null;
  /** The status that `exit` and `return` default to within a trap, or -1. */
  statusBeforeTrap: i32 = -1;
  /** A file that it has filled, and must let drain before its next command. */
  congested: OpenFile | null = null;

  private hasLoggedOut: bool = false;
  private ownFields: Fields | null = null;
  private ownJobs: JobTable | null = null;

  constructor(readonly parent: Process | null, directory: Directory) {
    super(parent, directory);
  }

  @inline get fields(): Fields {
    if (!this.ownFields) this.ownFields = new Fields(this.values);
    return changetype<Fields>(this.ownFields);
  }

  get jobs(): JobTable {
    if (!this.ownJobs) this.ownJobs = new JobTable(this.inheritedJobs);
    return this.ownJobs!;
  }

  private get inheritedJobs(): JobTable | null {
    let ancestor = this.parent;
    while (ancestor && !ancestor.ownJobs) ancestor = ancestor.parent;
    return ancestor ? ancestor.ownJobs : null;
  }

  /** The signals whose traps can start now. */
  get dueSignals(): u64 {
    return this.pendingSignals & ~this.signalsInProgress;
  }

  get hasJobs(): bool {
    return this.ownJobs != null;
  }

  get controlsJobs(): bool {
    return this.has(Option.Monitor) && !this.inheritsMonitor;
  }

  /** A process descends from itself. */
  descendsFrom(ancestor: Process): bool {
    let process = this.parent;
    while (process && process != ancestor) process = process.parent;
    return process != null || this == ancestor;
  }

  activate(): void {
    super.activate();
    running = this;
  }

  /** Runs until it has to wait, its slice is spent, or it ends. */
  run(): void {
    this.activate();
    while (this.state == State.Runnable && (Slice.steps > 0 || this.control)) {
      const frame = this.frame;
      if (frame && frame.runsCode && !this.control && !this.fatalSignal && !this.isInterrupted) changetype<CodeFrame>(frame).runCode();
      else if (this.fatalSignal && !this.isExiting) this.exit();
      else if (this.isInterrupted) this.interrupt();
      else if (!frame && !this.control && this.pendingSignals && startPendingTrap()) this.control = Control.None;
      else if (!frame || (this.control == Control.Exit && !frame.containsErrors)) this.exit();
      else if (this.control) frame.unwind();
      else frame.step();
      if (this.control <= Control.Retry) this.control = Control.None;
    }
  }

  private interrupt(): void {
    this.isInterrupted = false;
    if (!(this.frame instanceof EditFrame)) this.printError("");
    this.stop(Control.Interrupt, 128 + Signal.INT);
  }

  /** The frames stay while the EXIT trap runs, since it sees the locals of the function that called `exit`. */
  private exit(): void {
    this.control = Control.None;
    if (this.owesLogout && this.hasShopt(Shopt.LoginShell) && !this.isSubshell && !this.hasLoggedOut) {
      this.hasLoggedOut = true;
      return this.push(new LogoutFrame());
    }
    if (!this.fatalSignal) reportUnfinishedTimings();
    const hasBegun = this.isExiting;
    this.isExiting = true;
    if (!hasBegun && startExitTrap()) return;
    if (this.record && !this.fatalSignal && this.congested && this.congested!.isCongested) {
      this.state = State.Waiting;
      this.control = Control.Exit;
      return this.congested!.watch(this, true);
    }
    if (this.ownJobs) leaveJobs(this);
    this.saveHistory();
    if (this.historyOwner == this.pid) this.interact(Interaction.ForgetHistory, []);
    Scheduler.end(this, this.fatalSignal ? this.fatalSignal : (this.status & 0xff) << 8);
  }

  saveHistory(): void {
    if (this.historyOwner && this.has(Option.History) && !this.isSubshell) this.interact(Interaction.SaveHistory, []);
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

  /** Readies a session that has ended to run again. */
  forgetLife(): void {
    this.abandonWord();
    this.control = Control.None;
    this.isExiting = this.isShielded = this.isStopped = this.defersInterrupt = false;
    this.fatalSignal = this.endedChildren = this.loopsToLeave = this.line = 0;
    this.pendingSignals = 0;
    this.needsAttention = true;
    this.ownJobs = null;
    this.congested = null;
    this.builtinName = null;
    this.coprocesses = null;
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
    const file = this.descriptors.get(descriptor);
    if (!length) return Errno.SUCCESS;
    const permitted = file && !this.limits.isEmpty ? permittedLength(this.limits, file, length) : length;
    let errno = file ? file.write(data, permitted, mayHoldBack) : Errno.EBADF;
    if (!errno && permitted < length) errno = Errno.EFBIG;
    if (errno == Errno.EPIPE || errno == Errno.EFBIG) deliver(this, errno == Errno.EPIPE ? Signal.PIPE : Signal.XFSZ);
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

  get isInteractive(): bool {
    return this.has(Option.Interactive) && !this.isSubshell;
  }

  evaluate(expression: Bytes): i64 {
    return evaluateText(expression);
  }

  expand(text: Bytes, kind: TextKind): Bytes {
    return expandText(text, kind);
  }

  ownPid(): i32 {
    secureOwnPid();
    return this.pid;
  }

  lastBackgroundPid(): i32 {
    const child = this.jobs.lastStarted;
    return child && awaitPid(child) ? child.pid : 0;
  }

  currentCommand(): Bytes {
    const site = this.siteBeforeTrap ? this.siteBeforeTrap : this.site;
    return site ? printHead(site) : EMPTY;
  }

  historyNumber(): i32 {
    return IS_HOSTED && this.has(Option.History) ? this.interact(Interaction.HistoryNumber, []).number() - i32(!this.isPrompting) : 0;
  }

  interact(interaction: Interaction, values: Bytes[]): MessageReader {
    const task = message().addNumber(this.pid).add(Bytes.from(INTERACT_TASK)).addNumber(interaction).addAll(values);
    const reply = ask(Request.StartTask, task);
    reply.texts(2); // The step and the task's number.
    return reply;
  }

  findProcess(pid: i32): Shell | null {
    return Scheduler.find(pid);
  }

  jobCount(): i32 {
    return this.jobs.list.length;
  }
}

/** The same object as `sh`, for the machine and the builtins. */
export let running: Process = changetype<Process>(0);
