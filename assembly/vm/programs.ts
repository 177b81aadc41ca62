// Running programs. The standalone module has none, and runs only shell scripts, as new shells in the core.
import { OpenFile } from "../io/open-file";
import { flushOutput, hasStuckOutput, SystemFile } from "../io/system-file";
import { SystemWaits } from "../io/system-waits";
import { exportedEnvironment } from "../state/environment";
import { Option, Shopt } from "../state/options";
import { Control } from "../state/shell";
import { Command } from "../syntax/tree";
import { describeErrno, Errno } from "../system/errno";
import { ask, IS_HOSTED, message } from "../system/hosted";
import { platform } from "../system/platform";
import { FileType, Permission, Request } from "../system/protocol";
import { Bytes, EMPTY } from "../text/bytes";
import { ParsedInteger, parseInteger } from "../text/numbers";
import { firstBytes, interpreterWords, isBinary } from "./executables";
import { Frame } from "./frame";
import { describeInheritance } from "./inheritance";
import { Child } from "./jobs/children";
import { controlled, noteJoined, takeTerminalBack } from "./jobs/control";
import { isCoprocessDescriptor } from "./jobs/coprocesses";
import { readyToReplace, readyToSpawn } from "./jobs/detach";
import { JobFrame } from "./jobs/job-frame";
import { Job } from "./jobs/table";
import { Launch, launch } from "./launch";
import { Origin, running } from "./process";
import { Scheduler } from "./scheduler";
import { isShellName } from "./search";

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

/** An environment, and the same for a program that takes the shell's place, and so its level. */
let lowered: Bytes[][] | null = null;

@final
export class ProgramFrame extends Frame {
  /** For `exec -c`. */
  clearsEnvironment: bool = false;
  private child: Child | null = null;
  /** The job whose process group the program joins. */
  private groupJob: Job | null = null;

  constructor(private path: Bytes, private args: Bytes[], private mode: Mode, private command: Command | null) {
    super();
  }

  resume(): void {
    if (this.child) return this.awaitExec(this.child!);
    const replaces = this.mode != Mode.Child;
    if (IS_HOSTED && (!readyToSpawn(replaces) || (this.mode == Mode.Exec && !readyToReplace()))) return;
    const job = replaces ? new Job(this.command) : controlled(new Job(this.command));
    const groupJob = this.groupJob = job.isControlled ? job : running.job;
    const result = IS_HOSTED ? this.spawn() : this.startShell();
    if (result == -Errno.EAGAIN && hasStuckOutput()) {
      running.wait();
      return SystemWaits.add(running);
    }
    if (result < 0 && job.isControlled) takeTerminalBack(true);
    if (result < 0) return this.fail(-result);
    const takesPlace = IS_HOSTED && replaces && running.record != null;
    const child = takesPlace ? running.record! : this.child ? this.child! : new Child(running, result, null, this.command);
    if (takesPlace) {
      Scheduler.remove(running);
      child.becomeProgram(result);
    }
    if (groupJob) noteJoined(groupJob, child);
    if (takesPlace) return;
    this.child = child;
    if (this.mode == Mode.Exec) return running.descriptors.closeAll();
    running.pop();
    running.push(new JobFrame(job.add(child)));
  }

  /** Where a program cannot take the shell's place, the shell ends as the program does. */
  private awaitExec(child: Child): void {
    if (child.hasEnded) Scheduler.end(running, child.waitStatus);
    else running.wait();
  }

  private environment(): Bytes[] {
    if (this.clearsEnvironment) return [];
    const entries = exportedEnvironment();
    const keepsLevel = this.mode == Mode.Child || running.origin == (this.mode == Mode.Exec ? Origin.Parentheses : Origin.Pipeline);
    if (keepsLevel) return entries;
    if (!lowered || lowered![0] != entries) lowered = [entries, entries.map<Bytes>(lowerShellLevel)];
    return lowered![1];
  }

  /** The pid, or a negative `Errno`. A file that is no program is a script for a new shell. */
  private spawn(): i32 {
    const descriptors = new Array<i32>();
    const handles = new Array<i32>();
    flushOutput();
    for (let descriptor = 0; descriptor < running.descriptors.end; descriptor++) {
      const file: OpenFile | null = isCoprocessDescriptor(running, descriptor) ? null : running.descriptors.get(descriptor);
      const handle = file ? shareWithProgram(file) : 0;
      if (handle < 0) return handle;
      if (file && descriptors.push(descriptor)) handles.push(handle);
    }
    const pid = this.request(descriptors, handles, this.path, this.args);
    if (pid != -Errno.ENOEXEC || isBinary(firstBytes(this.path))) return pid;
    const shellArgs = [Bytes.from("bash"), Bytes.from("--"), this.path].concat(this.args.slice(1));
    return this.request(descriptors, handles, Launch.shellPath, shellArgs);
  }

  private request(descriptors: i32[], handles: i32[], path: Bytes, args: Bytes[]): i32 {
    const environment = this.environment();
    const describe = message();
    const isReplaceable = this.mode != Mode.Child && running.isReal && Scheduler.isAlone;
    // `sleep 9 &` ignores Ctrl-C, but the program in `{ sleep 9; } &` does not.
    const isDeaf = running.ignoresInterrupts && this.mode != Mode.Exec && running.record != null && running.record!.command == this.command;
    describeInheritance(describe, descriptors, handles, this.groupJob, isDeaf).addNumber(running.pid).add(path);
    describe.addNested(environment).add(this.mode == Mode.Exec ? EMPTY : path).addAll(args);
    return ask(isReplaceable ? Request.Replace : Request.Spawn, describe).number();
  }

  private startShell(): i32 {
    let args = this.args;
    if (!isShellName(this.path)) {
      const start = firstBytes(this.path);
      if (!start) return -platform.errno;
      const named = interpreterWords(start);
      const words = named ? named.filter((word: Bytes): bool => !word.endsWith("/env")) : [Bytes.from("bash")];
      if (isBinary(start) || !words.length || !isShellName(words[0])) return -Errno.ENOEXEC;
      args = words.concat([this.path]).concat(args.slice(1));
    }
    const descriptors = running.descriptors.copy();
    const shell = launch(new Launch(args, this.environment(), running.directory, descriptors, Scheduler.newPid(), running.pid));
    shell.record = this.child = new Child(running, shell.pid, shell, this.command);
    return shell.pid;
  }

  private fail(errno: Errno): void {
    const status = running.directory.status(this.path);
    const isDirectory = status != null && status.type == FileType.Directory;
    const reason = describeErrno(isDirectory ? Errno.EISDIR : errno);
    const mayRun = errno != Errno.E2BIG && errno != Errno.ENOEXEC && running.directory.permits(this.path, Permission.Execute);
    const named: Bytes[] | null = mayRun ? interpreterWords(firstBytes(this.path)) : null;
    const interpreter: Bytes | null = named && named.length ? named[0] : null;
    if (errno == Errno.ENOENT && status) running.report(`${this.path}: cannot execute: required file not found`);
    else if (interpreter) running.printError(`${running.sourceName}: ${this.path}: ${interpreter}: bad interpreter: ${reason}`);
    else if (errno == Errno.ENOEXEC && !IS_HOSTED) running.report(`${this.path}: cannot execute: ${ONLY_SCRIPTS}`);
    else running.report(`${this.path}: ${errno == Errno.ENOEXEC ? "cannot execute binary file: " : ""}${reason}`);
    if (this.mode == Mode.Exec && errno != Errno.ENOENT) running.report(`exec: ${this.path}: cannot execute: ${reason}`);
    this.finish(errno == Errno.ENOENT ? NOT_FOUND : NOT_EXECUTABLE);
    if (this.mode == Mode.Exec) endAfterFailedExec();
  }
}

/** Output that is held up must go first, unless its writer is still waiting for that, and so runs side by side with the program. */
function shareWithProgram(file: OpenFile): i32 {
  const handle = file.share();
  return handle == -Errno.EAGAIN && Scheduler.writerTo(file) ? (<SystemFile>file).handle : handle;
}

export function endAfterFailedExec(): void {
  if (running.isSubshell || !(running.has(Option.Interactive) || running.hasShopt(Shopt.ExecFail))) running.control = Control.Exit;
}

function lowerShellLevel(entry: Bytes, _index: i32, _entries: Bytes[]): Bytes {
  return entry.startsWith("SHLVL=") && parseInteger(entry.slice(6)) ? Bytes.from(`SHLVL=${max<i64>(ParsedInteger.value - 1, 0)}`) : entry;
}
