// Running other programs, be they utilities of the core, shells, or the host's.
import { STDIN, STDOUT } from "../../io/descriptors";
import { Directory } from "../../io/directory";
import { NullFile } from "../../io/null-file";
import { OpenFile } from "../../io/open-file";
import { PipeEnd } from "../../io/pipe";
import { hasStuckOutput } from "../../io/system-file";
import { SystemWaits } from "../../io/system-waits";
import { listIgnored } from "../../processes/dispositions";
import { Execution } from "../../processes/execution";
import { isShellName } from "../../processes/images";
import { running } from "../../processes/process";
import { NOT_EXECUTABLE, NOT_FOUND } from "../../processes/programs";
import { ProcessRecord } from "../../processes/record";
import { Slice } from "../../runtime/budget";
import { describeErrno, Errno } from "../../system/errno";
import { IS_HOSTED } from "../../system/hosted";
import { Permission } from "../../system/protocol";
import { Char } from "../../text/ascii";
import { Bytes, EMPTY } from "../../text/bytes";
import { joinPath } from "../../text/paths";
import { Environment } from "./environment";
import { lastErrno, permits, statusOf } from "./files";
import { Input } from "./input";
import { Output } from "./output";
import { Utility } from "./utility";

/** The status of a utility that runs a command, when the fault is its own. */
export const OWN_FAULT = 125;

const STEPS_A_START = 64;
export const DEFAULT_PATH = "/usr/bin:/bin";

export const enum Stream { Inherited, Null, Pipe }

/** Set its fields, then call `start` or `replace`, and look at `errno`. */
@final
export class Child {
  environment: Environment;
  /** Null for the utility's own. */
  directory: Bytes | null = null;
  stdin: Stream = Stream.Inherited;
  stdout: Stream = Stream.Inherited;
  /** Why it could not be started. */
  errno: Errno = Errno.SUCCESS;
  /** Once it has started: the utility's ends of its pipes, and what tells its `status` and `signal`. */
  toChild: Output | null = null;
  fromChild: Input | null = null;
  record: ProcessRecord | null = null;

  /** `args[0]` is searched for on the PATH of `environment`. */
  constructor(private readonly owner: Utility, readonly args: Bytes[]) {
    this.environment = owner.environment;
  }

  /** False if the step has to wait. */
  start(): bool {
    if (this.record || this.errno) return true;
    const record = new ProcessRecord(running.record, null);
    const ownInput = this.redirect(STDIN, this.stdin);
    const ownOutput = this.redirect(STDOUT, this.stdout);
    const isSettled = this.execute(record);
    running.descriptors.set(STDIN, ownInput);
    running.descriptors.set(STDOUT, ownOutput);
    if (isSettled && !this.errno) this.record = record;
    else this.closePipes();
    return isSettled;
  }

  /** The utility becomes the program, and so has ended unless `errno` is set. False if the step has to wait. */
  replace(): bool {
    return this.execute(null);
  }

  /** Whether it has ended, or never started. If not, the step waits until any child of the utility ends. */
  wait(): bool {
    const record = this.record;
    if (!record || record.hasEnded) return true;
    this.owner.again();
    running.wait();
    return false;
  }

  /** Ends the utility as a shell would: with 127 for a command that is missing, and 126 for one that cannot run. */
  failToStart(subject: string): void {
    this.owner.fail(`${subject}: ${describeErrno(this.errno)}`, this.errno == Errno.ENOENT ? NOT_FOUND : NOT_EXECUTABLE);
  }

  closePipes(): void {
    if (this.toChild) this.toChild!.close();
    if (this.fromChild) this.fromChild!.close();
  }

  /** A child inherits the utility's descriptors, so those change for a moment. Returns a reference to what was there. */
  private redirect(descriptor: i32, stream: Stream): OpenFile | null {
    const descriptors = running.descriptors;
    this.owner.flush();
    if (stream == Stream.Null) return descriptors.exchange(descriptor, new NullFile(running.directory));
    if (stream == Stream.Inherited) {
      const file = descriptors.get(descriptor);
      return file ? file.retain() : null;
    }
    const reader = PipeEnd.open();
    const writer = reader.other!;
    if (descriptor == STDIN) this.toChild = Output.toChild(this.owner, this.args[0], writer);
    else this.fromChild = Input.ofFile(this.owner, this.args[0], reader);
    return descriptors.exchange(descriptor, descriptor == STDIN ? reader : writer);
  }

  /** As `record`, or else in the utility's place. */
  private execute(record: ProcessRecord | null): bool {
    this.owner.flush();
    Slice.steps -= STEPS_A_START;
    const process = running;
    const home = process.directory;
    const directory: Directory | null = this.directory ? home.enter(this.directory!) : home;
    if (!directory) {
      this.errno = lastErrno();
      return true;
    }
    // The path may be relative, so a shell that starts there has to find out where it is.
    if (this.directory) directory.path = EMPTY;
    directory.retain();
    process.directory = directory;
    const errno = this.executeHere(record);
    // A process that has been replaced has let go of the directory that it was in.
    const isReplaced = !record && !errno;
    (isReplaced ? home : directory).release();
    process.directory = home;
    if (errno != Errno.EAGAIN || !hasStuckOutput()) {
      this.errno = errno;
      return true;
    }
    this.owner.waitUntil(SystemWaits.NEVER);
    return false;
  }

  private executeHere(record: ProcessRecord | null): Errno {
    const path = this.findProgram();
    if (!path) return this.errno;
    const execution = new Execution(path, this.args, this.environment.entries, listIgnored(running, false), EMPTY);
    if (!record) return execution.replaceRunning();
    return execution.mayStartChild() ? execution.startAs(record) : Errno.ENOMEM;
  }

  /** As `execvp` searches: a file that may not be run is an error only if no better one follows. */
  private findProgram(): Bytes | null {
    const name = this.args[0];
    // The standalone module finds its shell whatever PATH says.
    if (name.includes(Char.Slash) || (!IS_HOSTED && isShellName(name))) return name;
    const list = this.environment.get("PATH");
    const folders = (list ? list : Bytes.from(DEFAULT_PATH)).split(Char.Colon);
    let errno = Errno.ENOENT;
    for (let i = 0; i < folders.length && !name.isEmpty; i++) {
      const path = joinPath(folders[i].isEmpty ? Bytes.ofByte(Char.Dot) : folders[i], name);
      const status = statusOf(path);
      if (status && status.isRegular && permits(path, Permission.Execute)) return path;
      if (status || lastErrno() == Errno.EACCES) errno = Errno.EACCES;
    }
    this.errno = errno;
    return null;
  }
}
