// The operators of `test` and `[[ ]]`.
import { Char, isOneOf } from "../text/ascii";
import { Bytes } from "../text/bytes";

export const enum Comparison {
  None = -1,
  Same = 0, Different, Before, After, Matches,
  // In the order of NAMES:
  Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual, Newer, Older, SameFile,
}

const NAMES = "eqneltlegtgentotef";

/** Any operator but `=~`, which `test` does not have. */
export function comparisonOf(text: Bytes): Comparison {
  const first = text.peek(0);
  if (text.is("=") || text.is("==")) return Comparison.Same;
  if (text.is("!=")) return Comparison.Different;
  if (text.length < 3) return text.is("<") ? Comparison.Before : text.is(">") ? Comparison.After : Comparison.None;
  for (let at = 0; text.length == 3 && first == Char.Minus && at < NAMES.length; at += 2) {
    if (text.at(1) == NAMES.charCodeAt(at) && text.at(2) == NAMES.charCodeAt(at + 1)) return Comparison.Equal + (at >> 1);
  }
  return Comparison.None;
}

export function isUnaryOperator(text: Bytes): bool {
  return text.length == 2 && text.at(0) == Char.Minus && isOneOf(text.at(1), "nzabcdefghkoprstuvwxGLNORS");
}
