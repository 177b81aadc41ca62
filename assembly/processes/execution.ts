// Executing a file: as a new child or in the place of the running process, in the core or by the system.
import { Descriptors } from "../io/descriptors";
import { OpenFile } from "../io/open-file";
import { flushOutput, SystemFile } from "../io/system-file";
import { Errno } from "../system/errno";
import { ask, IS_WASIX, message, STARTS_PROGRAMS } from "../system/hosted";
import { NO_HANDLE, platform } from "../system/platform";
import { Request } from "../system/protocol";
import { Signal } from "../system/signals";
import { Bytes } from "../text/bytes";
import { becomeProgram } from "./children";
import { updateDispositions } from "./dispositions";
import { firstBytes, interpreterLine, isBinary } from "./executables";
import { mayFork } from "./fork";
import { findImage, Images, scriptImage } from "./images";
import { addInheritance, Placement } from "./inheritance";
import { isCoprocessDescriptor } from "./jobs/coprocesses";
import { Image, launch } from "./launch";
import { givePid, groupOf, pidAsParent } from "./pids";
import { running } from "./process";
import { Presence, ProcessRecord } from "./record";
import { Scheduler } from "./scheduler";
import { startWasmProgram } from "./wasix";

/** All that a program starts from, but for what it takes over from the record of the running process. */
@final
export class Execution {
  /** Null if the system is to run it. */
  image: Image | null = null;
  /** For a child under job control. */
  placement: Placement | null = null;

  /** `underscore` is the value of `_` in its environment, if any. It runs in the directory of the running process. */
  constructor(
    readonly path: Bytes, readonly args: Bytes[], readonly environment: Bytes[], readonly ignored: Signal[], private underscore: Bytes,
  ) {
    const image = this.image = findImage(path, args, environment);
    if (image && image.utility && !underscore.isEmpty) image.environment = environment.concat([Bytes.from("_=").concat(underscore)]);
  }

  /** As `mayFork`, if it is a shell. Utilities and the host's programs have counts of their own. */
  mayStartChild(): bool {
    return !this.image || this.image!.utility != null || mayFork();
  }

  /** Makes it what runs under a new record. EAGAIN means that held-up output has to go first. */
  startAs(child: ProcessRecord): Errno {
    const errno = this.image ? Errno.SUCCESS : this.spawnAs(child);
    if (!this.image) return errno;
    launch(this.image!, child, running.directory, inheritedDescriptors(), this.ignored);
    if (this.placement) givePid(child, this.placement);
    return Errno.SUCCESS;
  }

  /** Makes it what runs under the record of the running process. ENOTSUP means that it can only be a child. */
  replaceRunning(): Errno {
    const errno = this.image ? Errno.SUCCESS : this.replaceWithProgram();
    if (this.image) this.replaceWithImage(this.image!);
    return this.image ? Errno.SUCCESS : errno;
  }

  private spawnAs(child: ProcessRecord): Errno {
    const pid = this.request(Request.Spawn, pidAsParent(child.parent));
    child.programArgs = this.args;
    if (pid > 0) becomeProgram(child, pid);
    return max(-pid, Errno.SUCCESS);
  }

  private replaceWithProgram(): Errno {
    const record = running.record;
    const isKnown = record.presence != Presence.None;
    // Without a stand-in, the group of `set -m; sleep 9 &` is real only once the program founds it.
    const leadsJob = record.departure != null && record.pid != 0 && record.group == record.pid;
    if (!isKnown) this.placement = leadsJob ? new Placement(0, NO_HANDLE) : groupOf(record);
    const pid = isKnown ? this.request(Request.Replace, record.pid) : this.request(Request.Spawn, pidAsParent(record.parent));
    if (pid < 0) return -pid;
    Scheduler.remove(running);
    record.programArgs = this.args;
    becomeProgram(record, pid);
    return Errno.SUCCESS;
  }

  private replaceWithImage(image: Image): void {
    const old = running;
    const descriptors = inheritedDescriptors();
    const directory = old.directory;
    directory.retain();
    Scheduler.remove(old);
    const process = launch(image, old.record, directory, descriptors, this.ignored);
    directory.release();
    // Signals that were waiting for their traps now find none.
    for (let due = old.pendingSignals; due; due &= due - 1) process.raise(<i32>ctz(due) + 1);
    if (process.isReal) updateDispositions(process);
  }

  /** The pid, or a negative `Errno`. If the file turns out to be a script without `#!`, it sets `image`. */
  private request(request: Request, pid: i32): i32 {
    const result = STARTS_PROGRAMS ? this.askHost(request, pid) : -refusalOfStandalone(this.path);
    const mayBeScript = result == -Errno.ENOEXEC && !Images.areWatched;
    const start: Bytes | null = mayBeScript ? firstBytes(this.path) : null;
    if (start && !isBinary(start) && (STARTS_PROGRAMS || !interpreterLine(start))) {
      this.image = scriptImage(this.path, this.args, this.environment);
    }
    return result;
  }

  private askHost(request: Request, pid: i32): i32 {
    const descriptors = new Array<i32>();
    const handles = new Array<i32>();
    flushOutput();
    for (let descriptor = 0; descriptor < running.descriptors.end; descriptor++) {
      const file: OpenFile | null = isCoprocessDescriptor(running, descriptor) ? null : running.descriptors.get(descriptor);
      const handle = file ? shareWithProgram(file) : 0;
      if (handle < 0) return handle;
      if (file && descriptors.push(descriptor)) handles.push(handle);
    }
    if (IS_WASIX) return startWasmProgram(this.path, this.args, this.environment, descriptors, handles);
    const question = addInheritance(message(), running, this.ignored, descriptors, handles, this.placement);
    question.addNumber(pid).add(this.path).addNested(this.environment).add(this.underscore).addAll(this.args);
    return ask(request, question).number();
  }
}

function refusalOfStandalone(path: Bytes): Errno {
  return firstBytes(path) ? Errno.ENOEXEC : platform.errno;
}

function inheritedDescriptors(): Descriptors {
  const descriptors = running.descriptors.copy();
  for (let i = 0; running.coprocesses && i < descriptors.end; i++) if (isCoprocessDescriptor(running, i)) descriptors.set(i, null);
  return descriptors;
}

/** Output that is held up must go first, unless its writer is still waiting for that, and so runs side by side with the program. */
function shareWithProgram(file: OpenFile): i32 {
  const handle = file.share();
  return handle == -Errno.EAGAIN && Scheduler.writerTo(file) ? (<SystemFile>file).handle : handle;
}
