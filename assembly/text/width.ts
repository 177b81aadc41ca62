// How many columns text takes on a terminal.

import { Char } from "./ascii";
import { Bytes } from "./bytes";
import { characterLength, codePointAt, Locale } from "./locale";
import { CodePointSet } from "./unicode";
import { DOUBLE_WIDTH_RUNS, ZERO_WIDTH_RUNS } from "./unicode-tables";

const FIRST_AFTER_CONTROLS = 0xa0;
const FIRST_MARK = 0x300;

let zeroWidth: CodePointSet | null = null;
let doubleWidth: CodePointSet | null = null;

/** 0, 1 or 2. A control character takes none. */
export function characterWidth(codePoint: i32): i32 {
  if (codePoint < Char.Delete) return i32(codePoint >= Char.Space);
  if (codePoint < FIRST_MARK) return i32(codePoint >= FIRST_AFTER_CONTROLS);
  if (!zeroWidth) {
    zeroWidth = new CodePointSet(ZERO_WIDTH_RUNS);
    doubleWidth = new CodePointSet(DOUBLE_WIDTH_RUNS);
  }
  return zeroWidth!.has(codePoint) ? 0 : 1 + i32(doubleWidth!.has(codePoint));
}

/** In UTF-8, a byte that belongs to no character takes one column. */
export function textWidth(text: Bytes): i32 {
  let width = 0;
  for (let at = 0; at < text.length; ) {
    const length = characterLength(text, at);
    const isStray = Locale.utf8 && length == 1 && text.at(at) > Char.Delete;
    width += isStray ? 1 : characterWidth(codePointAt(text, at, length));
    at += length;
  }
  return width;
}
