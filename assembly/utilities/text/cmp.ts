import { Char } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { Locale } from "../../text/locale";
import { NOT_A_SIZE, parseSize } from "../support/arguments";
import { addCaretNotation } from "../support/characters";
import { Input, LARGEST_CHUNK } from "../support/input";
import { parseOptions } from "../support/options";
import { Utility } from "../support/utility";
import { addRightAligned, addSpaces, inRadix } from "./figures";

const OPTIONS = [
  "[OPTION]... FILE1 [FILE2 [SKIP1 [SKIP2]]]",
  "-b --print-bytes | show the bytes",
  "-i --ignore-initial= | bytes to skip",
  "-l --verbose | list all differences",
  "-n --bytes= | bytes to compare",
  "-s --quiet --silent | status only",
  "--version -v | show the version",
];
const DIFFERENT = 1;
const TROUBLE = 2;
/** Of a byte in octal and as a character. */
const WIDEST_BYTE = 8;

@final
class Comparand {
  /** What has been read and not yet compared. */
  rest: Bytes = EMPTY;
  private toSkip: i64;

  constructor(readonly input: Input, private readonly skipped: i64) {
    this.toSkip = skipped;
  }

  /** False if the step has to wait. After true, `rest` is empty only at the end. */
  fill(): bool {
    while (this.rest.isEmpty) {
      const chunk = this.input.read(this.toSkip ? this.toSkip : LARGEST_CHUNK);
      if (!chunk) return false;
      if (chunk.isEmpty) break;
      if (this.toSkip) this.toSkip -= chunk.length;
      else this.rest = chunk;
    }
    return true;
  }

  get mostBytes(): i64 {
    const status = this.input.status;
    return status && status.isRegular ? max<i64>(status.size - this.skipped, 0) : i64.MAX_VALUE;
  }
}

@final
export class Cmp extends Utility {
  private readonly sides: Comparand[] = [];
  private showsCharacters: bool = false;
  private listsAll: bool = false;
  private isQuiet: bool = false;
  private limit: i64 = i64.MAX_VALUE;

  private offset: i64 = 0;
  private offsetWidth: i32 = 0;
  private lines: i64 = 0;
  private isAtLineStart: bool = true;

  get original(): string {
    return "GNU diffutils 3.8";
  }

  protected start(): void {
    this.failureStatus = TROUBLE;
    const options = parseOptions(this, OPTIONS);
    const operands = options.operands;
    const lastWord = this.args.length ? this.args[this.args.length - 1] : this.name;
    if (!operands.length) return this.refuse(`missing operand after '${lastWord}'`);
    if (operands.length > 4) return this.refuse(`extra operand '${operands[4]}'`);
    this.showsCharacters = options.has("-b");
    this.listsAll = options.has("-l");
    this.isQuiet = options.has("-s");
    if (this.listsAll && this.isQuiet) this.refuse("options -l and -s are incompatible");
    if (options.has("-n")) this.limit = this.parseAmount(options.value("-n")!, "--bytes");
    const skips = options.valueOr("-i", "0").split(Char.Colon);
    for (let side = 0; side < 2; side++) {
      const input = side < operands.length ? Input.ofOperand(this, operands[side]) : this.stdin;
      const skip = 2 + side < operands.length ? operands[2 + side] : skips[min(side, skips.length - 1)];
      this.sides.push(new Comparand(input, this.parseAmount(skip, "--ignore-initial")));
    }
  }

  inputFailed(input: Input): void {
    if (input.wasOpened || !this.isQuiet) this.check(input.errno, input.name.toString());
    this.abandon(TROUBLE);
  }

  protected proceed(): void {
    const left = this.sides[0];
    const right = this.sides[1];
    if (!left.input.open() || this.hasEnded || !right.input.open() || this.hasEnded) return;
    if (this.offset == this.limit || (left.input.isStandard && right.input.isStandard)) return this.end();
    if (!left.fill() || this.hasEnded || !right.fill()) return;
    if (left.rest.isEmpty && right.rest.isEmpty) return this.end();
    if (left.rest.isEmpty || right.rest.isEmpty) return this.reportEnd(left.rest.isEmpty ? left.input : right.input);
    const length = <i32>min<i64>(min(left.rest.length, right.rest.length), this.limit - this.offset);
    const compared = left.rest.slice(0, length);
    if (!right.rest.hasAt(compared, 0)) this.reportDifferences(compared, right.rest);
    this.offset += length;
    this.lines += compared.count(Char.Newline);
    this.isAtLineStart = compared.at(length - 1) == Char.Newline;
    left.rest = left.rest.slice(length);
    right.rest = right.rest.slice(length);
  }

  /** cmp puts its name before the advice too. */
  private refuse(message: string): void {
    this.fail(`${message}\n${this.name}: Try '${this.name} --help' for more information.`);
  }

  private parseAmount(text: Bytes, option: string): i64 {
    const amount = parseSize(text);
    if (amount == NOT_A_SIZE) this.refuse(`invalid ${option} value '${text}'`);
    return amount;
  }

  private reportEnd(shorter: Input): void {
    const line = this.isAtLineStart ? `, line ${Bytes.ofInteger(this.lines)}` : `, in line ${Bytes.ofInteger(this.lines + 1)}`;
    const place = this.offset ? `after byte ${Bytes.ofInteger(this.offset)}${this.listsAll ? "" : line}` : "which is empty";
    if (!this.isQuiet) this.warn(`EOF on ${shorter.name} ${place}`);
    this.end(DIFFERENT);
  }

  private reportDifferences(left: Bytes, right: Bytes): void {
    this.status = DIFFERENT;
    for (let at = 0; at < left.length && !this.hasEnded; at++) {
      if (left.at(at) == right.at(at)) continue;
      if (this.listsAll) this.printListed(this.offset + at + 1, left.at(at), right.at(at));
      else if (!this.isQuiet) this.printFirst(left, right, at);
      if (!this.listsAll) this.end();
    }
  }

  private printFirst(left: Bytes, right: Bytes, at: i32): void {
    const line = this.lines + left.slice(0, at).count(Char.Newline) + 1;
    this.print(`${this.sides[0].input.name} ${this.sides[1].input.name} differ: ${this.showsCharacters || Locale.utf8 ? "byte" : "char"} `);
    this.out.addInteger(this.offset + at + 1).addText(", line ").addInteger(line);
    if (this.showsCharacters) this.print(` is ${this.shown(left.at(at))} ${this.shown(right.at(at))}`);
    this.print("\n");
  }

  private printListed(position: i64, left: i32, right: i32): void {
    if (!this.offsetWidth) {
      this.offsetWidth = Bytes.ofInteger(min(this.limit, min(this.sides[0].mostBytes, this.sides[1].mostBytes))).length;
    }
    const first = this.shown(left);
    addRightAligned(this.out, Bytes.ofInteger(position), this.offsetWidth).addByte(Char.Space).add(first);
    addSpaces(this.out, 1 + (this.showsCharacters ? WIDEST_BYTE - first.length : 0)).add(this.shown(right)).addByte(Char.Newline);
  }

  private shown(byte: i32): Bytes {
    const text = addRightAligned(new ByteBuffer(), inRadix(byte, 8), 3);
    if (this.showsCharacters) addCaretNotation(text.addByte(Char.Space), byte);
    return text.take();
  }
}
