// Showing characters that do not print.
import { Char } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";

/** `^A` for a control character, and `M-` before one with the high bit. */
export function addCaretNotation(buffer: ByteBuffer, byte: i32): void {
  if (byte > Char.Delete) buffer.addText("M-");
  const low = byte & 0x7f;
  if (low < Char.Space || low == Char.Delete) buffer.addByte(Char.Caret).addByte(low ^ 0x40);
  else buffer.addByte(low);
}
