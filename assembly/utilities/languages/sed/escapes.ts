// Backslashes in the parts of a sed command, and in what `l` shows.
import { Char, digitValue, isLetter, isOneOf, positionAmong } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes } from "../../../text/bytes";
import { CONTROL_LETTERS } from "../../../text/escapes";
import { addBitDigits } from "../../../text/numbers";

/**
 * Adds the byte that an escape such as `\t`, `\x41` or `\cA` stands for, and returns where the escape ends. Any other
 * adds its second character, after the backslash if `keepsBackslash`.
 */
export function addEscaped(buffer: ByteBuffer, text: Bytes, at: i32, keepsBackslash: bool): i32 {
  const letter = text.at(at + 1);
  const control = letter == Char.b ? -1 : positionAmong(letter, CONTROL_LETTERS);
  const base = letter == Char.d ? 10 : letter == Char.o ? 8 : letter == Char.x ? 16 : 0;
  const following = text.peek(at + 2);
  let end = at + 2;
  let byte = letter;
  if (control >= 0) {
    byte = Char.Bell + control;
  } else if (digitValue(following) < base) {
    const limit = end + (base == 16 ? 2 : 3);
    for (byte = 0; end < limit && digitValue(text.peek(end)) < base; end++) byte = byte * base + digitValue(text.at(end));
  } else if (letter == Char.c && following >= 0 && (following != Char.Backslash || text.peek(end + 1) == Char.Backslash)) {
    byte = (isLetter(following) ? following & ~0x20 : following) ^ 0x40;
    end += following == Char.Backslash ? 2 : 1;
  } else if (keepsBackslash) {
    buffer.addByte(Char.Backslash);
  }
  buffer.addByte(byte);
  return end;
}

export function unescape(text: Bytes, keepsBackslashes: bool): Bytes {
  const buffer = new ByteBuffer();
  for (let at = 0; at < text.length; ) {
    if (text.at(at) == Char.Backslash && at + 1 < text.length) at = addEscaped(buffer, text, at, keepsBackslashes);
    else buffer.addByte(text.at(at++));
  }
  return buffer.take();
}

/** Makes each of these `letters` stand for itself, as `--posix` does with GNU's escapes. */
export function withoutEscapes(text: Bytes, letters: string): Bytes {
  const buffer = new ByteBuffer();
  for (let at = 0; at < text.length; at++) {
    const isEscape = text.at(at) == Char.Backslash && at + 1 < text.length;
    if (isEscape) at++;
    if (isEscape && !isOneOf(text.at(at), letters)) buffer.addByte(Char.Backslash);
    buffer.addByte(text.at(at));
  }
  return buffer.take();
}

/** How many columns `addListed` fills. */
export function listedWidth(byte: i32): i32 {
  if (byte == Char.Backslash || (byte >= Char.Bell && byte <= Char.Return)) return 2;
  return byte >= Char.Space && byte < Char.Delete ? 1 : 4;
}

export function addListed(buffer: ByteBuffer, byte: i32): void {
  const width = listedWidth(byte);
  if (width > 1) buffer.addByte(Char.Backslash);
  if (width == 4) addBitDigits(buffer, byte, 3, 3, false);
  else buffer.addByte(byte < Char.Space ? CONTROL_LETTERS.charCodeAt(byte - Char.Bell) : byte);
}
