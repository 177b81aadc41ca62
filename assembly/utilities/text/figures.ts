// Numbers and text in fields of a given width.
import { Char } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes } from "../../text/bytes";
import { addBitDigits, addDecimal } from "../../text/numbers";

/** For a size that a script chooses. One that is too large stays too large for the memory. */
export function clampSize(size: i64): i32 {
  return <i32>min<i64>(max<i64>(size, 0), i32.MAX_VALUE);
}

export function addSpaces(buffer: ByteBuffer, count: i64): ByteBuffer {
  return buffer.addRepeated(Char.Space, clampSize(count));
}

export function addRightAligned(buffer: ByteBuffer, text: Bytes, width: i64): ByteBuffer {
  return addSpaces(buffer, width - text.length).add(text);
}

/** `radix` is 2, 8, 10 or 16. Zeros in front make `least` digits. */
export function addInRadix(buffer: ByteBuffer, value: u64, radix: i32, least: i32 = 1): ByteBuffer {
  if (radix == 10) addDecimal(buffer, value, least);
  else addBitDigits(buffer, value, ctz(radix), least, false);
  return buffer;
}

export function inRadix(value: u64, radix: i32): Bytes {
  return addInRadix(new ByteBuffer(), value, radix).take();
}

/** For the letters of printf: `o`, `x`, and any other for decimal. */
export function radixOf(letter: i32): i32 {
  return letter == Char.o ? 8 : letter == Char.x ? 16 : 10;
}
