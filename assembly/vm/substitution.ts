// Command and process substitution.
import { Code, Script } from "../compiler/code";
import { compileFileContents } from "../compiler/commands";
import { Fields } from "../expand/fields";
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
import { Outcome, Parser } from "../syntax/parser";
import { Errno } from "../system/errno";
import { Char, isSpace } from "../text/ascii";
import { ByteBuffer, join } from "../text/buffer";
import { Bytes, EMPTY } from "../text/bytes";
import { CodeFrame } from "./code-frame";
import { currentDialect } from "./input/reader";
import { isBlankFrom, SubstitutionFrame } from "./input/text-frames";

function startScript(script: Script): Process {
  const child = fork(null);
  child.loopDepth = running.loopDepth;
  child.isSilentAboutJobs = true;
  if (running.isInteractive && running.controlsJobs) child.ignoresStops = true;
  child.turn(Option.Verbose, false);
  child.traceDepth++;
  if (onlyReadsFile(script)) assignWork(child, new FileContentsFrame(script.fileReader!, true));
  else assignWork(child, new SubstitutionFrame(script));
  return child;
}

export function capture(script: Script): void {
  if (script.text.isEmpty) return running.values.push(EMPTY);
  if (onlyReadsFile(script)) return running.push(new FileContentsFrame(script.fileReader!, false));
  if (!mayFork()) return;
  const child = startScript(script);
  if (!running.hasShopt(Shopt.InheritErrExit)) child.turn(Option.ErrExit, false);
  const pipe = PipeEnd.open();
  pipe.capacity = i32.MAX_VALUE;
  child.descriptors.set(STDOUT, pipe.other);
  running.push(new CaptureFrame(child.record, pipe));
}

/** What a substitution makes of the output that it has collected. */
export function textOfOutput(output: ByteBuffer): Bytes {
  if (output.indexOf(Char.Nul) >= 0) {
    running.report("warning: command substitution: ignored null byte in input");
    output.add(join(output.take().split(Char.Nul), EMPTY));
  }
  while (output.last == Char.Newline) output.length--;
  return output.take();
}

/** Collects the output of `$(...)`, and leaves it on the stack. */
@final
class CaptureFrame extends Frame {
  private output: ByteBuffer = new ByteBuffer();

  constructor(private child: ProcessRecord, private pipe: OpenFile) {
    super();
  }

  resume(): void {
    const output = this.output;
    if (this.pipe.drainInto(output) == Errno.EAGAIN) return running.waitToRead(this.pipe);
    if (!this.child.hasEnded) return running.wait();
    this.finish(running.substitutionStatus = this.child.status);
    running.values.push(textOfOutput(output));
    concludeInterrupt([this.child], true);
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

function onlyReadsFile(script: Script): bool {
  if (script.fileReader) return true;
  let at = 0;
  while (isSpace(script.text.peek(at)) || script.text.peek(at) == Char.Zero) at++;
  if (script.text.peek(at) != Char.Less) return false;
  const parser = new Parser(script.text, script.line, currentDialect());
  let outcome = parser.next();
  while (outcome == Outcome.Empty) outcome = parser.next();
  if (outcome == Outcome.Command && isBlankFrom(parser.text, parser.offset)) script.fileReader = compileFileContents(parser.command!);
  return script.fileReader != null;
}

/** `$(<file)` needs no subshell, so what the name of the file assigns lasts: $(<part$((n++))) */
@final
export class FileContentsFrame extends CodeFrame {
  private content: ByteBuffer = new ByteBuffer();
  private isOpen: bool = false;
  private outerFields: Fields | null = null;

  constructor(code: Code, /** For `<(<file)`, where it is all that a subshell does. */ private printsContent: bool) {
    super(code);
    if (printsContent) return this;
    this.outerFields = running.ownFields;
    running.ownFields = null;
  }

  takeInput(): void {
    const input = running.descriptors.get(STDIN)!;
    this.isOpen = true;
    if (input.drainInto(this.content) == Errno.EAGAIN) running.waitToRead(input);
  }

  end(): void {
    this.finish(running.substitutionStatus = i32(!this.isOpen));
    if (this.printsContent) running.write(STDOUT, this.content.take());
    else running.values.push(textOfOutput(this.content));
    // Not even a test of the status helps: set -e; x=$(<missing) || :
    if (!this.isOpen && running.has(Option.ErrExit)) running.stop(Control.Exit, 1);
  }

  leave(): void {
    super.leave();
    if (!this.printsContent) running.ownFields = this.outerFields;
  }
}

/** Once a command is done, closes the descriptors of its process substitutions, and obeys a `break` in its `${ list; }`. */
@final
export class SubstitutionBlock extends Block {
  readonly descriptors: i32[] = [];
  readonly files: OpenFile[] = [];
  /** `Break` or `Continue`, and the number of loops. */
  jump: Control = Control.None;
  loops: i32 = 0;

  leave(): void {
    if (this.jump && !running.control) {
      running.control = this.jump;
      running.loopsToLeave = this.loops;
    }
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
