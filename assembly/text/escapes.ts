// Backslash escapes: one decoder for the four dialects in which bash reads them.
import { Char, digitValue, isOneOf } from "./ascii";
import { ByteBuffer } from "./buffer";
import { Bytes } from "./bytes";
import { Locale } from "./locale";
import { addBitDigits } from "./numbers";

export const enum Dialect {
  /** `$'...'` */
  AnsiC,
  /** The format of printf. */
  Format,
  /** `echo -e` */
  Echo,
  /** An argument of printf's `%b`. */
  Argument,
}

/** What `addEscape` returns for a `\c` that ends all output. */
export const STOP_OUTPUT = -1;

/** The letters that name the bytes from `Char.Bell` to `Char.Return`. */
export const CONTROL_LETTERS = "abtnvfr";

/** Where the digits in `base` that start at `start` end, if there may be `most` of them. */
function endOfDigits(text: Bytes, start: i32, base: i32, most: i32): i32 {
  let end = start;
  while (end - start < most && digitValue(text.peek(end)) < base) end++;
  return end;
}

function valueOfDigits(text: Bytes, start: i32, end: i32, base: i32): i32 {
  let value = 0;
  for (let i = start; i < end; i++) value = value * base + digitValue(text.at(i));
  return value;
}

function addNumberedByte(buffer: ByteBuffer, text: Bytes, start: i32, base: i32, most: i32): i32 {
  const end = endOfDigits(text, start, base, most);
  buffer.addByte(valueOfDigits(text, start, end, base));
  return end;
}

function addNumberedCharacter(buffer: ByteBuffer, text: Bytes, start: i32, most: i32): i32 {
  const end = endOfDigits(text, start, 16, most);
  const codePoint = valueOfDigits(text, start, end, 16);
  if (codePoint < 0) return end;
  if (codePoint < 0x80 || Locale.utf8) {
    buffer.addCodePoint(codePoint);
    return end;
  }
  // A character that the locale lacks is spelled out again: LC_ALL=C; echo $'\ue9' prints \u00E9.
  const isShort = codePoint <= 0xffff;
  addBitDigits(buffer.addText(isShort ? "\\u" : "\\U"), codePoint, 4, isShort ? 4 : 8, true);
  return end;
}

/** `\cX`, with `at` on the X. Both `\c\` and `\c\\` are control-backslash. */
function addControl(buffer: ByteBuffer, text: Bytes, at: i32): i32 {
  const byte = text.at(at);
  buffer.addByte(byte == Char.Question ? Char.Delete : byte & 0x1f);
  return text.startsWith("\\\\", at) ? at + 2 : at + 1;
}

/**
 * Decodes the escape whose backslash is at `at`, and returns where it ends, or `STOP_OUTPUT`.
 * A backslash that starts no escape stands for itself, and ends at `at + 1`.
 */
export function addEscape(buffer: ByteBuffer, text: Bytes, at: i32, dialect: Dialect): i32 {
  const letter = text.peek(at + 1);
  const next = at + 2;
  const isEchoLike = dialect >= Dialect.Echo;
  for (let i = 0; i < CONTROL_LETTERS.length; i++) {
    if (CONTROL_LETTERS.charCodeAt(i) != letter) continue;
    buffer.addByte(Char.Bell + i);
    return next;
  }
  if (letter == Char.e || letter == Char.E) {
    buffer.addByte(Char.Escape);
    return next;
  }
  if (letter == Char.Backslash || (!isEchoLike && isOneOf(letter, "'\"?"))) {
    buffer.addByte(letter);
    return next;
  }
  if (letter == Char.Zero && isEchoLike) return addNumberedByte(buffer, text, next, 8, 3);
  if (digitValue(letter) < 8 && dialect != Dialect.Echo) return addNumberedByte(buffer, text, at + 1, 8, 3);
  if (digitValue(text.peek(next)) < 16) {
    if (letter == Char.x) return addNumberedByte(buffer, text, next, 16, 2);
    if (letter == Char.u || letter == Char.U) return addNumberedCharacter(buffer, text, next, letter == Char.u ? 4 : 8);
  }
  if (letter == Char.c && isEchoLike) return STOP_OUTPUT;
  if (dialect == Dialect.AnsiC) {
    if (letter == Char.c && next < text.length) return addControl(buffer, text, next);
    if (letter == Char.x && text.peek(next) == Char.OpenBrace) {
      const end = addNumberedByte(buffer, text, next + 1, 16, text.length);
      return text.peek(end) == Char.CloseBrace ? end + 1 : end;
    }
  }
  buffer.addByte(Char.Backslash);
  return at + 1;
}

function addDecoded(buffer: ByteBuffer, text: Bytes, dialect: Dialect): bool {
  let start = 0;
  for (let at = text.indexOf(Char.Backslash); at >= 0; at = text.indexOf(Char.Backslash, start)) {
    start = addEscape(buffer.addSlice(text, start, at), text, at, dialect);
    if (start == STOP_OUTPUT) return false;
  }
  buffer.addSlice(text, start, text.length);
  return true;
}

/** The value of `$'body'`, which ends at its first NUL. */
export function decodeAnsiC(body: Bytes): Bytes {
  if (!body.includes(Char.Backslash)) return body;
  const buffer = new ByteBuffer();
  addDecoded(buffer, body, Dialect.AnsiC);
  const nul = buffer.indexOf(Char.Nul);
  if (nul >= 0) buffer.length = nul;
  return buffer.take();
}

/** Adds `text` as `echo -e` prints it. False if `\c` stopped the output. */
export function addEchoEscapes(buffer: ByteBuffer, text: Bytes): bool {
  return addDecoded(buffer, text, Dialect.Echo);
}
