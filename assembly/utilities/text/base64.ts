import { Char, positionAmong } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes } from "../../text/bytes";
import { checkOperands, parseCount } from "../support/arguments";
import { Input } from "../support/input";
import { parseOptions } from "../support/options";
import { RowFilter } from "./row-filter";

const OPTIONS = [
  "[OPTION]... [FILE]",
  "-d --decode | decode",
  "-i --ignore-garbage | skip other characters",
  "-w --wrap= | line length, or 0",
];
export const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
export const BASE32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";
/** Any multiple of three and five would do. */
const BYTES_AT_ONCE = 15 * 64;

/** How many digits make up whole bytes. */
function groupLength(alphabet: string): i32 {
  return alphabet.length == 64 ? 4 : 8;
}

/** With padding, and without line breaks. */
export function addEncoded(out: ByteBuffer, data: Bytes, alphabet: string): ByteBuffer {
  const width = ctz(alphabet.length);
  let count = 0;
  for (let bit = 0; bit < 8 * data.length; bit += width, count++) {
    const pair = data.at(bit >> 3) << 8 | max(data.peek((bit >> 3) + 1), 0);
    out.addByte(alphabet.charCodeAt(pair >> (16 - width - (bit & 7)) & (alphabet.length - 1)));
  }
  return out.addRepeated(Char.Equals, -count & (groupLength(alphabet) - 1));
}

/** base64 and base32. */
@final
export class Base64 extends RowFilter {
  private decodes: bool = false;
  private ignoresGarbage: bool = false;
  /** 0 for no line breaks. */
  private lineLength: i64 = 0;
  private column: i64 = 0;

  /** For each byte, its value as a digit, or -1. */
  private readonly values: i32[] = [];
  private bits: i32 = 0;
  /** Within a group of digits. */
  private place: i32 = 0;
  private awaitsPadding: bool = false;

  constructor(private readonly alphabet: string) {
    super();
  }

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    checkOperands(this, options.operands, 0, 1);
    this.lineLength = parseCount(this, options.valueOr("-w", "76"), "invalid wrap size");
    this.decodes = options.has("-d");
    this.ignoresGarbage = options.has("-i");
    this.rowLength = BYTES_AT_ONCE;
    this.operands = options.operands;
    for (let byte = 0; this.decodes && byte <= 0xff; byte++) this.values.push(positionAmong(byte, this.alphabet));
  }

  protected takeChunk(chunk: Bytes, input: Input): void {
    if (this.decodes) this.decode(chunk);
    else super.takeChunk(chunk, input);
  }

  protected takeRow(row: Bytes): void {
    const digits = addEncoded(new ByteBuffer(), row, this.alphabet).take();
    for (let at = 0; at < digits.length; ) {
      const length = <i32>min<i64>(digits.length - at, this.lineLength ? this.lineLength - this.column : digits.length);
      this.out.addSlice(digits, at, at += length);
      if ((this.column += length) != this.lineLength) continue;
      this.out.addByte(Char.Newline);
      this.column = 0;
    }
  }

  protected endRows(): void {
    if (this.place) this.fail("invalid input");
    if (this.lineLength && this.column) this.print("\n");
  }

  /** What comes before a fault is still written. Padding may be followed by more data. */
  private decode(chunk: Bytes): void {
    const width = ctz(this.alphabet.length);
    const lastPlace = groupLength(this.alphabet) - 1;
    for (let at = 0; at < chunk.length; at++) {
      const spareBits = this.place * width & 7;
      const byte = chunk.at(at);
      const value = this.values[byte];
      if (value >= 0 && !this.awaitsPadding) {
        this.bits = this.bits << width | value;
        if (spareBits + width >= 8) this.out.addByte(this.bits >> (spareBits + width - 8));
      } else if (byte == Char.Equals && (this.awaitsPadding || (this.place && spareBits < width))) {
        this.awaitsPadding = this.place < lastPlace;
      } else if (byte == Char.Newline || (this.ignoresGarbage && value < 0 && byte != Char.Equals)) {
        continue;
      } else {
        return this.fail("invalid input");
      }
      this.place = (this.place + 1) & lastPlace;
    }
  }
}
