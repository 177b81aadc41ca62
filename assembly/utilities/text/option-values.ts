// Ways of writing options that several text utilities share.
import { Char, isDigit } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { quoteValue } from "../support/quoting";
import { Utility } from "../support/utility";

/** Rewrites the old form `-5` as `option` and 5. */
export function expandBareNumbers(owner: Utility, option: string): void {
  const args = owner.args;
  for (let i = 0; i < args.length && !args[i].is("--"); i++) {
    const isBare = args[i].startsWith("-") && isDigit(args[i].peek(1));
    if (isBare && !(i && args[i - 1].is(option))) args[i] = Bytes.from(option).concat(args[i].slice(1));
  }
}

/** An empty separator stands for NUL, which no argument can hold. */
export function orNul(text: Bytes): Bytes {
  return text.isEmpty ? Bytes.ofByte(Char.Nul) : text;
}

/** Fields are then separated by runs of blanks. */
export const NO_SEPARATOR = -1;

/** The byte that `-t` gives to sort and join. */
export function parseSeparator(owner: Utility, text: Bytes | null): i32 {
  if (!text) return NO_SEPARATOR;
  if (text.is("\\0")) return Char.Nul;
  if (text.length > 1) owner.fail(`multi-character tab ${quoteValue(text)}`);
  return text.isEmpty ? Char.Newline : text.at(0);
}
