import { Char, isBlank } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { parseCount } from "../support/arguments";
import { Input } from "../support/input";
import { parseOptions } from "../support/options";
import { ByteFilter } from "./byte-filter";
import { expandBareNumbers } from "./option-values";
import { nextUsualTab } from "./tab-stops";

const OPTIONS = [
  "-b --bytes | count bytes",
  "-s --spaces | break at blanks",
  "-w --width= | line length",
];

@final
export class Fold extends ByteFilter {
  private width: i64 = 0;
  private countsBytes: bool = false;
  private breaksAtBlanks: bool = false;

  private column: i64 = 0;
  private isLineEmpty: bool = true;
  /** The line has a blank to break at. What follows that is held in `word`, since it may move to the next line. */
  private canBreak: bool = false;
  private readonly word: ByteBuffer = new ByteBuffer();

  protected start(): void {
    expandBareNumbers(this, "-w");
    const options = parseOptions(this, OPTIONS);
    this.width = parseCount(this, options.valueOr("-w", "80"), "invalid number of columns", 1);
    this.countsBytes = options.has("-b");
    this.breaksAtBlanks = options.has("-s");
    this.operands = options.operands;
  }

  protected takeByte(byte: i32): void {
    if (byte == Char.Newline) {
      this.endLine();
      return this.print("\n");
    }
    while (this.columnAfter(byte) > this.width && !this.isLineEmpty) this.breakLine();
    this.column = this.columnAfter(byte);
    this.isLineEmpty = false;
    (this.canBreak ? this.word : this.out).addByte(byte);
    if (!this.breaksAtBlanks || !isBlank(byte)) return;
    this.printWord();
    this.canBreak = true;
  }

  protected endInput(_input: Input): void {
    this.endLine();
  }

  private columnAfter(byte: i32): i64 {
    if (byte > Char.Return || this.countsBytes) return this.column + 1;
    if (byte == Char.Tab) return nextUsualTab(this.column);
    if (byte == Char.Backspace) return max<i64>(this.column - 1, 0);
    return byte == Char.Return ? 0 : this.column + 1;
  }

  private breakLine(): void {
    this.print("\n");
    this.column = 0;
    this.isLineEmpty = this.word.isEmpty;
    for (let at = 0; at < this.word.length; at++) this.column = this.columnAfter(this.word.at(at));
    this.printWord();
  }

  private endLine(): void {
    this.printWord();
    this.column = 0;
    this.isLineEmpty = true;
  }

  private printWord(): void {
    this.out.addRaw(this.word.data, this.word.length);
    this.word.length = 0;
    this.canBreak = false;
  }
}
