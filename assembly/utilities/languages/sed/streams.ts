// sed's input and output, which keep track of a last line that has no newline.
import { describeErrno, Errno } from "../../../system/errno";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes, EMPTY } from "../../../text/bytes";
import { Input } from "../../support/input";
import { Line, LineReader } from "../../support/lines";
import { Output } from "../../support/output";
import { Utility } from "../../support/utility";

export const BAD_INPUT = 2;
export const PANIC = 4;

export function inputNamed(owner: Utility, name: Bytes): Input {
  return name.is("/dev/stdin") ? owner.stdin : Input.ofOperand(owner, name);
}

export function failToOpen(owner: Utility, name: Bytes, errno: Errno): void {
  owner.fail(`couldn't open file ${name}: ${describeErrno(errno)}`, PANIC);
}

export function skipUnreadable(owner: Utility, name: Bytes, errno: Errno): void {
  owner.complain(`can't read ${name}: ${describeErrno(errno)}`, BAD_INPUT);
}

/** The pattern space, or the hold space. */
@final
export class Space {
  text: ByteBuffer = new ByteBuffer();
  isTerminated: bool = true;
}

/** The lines of several files, as one stream. */
@final
export class LineSource {
  /** Of the line last taken. */
  name: Bytes = Bytes.from("-");
  number: i64 = 0;
  /** Takes no more of the input than it needs. */
  isUnbuffered: bool = false;
  reportsMissing: bool = true;
  private opened: i32 = 0;
  private reader: LineReader | null = null;
  private readerName: Bytes = this.name;

  constructor(private readonly owner: Utility, private readonly names: Bytes[], private readonly delimiter: i32) {}

  /** Finds out whether there is another line. False if the step has to return first. */
  @inline fill(): bool {
    const reader = this.reader;
    return (reader != null && reader.fill() && reader.hasLine) || (!this.owner.repeats && this.fillFromNext());
  }

  /** After `fill`. */
  @inline get atEnd(): bool {
    return !this.reader;
  }

  /** After `fill`. The line lasts until the next. */
  take(): Line {
    const reader = this.reader!;
    reader.drop();
    this.name = this.readerName;
    this.number++;
    return reader.line;
  }

  /** Leaves the rest of a file to the next reader: `{ sed 1q; cat; } < file`. */
  close(): void {
    const reader = this.reader;
    if (!reader) return;
    reader.giveBack();
    if (reader.hasLine) reader.input.seekBy(-(reader.line.length + i32(reader.line.isTerminated)));
    reader.input.close();
    this.reader = null;
  }

  private fillFromNext(): bool {
    while (!this.owner.hasEnded) {
      const reader = this.reader;
      if (reader) {
        if (!reader.fill()) return false;
        if (reader.hasLine) return true;
        this.report(reader.input);
        this.close();
      }
      if (this.opened == this.names.length) return !this.owner.hasEnded;
      this.readerName = this.names[this.opened++];
      this.reader = new LineReader(inputNamed(this.owner, this.readerName), this.delimiter);
      if (this.isUnbuffered) this.reader!.mostBytes = 1;
    }
    return false;
  }

  private report(input: Input): void {
    if (!input.errno) return;
    const wasRead = input.wasOpened || input.errno == Errno.EISDIR;
    if (wasRead) this.owner.fail(`read error on ${this.readerName}: ${describeErrno(input.errno)}`, PANIC);
    else if (this.reportsMissing) skipUnreadable(this.owner, this.readerName, input.errno);
  }
}

@final
export class LineWriter {
  private owesDelimiter: bool = false;

  constructor(readonly output: Output, private readonly delimiter: i32) {}

  /** For whatever comes next. */
  get buffer(): ByteBuffer {
    const buffer = this.output.buffer;
    if (this.owesDelimiter) buffer.addByte(this.delimiter);
    this.owesDelimiter = false;
    return buffer;
  }

  writeLine(text: Bytes, isTerminated: bool = true): void {
    const buffer = this.buffer.add(text);
    if (isTerminated) buffer.addByte(this.delimiter);
    this.owesDelimiter = !isTerminated;
  }

  /** Supplies the delimiter that the last line lacked. */
  settle(): void {
    this.buffer.add(EMPTY);
  }
}
