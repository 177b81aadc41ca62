import { Char, isOneOf } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes } from "../../text/bytes";

/** Emacs's syntax is the basic one, but `+` and `?` repeat where they have no backslash. */
export function fromEmacs(pattern: Bytes): Bytes {
  const basic = new ByteBuffer();
  for (let at = 0; at < pattern.length; ) {
    const byte = pattern.at(at);
    let end = min(at + (byte == Char.Backslash ? 2 : 1), pattern.length);
    if (byte == Char.OpenBracket) {
      const firstMember = at + (pattern.peek(at + 1) == Char.Caret ? 2 : 1);
      end = max(pattern.indexOf(Char.CloseBracket, min(firstMember + 1, pattern.length)) + 1, end);
    }
    if (isOneOf(byte, "+?")) basic.addByte(Char.Backslash);
    if (byte == Char.Backslash && isOneOf(pattern.peek(at + 1), "+?")) at++;
    basic.addSlice(pattern, at, end);
    at = end;
  }
  return basic.take();
}
