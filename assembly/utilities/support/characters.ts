// Finding characters, and showing those that do not print.
import { Char } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes } from "../../text/bytes";
import { characterLength } from "../../text/locale";

const LONGEST_CHARACTER = 6;

/** `^A` for a control character, and `M-` before one with the high bit. */
export function addCaretNotation(buffer: ByteBuffer, byte: i32): void {
  if (byte > Char.Delete) buffer.addText("M-");
  const low = byte & 0x7f;
  if (low < Char.Space || low == Char.Delete) buffer.addByte(Char.Caret).addByte(low ^ 0x40);
  else buffer.addByte(low);
}

/** Of the character that the byte at `at` is a part of. */
export function startOfCharacter(text: Bytes, at: i32): i32 {
  let start = at;
  while (start > max(at - LONGEST_CHARACTER + 1, 0) && (text.peek(start) & 0xc0) == 0x80) start--;
  return start < at && start + characterLength(text, start) > at ? start : at;
}
