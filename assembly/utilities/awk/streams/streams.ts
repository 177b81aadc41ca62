// The files and commands that an awk program has open, by name.
import { STDERR } from "../../../io/descriptors";
import { describeErrno, Errno } from "../../../system/errno";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes, EMPTY } from "../../../text/bytes";
import { Stream as Connection } from "../../support/children";
import { Input } from "../../support/input";
import { Output, OUTPUT_BLOCK, Writing } from "../../support/output";
import { BROKEN } from "../console";
import { Runtime } from "../machine/runtime";
import { AssociativeArray } from "../values/array";
import { Kind } from "../values/cell";
import { Element } from "../values/element";
import { Outcome, RecordReader } from "./reader";
import { commandFor, Redirection, REDIRECTION_OPERATORS, startCommand, Stream } from "./stream";

const STDIO_BUFFER = 4096;

export function isStandardInput(name: Bytes): bool {
  return name.is("-") || name.is("/dev/stdin");
}

export function isStandardOutput(name: Bytes): bool {
  return name.is("-") || name.is("/dev/stdout");
}

@final
export class Streams {
  /** Each element of these holds a `Stream`. */
  readonly inputs: AssociativeArray = new AssociativeArray();
  readonly outputs: AssociativeArray = new AssociativeArray();
  /** The record that was read last. */
  text: Bytes = EMPTY;
  /** How many of the outputs are commands. */
  commandCount: i32 = 0;
  private standardInput: RecordReader | null = null;
  private standardError: Output | null = null;

  constructor(private readonly runtime: Runtime) {}

  /** It has yet to be opened. All who read standard input share one. */
  readerOfFile(name: Bytes): RecordReader {
    const runtime = this.runtime;
    if (!isStandardInput(name)) return new RecordReader(runtime, new Input(runtime.owner, name));
    if (!this.standardInput) this.standardInput = new RecordReader(runtime, runtime.owner.stdin);
    return this.standardInput!;
  }

  read(name: Bytes, redirection: Redirection): Outcome {
    const stream = this.streamAmong(this.inputs, name, redirection);
    if (!stream) return Outcome.Waits;
    const child = stream.child;
    if (child && !stream.reader) {
      child.stdout = Connection.Pipe;
      if (!startCommand(this.runtime, child)) return Outcome.Waits;
      if (child.errno) return this.failToRead(name, child.errno);
    }
    if (!stream.reader) stream.reader = child ? new RecordReader(this.runtime, child.fromChild!) : this.readerOfFile(name);
    const reader = stream.reader!;
    const outcome = reader.read();
    this.text = reader.text;
    if (outcome != Outcome.Failed) return outcome;
    reader.close();
    return this.failToRead(name, reader.input.errno);
  }

  /**
   * Where to add what is printed without a redirection. Scripts rely on C's buffering here:
   * in `{ print | "sort" } END { print "total" }` the total comes last.
   */
  @inline get standardOutput(): ByteBuffer {
    return this.commandCount ? this.runtime.console.withheld : this.runtime.owner.out;
  }

  /** Follows an addition to `standardOutput`. */
  @inline notePrinted(): void {
    if (this.commandCount && this.runtime.console.withheld.length >= STDIO_BUFFER) this.runtime.console.release();
  }

  /** False if it has to wait, and has written nothing. */
  write(name: Bytes, redirection: Redirection, text: ByteBuffer): bool {
    if (isStandardOutput(name)) {
      this.standardOutput.addRaw(text.data, text.length);
      this.notePrinted();
      return true;
    }
    if (name.is("/dev/stderr")) return this.writeError(text);
    const stream = this.streamAmong(this.outputs, name, redirection);
    if (!stream || !this.openOutput(stream, name, redirection)) return false;
    const output = stream.output!;
    if (!output.errno) output.buffer.addRaw(text.data, text.length);
    else if ((stream.lostBytes += text.length) >= OUTPUT_BLOCK) this.failToPrint(name, output.errno);
    return true;
  }

  /** As with C's buffering, a failure to write shows only once more has been printed, or on flushing or closing. */
  outputFailed(output: Output): void {
    if (!output.wasOpened) this.failToRedirect(output.name, output.errno);
  }

  /** Without a name, all of them. */
  flush(name: Bytes): void {
    this.runtime.owner.flush();
    const elements = name.isEmpty ? this.outputs.list() : new Array<Element>();
    const named = this.outputs.find(name);
    if (named) elements.push(named);
    for (let i = 0; i < elements.length; i++) {
      const errno = elements[i].held<Stream>().output!.errno;
      // A command need not read the last of its input: `print | "head -1"`.
      if (errno && errno != Errno.EPIPE) this.runtime.console.fail(describeErrno(errno), BROKEN);
    }
  }

  canPrintTo(name: Bytes): bool {
    return isStandardOutput(name) || name.is("/dev/stderr") || this.outputs.find(name) != null;
  }

  /** Closes the stream of that name among `inputs` or `outputs`, if there is one. Its command may still be running. */
  close(streams: AssociativeArray, name: Bytes): Stream | null {
    const element = streams.find(name);
    if (!element) return null;
    const stream = element.held<Stream>();
    streams.remove(element);
    if (stream.reader) stream.reader!.close();
    if (stream.output) stream.output!.close();
    if (stream.output && stream.child) this.commandCount--;
    return stream;
  }

  /** Adds it if it is new. Null if the name is not allowed. */
  private streamAmong(streams: AssociativeArray, name: Bytes, redirection: Redirection): Stream | null {
    if (name.isEmpty) {
      this.runtime.fatal(`expression for \`${REDIRECTION_OPERATORS[redirection]}' redirection has null string value`);
      return null;
    }
    const element = streams.obtain(name);
    if (element.kind == Kind.Held) return element.held<Stream>();
    const stream = new Stream();
    if (redirection == Redirection.Pipe) stream.child = commandFor(this.runtime, name);
    element.hold(stream);
    return stream;
  }

  private openOutput(stream: Stream, name: Bytes, redirection: Redirection): bool {
    const child = stream.child;
    if (!child) {
      if (!stream.output) stream.output = new Output(this.runtime.owner, name);
      return stream.output!.open(redirection == Redirection.Append ? Writing.Append : Writing.Replace);
    }
    if (stream.output) return true;
    child.stdin = Connection.Pipe;
    if (!startCommand(this.runtime, child)) return false;
    if (child.errno) this.failToRedirect(name, child.errno);
    stream.output = child.toChild;
    this.commandCount++;
    return !child.errno;
  }

  private writeError(text: ByteBuffer): bool {
    const owner = this.runtime.owner;
    if (!this.standardError) this.standardError = Output.ofDescriptor(owner, STDERR);
    const output = this.standardError!;
    output.ignoresErrors = true;
    output.buffer.addRaw(text.data, text.length);
    owner.flush();
    return true;
  }

  private failToRead(name: Bytes, errno: Errno): Outcome {
    this.inputs.remove(this.inputs.find(name));
    this.runtime.variable("ERRNO").setText(Bytes.from(describeErrno(errno)));
    return Outcome.Failed;
  }

  private failToRedirect(name: Bytes, errno: Errno): void {
    this.runtime.fatal(`cannot redirect to \`${name}': ${describeErrno(errno)}`);
  }

  private failToPrint(name: Bytes, errno: Errno): void {
    this.runtime.fatal(`print to "${name}" failed: ${describeErrno(errno)}`);
  }
}
