// A table of options has one entry for each: its spellings, and after a bar what `--help` says of it.
//
//   "-n --lines= | how many lines to show"
//
// A `=` after the spellings means that it takes a value, and `=?` that it may, if the value is attached.
// An entry without a description is left out of the help.
// An entry that does not start with a dash is the usage, such as "[OPTION]... SOURCE TARGET".
import { Char } from "../../text/ascii";

export const enum Value {
  None,
  Optional,
  Required,
}

/** Whether a spelling starts there. */
@inline export function hasSpellingAt(entry: string, start: i32): bool {
  return entry.charCodeAt(start) == Char.Minus;
}

/** Where the spelling that starts at `start` ends. */
export function endOfSpelling(entry: string, start: i32): i32 {
  let end = start;
  for (; end < entry.length; end++) {
    const char = entry.charCodeAt(end);
    if (char == Char.Space || char == Char.Equals) break;
  }
  return end;
}

export function endOfSpellings(entry: string): i32 {
  let end = endOfSpelling(entry, 0);
  while (hasSpellingAt(entry, end + 1)) end = endOfSpelling(entry, end + 1);
  return end;
}

export function valueTakenBy(entry: string): Value {
  const end = endOfSpellings(entry);
  if (entry.charCodeAt(end) != Char.Equals) return Value.None;
  return entry.charCodeAt(end + 1) == Char.Question ? Value.Optional : Value.Required;
}

/** Whether `name` is its first spelling. */
export function isEntryOf(entry: string, name: string): bool {
  return endOfSpelling(entry, 0) == name.length && entry.startsWith(name);
}
