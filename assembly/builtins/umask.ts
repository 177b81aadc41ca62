// umask
import { running } from "../processes/process";
import { Char, digitValue, isDigit, isOneOf, positionAmong } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { addBitDigits } from "../text/numbers";
import { Status } from "../vm/builtin";
import { fail, flush, Options, output } from "./support";

const ALL = 0o777;
const LARGEST_MODE = 0o7777;
const INVALID = -1;

const LETTERS = "ugoarwx";
const LETTER_BITS: StaticArray<i32> = [0o700, 0o070, 0o007, ALL, 0o444, 0o222, 0o111];

function bitsOf(letter: i32): i32 {
  return LETTER_BITS[positionAmong(letter, LETTERS)];
}

export function umask(args: Bytes[]): i32 {
  const options = new Options(args, "Sp");
  if (options.problem) return options.problem;
  const record = running.record;
  const sets = options.first < args.length;
  if (sets) {
    const mode = args[options.first];
    const mask = isDigit(mode.peek(0)) ? parseOctal(mode) : applyClauses(mode, record.umask);
    if (mask == INVALID) return Status.Failure;
    record.umask = mask;
  } else if (options.has(Char.p)) {
    output.addText(options.has(Char.S) ? "umask -S " : "umask ");
  }
  if (options.has(Char.S)) printSymbolically(record.umask);
  else if (sets) return Status.Success;
  else addBitDigits(output, record.umask, 3, 4, false);
  output.addByte(Char.Newline);
  return flush();
}

function parseOctal(text: Bytes): i32 {
  let mask = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = digitValue(text.at(at));
    mask = mask * 8 + digit;
    if (digit >= 8 || mask > LARGEST_MODE) return fail(`${text}: octal number out of range`, INVALID);
  }
  return mask & ALL;
}

/** The clauses, such as `u=rw,go-w`, speak of what the mask allows. */
function applyClauses(text: Bytes, mask: i32): i32 {
  let allowed = ~mask;
  for (let at = 0; at <= text.length; at++) {
    let affected = 0;
    while (isOneOf(text.peek(at), "ugoa")) affected |= bitsOf(text.at(at++));
    if (!affected) affected = ALL;
    do {
      const operator = max(text.peek(at++), Char.Nul);
      if (!isOneOf(operator, "+-=")) return fail(`\`${Bytes.ofByte(operator)}': invalid symbolic mode operator`, INVALID);
      let bits = 0;
      while (isOneOf(text.peek(at), "rwxXstugo")) bits |= permissionsOf(text.at(at++), ~mask) & affected;
      if (operator == Char.Equals) allowed &= ~affected;
      allowed = operator == Char.Minus ? allowed & ~bits : allowed | bits;
    } while (isOneOf(text.peek(at), "+-="));
    if (at < text.length && text.at(at) != Char.Comma) {
      return fail(`\`${text.slice(at, at + 1)}': invalid symbolic mode character`, INVALID);
    }
  }
  return ~allowed & ALL;
}

/** What a letter after an operator stands for, for everyone. A mask has no bits for `s` and `t`. */
function permissionsOf(letter: i32, allowed: i32): i32 {
  if (letter == Char.X) return allowed & 0o111 ? 0o111 : 0;
  if (isOneOf(letter, "ugo")) return ((allowed & bitsOf(letter)) >> ctz(bitsOf(letter))) * 0o111;
  return isOneOf(letter, "rwx") ? bitsOf(letter) : 0;
}

function printSymbolically(mask: i32): void {
  for (let who = 0; who < 3; who++) {
    if (who) output.addByte(Char.Comma);
    output.addByte("ugo".charCodeAt(who)).addByte(Char.Equals);
    for (let what = 0; what < 3; what++) {
      const letter = "rwx".charCodeAt(what);
      if (~mask & LETTER_BITS[who] & bitsOf(letter)) output.addByte(letter);
    }
  }
}
