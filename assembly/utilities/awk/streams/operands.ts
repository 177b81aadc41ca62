// awk's main input: the files among its operands, with the assignments between them.
import { Slice } from "../../../runtime/budget";
import { describeErrno } from "../../../system/errno";
import { Char } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes, EMPTY } from "../../../text/bytes";
import { isDirectory } from "../../support/files";
import { BROKEN, FATAL } from "../console";
import { InputRecord, Role, roleOf } from "../machine/record";
import { Runtime } from "../machine/runtime";
import { describeUnknownEscape, unescape } from "../syntax/escapes";
import { endOfVariable } from "../syntax/lexer";
import { Cell, Kind } from "../values/cell";
import { InPlace } from "./in-place";
import { Outcome, RecordReader } from "./reader";
import { isStandardInput, Streams } from "./streams";

@inline function countUp(counter: Cell): void {
  const count = counter.toNumber() + 1;
  counter.setNumber(count);
}

@final
export class OperandFiles {
  /** The record that was read last. */
  text: Bytes = EMPTY;
  inPlace: InPlace | null = null;
  /** After `-E`, even `a=b` names a file. */
  takesAssignments: bool = true;
  private reader: RecordReader | null = null;
  private name: Bytes = EMPTY;
  /** The reader has yet to be opened. */
  private isOpening: bool = false;
  private isSkipping: bool = false;
  private index: i32 = 0;

  constructor(private readonly runtime: Runtime, private readonly record: InputRecord, private readonly streams: Streams) {}

  /** With `reportsFiles`, it also tells of the start and the end of each file. */
  read(reportsFiles: bool): Outcome {
    while (true) {
      const reader = this.reader;
      const outcome = !reader || this.isOpening ? this.openNext() : this.readFrom(reader);
      if (reportsFiles || (outcome != Outcome.Opened && outcome != Outcome.Closed)) return outcome;
    }
  }

  endEditing(): void {
    if (this.inPlace) this.inPlace!.end();
  }

  skipFile(): void {
    this.isSkipping = true;
  }

  /** Carries out `name=value`, if that is what `argument` is. */
  assign(argument: Bytes): bool {
    const equals = endOfVariable(argument, 0);
    if (!equals || argument.peek(equals) != Char.Equals) return false;
    const name = argument.slice(0, equals);
    const unknown = new ByteBuffer();
    const value = unescape(argument.slice(equals + 1), unknown);
    for (let i = 0; i < unknown.length; i++) this.runtime.console.warn(describeUnknownEscape(unknown.at(i)));
    const variable = this.runtime.globals.obtain(name);
    if (variable.kind == Kind.Array) this.runtime.refuseArray(name);
    variable.setInput(value);
    if (name.is("NF")) this.record.setCount(variable);
    if (roleOf(name) != Role.None) this.record.noteChange(roleOf(name));
    return true;
  }

  @inline private readFrom(reader: RecordReader): Outcome {
    const outcome = this.isSkipping ? Outcome.Ended : reader.read();
    if (outcome != Outcome.Read) return outcome == Outcome.Waits ? outcome : this.leave(reader, outcome);
    this.text = reader.text;
    countUp(this.runtime.NR);
    countUp(this.runtime.FNR);
    return outcome;
  }

  /** A file that could not be opened is fatal, unless BEGINFILE has passed over it with `nextfile`. */
  private leave(reader: RecordReader, outcome: Outcome): Outcome {
    const input = reader.input;
    this.isSkipping = false;
    this.reader = null;
    reader.close();
    if (outcome != Outcome.Failed) return input.wasOpened ? Outcome.Closed : this.openNext();
    const reason = describeErrno(input.errno);
    if (input.wasOpened) this.runtime.console.fail(reason, BROKEN);
    else this.runtime.console.fail(`fatal: cannot open file \`${this.name}' for reading: ${reason}`, FATAL);
    return Outcome.Waits;
  }

  private openNext(): Outcome {
    const runtime = this.runtime;
    if (!this.reader && !this.chooseNext()) return Outcome.Waits;
    const reader = this.reader;
    if (!reader) return Outcome.Ended;
    this.isOpening = !reader.input.open();
    if (this.isOpening) return Outcome.Waits;
    const errno = reader.input.errno;
    this.endEditing();
    if (this.inPlace && !errno && !runtime.owner.hasEnded) this.inPlace!.begin(this.name);
    runtime.variable("ERRNO").setText(errno ? Bytes.from(describeErrno(errno)) : EMPTY);
    runtime.variable("ARGIND").setNumber(this.index);
    runtime.FILENAME.setInput(this.name);
    runtime.FNR.setNumber(0);
    return Outcome.Opened;
  }

  /** ARGV and ARGC are looked at only now, since the program may change them. False if the turn has ended first. */
  private chooseNext(): bool {
    const runtime = this.runtime;
    while (!this.reader && this.index + 1 < runtime.variable("ARGC").toNumber()) {
      // An assignment to NF needs the fields of the last record.
      if (Slice.steps <= 0 || !this.record.prepare()) return false;
      Slice.steps--;
      if (this.index < i32.MAX_VALUE - 1) this.consider(runtime.arrayNamed("ARGV").findAt(++this.index));
    }
    if (this.name.isEmpty) this.choose(Bytes.ofByte(Char.Minus));
    runtime.console.showWarnings();
    return !runtime.owner.hasEnded;
  }

  private consider(operand: Cell | null): void {
    const name = operand ? this.runtime.textOf(operand) : EMPTY;
    if (!name.isEmpty && !(this.takesAssignments && this.assign(name))) this.choose(name);
  }

  private choose(name: Bytes): void {
    this.name = name;
    if (isStandardInput(name) || !isDirectory(name)) this.reader = this.streams.readerOfFile(name);
    else this.runtime.console.warn(`warning: command line argument \`${name}' is a directory: skipped`);
  }
}
