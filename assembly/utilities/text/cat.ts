import { Char } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { addCaretNotation } from "../support/characters";
import { ChunkFilter } from "../support/filter";
import { Input } from "../support/input";
import { parseOptions } from "../support/options";
import { quoteName } from "../support/quoting";

const OPTIONS = [
  "-A --show-all | like -vET",
  "-b --number-nonblank | number lines with text",
  "-e | like -vE",
  "-E --show-ends | $ at line ends",
  "-n --number | number all lines",
  "-s --squeeze-blank | merge empty lines",
  "-t | like -vT",
  "-T --show-tabs | tabs as ^I",
  "-u | no effect",
  "-v --show-nonprinting | show control bytes",
];
const NUMBER_WIDTH = 6;

@final
export class Cat extends ChunkFilter {
  private showsEnds: bool = false;
  private showsTabs: bool = false;
  private showsNonprinting: bool = false;
  private numbersText: bool = false;
  private numbersBlanks: bool = false;
  private squeezes: bool = false;
  private isPlain: bool = false;

  private lineNumber: i64 = 0;
  private followsBlank: bool = false;
  private isInLine: bool = false;

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    this.operands = options.operands;
    this.showsEnds = options.has("-E") || options.has("-A") || options.has("-e");
    this.showsTabs = options.has("-T") || options.has("-A") || options.has("-t");
    this.showsNonprinting = options.has("-v") || options.has("-A") || options.has("-e") || options.has("-t");
    this.numbersText = options.has("-n") || options.has("-b");
    this.numbersBlanks = options.has("-n") && !options.has("-b");
    this.squeezes = options.has("-s");
    this.isPlain = !(this.showsEnds || this.showsTabs || this.showsNonprinting || this.numbersText || this.squeezes);
  }

  protected beginInput(input: Input): void {
    const source = input.status;
    // Some WASI runtimes give every file the inode 0.
    if (!source || !source.isRegular || !source.size || !source.inode) return;
    const target = this.stdout.status;
    if (!target || !target.isRegular || !source.isSameFile(target)) return;
    this.complain(`${quoteName(input.name)}: input file is output file`);
    this.skipRest();
  }

  protected takeChunk(chunk: Bytes, _input: Input): void {
    if (this.isPlain) return this.stdout.write(chunk);
    for (let start = 0; start < chunk.length; ) {
      const newline = chunk.indexOf(Char.Newline, start);
      const end = newline < 0 ? chunk.length : newline;
      this.printPiece(chunk, start, end, newline >= 0);
      start = end + 1;
    }
  }

  /** A line, or as much of one as has come. */
  private printPiece(chunk: Bytes, start: i32, end: i32, endsLine: bool): void {
    const isBlank = !this.isInLine && start == end;
    if (isBlank && this.followsBlank && this.squeezes) return;
    this.followsBlank = isBlank;
    if (!this.isInLine && (isBlank ? this.numbersBlanks : this.numbersText)) this.printNumber();
    this.isInLine = !endsLine;
    const showsReturn = endsLine && this.showsEnds && end > start && chunk.at(end - 1) == Char.Return;
    this.printText(chunk, start, end - i32(showsReturn));
    if (showsReturn) this.print("^M");
    if (endsLine) this.print(this.showsEnds ? "$\n" : "\n");
  }

  private printNumber(): void {
    const digits = Bytes.ofInteger(++this.lineNumber);
    this.out.addRepeated(Char.Space, NUMBER_WIDTH - digits.length).add(digits).addByte(Char.Tab);
  }

  private printText(chunk: Bytes, start: i32, end: i32): void {
    if (!this.showsTabs && !this.showsNonprinting) {
      this.out.addSlice(chunk, start, end);
      return;
    }
    for (let at = start; at < end; at++) {
      const byte = chunk.at(at);
      if (byte == Char.Tab ? this.showsTabs : this.showsNonprinting) addCaretNotation(this.out, byte);
      else this.out.addByte(byte);
    }
  }
}
