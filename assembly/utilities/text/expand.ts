// expand and unexpand: between tabs and spaces.
import { Char, isBlank } from "../../text/ascii";
import { Input } from "../support/input";
import { parseOptions } from "../support/options";
import { ByteFilter } from "./byte-filter";
import { addSpaces } from "./figures";
import { expandBareNumbers } from "./option-values";
import { NO_STOP, TabStops } from "./tab-stops";

const EXPAND_OPTIONS = ["-i --initial | only the indent", "-t --tabs= | tab size, or stops"];
const UNEXPAND_OPTIONS = [
  "-a --all | not only the indent",
  "--first-only | only the indent",
  "-t --tabs= | tab size, or stops",
];

abstract class Respacer extends ByteFilter {
  protected readonly stops: TabStops = new TabStops();
  protected changesOnlyIndent: bool = false;
  protected column: i64 = 0;
  private isInIndent: bool = true;

  /** It moves `column` on. */
  protected abstract takeBlank(byte: i32): void;
  protected endBlanks(): void {}

  protected takeByte(byte: i32): void {
    if (isBlank(byte) && (this.isInIndent || !this.changesOnlyIndent)) return this.takeBlank(byte);
    this.endBlanks();
    this.out.addByte(byte);
    this.isInIndent = byte == Char.Newline;
    this.column = byte == Char.Newline ? 0 : byte == Char.Backspace ? max<i64>(this.column - 1, 0) : this.column + 1;
  }

  protected endInput(_input: Input): void {
    this.endBlanks();
    this.isInIndent = true;
    this.column = 0;
  }
}

@final
export class Expand extends Respacer {
  protected start(): void {
    expandBareNumbers(this, "-t");
    const options = parseOptions(this, EXPAND_OPTIONS);
    this.stops.parse(this, options.values("-t"));
    this.changesOnlyIndent = options.has("-i");
    this.operands = options.operands;
  }

  protected takeBlank(byte: i32): void {
    const width = byte == Char.Tab ? max<i64>(this.stops.after(this.column) - this.column, 1) : 1;
    addSpaces(this.out, width);
    this.column += width;
  }
}

@final
export class Unexpand extends Respacer {
  /** Those that have not reached a stop. */
  private spaces: i64 = 0;
  private isInBlanks: bool = false;
  /** A lone space between words stays even if it reaches a stop, so the first of a run waits for a second. */
  private holdsSpace: bool = false;

  protected start(): void {
    const options = parseOptions(this, UNEXPAND_OPTIONS);
    this.stops.parse(this, options.values("-t"));
    this.changesOnlyIndent = options.has("--first-only") || !(options.has("-a") || options.has("-t"));
    this.operands = options.operands;
  }

  protected takeBlank(byte: i32): void {
    if (this.holdsSpace) this.convert(Char.Space);
    this.holdsSpace = !this.isInBlanks && byte == Char.Space && this.column > 0;
    this.isInBlanks = true;
    if (!this.holdsSpace) this.convert(byte);
  }

  protected endBlanks(): void {
    if (!this.isInBlanks) return;
    addSpaces(this.out, this.spaces + i64(this.holdsSpace));
    this.column += i64(this.holdsSpace);
    this.spaces = 0;
    this.isInBlanks = this.holdsSpace = false;
  }

  private convert(byte: i32): void {
    const stop = this.stops.after(this.column++);
    if (stop == NO_STOP) {
      this.out.addByte(byte);
    } else if (byte == Char.Tab || this.column == stop) {
      this.out.addByte(Char.Tab);
      this.column = stop;
      this.spaces = 0;
    } else {
      this.spaces++;
    }
  }
}
