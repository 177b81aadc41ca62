// Regular expressions, whose searches may stop halfway and are then simply asked for again.
import { Regex, RegexOption } from "../../../pattern/regex";
import { Slice } from "../../../runtime/budget";
import { Char } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes, EMPTY } from "../../../text/bytes";
import { characterLength, Locale } from "../../../text/locale";
import { Console, FATAL } from "../console";
import { unescape } from "../syntax/escapes";

export const enum Found { No, Yes, NotYet }

const LONGEST_ESCAPE = 4;
const SYNTAX = RegexOption.Awk | RegexOption.Lenient | RegexOption.MayPause;

/** Writes out the escapes for bytes above 127, since several may spell one character: `/^\xef\xbb\xbf/`. */
function withHighBytes(source: Bytes): Bytes {
  if (!source.includes(Char.Backslash)) return source;
  const result = new ByteBuffer();
  for (let at = 0; at < source.length; ) {
    const isEscape = source.at(at) == Char.Backslash;
    const code = isEscape ? unescape(source.slice(at, at + LONGEST_ESCAPE), new ByteBuffer()) : EMPTY;
    const isHigh = code.length == 1 && code.at(0) > Char.Delete;
    const end = min(at + (isHigh ? LONGEST_ESCAPE : isEscape ? 2 : 1), source.length);
    if (isHigh) result.add(code);
    else result.addSlice(source, at, end);
    at = end;
  }
  return result.take();
}

/** IGNORECASE may change at any time, so it has a form for either setting. */
@final
export class Pattern {
  private exact: Regex | null = null;
  private folded: Regex | null = null;

  constructor(readonly source: Bytes) {}

  compiled(ignoresCase: bool): Regex {
    let regex = ignoresCase ? this.folded : this.exact;
    if (regex) return regex;
    const options = ignoresCase ? SYNTAX | RegexOption.IgnoreCase : SYNTAX;
    regex = new Regex([withHighBytes(this.source)], options, Locale.utf8);
    if (ignoresCase) this.folded = regex;
    else this.exact = regex;
    return regex;
  }
}

/** What came of a search or a test that returned `hasMatched`. */
export function outcomeOf(console: Console, regex: Regex, hasMatched: bool): Found {
  if (hasMatched) return Found.Yes;
  if (regex.gaveUp) console.fail("regular expression is too costly to match", FATAL);
  return regex.isPaused ? Found.NotYet : Found.No;
}

/** Where the `count` characters from `at` end, or the text does. */
export function endOfCharacters(text: Bytes, at: i32, count: i32 = 1): i32 {
  if (!Locale.utf8 || count >= text.length - at) return at + min(count, text.length - at);
  for (; count > 0 && at < text.length; count--) at += characterLength(text, at);
  return at;
}

/** Goes through the matches in a text. An empty one right after another does not count: `b*` matches `abc` three times. */
@final
export class Matches {
  start: i32 = 0;
  end: i32 = -1;

  constructor(
    private readonly console: Console, readonly regex: Regex, readonly text: Bytes,
    private readonly wantsGroups: bool = false, private from: i32 = 0,
  ) {}

  next(): Found {
    const regex = this.regex;
    while (this.end < this.text.length) {
      if (Slice.steps <= 0) return Found.NotYet;
      Slice.steps--;
      const found = outcomeOf(this.console, regex, regex.search(this.text, this.from, this.wantsGroups));
      if (found != Found.Yes) return found;
      const previousEnd = this.end;
      const end = this.end = regex.groupEnd(0);
      this.start = regex.groupStart(0);
      this.from = end > this.start ? end : endOfCharacters(this.text, end);
      if (end != previousEnd) return Found.Yes;
    }
    return Found.No;
  }

  nextNonEmpty(): Found {
    let found = this.next();
    while (found == Found.Yes && this.start == this.end) found = this.next();
    return found;
  }
}
