// Integer constants: decimal, 0octal, 0xhex and base#digits. They wrap around on overflow.
import { Char, isDigit, isLetter, isNamePart } from "../text/ascii";
import { Bytes, Memo } from "../text/bytes";

/** The outcome of the last call of a function here. */
export class Constant {
  static value: i64 = 0;
}

export function endOfConstant(text: Bytes, at: i32): i32 {
  while (isNamePart(text.peek(at)) || text.peek(at) == Char.Hash || text.peek(at) == Char.At) at++;
  return at;
}

function digitIn(base: i64, byte: i32): i32 {
  if (isDigit(byte)) return byte - Char.Zero;
  if (!isLetter(byte)) return byte == Char.At ? 62 : 63;
  return byte >= Char.a ? byte - Char.a + 10 : byte - Char.A + (base <= 36 ? 10 : 36);
}

/** Returns what is wrong with it, if anything. */
export function parseConstant(text: Bytes, at: i32, end: i32): string | null {
  let base: i64 = 10;
  let hasBase = text.at(at) == Char.Zero && at + 1 < end;
  if (hasBase) {
    base = (text.at(++at) | 0x20) == Char.x ? 16 : 8;
    if (base == 16) at++;
  }
  let value: i64 = 0;
  for (; at < end; at++) {
    if (text.at(at) != Char.Hash) {
      const digit = digitIn(base, text.at(at));
      if (digit >= base) return "value too great for base";
      value = value * base + digit;
      continue;
    }
    if (hasBase) return "invalid number";
    if (value < 2 || value > 64) return "invalid arithmetic base";
    if (at + 1 == end || text.at(at + 1) == Char.Hash) return "invalid integer constant";
    base = value;
    value = 0;
    hasBase = true;
  }
  Constant.value = value;
  return null;
}

/** Whether `text` is a short number exactly as the shell would print it. */
@inline export function parseCanonical(text: Bytes): bool {
  if (!text.has(Memo.Integer)) return scanCanonical(text);
  Constant.value = text.memo;
  return true;
}

function scanCanonical(text: Bytes): bool {
  const length = text.length;
  const start = length > 1 && text.at(0) == Char.Minus ? 1 : 0;
  if (<u32>(length - 1) >= 18 || (length > 1 && text.at(start) == Char.Zero)) return false;
  let value: i64 = 0;
  for (let at = start; at < length; at++) {
    if (!isDigit(text.at(at))) return false;
    value = value * 10 + (text.at(at) - Char.Zero);
  }
  Constant.value = start ? -value : value;
  if (value <= i32.MAX_VALUE) text.remember(Memo.Integer, <i32>Constant.value);
  return true;
}

/** Whether `text`, as an expression, is empty or a lone valid constant. */
export function parseTrivial(text: Bytes): bool {
  Constant.value = 0;
  if (text.isEmpty || parseCanonical(text)) return true;
  return isDigit(text.at(0)) && endOfConstant(text, 0) == text.length && !parseConstant(text, 0, text.length);
}
