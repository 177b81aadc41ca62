// Words and the blanks between them, for utilities that cannot pause within one.
import { Slice } from "../../runtime/budget";
import { isBlank } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { Utility } from "../support/utility";

/** Passing over more than this would hold up the other processes. */
export const LONGEST_RUN = 1 << 20;

/** Where the run of blanks, or else of other bytes, that starts at `start` ends. A vast one ends the utility. */
export function endOfRun(owner: Utility, text: Bytes, start: i32, isOfBlanks: bool): i32 {
  const limit = min(text.length, start + LONGEST_RUN);
  let end = start;
  while (end < limit && isBlank(text.at(end)) == isOfBlanks) end++;
  countRun(owner, end - start);
  return end;
}

export function countRun(owner: Utility, length: i32): void {
  if (length >= LONGEST_RUN) owner.fail("a word, or a run of blanks, is longer than 1 MiB");
  Slice.steps -= length >> 5;
}
