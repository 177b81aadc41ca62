import { Char, digitValue } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { parseCount } from "../support/arguments";
import { Options } from "../support/options";
import { Utility } from "../support/utility";

const LETTERS = 26;
const USUAL_LENGTH = 2;
const LONGEST_SUFFIX = 4096;

/** The names of the files that split writes. */
@final
export class PieceNames {
  private prefix: Bytes = EMPTY;
  private extension: Bytes = EMPTY;
  private radix: i32 = LETTERS;
  /** Of the next suffix, the last first. */
  private readonly digits: i32[] = [];
  /** A suffix that grows keeps its last letter for longer names, so that they still sort: yz, zaaa. */
  private grows: bool = false;
  private areExhausted: bool = false;

  /** `count` is 0 unless the number of files is known. */
  parse(owner: Utility, options: Options, count: i64): void {
    const isHexadecimal = options.has("-x") || options.has("--hex-suffixes");
    const digits = this.digits;
    this.radix = isHexadecimal ? 16 : options.has("-d") || options.has("--numeric-suffixes") ? 10 : LETTERS;
    const from = options.value(options.has("--hex-suffixes") ? "--hex-suffixes" : "--numeric-suffixes");
    for (let at = from ? from.length - 1 : -1; at >= 0; at--) {
      digits.push(digitValue(from!.at(at)));
      if (digits[digits.length - 1] >= this.radix) owner.failUsage(`'${from!}': invalid start value for numerical suffix`);
    }
    while (digits.length && !digits[digits.length - 1]) digits.pop();
    const asked = <i32>min<i64>(parseCount(owner, options.valueOr("-a", "0"), "invalid suffix length"), LONGEST_SUFFIX);
    let needed = 0;
    for (let rest = count - 1; rest > 0; rest /= this.radix) needed++;
    const length = asked ? asked : max(needed, USUAL_LENGTH);
    this.areExhausted = digits.length > length;
    while (digits.length < length) digits.push(0);
    this.grows = !asked && !count && !from;
    this.prefix = options.operands.length > 1 ? options.operands[1] : Bytes.ofByte(Char.x);
    this.extension = options.valueOr("--additional-suffix", "");
  }

  /** Null once there are no more. */
  next(): Bytes | null {
    if (this.areExhausted) return null;
    const digits = this.digits;
    const name = new ByteBuffer().add(this.prefix);
    for (let i = digits.length - 1; i >= 0; i--) name.addByte(this.symbolOf(digits[i]));
    this.countUp();
    return name.add(this.extension).take();
  }

  private symbolOf(digit: i32): i32 {
    return this.radix == LETTERS ? Char.a + digit : digit < 10 ? Char.Zero + digit : Char.a + digit - 10;
  }

  private countUp(): void {
    const digits = this.digits;
    const top = digits.length - 1;
    let place = 0;
    while (place <= top && ++digits[place] == this.radix) digits[place++] = 0;
    this.areExhausted = place > top;
    if (!this.grows || digits[top] < this.radix - 1) return;
    this.prefix = this.prefix.concat(Bytes.ofByte(this.symbolOf(digits[top])));
    digits[top] = 0;
    digits.push(0);
  }
}
