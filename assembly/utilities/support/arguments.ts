// Reading counts, choices and operands. What fails here ends the utility, and gives a harmless value.
import { Char, isDigit, isLetter, positionAmong } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { skipSpaces } from "../../text/numbers";
import { quoteValue } from "./quoting";
import { Utility } from "./utility";

export const NOT_A_SIZE: i64 = -1;
export const ANY_NUMBER = i32.MAX_VALUE;

function timesOrMost(value: i64, factor: i64): i64 {
  return value > i64.MAX_VALUE / factor ? i64.MAX_VALUE : value * factor;
}

export function endOfDigits(text: Bytes, start: i32 = 0): i32 {
  while (isDigit(text.peek(start))) start++;
  return start;
}

/** The number that the digits from `start` up to `end` spell, or the largest there is. */
export function valueOfDigits(text: Bytes, start: i32 = 0, end: i32 = text.length): i64 {
  let value: i64 = 0;
  for (let at = start; at < end; at++) {
    const digit = text.at(at) - Char.Zero;
    value = min(timesOrMost(value, 10), i64.MAX_VALUE - digit) + digit;
  }
  return value;
}

/** A count with an optional unit: 2b is 1024, 1K and 1KiB are 1024, 1KB is 1000. Or `NOT_A_SIZE`. */
export function parseSize(text: Bytes): i64 {
  let start = skipSpaces(text, 0);
  if (text.peek(start) == Char.Plus) start++;
  const end = endOfDigits(text, start);
  if (end == start && !isLetter(text.peek(end))) return NOT_A_SIZE;
  let size: i64 = end == start ? 1 : valueOfDigits(text, start, end);
  const unit = text.slice(end);
  if (unit.isEmpty) return size;
  if (unit.is("b")) return timesOrMost(size, 512);
  const power = max(positionAmong(unit.at(0), "KMGTPEZY"), positionAmong(unit.at(0), "km")) + 1;
  const base = unit.slice(1);
  if (!power || !(base.isEmpty || base.is("B") || base.is("iB"))) return NOT_A_SIZE;
  for (let i = 0; i < power; i++) size = timesOrMost(size, base.is("B") ? 1000 : 1024);
  return size;
}

/** Fails with `complaint` unless `text` is a size of at least `least`. */
export function parseCount(owner: Utility, text: Bytes, complaint: string, least: i64 = 0): i64 {
  const count = parseSize(text);
  if (count >= least) return count;
  owner.fail(`${complaint}: ${quoteValue(text)}${count == NOT_A_SIZE ? "" : ": Numerical result out of range"}`);
  return least;
}

/** The one of `choices` that `text`, the value of `option`, abbreviates. */
export function parseChoice(owner: Utility, text: Bytes, option: string, choices: string[]): string {
  const typed = text.toString();
  if (choices.includes(typed)) return typed;
  const matches = new Array<string>();
  let listing = "";
  for (let i = 0; i < choices.length; i++) {
    if (choices[i].startsWith(typed)) matches.push(choices[i]);
    listing += `\n  - ${quoteValue(Bytes.from(choices[i]))}`;
  }
  if (matches.length == 1) return matches[0];
  const problem = `${matches.length ? "ambiguous" : "invalid"} argument ${quoteValue(text)}`;
  owner.failUsage(`${problem} for ${quoteValue(Bytes.from(option))}\nValid arguments are:${listing}`, 1);
  return choices[0];
}

/** Whether their number is right. */
export function checkOperands(owner: Utility, operands: Bytes[], least: i32, most: i32 = ANY_NUMBER): bool {
  const count = operands.length;
  if (count > most) owner.failUsage(`extra operand ${quoteValue(operands[most])}`);
  if (count < least) owner.failUsage(count ? `missing operand after ${quoteValue(operands[count - 1])}` : "missing operand");
  return least <= count && count <= most;
}
