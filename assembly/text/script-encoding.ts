// Lets a script run as an editor on Windows saved it: with a byte-order mark, in UTF-16, or with CRLF line ends.
import { Char } from "./ascii";
import { ByteBuffer, join } from "./buffer";
import { Bytes } from "./bytes";

const UTF8_MARK = "\xef\xbb\xbf";
const LITTLE_ENDIAN_MARK = "\xff\xfe";
const BIG_ENDIAN_MARK = "\xfe\xff";
const REPLACEMENT_CHARACTER = 0xfffd;

function isUtf16(text: Bytes): bool {
  return text.startsWith(LITTLE_ENDIAN_MARK) || text.startsWith(BIG_ENDIAN_MARK);
}

/** The 16 bits at `at` in the order that the mark gives, or -1 if the text ends before them. */
function unitAt(text: Bytes, at: i32): i32 {
  if (at + 1 >= text.length) return -1;
  const high = text.at(0) == 0xff ? 1 : 0;
  return (text.at(at + high) << 8) | text.at(at + 1 - high);
}

function decodeUtf16(text: Bytes): Bytes {
  const buffer = new ByteBuffer();
  for (let at = 2; at < text.length; at += 2) {
    const unit = unitAt(text, at);
    if ((unit & ~0x3ff) == 0xd800 && (unitAt(text, at + 2) & ~0x3ff) == 0xdc00) {
      at += 2;
      buffer.addCodePoint(0x10000 + ((unit & 0x3ff) << 10) + (unitAt(text, at) & 0x3ff));
    } else {
      buffer.addCodePoint(unit < 0 || (unit & ~0x7ff) == 0xd800 ? REPLACEMENT_CHARACTER : unit);
    }
  }
  return buffer.take();
}

/** One bare line feed shows that the carriage returns in a script are meant. */
function hasBareLineFeed(text: Bytes): bool {
  let at = text.indexOf(Char.Newline);
  while (at >= 0 && text.peek(at - 1) == Char.Return) at = text.indexOf(Char.Newline, at + 1);
  return at >= 0;
}

/** Several lines, each ended as on the old Macintosh. Read as one, they would all be part of the `#!` comment. */
function hasOnlyCarriageReturns(text: Bytes): bool {
  return text.endsWith("\r") && text.indexOf(Char.Return) < text.length - 1;
}

function withUnixLineEnds(text: Bytes): Bytes {
  if (!text.includes(Char.Newline)) return hasOnlyCarriageReturns(text) ? join(text.split(Char.Return), Bytes.ofByte(Char.Newline)) : text;
  if (hasBareLineFeed(text)) return text;
  const buffer = new ByteBuffer();
  let start = 0;
  for (let at = text.indexOf(Char.Newline); at >= 0; at = text.indexOf(Char.Newline, at + 1)) {
    buffer.addSlice(text, start, at - 1);
    start = at;
  }
  return buffer.addSlice(text, start, text.length).take();
}

/** A whole script file in UTF-8 with no mark and LF line ends: `text` itself if there is nothing to change. */
export function cleanScript(text: Bytes): Bytes {
  if (isUtf16(text)) return withUnixLineEnds(decodeUtf16(text));
  return withUnixLineEnds(text.startsWith(UTF8_MARK) ? text.slice(UTF8_MARK.length) : text);
}
