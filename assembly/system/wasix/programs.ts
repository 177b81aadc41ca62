// The WebAssembly programs that Wasmer runs for the shell, each on a thread of its own.
import { Char } from "../../text/ascii";
import { join } from "../../text/buffer";
import { Bytes } from "../../text/bytes";
import { Errno } from "../errno";
import { platform, SCRATCH } from "../platform";
import { Signal } from "../signals";
import { proc_join, proc_signal, proc_spawn2 } from "./imports";
import { Pipe } from "./pipes";
import { SpawnSteps } from "./spawn-steps";

export const STILL_RUNNING = -1;

/** Wasmer counts from 1. This keeps its pids clear of the shell's own. */
const PID_OFFSET = 32768;
const STANDARD_STREAMS = 3;
/** A descriptor above those of the preopened folders. */
const FIRST_SPARE = 64;
const WITHOUT_BLOCKING = 1;
/** In microseconds: how long a program has to act on TERM or HUP. */
const GRACE: i64 = 200_000;

@final
export class Program {
  static running: Program[] = [];

  private inputs: Pipe[] = [];
  private outputs: Pipe[] = [];
  private lastSignal: Signal = 0;
  private killTime: i64 = i64.MAX_VALUE;

  private constructor(readonly pid: i32) {}

  /** Each of the `handles` becomes the descriptor at the same index. Returns the pid, or a negative `Errno`. */
  static start(path: Bytes, args: Bytes[], environment: Bytes[], directory: Bytes, descriptors: i32[], handles: i32[]): i32 {
    const steps = arrangeDescriptors(descriptors, handles);
    steps.changeDirectory(directory);
    const words = join(args, Bytes.ofByte(Char.Newline));
    const variables = join(environment, Bytes.ofByte(Char.Newline));
    setBlocking(handles, true);
    const errno = proc_spawn2(
      path.data, path.length, words.data, words.length, variables.data, variables.length, steps.data, steps.count, 0, 0, 0, 0, 0, SCRATCH,
    );
    const program = new Program(load<i32>(SCRATCH) + PID_OFFSET);
    setBlocking(handles, false);
    if (errno) return -errno;
    for (let i = 0; i < handles.length; i++) program.notePipeAt(handles[i]);
    Program.running.push(program);
    return program.pid;
  }

  static withPid(pid: i32): Program | null {
    for (let i = 0; i < Program.running.length; i++) if (Program.running[i].pid == pid) return Program.running[i];
    return null;
  }

  /** Wasmer ends a program without handlers only on INT and KILL. So KILL follows TERM and HUP, unless the program ends first. */
  signal(signal: Signal): void {
    proc_signal(this.pid - PID_OFFSET, signal);
    if (this.killTime == i64.MAX_VALUE || signal == Signal.KILL) this.lastSignal = signal;
    if (signal == Signal.KILL) this.killTime = 0;
    else if (signal == Signal.TERM || signal == Signal.HUP) this.killTime = min(this.killTime, platform.now() + GRACE);
  }

  /** Its status as waitpid gives it, after which it is forgotten; or `STILL_RUNNING`. */
  reap(): i32 {
    let waitStatus = this.join();
    if (waitStatus == STILL_RUNNING && platform.now() >= this.killTime) {
      // It dies at its next system call, which may never come. Until then it can do nothing that shows.
      proc_signal(this.pid - PID_OFFSET, Signal.KILL);
      waitStatus = this.lastSignal;
    }
    if (waitStatus == STILL_RUNNING) return waitStatus;
    Program.running.splice(Program.running.indexOf(this), 1);
    for (let i = 0; i < this.inputs.length; i++) this.inputs[i].dropReadingProgram();
    return waitStatus;
  }

  /** Wasmer reports a signal as an exit, with EINTR or EPIPE for its status. */
  private join(): i32 {
    store<i32>(SCRATCH, 1);
    store<i32>(SCRATCH, this.pid - PID_OFFSET, 4);
    store<i64>(SCRATCH, 0, 8);
    const errno = proc_join(SCRATCH, WITHOUT_BLOCKING, SCRATCH + 8);
    if (!errno && !load<u8>(SCRATCH, 8)) return STILL_RUNNING;
    const status: i32 = errno ? errno : load<u16>(SCRATCH, 10);
    if (status == Errno.EINTR && this.lastSignal) return this.lastSignal;
    if (status == Errno.EPIPE && this.outputs.some((pipe: Pipe): bool => !pipe.hasReaders)) return Signal.PIPE;
    return (status & 0xff) << 8;
  }

  private notePipeAt(handle: i32): void {
    const pipe = Pipe.at(handle);
    if (!pipe) return;
    if (handle == pipe.reader) pipe.readingPrograms++;
    (handle == pipe.reader ? this.inputs : this.outputs).push(pipe);
  }
}

/** Each handle goes by way of a spare number, since `2>&1 >file` overwrites one that is still needed. */
function arrangeDescriptors(descriptors: i32[], handles: i32[]): SpawnSteps {
  // Three steps for each handle, one for each closed stream, and one for the directory.
  const steps = new SpawnSteps(3 * handles.length + STANDARD_STREAMS + 1);
  let spare = FIRST_SPARE;
  for (let i = 0; i < handles.length; i++) spare = max(spare, max(handles[i], descriptors[i]) + 1);
  const moving = new Array<i32>();
  for (let i = 0; i < handles.length; i++) {
    const isInPlace = handles[i] == descriptors[i] && handles[i] < STANDARD_STREAMS;
    if (!isInPlace) steps.duplicate(handles[i], spare + moving.push(descriptors[i]) - 1);
  }
  for (let i = 0; i < moving.length; i++) {
    steps.duplicate(spare + i, moving[i]);
    steps.close(spare + i);
  }
  for (let descriptor = 0; descriptor < STANDARD_STREAMS; descriptor++) if (!descriptors.includes(descriptor)) steps.close(descriptor);
  return steps;
}

function setBlocking(handles: i32[], blocks: bool): void {
  for (let i = 0; i < handles.length; i++) {
    const pipe = Pipe.at(handles[i]);
    if (pipe && handles[i] == pipe.reader) pipe.setBlocking(blocks);
  }
}
