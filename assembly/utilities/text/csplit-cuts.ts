// The patterns of csplit.
import { RegexOption } from "../../pattern/options";
import { Char, isAllDigits, isOneOf } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { ParsedInteger, parseInteger } from "../../text/numbers";
import { PosixMatcher } from "../languages/matcher";
import { valueOfDigits } from "../support/arguments";
import { quoteValue } from "../support/quoting";
import { Utility } from "../support/utility";

export const FOR_EVER = i64.MAX_VALUE;

/** Where a piece ends: before a line with a certain number, or near one that matches. */
@final
export class Cut {
  /** Null for a number. */
  matcher: PosixMatcher | null = null;
  /** The number, or else the distance from the line that matches. */
  line: i64 = 0;
  /** With `%pattern%`, the piece is not written. */
  drops: bool = false;
  repetitions: i64 = 0;

  constructor(readonly text: Bytes) {}
}

export function parseCuts(owner: Utility, words: Bytes[]): Cut[] {
  const cuts = new Array<Cut>();
  for (let i = 0, lastLine: i64 = 0; i < words.length; i++) {
    const cut = new Cut(words[i]);
    const quoted = quoteValue(cut.text);
    if (isOneOf(cut.text.peek(0), "/%")) {
      parseExpression(owner, cut);
    } else {
      cut.line = valueOfDigits(cut.text);
      if (!isAllDigits(cut.text)) owner.fail(`${quoted}: invalid pattern`);
      if (!cut.line) owner.fail(`${cut.text}: line number must be greater than zero`);
      if (cut.line < lastLine) owner.fail(`line number ${quoted} is smaller than preceding line number, ${lastLine}`);
      if (cut.line == lastLine) owner.warn(`warning: line number ${quoted} is the same as preceding line number`);
      lastLine = cut.line;
    }
    if (i + 1 < words.length && words[i + 1].startsWith("{")) cut.repetitions = parseRepetitions(owner, words[++i]);
    cuts.push(cut);
  }
  return cuts;
}

function parseExpression(owner: Utility, cut: Cut): void {
  const text = cut.text;
  const end = text.lastIndexOf(text.at(0));
  if (!end) return owner.fail(`${text}: closing delimiter '${text.slice(0, 1)}' missing`);
  const matcher = cut.matcher = new PosixMatcher(owner, 1, [text.slice(1, end)], RegexOption.Basic);
  if (matcher.regex.error) owner.fail(`${quoteValue(text)}: invalid regular expression: ${matcher.regex.error!}`);
  cut.drops = text.at(0) == Char.Percent;
  if (end + 1 == text.length) return;
  if (!parseInteger(text.slice(end + 1))) owner.fail(`${quoteValue(text)}: integer expected after delimiter`);
  cut.line = min<i64>(max<i64>(ParsedInteger.value, i32.MIN_VALUE), i32.MAX_VALUE);
}

function parseRepetitions(owner: Utility, word: Bytes): i64 {
  if (word.is("{*}")) return FOR_EVER;
  const count = word.slice(1, max(word.length - 1, 1));
  if (!word.endsWith("}") || !isAllDigits(count)) {
    owner.fail(`${quoteValue(word)}: integer required between '{' and '}'`);
  }
  return valueOfDigits(count);
}
