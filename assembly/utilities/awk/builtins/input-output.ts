// print, printf, getline, close, fflush and system.
import { Slice } from "../../../runtime/budget";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes, EMPTY } from "../../../text/bytes";
import { Child } from "../../support/children";
import { Task } from "../../support/task";
import { Call } from "../machine/call";
import { Outcome } from "../streams/reader";
import { commandFor, Redirection, startCommand, statusOf } from "../streams/stream";
import { isStandardOutput } from "../streams/streams";
import { AssociativeArray } from "../values/array";
import { Kind } from "../values/cell";

/** The turns that a shell takes to start a simple command. */
const HEAD_START = 2;

/** For this and `printf`, the variant is a `Redirection`, whose target is the last argument. */
export function print(call: Call): void {
  if (call.variant != Redirection.None) return redirect(call, addLine(call, call.buffer, call.count - 1));
  addLine(call, call.streams.standardOutput, call.count);
  call.streams.notePrinted();
}

export function printf(call: Call): void {
  if (call.variant != Redirection.None) return redirect(call, call.format(call.count - 1));
  const text = call.format(call.count);
  call.streams.standardOutput.addRaw(text.data, text.length);
  call.streams.notePrinted();
}

function addLine(call: Call, line: ByteBuffer, count: i32): ByteBuffer {
  const runtime = call.runtime;
  for (let i = 0; i < count; i++) {
    const value = call.value(i);
    if (i) line.add(runtime.textOf(runtime.OFS));
    line.add(value.kind == Kind.Number ? runtime.spell(value.number, runtime.OFMT) : value.text);
  }
  return line.add(runtime.textOf(runtime.ORS));
}

function redirect(call: Call, text: ByteBuffer): void {
  const name = call.text(call.count - 1);
  if (call.runtime.owner.hasEnded || !call.streams.write(name, call.variant, text)) call.again();
  text.length = 0;
}

/** Its result is the record, for `receive`, or else the number that `getline` gives. The variant is a `Redirection`. */
export function getline(call: Call): void {
  const isMain = call.variant == Redirection.None;
  const outcome = isMain ? call.operands.read(false) : call.streams.read(call.text(0), call.variant);
  if (outcome == Outcome.Waits) call.again();
  else if (outcome == Outcome.Read) call.result.setInput(isMain ? call.operands.text : call.streams.text);
  else call.result.setNumber(outcome);
}

export function receive(call: Call): void {
  if (!call.result.hasText) return;
  call.target.copy(call.result);
  call.result.setNumber(Outcome.Read);
}

export function fflush(call: Call): void {
  const name = call.count ? call.text(0) : EMPTY;
  if (name.isEmpty || isStandardOutput(name)) call.runtime.console.release();
  call.streams.flush(name);
  call.result.setNumber(name.isEmpty || call.streams.canPrintTo(name) ? 0 : -1);
}

export function system(call: Call): void {
  call.runtime.console.release();
  call.streams.flush(EMPTY);
  if (call.runtime.owner.hasEnded) return;
  call.task = new Running(call, commandFor(call.runtime, call.text(0)));
}

@final
class Running extends Task {
  private turnsGiven: i32 = 0;

  constructor(private readonly call: Call, private readonly child: Child) {
    super();
  }

  proceed(): void {
    // In `print "a" | "cat"; system("echo b")`, cat has the head start that it would have on a real machine.
    if (this.call.streams.commandCount && this.turnsGiven < HEAD_START) {
      this.turnsGiven++;
      return Slice.end();
    }
    this.isDone = startCommand(this.call.runtime, this.child) && this.child.wait();
    if (this.isDone) this.call.result.setNumber(statusOf(this.child));
  }
}

export function close(call: Call): void {
  call.runtime.console.release();
  call.task = new Closing(call, call.text(0));
}

/** Closes the input and the output of one name, and waits for their commands. */
@final
class Closing extends Task {
  private readonly children: Child[] = [];

  constructor(private readonly call: Call, name: Bytes) {
    super();
    const streams = call.streams;
    call.result.setNumber(streams.canPrintTo(name) || streams.inputs.find(name) ? 0 : -1);
    streams.flush(name);
    this.closeAmong(streams.outputs, name);
    this.closeAmong(streams.inputs, name);
  }

  proceed(): void {
    for (let i = 0; i < this.children.length; i++) {
      if (!this.children[i].wait()) return;
      this.call.result.setNumber(statusOf(this.children[i]));
    }
    this.isDone = true;
  }

  private closeAmong(open: AssociativeArray, name: Bytes): void {
    const stream = this.call.streams.close(open, name);
    if (stream && stream.child) this.children.push(stream.child!);
  }
}

/** Ends the program. */
export function closeAll(call: Call): void {
  call.task = new Finishing(call);
}

/** What was opened last is closed first, and what is withheld comes after all that the commands print. */
@final
class Finishing extends Task {
  private closing: Closing | null = null;

  constructor(private readonly call: Call) {
    super();
  }

  proceed(): void {
    const call = this.call;
    const closing = this.closing;
    if (closing && !closing.isDone) return closing.proceed();
    const last = call.streams.outputs.size ? call.streams.outputs.last : call.streams.inputs.last;
    if (last) {
      this.closing = new Closing(call, last.key);
    } else {
      call.runtime.console.release();
      call.runtime.owner.end();
    }
  }
}
