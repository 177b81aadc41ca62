// Command and process substitution.
import { Script } from "../compiler/code";
import { STDIN, STDOUT } from "../io/descriptors";
import { OpenFile } from "../io/open-file";
import { PipeEnd } from "../io/pipe";
import { assignWork, fork, mayFork } from "../processes/fork";
import { Block, Frame } from "../processes/frame";
import { Job } from "../processes/jobs/table";
import { Process, running } from "../processes/process";
import { ProcessRecord } from "../processes/record";
import { concludeInterrupt } from "../processes/signals";
import { Option, Shopt } from "../state/options";
import { Control } from "../state/shell";
import { Errno } from "../system/errno";
import { Char } from "../text/ascii";
import { ByteBuffer, join } from "../text/buffer";
import { Bytes, EMPTY } from "../text/bytes";
import { CodeFrame } from "./code-frame";
import { SubstitutionFrame } from "./input/text-frames";

function startScript(script: Script): Process {
  const child = fork(null);
  child.loopDepth = running.loopDepth;
  child.isSilentAboutJobs = true;
  if (running.isInteractive && running.controlsJobs) child.ignoresStops = true;
  child.turn(Option.Verbose, false);
  child.traceDepth++;
  assignWork(child, new SubstitutionFrame(script));
  return child;
}

export function capture(script: Script): void {
  if (script.text.isEmpty) return running.values.push(EMPTY);
  if (!mayFork()) return;
  const child = startScript(script);
  if (!running.hasShopt(Shopt.InheritErrExit)) child.turn(Option.ErrExit, false);
  const pipe = PipeEnd.open();
  pipe.capacity = i32.MAX_VALUE;
  child.descriptors.set(STDOUT, pipe.other);
  running.push(new CaptureFrame(script, child.record, pipe));
}

/** Collects the output of `$(...)`, and leaves it on the stack. */
@final
class CaptureFrame extends Frame {
  private output: ByteBuffer = new ByteBuffer();

  constructor(private script: Script, private child: ProcessRecord, private pipe: OpenFile) {
    super();
  }

  resume(): void {
    const output = this.output;
    if (this.pipe.drainInto(output) == Errno.EAGAIN) return running.waitToRead(this.pipe);
    if (!this.child.hasEnded) return running.wait();
    if (output.indexOf(Char.Nul) >= 0) {
      running.report("warning: command substitution: ignored null byte in input");
      output.add(join(output.take().split(Char.Nul), EMPTY));
    }
    while (output.last == Char.Newline) output.length--;
    this.finish(running.substitutionStatus = this.child.status);
    running.values.push(output.take());
    concludeInterrupt([this.child], true);
    // The file is the shell's own to open, so not even a test of the status helps: set -e; x=$(<missing) || :
    if (this.child.status && this.script.onlyReadsFile && running.has(Option.ErrExit) && !running.control) running.stop(Control.Exit, 1);
  }

  get awaitsChild(): bool {
    return !this.child.hasEnded;
  }

  listFiles(files: OpenFile[]): void {
    files.push(this.pipe);
  }

  leave(): void {
    this.pipe.release();
  }
}

/** The body of `$(<file)`. */
@final
export class CopyFrame extends Frame {
  private content: ByteBuffer = new ByteBuffer();

  resume(): void {
    const input = running.descriptors.get(STDIN)!;
    if (input.drainInto(this.content) == Errno.EAGAIN) return running.waitToRead(input);
    running.write(STDOUT, this.content.take());
    this.finish(0);
  }
}

/** Closes the descriptors of a command's process substitutions once it is done. */
@final
export class SubstitutionBlock extends Block {
  readonly descriptors: i32[] = [];
  readonly files: OpenFile[] = [];

  leave(): void {
    for (let i = 0; i < this.descriptors.length; i++) {
      if (running.descriptors.get(this.descriptors[i]) == this.files[i]) running.descriptors.set(this.descriptors[i], null);
    }
  }
}

function innermostSubstitutionBlock(): SubstitutionBlock | null {
  for (let frame = running.frame; frame; frame = frame!.caller) {
    for (let block = frame instanceof CodeFrame ? (<CodeFrame>frame).block : null; block; block = block!.outer) {
      if (block instanceof SubstitutionBlock) return <SubstitutionBlock>block;
    }
  }
  return null;
}

/** Leaves the path by which the command can read the script's output, or write its input. */
export function substituteProcess(script: Script, isRead: bool): void {
  if (!mayFork()) return;
  const child = startScript(script);
  const reader = PipeEnd.open();
  const near = isRead ? reader : reader.other!;
  child.descriptors.set(isRead ? STDOUT : STDIN, isRead ? reader.other : reader);
  running.stopOwningState();
  running.jobs.remember(new Job(null).add(child.record));
  running.jobs.lastStarted = child.record;
  const descriptor = running.descriptors.highFree();
  running.descriptors.set(descriptor, near);
  const block = innermostSubstitutionBlock();
  if (block) {
    block.descriptors.push(descriptor);
    block.files.push(near);
  }
  running.values.push(Bytes.from(`/dev/fd/${descriptor}`));
}
