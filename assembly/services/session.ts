// The sandbox's session: a shell that ends with each call, and hands its state on to the shell of the next.
import { STDIN } from "../io/descriptors";
import { Directory } from "../io/directory";
import { keepStuckOutputOf, SystemFile } from "../io/system-file";
import { SystemWaits } from "../io/system-waits";
import { discardProcess } from "../processes/children";
import { Frame } from "../processes/frame";
import { isKeptFromTerminal, SandboxTerminal } from "../processes/jobs/sandbox-terminal";
import { Process, running } from "../processes/process";
import { Presence, ProcessRecord } from "../processes/record";
import { Scheduler } from "../processes/scheduler";
import { deliver } from "../processes/signals";
import { Heap } from "../runtime/budget";
import { Option } from "../state/options";
import { bind, enterScope, leaveScope, noteChange } from "../state/scopes";
import { Control, NO_TABLE, Parameters } from "../state/shell";
import { intern, Names, Symbol } from "../state/symbols";
import { Event } from "../state/traps";
import { Attribute } from "../state/variable";
import { MessageReader, MessageWriter } from "../system/message";
import { NO_HANDLE } from "../system/platform";
import { Signal } from "../system/signals";
import { Bytes } from "../text/bytes";
import { MainTextFrame } from "../vm/input/text-frames";
import { loadState } from "./loading";
import { collectAfterCall, hasDroppedMuch, hasOutgrownLimit, LARGE_HEAP } from "./memory-limit";
import { beginPromptCheckpoints, endPromptCheckpoints, loadAtFirstPrompt } from "./prompt-checkpoint";
import { saveState } from "./saving";

let session: Process | null = null;
/** The session as the present call found it, for when the core fails in the middle of changing something. */
let checkpoint: Process | null = null;
/** The session goes back to the checkpoint in any case. */
let isIsolated = false;

export function openSession(pid: i32): void {
  session = Scheduler.withPid(pid);
  session!.isSession = true;
}

/** A new process that shares all with `ended`, and so copies before it writes. */
function successorOf(ended: Process): Process {
  const record = new ProcessRecord(null, null);
  record.pid = record.firstPid = ended.record.pid;
  record.presence = Presence.StandIn;
  record.umask = ended.record.umask;
  record.limits = ended.record.limits;
  const shell = Process.create!(record, ended.directory, ended);
  ended.directory.release();
  shell.id = ended.id;
  shell.isSession = true;
  shell.randomSeed = ended.randomSeed;
  shell.lastRandom = ended.lastRandom;
  shell.shellRecord = record;
  shell.line = 0;
  shell.jobTable = null;
  shell.coprocesses = null;
  return shell;
}

export function beginCall(message: MessageReader): void {
  const shell = successorOf(session!);
  checkpoint = session;
  // A `cd` would close the handle that the shell has, so an isolated call brings another.
  const spareHandle = message.number();
  isIsolated = spareHandle >= 0;
  checkpoint!.directory = new Directory(isIsolated ? spareHandle : shell.directory.handle, shell.directory.path);
  // As in a subshell. Each such call would otherwise get the same random numbers.
  if (isIsolated) shell.lastRandom = -1;
  session = shell;
  shell.activate();
  for (let descriptor = 0; descriptor < 3; descriptor++) shell.descriptors.set(descriptor, new SystemFile(message.number()));
  shell.ownInput = shell.descriptors.get(STDIN);
  SandboxTerminal.isPresent = shell.ownInput!.terminal != NO_HANDLE;
  SystemFile.isWithheld = isKeptFromTerminal;
  beginPromptCheckpoints();
  shell.push(new CallFrame(message));
  shell.control = Control.None;
  Scheduler.add(shell);
}

/** Does away with whatever a limit has left running, and with all that belongs to one call only. */
export function endCall(reply: MessageWriter): void {
  endPromptCheckpoints();
  while (Scheduler.processes.length) discardProcess(Scheduler.processes[0]);
  keepStuckOutputOf([]);
  SystemWaits.clear();
  if (isIsolated && checkpoint) returnToCheckpoint();
  const shell = session!;
  shell.activate();
  shell.control = Control.None;
  shell.traps = shell.traps.withAction(Event.Exit, null);
  shell.turn(Option.NoExec, false);
  shell.turn(Option.OneCommand, false);
  reply.addNumber(shell.directory.handle);
}

function returnToCheckpoint(): void {
  const ended = session!;
  ended.variables = ended.functions = NO_TABLE;
  session = checkpoint;
  session!.directory.retain();
  checkpoint = null;
}

/** After `endCall`. False if the shell has grown too large, and must go back to how it was. It is no service, since it may collect. */
export function keepCall(): bool {
  const before = checkpoint;
  if (before && hasOutgrownLimit(before)) return false;
  checkpoint = null;
  if (before && Heap.held > LARGE_HEAP) {
    // What the call has left on its stacks goes with it.
    session = successorOf(session!);
    session!.activate();
  }
  const dropsMuch = before != null && hasDroppedMuch(before, session!);
  // Something may still remember that process, as the last that wrote to a file.
  if (before) before.variables = before.functions = NO_TABLE;
  collectAfterCall(dropsMuch);
  return true;
}

/** Unlike a signal that comes by way of the system, this does not wait. */
export function killAll(): void {
  const processes = Scheduler.processes;
  for (let i = 0; i < processes.length; i++) deliver(processes[i], Signal.KILL);
}

export function awaitsSignal(): bool {
  return Scheduler.processes.some((process: Process): bool => process.isStopped || process.traps.catchesSignal);
}

export function saveSession(): void {
  (checkpoint ? checkpoint! : session!).activate();
  saveState();
}

export function loadSession(message: MessageReader, reply: MessageWriter): void {
  const records = message.text();
  // Those of a terminal's shell come in one piece, with no word on whether they are the last.
  if (!message.hasMore) return loadAtFirstPrompt(records);
  session!.activate();
  reply.addNumber(i32(loadState(records, message.number() != 0)));
}

/** Sets up what holds for one call only, and lies beneath its script and its EXIT trap. */
@final
class CallFrame extends Frame {
  private scope: i32 = -1;
  private outerDirectory: Directory | null = null;
  private outerParameters: Parameters | null = null;
  private hasStarted: bool = false;

  constructor(private call: MessageReader) {
    super();
  }

  resume(): void {
    if (this.hasStarted) return this.unwind();
    this.hasStarted = true;
    const call = this.call;
    const script = call.text();
    const directory = call.number();
    const path = call.text();
    if (directory >= 0) this.enter(new Directory(directory, path));
    const count = call.number();
    if (count >= 0) {
      this.outerParameters = running.parameters;
      running.parameters = new Parameters(call.texts(count), 0);
    }
    while (call.hasMore) this.define(intern(call.text()), call.text(), call.number() ? Attribute.Exported : 0);
    running.push(new MainTextFrame(script));
  }

  unwind(): void {
    running.control = Control.Exit;
  }

  leave(): void {
    if (this.scope >= 0) leaveScope(this.scope);
    if (this.outerParameters) running.parameters = this.outerParameters!;
    if (!this.outerDirectory) return;
    running.directory.release();
    running.directory = this.outerDirectory!;
  }

  private enter(directory: Directory): void {
    this.outerDirectory = running.directory;
    this.define(Names.OLDPWD, running.directory.path, Attribute.Exported);
    this.define(Names.PWD, directory.path, Attribute.Exported);
    directory.retain();
    running.directory = directory;
  }

  private define(symbol: Symbol, value: Bytes, attributes: i32): void {
    if (this.scope < 0) this.scope = enterScope();
    const outer = running.binding(symbol);
    // The others carry the values of a template, which no earlier call may replace.
    const isExported = (attributes & Attribute.Exported) != 0;
    if (isExported && outer && outer.has(Attribute.Readonly)) return running.report(`${symbol}: readonly variable`);
    const variable = outer && outer.level == running.level ? outer : bind(symbol, running.level, attributes);
    variable.setText(value);
    running.environment = null;
    noteChange(symbol, variable);
  }
}
