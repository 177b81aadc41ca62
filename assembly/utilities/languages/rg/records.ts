// The records of `rg --json`, and the totals of `--stats`.
import { Char, positionAmong } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes } from "../../../text/bytes";
import { addEncoded, BASE64 } from "../../text/base64";
import { addInRadix } from "../../text/figures";
import { isValidUtf8 } from "../grep/encoding";
import { Search } from "../grep/search";

/** Bytes that are not UTF-8 are given in base64. */
export function addJsonText(out: ByteBuffer, text: Bytes): ByteBuffer {
  if (!isValidUtf8(text, 0, text.length)) return addEncoded(out.addText('{"bytes":"'), text, BASE64).addText('"}');
  out.addText('{"text":"');
  for (let at = 0; at < text.length; at++) {
    const byte = text.at(at);
    const escape = positionAmong(byte, '"\\\b\f\n\r\t');
    if (escape >= 0) out.addByte(Char.Backslash).addByte('"\\bfnrt'.charCodeAt(escape));
    else if (byte < Char.Space) addInRadix(out.addText("\\u"), byte, 16, 4);
    else out.addByte(byte);
  }
  return out.addText('"}');
}

/** The caller closes two braces. */
export function beginRecord(out: ByteBuffer, type: string, path: Bytes): ByteBuffer {
  return addJsonText(out.addText(`{"type":"${type}","data":{"path":`), path);
}

@final
export class Totals {
  searches: i64 = 0;
  filesMatched: i64 = 0;
  bytesSearched: i64 = 0;
  linesMatched: i64 = 0;
  matches: i64 = 0;

  add(search: Search, matches: i64): Totals {
    this.searches++;
    this.filesMatched += i64(search.count > 0);
    this.bytesSearched += search.blocks.bytesRead;
    this.linesMatched += search.count;
    this.matches += matches;
    return this;
  }

  asJson(): string {
    const files = `"searches":${this.searches},"searches_with_match":${this.filesMatched}`;
    const found = `"matched_lines":${this.linesMatched},"matches":${this.matches}`;
    return `"stats":{${files},"bytes_searched":${this.bytesSearched},${found}}`;
  }

  asText(): string {
    const files = `${this.filesMatched} files contained matches\n${this.searches} files searched`;
    return `\n${this.matches} matches\n${this.linesMatched} matched lines\n${files}\n${this.bytesSearched} bytes searched\n`;
  }
}
