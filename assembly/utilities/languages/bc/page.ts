import { Char } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes } from "../../../text/bytes";
import { addBitDigits, addDecimal } from "../../../text/numbers";

/** bc's output, in which a long line is broken with a backslash. */
@final
export class Page {
  private column: i32 = 0;

  /** `width` counts the backslash and the newline. With 0, no line is broken. */
  constructor(private readonly out: ByteBuffer, private readonly width: i32) {}

  add(text: Bytes): void {
    for (let at = 0; at < text.length; at++) {
      const byte = text.at(at);
      this.column = byte == Char.Newline ? 0 : this.column + 1;
      if (this.column == this.width - 1) {
        this.out.addText("\\\n");
        this.column = 1;
      }
      this.out.addByte(byte);
    }
  }

  /** Above base 16, each digit is written as a decimal number. */
  addDigit(digit: i64, base: i32): void {
    const text = new ByteBuffer();
    if (base > 16) addDecimal(text, digit, Bytes.ofInteger(base - 1).length);
    else addBitDigits(text, digit, 4, 1, true);
    this.add(text.take());
  }
}
