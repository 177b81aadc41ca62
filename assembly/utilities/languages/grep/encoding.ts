// Telling text from binary data.
import { allAscii, BLOCK, firstSet } from "../../../runtime/memory";
import { Bytes } from "../../../text/bytes";
import { codePointAt, sequenceLength } from "../../../text/locale";

const LAST_CODE_POINT = 0x10ffff;
const STRIDE = 4 * BLOCK;

/** Whether it is all ASCII and has no NUL, which one pass can tell. */
export function isPlainText(text: Bytes): bool {
  let lowest = i8x16.splat(1);
  let at = 0;
  for (; at + STRIDE <= text.length; at += STRIDE) {
    const data = text.data + at;
    const first = i8x16.min_s(v128.load(data), v128.load(data, BLOCK));
    lowest = i8x16.min_s(lowest, i8x16.min_s(first, i8x16.min_s(v128.load(data, 2 * BLOCK), v128.load(data, 3 * BLOCK))));
  }
  return !i8x16.bitmask(lowest) && i8x16.all_true(lowest) && allAscii(text.data + at, text.length - at) && text.indexOf(0, at) < 0;
}

export function isValidUtf8(text: Bytes, start: i32, end: i32): bool {
  for (let at = start; at < end; ) {
    let length = min(firstSet(v128.load(text.data + at)), BLOCK);
    if (!length) {
      length = sequenceLength(text, at);
      if (length == 1 || at + length > end || (length > 3 && codePointAt(text, at, length) > LAST_CODE_POINT)) return false;
    }
    at += length;
  }
  return true;
}
