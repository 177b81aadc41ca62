// The escapes of a string literal, which also apply to `-v` and to assignments among the operands.
import { Char, digitValue, positionAmong } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes } from "../../../text/bytes";

const LETTERS = "abfnrtv\"\\";
const MEANINGS = "\x07\b\f\n\r\t\v\"\\";

export function describeUnknownEscape(letter: i32): string {
  const text = Bytes.ofByte(letter);
  return `warning: escape sequence \`\\${text}' treated as plain \`${text}'`;
}

/** The letter of each escape that means nothing is added to `unknown`. */
export function unescape(text: Bytes, unknown: ByteBuffer): Bytes {
  const result = new ByteBuffer();
  for (let at = 0; at < text.length; ) {
    const byte = text.at(at++);
    if (byte != Char.Backslash || at == text.length) result.addByte(byte);
    else if (digitValue(text.at(at)) < 8) at = addCode(result, text, at, 8, 3);
    else if (text.at(at) == Char.x && digitValue(text.peek(at + 1)) < 16) at = addCode(result, text, at + 1, 16, 2);
    else addLetter(result, text.at(at++), unknown);
  }
  return result.take();
}

/** Returns where the digits end. */
function addCode(result: ByteBuffer, text: Bytes, at: i32, base: i32, mostDigits: i32): i32 {
  let code = 0;
  for (; mostDigits > 0 && digitValue(text.peek(at)) < base; mostDigits--) code = code * base + digitValue(text.at(at++));
  result.addByte(code);
  return at;
}

function addLetter(result: ByteBuffer, letter: i32, unknown: ByteBuffer): void {
  if (letter == Char.Newline) return;
  const position = positionAmong(letter, LETTERS);
  if (position < 0) unknown.addByte(letter);
  result.addByte(position < 0 ? letter : MEANINGS.charCodeAt(position));
}
