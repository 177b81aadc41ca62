import { Char, positionAmong } from "../../text/ascii";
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
const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
/** Any multiple of three would do. */
const BYTES_AT_ONCE = 3 * 256;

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
  /** Within a group of four digits. */
  private place: i32 = 0;
  private awaitsPadding: bool = false;

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    checkOperands(this, options.operands, 0, 1);
    this.lineLength = parseCount(this, options.valueOr("-w", "76"), "invalid wrap size");
    this.decodes = options.has("-d");
    this.ignoresGarbage = options.has("-i");
    this.rowLength = BYTES_AT_ONCE;
    this.operands = options.operands;
    for (let byte = 0; this.decodes && byte <= 0xff; byte++) this.values.push(positionAmong(byte, ALPHABET));
  }

  protected takeChunk(chunk: Bytes, input: Input): void {
    if (this.decodes) this.decode(chunk);
    else super.takeChunk(chunk, input);
  }

  protected takeRow(row: Bytes): void {
    for (let at = 0; at < row.length; at += 3) {
      const bits = row.at(at) << 16 | max(row.peek(at + 1), 0) << 8 | max(row.peek(at + 2), 0);
      for (let digit = 0; digit < 4; digit++) {
        this.out.addByte(at + digit > row.length ? Char.Equals : ALPHABET.charCodeAt(bits >> (18 - 6 * digit) & 63));
        if (++this.column != this.lineLength) continue;
        this.out.addByte(Char.Newline);
        this.column = 0;
      }
    }
  }

  protected endRows(): void {
    if (this.place) this.fail("invalid input");
    if (this.lineLength && this.column) this.print("\n");
  }

  /** What comes before a fault is still written. Padding may be followed by more data. */
  private decode(chunk: Bytes): void {
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk.at(at);
      const value = this.values[byte];
      if (value >= 0 && !this.awaitsPadding) {
        this.bits = this.bits << 6 | value;
        if (this.place) this.out.addByte(this.bits >> (6 - 2 * this.place));
      } else if (byte == Char.Equals && this.place >= 2) {
        this.awaitsPadding = this.place == 2;
      } else if (byte == Char.Newline || (this.ignoresGarbage && value < 0 && byte != Char.Equals)) {
        continue;
      } else {
        return this.fail("invalid input");
      }
      this.place = (this.place + 1) & 3;
    }
  }
}
