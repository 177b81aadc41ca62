// Finds the end of a quotation or substitution in the text of a word, by the same rules as the parser.
// Each function takes the offset of the opening character, and returns the offset just past the closing one, or -1.
import { Char, endOfName, isNamePart, isOneOf } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { Dialect } from "./dialect";
import { Quoting } from "./enclosed";
import { Grammar } from "./grammar";
import { Source } from "./source";
import { opensCommands } from "./tokens";

/** For `'`, `"` and the backquote. */
export function endOfQuoted(text: Bytes, at: i32, posix: bool = false): i32 {
  const end = text.at(at) == Char.DoubleQuote ? endOfSimple(text, at, Char.DoubleQuote) : -1;
  if (end > 0) return end;
  const reader = readerAt(text, at);
  reader.dialect.posix = posix;
  reader.readPiece(text.at(at), Quoting.None);
  return endOf(reader);
}

/** From the `{` of `${`. In POSIX mode a single quote is ordinary in `"${x:-'}"`. */
export function endOfBraces(text: Bytes, at: i32, inDoubleQuotes: bool, posix: bool = false): i32 {
  const end = endOfSimple(text, at, Char.CloseBrace);
  if (end > 0) return end;
  const reader = readerAt(text, at);
  reader.dialect.posix = posix;
  reader.readBraces(inDoubleQuotes);
  return endOf(reader);
}

/** From the `(` of `$(`, `<(` or `>(`. */
export function endOfCommandSubstitution(text: Bytes, at: i32): i32 {
  const reader = readerAt(text, at);
  reader.readSubstitution();
  return endOf(reader);
}

/** From the first `(` of `$((`. It is -1 also for a subshell in a command substitution: $((a); (b)) */
export function endOfArithmetic(text: Bytes, at: i32): i32 {
  if (text.peek(at + 1) != Char.OpenParen) return -1;
  const reader = readerAt(text, at + 1);
  reader.readPair(Char.OpenParen);
  return reader.source.accept(Char.CloseParen) ? endOf(reader) : -1;
}

/** From the `[` of a subscript or of `$[`. */
export function endOfSubscript(text: Bytes, at: i32): i32 {
  const end = endOfSimple(text, at, Char.CloseBracket);
  if (end > 0) return end;
  const reader = readerAt(text, at);
  reader.readPair(Char.OpenBracket);
  return endOf(reader);
}

/** Whether the word is `name[subscript]`, with the name and the brackets unquoted. */
export function isElementWord(text: Bytes): bool {
  const end = endOfName(text);
  return end > 0 && text.peek(end) == Char.OpenBracket && endOfSubscript(text, end) == text.length;
}

/** With each `$'...'` decoded as it is in `"${x#pattern}"`. */
export function asReadInQuotedPattern(pattern: Bytes): Bytes {
  const reader = readerAt(pattern, 0);
  reader.onlyMeasures = false;
  for (let byte = reader.source.peek(); byte >= 0; byte = reader.source.peek()) reader.readPiece(byte, Quoting.DoublePattern);
  return reader.takeFrom(0);
}

/** Spares setting up a reader where nothing before `closer` could hide it or nest. Otherwise -1. */
function endOfSimple(text: Bytes, at: i32, closer: i32): i32 {
  if (closer == Char.CloseBrace && opensCommands(text.peek(at + 1))) return -1;
  while (++at < text.length) {
    const byte = text.at(at);
    if (byte == closer) return at + 1;
    if (isNamePart(byte)) continue;
    const inner = byte == Char.OpenBrace && closer == Char.DoubleQuote ? endOfSimple(text, at, Char.CloseBrace) : -1;
    if (inner > 0) at = inner - 1;
    else if (isOneOf(byte, "\\'\"`({[")) return -1;
  }
  return -1;
}

function readerAt(text: Bytes, at: i32): Grammar {
  const dialect = new Dialect();
  dialect.extglob = true;
  const reader = new Grammar(Source.unnumbered(text, at), dialect);
  reader.onlyMeasures = true;
  return reader;
}

function endOf(reader: Grammar): i32 {
  return reader.source.failed ? -1 : reader.source.position;
}
