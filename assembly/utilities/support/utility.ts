// What every utility is: the only frame of a process that has no variables.
//
// A utility never blocks and never runs long. It works in steps, and each hook that is a step follows one rule: if it
// cannot finish now, it returns, and is called again with the same arguments. A call that has to wait, such as
// `Input.read`, arranges that by itself. A hook that only wants to pause calls `again`.
import { STDERR, STDIN, STDOUT } from "../../io/descriptors";
import { OpenFile } from "../../io/open-file";
import { SystemWaits } from "../../io/system-waits";
import { Frame } from "../../processes/frame";
import { running } from "../../processes/process";
import { Scheduler } from "../../processes/scheduler";
import { Slice, Utilities } from "../../runtime/budget";
import { describeErrno, Errno } from "../../system/errno";
import { ask } from "../../system/hosted";
import { platform } from "../../system/platform";
import { Request } from "../../system/protocol";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { lastComponent } from "../../text/paths";
import { Environment } from "./environment";
import { Input } from "./input";
import { Output, OUTPUT_BLOCK } from "./output";
import { quoteName } from "./quoting";
import { Task, TaskList } from "./task";

const BYTES_IN_STEP = 256;

/** Counts a pass over this many bytes against the limits and the turn. */
@inline export function spendOnBytes(count: i32): void {
  Slice.steps -= count / BYTES_IN_STEP;
}

export abstract class Utility extends Frame {
  /** What it was called by, without a directory. */
  name: Bytes = EMPTY;
  args: Bytes[] = [];
  environment: Environment = new Environment([]);
  /** What it will exit with. */
  status: i32 = 0;
  /** The status after `fail` and `failUsage`, unless they are given one. */
  failureStatus: i32 = 1;
  /** What is added here goes to standard output. */
  readonly out: ByteBuffer = new ByteBuffer();
  /** The present step has not finished, and is to be taken again. */
  repeats: bool = false;
  hasEnded: bool = false;
  /** It has failed, and whatever it still writes or reports is dropped. */
  isSilenced: bool = false;

  private hasStarted: bool = false;
  /** It is finding out whether it can do the job, and must not be noticed meanwhile. */
  private isOnTrial: bool = false;
  private readonly tasks: TaskList = new TaskList();
  private standardOutput: Output | null = null;
  private standardError: Output | null = null;
  private readonly openFiles: OpenFile[] = [];
  private readonly unflushed: Output[] = [];
  private readonly congested: Output[] = [];

  /**
   * Reads the arguments. It need not return after a failure, since only the first is reported and nothing
   * follows it. So it must not change any file, and it cannot wait.
   */
  protected abstract start(): void;

  /** One step. It is called until the utility has ended, whenever there is no task to perform. */
  protected proceed(): void {
    this.end();
  }

  /** The program that it is compatible with, for `--version`. */
  get original(): string {
    return "GNU coreutils 9.1";
  }

  /** Reports a file that could not be opened or read. That input then counts as ended. */
  inputFailed(input: Input): void {
    this.check(input.errno, quoteName(input.name));
  }

  /** Reports a file that could not be opened or written. What is added to that output is then dropped. */
  outputFailed(output: Output): void {
    const subject = output == this.standardOutput ? "write error" : quoteName(output.name);
    this.fail(`${subject}: ${describeErrno(output.errno)}`);
  }

  /** Readies it to be pushed. `words` starts with the name. */
  calledWith(words: Bytes[], environment: Bytes[]): Utility {
    this.name = words.length ? lastComponent(words[0]) : EMPTY;
    this.args = words.slice(1);
    this.environment = new Environment(environment);
    Utilities.living++;
    return this;
  }

  /** Whether it does just what the machine's program would, on the machine's files. It is asked after `start`. */
  protected get suitsMachine(): bool {
    return true;
  }

  /** Starts it, unless it has anything to complain of. Then nothing has happened, and the machine's program can take over. */
  tryToStart(): bool {
    this.isOnTrial = true;
    this.begin();
    const isAccepted = !this.isSilenced && this.suitsMachine;
    this.isOnTrial = false;
    if (!isAccepted) this.leave();
    return isAccepted;
  }

  /** Runs `task` to its end before whoever asked for it takes another step. Several run in the order given. */
  perform(task: Task): void {
    this.tasks.add(task);
  }

  /** For a task that one step usually completes: takes that step at once. If it returns false, the rest is performed. */
  attempt(task: Task): bool {
    task.proceed();
    if (!task.isDone) this.perform(task);
    return task.isDone;
  }

  again(): void {
    this.repeats = true;
  }

  /** Whether that time, in microseconds since 1970, has come. If not, the step waits, and may be woken early. */
  waitUntil(deadline: i64): bool {
    if (platform.now() >= deadline) return true;
    this.again();
    running.wait();
    SystemWaits.add(running, deadline);
    return false;
  }

  /** Whether a loop within a step may go round once more. If not, the step should call `again` and return. */
  @inline get mayGoOn(): bool {
    return Slice.steps > 0 && this.out.length < OUTPUT_BLOCK && !this.hasEnded && !this.congested.length;
  }

  end(status: i32 = this.status): void {
    if (!this.isSilenced) this.status = status;
    this.hasEnded = true;
  }

  /** Ends at once, whatever the caller goes on to do. */
  abandon(status: i32): void {
    this.flush();
    this.end(status);
    this.isSilenced = true;
  }

  print(text: string): void {
    this.out.addText(text);
  }

  get stdout(): Output {
    if (!this.standardOutput) this.standardOutput = Output.ofDescriptor(this, STDOUT, this.out);
    return this.standardOutput!;
  }

  get stdin(): Input {
    return Input.ofDescriptor(this, STDIN);
  }

  /** Writes `text` as it is to standard error, after all that has been printed so far. */
  printError(text: string): void {
    if (this.isOnTrial) return this.abandon(this.failureStatus);
    this.flush();
    if (!this.standardError) this.standardError = Output.ofDescriptor(this, STDERR);
    const output = this.standardError!;
    output.ignoresErrors = true;
    output.buffer.addText(text);
    output.flush();
  }

  /** A line on standard error, led by the utility's name. */
  warn(message: string): void {
    this.printError(`${this.name}: ${message}\n`);
  }

  /** Warns and goes on, but the status remembers. */
  complain(message: string, status: i32 = 1): void {
    this.warn(message);
    if (!this.isSilenced) this.status = max(this.status, status);
  }

  /** Whether a call succeeded. If not, it complains of `subject: reason`. */
  check(errno: Errno, subject: string, status: i32 = 1): bool {
    if (errno) this.complain(`${subject}: ${describeErrno(errno)}`, status);
    return !errno;
  }

  /** Warns and ends. */
  fail(message: string, status: i32 = this.failureStatus): void {
    this.warn(message);
    this.abandon(status);
  }

  failUsage(message: string, status: i32 = this.failureStatus): void {
    this.fail(`${message}\nTry '${this.name} --help' for more information.`, status);
  }

  /** Sends what has been added to any output. It happens by itself before a wait, a message and the end. */
  flush(): void {
    if (this.isOnTrial) return;
    if (!this.out.isEmpty) this.stdout.flush();
    const outputs = this.unflushed;
    for (let i = 0; i < outputs.length; i++) outputs[i].flushListed();
    outputs.length = 0;
  }

  /** For `Output`. */
  noteUnflushed(output: Output): void {
    this.unflushed.push(output);
  }

  /** For `Output`: no step is taken until its file has room again. */
  noteCongested(output: Output): void {
    this.congested.push(output);
  }

  /** Takes over a reference to `file`, and releases it at the end unless `close` has. */
  hold(file: OpenFile): void {
    this.openFiles.push(file);
  }

  close(file: OpenFile): void {
    const position = this.openFiles.lastIndexOf(file);
    if (position < 0) return;
    this.openFiles.splice(position, 1);
    file.release();
  }

  resume(): void {
    Utilities.isRunning = true;
    if (!this.hasStarted) this.begin();
    while (this.awaitRoom() && !this.hasEnded && Slice.steps > 0) {
      this.repeats = false;
      if (!this.tasks.takeStep()) this.proceed();
      Slice.steps--;
      if (running.control || running.frame != this) break;
      if (this.out.length >= OUTPUT_BLOCK) this.stdout.flush();
    }
    this.flush();
    const isDone = this.hasEnded && running.frame == this && !running.control;
    if (isDone && this.awaitRoom()) this.finish(this.status);
    Utilities.isRunning = false;
  }

  leave(): void {
    Utilities.living--;
    while (this.openFiles.length) this.openFiles.pop().release();
  }

  listFiles(files: OpenFile[]): void {
    for (let i = 0; i < this.openFiles.length; i++) files.push(this.openFiles[i]);
  }

  private begin(): void {
    this.hasStarted = true;
    // The limit has room for the sandbox's own shell, which is no utility.
    if (Utilities.living >= Scheduler.mostProcesses) {
      ask(Request.TooManyProcesses);
      return this.fail(`more than the limit of ${Scheduler.mostProcesses - 1} processes`);
    }
    this.environment.applyLocale();
    this.start();
  }

  /** This is how a slow reader holds the utility back. False if it now waits. */
  private awaitRoom(): bool {
    const outputs = this.congested;
    while (outputs.length && !running.fatalSignal) {
      const output = outputs.pop();
      if (output.drain()) continue;
      outputs.push(output);
      return false;
    }
    return !running.fatalSignal;
  }
}
