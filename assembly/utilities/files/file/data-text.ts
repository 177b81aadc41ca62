// Telling JSON and CSV by their syntax.
import { Char, isOneOf } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes } from "../../../text/bytes";
import { skipSpaces } from "../../../text/numbers";

const CSV_LINES = 10;

/** Past its closing quote. */
function endOfString(text: Bytes, at: i32): i32 {
  while (at < text.length && text.at(at) != Char.DoubleQuote) at += text.at(at) == Char.Backslash ? 2 : 1;
  return at + 1;
}

/** How many arrays and objects `text` is a series of; 0 if it is anything else. What is cut short may end anywhere. */
export function countJsonValues(text: Bytes, isWhole: bool): i32 {
  const closers = new ByteBuffer();
  let count = 0;
  let needsValue = true;
  for (let at = skipSpaces(text, 0); at < text.length; at = skipSpaces(text, at)) {
    const byte = text.at(at++);
    if (isOneOf(byte, "[{") && (needsValue || closers.isEmpty)) {
      if (closers.isEmpty) count++;
      closers.addByte(byte + Char.CloseBracket - Char.OpenBracket);
      needsValue = text.peek(skipSpaces(text, at)) != closers.last;
      if (needsValue && byte == Char.OpenBrace && text.peek(skipSpaces(text, at)) != Char.DoubleQuote) return 0;
    } else if (closers.isEmpty) {
      return 0;
    } else if (needsValue) {
      const start = at - 1;
      if (byte == Char.DoubleQuote) at = endOfString(text, at);
      else if (isOneOf(byte, "-0123456789")) while (isOneOf(text.peek(at), "+-.eE0123456789")) at++;
      else if (text.startsWith("true", start) || text.startsWith("null", start)) at += 3;
      else if (text.startsWith("false", start)) at += 4;
      else if (isWhole || start + 5 < text.length) return 0;
      needsValue = false;
    } else if (byte == closers.last) {
      closers.length--;
    } else {
      if (byte != Char.Comma && !(byte == Char.Colon && closers.last == Char.CloseBrace)) return 0;
      needsValue = true;
    }
  }
  return closers.isEmpty || !isWhole ? count : 0;
}

/** Its first lines, of which there are at least three, all have the same number of commas. */
export function isCsv(text: Bytes): bool {
  let lines = 0;
  for (let at = 0, commas = 0, expected = 0, isQuoted = false; at < text.length && lines < CSV_LINES; at++) {
    const byte = text.at(at);
    if (byte == Char.DoubleQuote) isQuoted = !isQuoted;
    if (!isQuoted && byte == Char.Comma) commas++;
    if (isQuoted || byte != Char.Newline) continue;
    if (!commas || (lines++ && commas != expected)) return false;
    expected = commas;
    commas = 0;
  }
  return lines > 2;
}
