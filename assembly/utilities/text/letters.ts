// Bytes as the text utilities see them, whatever the locale.
import { BLOCK, firstSet } from "../../runtime/memory";
import { Char, isBlank } from "../../text/ascii";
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

@inline export function endOfWord(text: Bytes, at: i32): i32 {
  for (; at < text.length; at += BLOCK) {
    const bytes = v128.load(text.data + at);
    const tabsAndNewlines = i8x16.lt_u(i8x16.sub(bytes, i8x16.splat(<i8>Char.Tab)), i8x16.splat(2));
    const offset = firstSet(v128.or(tabsAndNewlines, i8x16.eq(bytes, i8x16.splat(<i8>Char.Space))));
    if (offset < BLOCK) return min(at + offset, text.length);
  }
  return text.length;
}

export function inUpperCase(text: Bytes): Bytes {
  const upper = Bytes.allocate(text.length);
  for (let at = 0; at < text.length; at += BLOCK) {
    const bytes = v128.load(text.data + at);
    const isLower = i8x16.lt_u(i8x16.sub(bytes, i8x16.splat(<i8>Char.a)), i8x16.splat(26));
    v128.store(upper.data + at, v128.xor(bytes, v128.and(isLower, i8x16.splat(0x20))));
  }
  return upper;
}

/** A dot for each byte that does not print. */
export function addDotted(buffer: ByteBuffer, text: Bytes): ByteBuffer {
  for (let at = 0; at < text.length; at++) buffer.addByte(isPrintable(text.at(at)) ? text.at(at) : Char.Dot);
  return buffer;
}
