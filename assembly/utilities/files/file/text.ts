// What `file` says of a text: its language, its encoding, and what is odd about its lines.
import { RegexOption } from "../../../pattern/options";
import { Regex } from "../../../pattern/regex";
import { Char, isOneOf } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes } from "../../../text/bytes";
import { skipSpaces } from "../../../text/numbers";
import { Charset, INCOMPLETE } from "../../text/iconv-charsets";
import { countJsonValues, isCsv } from "./data-text";
import { fieldsOf } from "./formats";
import { Kind } from "./kind";

/** Only so much is looked at, and less for the language. */
const TEXT_SAMPLE = 65536;
const LANGUAGE_SAMPLE = 8192;
const LONGEST_USUAL_LINE = 300;
const NEXT_LINE = 0x85;

/**
 * Each has a MIME type, a description, and an expression that tells it.
 * `$` stands for what is said of any text, and `@` for that of a script.
 */
const LANGUAGES = [
  "text/x-shellscript|POSIX shell script, @|\\`#! ?/bin/sh\\>",
  "text/x-shellscript|Bourne-Again shell script, @|\\`#!.*[/ ]bash\\>",
  "text/x-shellscript|Paul Falstad's zsh script, @|\\`#!.*[/ ]zsh\\>",
  "text/x-script.python|Python script, @|\\`#!.*[/ ]python",
  "application/javascript|Node.js script executable, $|\\`#!.*[/ ]node",
  "text/x-perl|Perl script text executable|\\`#!.*[/ ]perl",
  "text/x-ruby|Ruby script, @|\\`#!.*[/ ]ruby",
  "text/x-awk|awk script, @|\\`#!.*/awk",
  "image/svg+xml|SVG Scalable Vector Graphics image|\\`(<\\?xml(.|\n)*)?<svg",
  "text/xml|XML 1.0 document, $|\\`<\\?xml",
  "text/x-php|PHP script, $|\\`<\\?php",
  "text/plain|PEM certificate|\\`-----BEGIN CERTIFICATE-",
  "text/x-diff|diff output, $|\\`diff ",
  "text/x-diff|unified diff output, $|\\`--- .*\n\\+\\+\\+ .*\n@@",
  "text/html|HTML document, $|<(!DOCTYPE html|!doctype html|(html|head|title|script|style|table)[ >]|a href=)",
  "text/x-script.python|Python script, @|\\`\"\"\"|^from [A-Za-z_.0-9]+ import |^if __name__",
  "text/x-script.python|Python script, @|^ *def \\w+ ?\\(.*\\):$|^class \\w+(\\(.*\\))?:$",
  "text/x-c++|C++ source, $|^(using namespace |template ?<|#include <[a-z_]+>(.|\n)*(^class |::))",
  "text/x-c|C source, $|^#include ?[<\"]",
];

@final
class Encoding {
  constructor(readonly name: string, readonly charset: string, /** One byte for each character. */ readonly text: Bytes) {}
}

/** Stands for each character beyond ASCII. */
const WIDE = Char.Question;

function isControl(character: i32): bool {
  return character == Char.Delete || (character < Char.Space && !isOneOf(character, "\x07\b\t\n\v\f\r\x1a\x1b"));
}

/** Null unless it is text in that character set. The sample may end in the middle of a character. */
function decode(data: Bytes, charsetName: string, start: i32, name: string): Encoding | null {
  const charset = Charset.named(Bytes.from(charsetName))!;
  const text = new ByteBuffer();
  for (let at = start; at < data.length; at += charset.length) {
    const character = charset.read(data, at);
    if (character == INCOMPLETE && data.length == TEXT_SAMPLE) break;
    if (character < 0 || isControl(character)) return null;
    text.addByte(character < 0x80 || character == NEXT_LINE ? character : WIDE);
  }
  return new Encoding(name, charsetName, text.take());
}

function findEncoding(data: Bytes): Encoding | null {
  if (data.startsWith("\xff\xfe\0\0")) return decode(data, "utf-32le", 4, "Unicode text, UTF-32, little-endian");
  if (data.startsWith("\xff\xfe")) return decode(data, "utf-16le", 2, "Unicode text, UTF-16, little-endian");
  if (data.startsWith("\xfe\xff")) return decode(data, "utf-16be", 2, "Unicode text, UTF-16, big-endian");
  let encoding = decode(data, "us-ascii", 0, "ASCII");
  if (!encoding && data.startsWith("\xef\xbb\xbf")) {
    encoding = decode(data, "utf-8", 3, "Unicode text, UTF-8 (with BOM)");
  }
  if (!encoding) encoding = decode(data, "utf-8", 0, "Unicode text, UTF-8");
  if (!encoding) encoding = decode(data, "iso-8859-1", 0, "ISO-8859");
  for (let at = 0; encoding && encoding.name == "ISO-8859" && at < data.length; at++) {
    const isUnassigned = data.at(at) >> 5 == 0x80 >> 5 && data.at(at) != NEXT_LINE;
    if (isUnassigned) return new Encoding("Non-ISO extended-ASCII", "unknown-8bit", encoding.text);
  }
  return encoding;
}

function describeLines(text: Bytes): string {
  let pairs = 0;
  let longest = 0;
  for (let at = 0, start = 0; at < text.length; at++) {
    if (text.startsWith("\r\n", at)) pairs++;
    if (isOneOf(text.at(at), "\n\r\x85")) start = at + 1;
    longest = max(longest, at + 1 - start);
  }
  let endings = pairs ? ", CRLF" : "";
  if (text.count(Char.Return) - i32(text.length == TEXT_SAMPLE && text.endsWith("\r")) > pairs) endings += ", CR";
  if (text.count(Char.Newline) > pairs) endings += ", LF";
  if (text.includes(NEXT_LINE)) endings += ", NEL";
  let notes = longest > LONGEST_USUAL_LINE ? `, with very long lines (${<i64>longest})` : "";
  if (endings != ", LF") notes += `, with ${endings.length ? endings.slice(2) : "no"} line terminators`;
  if (text.includes(Char.Escape)) notes += ", with escape sequences";
  return text.includes(Char.Backspace) ? notes + ", with overstriking" : notes;
}

/** The `@` or `$` in its description is still to be filled in. */
function findLanguage(text: Bytes): Kind {
  const sample = text.slice(0, LANGUAGE_SAMPLE);
  for (let i = 0; i < LANGUAGES.length; i++) {
    const fields = fieldsOf(LANGUAGES[i]);
    const expression = Bytes.from(LANGUAGES[i]).slice(fields[0].length + fields[1].length + 2);
    const isForScripts = expression.startsWith("\\`#!");
    if (isForScripts != text.startsWith("#!") || !Regex.compile(expression, RegexOption.Multiline).test(sample)) {
      continue;
    }
    return new Kind(fields[1].toString(), fields[0].toString());
  }
  if (!text.startsWith("#!")) return new Kind("$", "text/plain");
  const line = sample.split(Char.Newline)[0];
  const start = skipSpaces(line, 2);
  return new Kind(`a ${line.slice(line.startsWith("/usr/bin/env ", start) ? start + 13 : start)} script, @`, "text/plain");
}

export function identifyText(data: Bytes, isWhole: bool): Kind {
  const encoding = findEncoding(data.slice(0, TEXT_SAMPLE));
  if (!encoding) return new Kind("data");
  const jsonValues = countJsonValues(data, isWhole);
  let kind = new Kind("JSON text data", "application/json");
  if (jsonValues > 1) kind = new Kind("New Line Delimited JSON text data", "application/x-ndjson");
  if (!jsonValues) kind = isCsv(data) ? new Kind("CSV text", "text/csv") : findLanguage(encoding.text);
  const description = kind.description;
  if (description.endsWith("@") || description.endsWith("$")) {
    const noun = description.endsWith("@") ? "text executable" : "text";
    kind.description = `${description.slice(0, -1)}${encoding.name} ${noun}${describeLines(encoding.text)}`;
  }
  kind.charset = encoding.charset;
  return kind;
}
