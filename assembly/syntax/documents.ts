// The bodies of here-documents.
import { Char, isOneOf } from "../text/ascii";
import { ByteBuffer } from "../text/buffer";
import { Bytes } from "../text/bytes";
import { Source } from "./source";
import { Redirect, WordTrait } from "./tree";

/** The word after `<<` with its quotes removed. Nothing in it is expanded. */
export function delimiterOf(word: Bytes): Bytes {
  const out = new ByteBuffer();
  let quote = 0;
  for (let i = 0; i < word.length; i++) {
    const byte = word.at(i), next = word.peek(i + 1);
    const isEscapable = quote ? quote == Char.DoubleQuote && isOneOf(next, "$`\"\\") : next >= 0;
    if (byte == Char.Backslash && isEscapable) out.addByte(word.at(++i));
    else if (byte == quote) quote = 0;
    else if (!quote && (byte == Char.Quote || byte == Char.DoubleQuote)) quote = byte;
    else out.addByte(byte);
  }
  return out.take();
}

/** Reads the lines of a here-document, and the one that ends it. */
export function readDocument(source: Source, document: Redirect, inSubstitution: bool): void {
  const delimiter = document.delimiter!, firstLine = source.line;
  const joinsLines = !(document.target.traits & WordTrait.Quoted);
  const body = new ByteBuffer(), line = new ByteBuffer();
  let isDelimited = false;
  while (true) {
    if (source.peekRaw() < 0) break;
    const isWhole = readLine(source, line, joinsLines);
    let start = 0;
    if (document.stripsTabs && !hasAt(line, delimiter, 0, true)) while (start < line.length && line.at(start) == Char.Tab) start++;
    isDelimited = hasAt(line, delimiter, start, true);
    if (isDelimited) break;
    // The parenthesis of `$(cat <<END` may follow `END` on its line.
    if (inSubstitution && hasAt(line, delimiter, start, false) && line.indexOf(Char.CloseParen, start + delimiter.length) >= 0) {
      if (isWhole) line.addByte(Char.Newline);
      source.splice(line.slice(start + delimiter.length, line.length));
      break;
    }
    body.addRaw(line.data + start, line.length - start).addByte(Char.Newline);
    if (isWhole && !source.ranOut && source.peekRaw() < 0) source.awaited = delimiter;
  }
  document.body = body.take();
  if (isDelimited) return;
  source.ranOutInDocument = source.ranOut;
  source.report(source.line, `warning: here-document at line ${firstLine} delimited by end-of-file (wanted \`${delimiter.toString()}')`);
}

/** Replaces the contents of `line` with the next line, and tells whether a newline ended it. */
function readLine(source: Source, line: ByteBuffer, joinsLines: bool): bool {
  line.length = 0;
  while (true) {
    const start = line.length;
    source.copyUntil(Char.Newline, line);
    if (source.peekRaw() < 0) return false;
    source.position++;
    let end = line.length;
    while (joinsLines && end > start && line.at(end - 1) == Char.Backslash) end--;
    if ((line.length - end) % 2 == 0) return true;
    line.length--;
  }
}

function hasAt(line: ByteBuffer, part: Bytes, at: i32, toTheEnd: bool): bool {
  const rest = line.length - at;
  return (toTheEnd ? rest == part.length : rest >= part.length) && memory.compare(line.data + at, part.data, part.length) == 0;
}
