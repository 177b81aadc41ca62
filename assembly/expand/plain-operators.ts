// `${x#pattern}` and `${x/pattern/text}` for patterns that need no compiling. Each function returns null for any other.
import { Shopt } from "../state/options";
import { sh } from "../state/shell";
import { Char } from "../text/ascii";
import { ByteBuffer } from "../text/buffer";
import { Bytes } from "../text/bytes";
import { endOfFixedText } from "./patterns";

const replaced = new ByteBuffer();

// The pattern is fixed text, or a star with one ASCII character on its inner side: ${path##*/}
export function trimPlainly(text: Bytes, pattern: Bytes, isPrefix: bool, isLongest: bool): Bytes | null {
  const length = pattern.length;
  if (length == 2 && pattern.at(i32(!isPrefix)) == Char.Star) {
    const byte = pattern.at(i32(isPrefix));
    if (byte == Char.Star || byte == Char.Question || byte == Char.OpenBracket || byte == Char.Backslash || byte == Char.OpenParen) {
      return null;
    }
    if (byte > Char.Delete) return null;
    const at = isPrefix == isLongest ? text.lastIndexOf(byte) : text.indexOf(byte);
    return at < 0 ? text : isPrefix ? text.slice(at + 1) : text.slice(0, at);
  }
  if (endOfFixedText(pattern, 0) < length) return null;
  if (!text.hasAt(pattern, isPrefix ? 0 : text.length - length)) return text;
  return isPrefix ? text.slice(length) : text.slice(0, text.length - length);
}

/** The pattern is one ordinary ASCII character. */
export function replacePlainly(text: Bytes, pattern: Bytes, replacement: Bytes, everywhere: bool): Bytes | null {
  if (pattern.length != 1 || !endOfFixedText(pattern, 0) || sh.hasShopt(Shopt.NoCaseMatch)) return null;
  const byte = pattern.at(0);
  if (byte == Char.Hash || byte == Char.Percent || byte > Char.Delete) return null;
  let at = text.indexOf(byte);
  if (at < 0) return text;
  if (replacement.includes(Char.Ampersand) || replacement.includes(Char.Backslash)) return null;
  if (everywhere && replacement.length == 1) return text.withByteReplaced(byte, replacement.at(0));
  let done = 0;
  for (; at >= 0; at = everywhere ? text.indexOf(byte, done) : -1) {
    replaced.addSlice(text, done, at).add(replacement);
    done = at + 1;
  }
  return replaced.addSlice(text, done, text.length).take();
}
