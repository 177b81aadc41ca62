// A command that is a program: starting it, waiting for it, and saying why it cannot be run.
import { hasStuckOutput } from "../io/system-file";
import { SystemWaits } from "../io/system-waits";
import { exportedEnvironment } from "../state/environment";
import { Option, Shopt } from "../state/options";
import { Control } from "../state/shell";
import { Command } from "../syntax/tree";
import { describeErrno, Errno } from "../system/errno";
import { IS_HOSTED, STARTS_PROGRAMS } from "../system/hosted";
import { FileType, Permission } from "../system/protocol";
import { Signal } from "../system/signals";
import { Bytes, EMPTY } from "../text/bytes";
import { ParsedInteger, parseInteger } from "../text/numbers";
import { endProcess } from "./children";
import { holdsOthers, waitForOthersToLeave } from "./departures";
import { guardOtherProcesses, listIgnored } from "./dispositions";
import { firstBytes, interpreterLine } from "./executables";
import { Execution } from "./execution";
import { Frame } from "./frame";
import { noteJoined, placementIn, putUnderControl, takeTerminalBack } from "./jobs/control";
import { JobFrame } from "./jobs/job-frame";
import { Job } from "./jobs/table";
import { Origin, running } from "./process";
import { ProcessRecord } from "./record";

export const NOT_EXECUTABLE = 126;
export const NOT_FOUND = 127;

const ONLY_SCRIPTS = "the standalone module runs only shell scripts";

export const enum Mode {
  /** The shell waits for it. */
  Child,
  /** The shell has nothing left to do, so the program may take its place. */
  Last,
  Exec,
}

/** The last environment that a program got in the place of a shell, and the same with SHLVL one lower. */
let lowered: Bytes[][] | null = null;

@final
export class ProgramFrame extends Frame {
  /** For `exec -c`. */
  clearsEnvironment: bool = false;
  /** The program of an `exec` that could not take the shell's place. The shell ends as it does. */
  private successor: ProcessRecord | null = null;

  /** Without an `execution`, the program gets the environment of the shell. */
  constructor(
    private path: Bytes, private args: Bytes[], private mode: Mode, private command: Command | null,
    private execution: Execution | null = null,
  ) {
    super();
  }

  resume(): void {
    const successor = this.successor;
    if (successor) return successor.hasEnded ? endProcess(successor.waitStatus) : running.wait();
    const underscore = this.mode == Mode.Exec ? EMPTY : this.path;
    let execution = this.execution;
    if (!execution) execution = new Execution(this.path, this.args, this.environment(), this.ignoredSignals(), underscore);
    let errno = this.mode == Mode.Child ? Errno.ENOTSUP : this.replaceShell(execution);
    if (errno == Errno.ENOTSUP) errno = this.startChild(execution);
    if (errno == Errno.EAGAIN && hasStuckOutput()) {
      running.wait();
      SystemWaits.add(running);
    } else if (errno) {
      this.fail(errno);
    }
  }

  get signalTarget(): ProcessRecord | null {
    return this.successor;
  }

  /** A pid that others may know is worth moving them out for, but only under `exec`. */
  private replaceShell(execution: Execution): Errno {
    if (!IS_HOSTED || execution.image || !holdsOthers(running)) return execution.replaceRunning();
    return this.mode == Mode.Exec && waitForOthersToLeave() ? Errno.SUCCESS : Errno.ENOTSUP;
  }

  private startChild(execution: Execution): Errno {
    if (!execution.mayStartChild()) return Errno.SUCCESS;
    const job = new Job(this.command);
    if (this.mode == Mode.Child && !putUnderControl(job)) return Errno.SUCCESS;
    const child = new ProcessRecord(running.record, this.command);
    execution.placement = placementIn(job);
    if (this.mode == Mode.Exec) guardOtherProcesses(); // A signal that is caught can be passed on.
    const errno = execution.startAs(child);
    if (errno && job.isControlled) takeTerminalBack(true);
    if (errno) return errno;
    if (this.mode == Mode.Exec) {
      this.successor = child;
      running.descriptors.closeAll();
      return Errno.SUCCESS;
    }
    noteJoined(job.add(child), child);
    running.pop();
    running.push(new JobFrame(job));
    return Errno.SUCCESS;
  }

  private environment(): Bytes[] {
    if (this.clearsEnvironment) return [];
    const entries = exportedEnvironment();
    const keepsLevel = this.mode == Mode.Child || running.origin == (this.mode == Mode.Exec ? Origin.Parentheses : Origin.Pipeline);
    if (keepsLevel) return entries;
    if (!lowered || lowered![0] != entries) lowered = [entries, entries.map<Bytes>(lowerShellLevel)];
    return lowered![1];
  }

  /** `sleep 9 &` ignores Ctrl-C, but the program in `{ sleep 9; } &` does not. */
  private ignoredSignals(): Signal[] {
    const isDeaf = running.ignoresInterrupts && this.mode != Mode.Exec && running.record.command == this.command;
    return listIgnored(running, isDeaf);
  }

  private fail(errno: Errno): void {
    const status = running.directory.status(this.path);
    const isDirectory = status != null && status.type == FileType.Directory;
    const reason = describeErrno(isDirectory ? Errno.EISDIR : errno);
    const blamesInterpreter = errno != Errno.E2BIG && errno != Errno.ENOEXEC && running.directory.permits(this.path, Permission.Execute);
    const named: Bytes[] | null = blamesInterpreter ? interpreterLine(firstBytes(this.path)) : null;
    if (errno == Errno.ENOENT && status) running.report(`${this.path}: cannot execute: required file not found`);
    else if (named) running.printError(`${running.sourceName}: ${this.path}: ${named[0]}: bad interpreter: ${reason}`);
    else if (errno == Errno.ENOEXEC && !STARTS_PROGRAMS) running.report(`${this.path}: cannot execute: ${ONLY_SCRIPTS}`);
    else running.report(`${this.path}: ${errno == Errno.ENOEXEC ? "cannot execute binary file: " : ""}${reason}`);
    if (this.mode == Mode.Exec && errno != Errno.ENOENT) running.report(`exec: ${this.path}: cannot execute: ${reason}`);
    this.finish(errno == Errno.ENOENT ? NOT_FOUND : NOT_EXECUTABLE);
    if (this.mode == Mode.Exec) endAfterFailedExec();
  }
}

export function endAfterFailedExec(): void {
  if (running.isSubshell || !(running.has(Option.Interactive) || running.hasShopt(Shopt.ExecFail))) running.control = Control.Exit;
}

function lowerShellLevel(entry: Bytes, _index: i32, _entries: Bytes[]): Bytes {
  return entry.startsWith("SHLVL=") && parseInteger(entry.slice(6)) ? Bytes.from(`SHLVL=${max<i64>(ParsedInteger.value - 1, 0)}`) : entry;
}
