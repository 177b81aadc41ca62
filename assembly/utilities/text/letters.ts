// Bytes as the text utilities see them, whatever the locale.
import { Char, isBlank, isLetter } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes } from "../../text/bytes";

@inline export function isPrintable(byte: i32): bool {
  return <u32>(byte - Char.Space) < <u32>(Char.Delete - Char.Space);
}

/** With `-z` a line may hold newlines, and they separate fields too. */
@inline export function separatesFields(byte: i32): bool {
  return isBlank(byte) || byte == Char.Newline;
}

export function endOfGap(text: Bytes, at: i32): i32 {
  while (separatesFields(text.peek(at))) at++;
  return at;
}

export function endOfWord(text: Bytes, at: i32): i32 {
  while (at < text.length && !separatesFields(text.at(at))) at++;
  return at;
}

export function inUpperCase(text: Bytes): Bytes {
  const upper = new ByteBuffer();
  for (let at = 0; at < text.length; at++) upper.addByte(isLetter(text.at(at)) ? text.at(at) & ~0x20 : text.at(at));
  return upper.take();
}

/** A dot for each byte that does not print. */
export function addDotted(buffer: ByteBuffer, text: Bytes): ByteBuffer {
  for (let at = 0; at < text.length; at++) buffer.addByte(isPrintable(text.at(at)) ? text.at(at) : Char.Dot);
  return buffer;
}
