import { Char, positionAmong } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { Input } from "../support/input";
import { parseOptions, ZERO_TERMINATED } from "../support/options";
import { Utility } from "../support/utility";

const OPTIONS = [
  "-d --delimiters= | delimiters, in turn",
  "-s --serial | one line per file",
  ZERO_TERMINATED,
];
/** So many cells cost about as much as a step. */
const CELLS_IN_STEP = 16;

/** Hands on lines in pieces, so that one need not end. */
@final
class Source {
  isAtEnd: bool = false;
  private chunk: Bytes = EMPTY;
  private position: i32 = 0;

  constructor(readonly input: Input) {}

  /** False if the step has to wait. */
  fill(): bool {
    if (this.isAtEnd || this.position < this.chunk.length) return true;
    const chunk = this.input.read();
    if (!chunk) return false;
    this.chunk = chunk;
    this.position = 0;
    this.isAtEnd = chunk.isEmpty;
    return true;
  }

  /** Copies what has come of a line, and tells whether that was all of it. */
  copyLine(out: ByteBuffer, delimiter: i32): bool {
    const found = this.chunk.indexOf(delimiter, this.position);
    const end = found < 0 ? this.chunk.length : found;
    out.addSlice(this.chunk, this.position, end);
    this.position = end + 1;
    return found >= 0;
  }
}

@final
export class Paste extends Utility {
  private readonly joiners: Bytes[] = [];
  private readonly sources: Source[] = [];
  private isSerial: bool = false;
  private delimiter: i32 = Char.Newline;

  private openSources: i32 = 0;
  private current: i32 = 0;
  private nextJoiner: i32 = 0;
  /** Joiners that are printed only if the row turns out to need them. */
  private readonly gap: ByteBuffer = new ByteBuffer();
  private hasText: bool = false;

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    const names = options.operands;
    const standard = new Source(this.stdin);
    for (let i = 0; i < names.length; i++) this.sources.push(names[i].is("-") ? standard : new Source(new Input(this, names[i])));
    if (!names.length) this.sources.push(standard);
    this.parseJoiners(options.valueOr("-d", "\t"));
    this.isSerial = options.has("-s");
    this.delimiter = options.lineEnding;
  }

  inputFailed(input: Input): void {
    super.inputFailed(input);
    if (!this.isSerial) this.abandon(1);
  }

  protected proceed(): void {
    for (; !this.isSerial && this.openSources < this.sources.length; this.openSources++) {
      if (!this.mayGoOn || !this.sources[this.openSources].input.open()) return;
    }
    for (let cells = 0; cells < CELLS_IN_STEP && this.mayGoOn; cells++) {
      const source = this.sources[this.current];
      if (!source.fill()) return;
      if (!source.isAtEnd) {
        this.closeGap();
        this.hasText = true;
        if (!source.copyLine(this.out, this.delimiter)) continue;
      }
      if (this.isSerial ? source.isAtEnd : this.current == this.sources.length - 1) this.endRow(source.input);
      else this.endCell();
    }
  }

  private parseJoiners(list: Bytes): void {
    for (let at = 0; at < list.length; at++) {
      const isEscape = list.at(at) == Char.Backslash;
      if (isEscape && ++at == list.length) return this.fail(`delimiter list ends with an unescaped backslash: ${list}`);
      const byte = list.at(at);
      const control = isEscape ? positionAmong(byte, "btnvfr") : -1;
      this.joiners.push(isEscape && byte == Char.Zero ? EMPTY : Bytes.ofByte(control < 0 ? byte : Char.Backspace + control));
    }
    if (list.isEmpty) this.joiners.push(EMPTY);
  }

  private closeGap(): void {
    this.out.addRaw(this.gap.data, this.gap.length);
    this.gap.length = 0;
  }

  private endCell(): void {
    this.gap.add(this.joiners[this.nextJoiner]);
    this.nextJoiner = (this.nextJoiner + 1) % this.joiners.length;
    if (!this.isSerial) this.current++;
  }

  private endRow(input: Input): void {
    if (this.isSerial) {
      this.gap.length = 0;
      if (!input.errno) this.out.addByte(this.delimiter);
      input.close();
      if (++this.current == this.sources.length) this.end();
    } else if (this.hasText) {
      this.closeGap();
      this.out.addByte(this.delimiter);
      this.current = 0;
    } else {
      this.end();
    }
    this.nextJoiner = 0;
    this.hasText = false;
  }
}
