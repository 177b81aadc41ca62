// Writes values so that the shell can read them back. Each place where bash does so has a style of its own.
import { BLOCK, firstSet } from "../runtime/memory";
import { Char, isOneOf } from "./ascii";
import { ByteBuffer } from "./buffer";
import { ByteSet } from "./byte-set";
import { Bytes } from "./bytes";
import { CONTROL_LETTERS } from "./escapes";
import { characterLength, codePointAt } from "./locale";
import { addBitDigits } from "./numbers";
import { CharacterClass, isInClass } from "./unicode";

/** `'it'\''s'` */
export function singleQuote(text: Bytes): Bytes {
  if (text.is("'")) return Bytes.from("\\'");
  const buffer = new ByteBuffer().addByte(Char.Quote);
  let start = 0;
  for (let at = text.indexOf(Char.Quote); at >= 0; at = text.indexOf(Char.Quote, start)) {
    buffer.addSlice(text, start, at).addText("'\\''");
    start = at + 1;
  }
  return buffer.addSlice(text, start, text.length).addByte(Char.Quote).take();
}

/** `"cost: \$5"` */
export function doubleQuote(text: Bytes): Bytes {
  const buffer = new ByteBuffer().addByte(Char.DoubleQuote);
  for (let i = 0; i < text.length; i++) {
    if (isOneOf(text.at(i), "\"$\\`")) buffer.addByte(Char.Backslash);
    buffer.addByte(text.at(i));
  }
  return buffer.addByte(Char.DoubleQuote).take();
}

/** The length of the character at `at`, or 0 if it cannot be printed. */
function printableLength(text: Bytes, at: i32): i32 {
  const length = characterLength(text, at);
  if (length == 1) return text.at(at) >= Char.Space && text.at(at) < Char.Delete ? 1 : 0;
  return isInClass(codePointAt(text, at, length), CharacterClass.Print) ? length : 0;
}

function addUnprintable(buffer: ByteBuffer, byte: i32): void {
  buffer.addByte(Char.Backslash);
  if (byte == Char.Escape) buffer.addByte(Char.E);
  else if (byte >= Char.Bell && byte <= Char.Return) buffer.addByte(CONTROL_LETTERS.charCodeAt(byte - Char.Bell));
  else addBitDigits(buffer, byte, 3, 3, false);
}

/** `$'one\ntwo'` */
export function ansiCQuote(text: Bytes): Bytes {
  const buffer = new ByteBuffer().addText("$'");
  for (let at = 0; at < text.length; ) {
    const byte = text.at(at);
    const length = printableLength(text, at);
    if (byte == Char.Quote || byte == Char.Backslash) buffer.addByte(Char.Backslash);
    if (length) buffer.addSlice(text, at, at + length);
    else addUnprintable(buffer, byte);
    at += max(length, 1);
  }
  return buffer.addByte(Char.Quote).take();
}

/** Whether `text` holds anything that cannot be printed. */
export function needsAnsiC(text: Bytes): bool {
  for (let at = endOfPrintableAscii(text, 0); at < text.length; ) {
    const length = printableLength(text, at);
    if (!length) return true;
    at = endOfPrintableAscii(text, at + length);
  }
  return false;
}

function endOfPrintableAscii(text: Bytes, at: i32): i32 {
  for (; at < text.length; at += BLOCK) {
    const aboveSpace = i8x16.sub(v128.load(text.data + at), i8x16.splat(<i8>Char.Space));
    const length = firstSet(i8x16.gt_u(aboveSpace, i8x16.splat(<i8>(Char.Tilde - Char.Space))));
    if (length < BLOCK) return at + length;
  }
  return at;
}

/** What may need a backslash. A comma does only for `printf %q`. */
@lazy const MAYBE_META = new ByteSet(" \t\n'\"\\|&;()<>!^{}$`*?[]#~,");
@lazy const quoted = new ByteBuffer();

/** Whether the byte at `at`, one of `MAYBE_META`, would mean something to the shell in an unquoted word. */
@inline function isMeta(text: Bytes, at: i32): bool {
  const byte = text.at(at);
  return (byte != Char.Hash && byte != Char.Tilde) || at == 0 || (byte == Char.Tilde && isOneOf(text.at(at - 1), ":="));
}

export function hasShellMetas(text: Bytes): bool {
  for (let at = MAYBE_META.find(text); at < text.length; at = MAYBE_META.find(text, at + 1)) {
    if (text.at(at) != Char.Comma && isMeta(text, at)) return true;
  }
  return false;
}

/** As `printf %q`: `two\ words` */
export function backslashQuote(text: Bytes): Bytes {
  if (text.isEmpty || needsAnsiC(text)) return quoteForReuse(text);
  let start = 0;
  for (let at = MAYBE_META.find(text); at < text.length; at = MAYBE_META.find(text, at + 1)) {
    if (!isMeta(text, at)) continue;
    quoted.addSlice(text, start, at).addByte(Char.Backslash);
    start = at;
  }
  return quoted.isEmpty ? text : quoted.addSlice(text, start, text.length).take();
}

/** A word in the trace of `set -x`. */
export function quoteIfNeeded(text: Bytes): Bytes {
  if (text.isEmpty || hasShellMetas(text)) return singleQuote(text);
  return needsAnsiC(text) ? ansiCQuote(text) : text;
}

/** A value that `set` lists. */
export function quoteForSet(text: Bytes): Bytes {
  if (needsAnsiC(text)) return ansiCQuote(text);
  return hasShellMetas(text) ? singleQuote(text) : text;
}

/** As `${name@Q}`. */
export function quoteForReuse(text: Bytes): Bytes {
  return needsAnsiC(text) ? ansiCQuote(text) : singleQuote(text);
}

/** A value that `declare -p` lists. */
export function quoteForDeclare(text: Bytes): Bytes {
  return needsAnsiC(text) ? ansiCQuote(text) : doubleQuote(text);
}

/** A key of an associative array that `declare -p` lists. */
export function quoteKey(text: Bytes): Bytes {
  return needsAnsiC(text) || hasShellMetas(text) || text.is("@") ? quoteForDeclare(text) : text;
}
