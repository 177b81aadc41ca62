// dirs, pushd and popd. Entry 0 of the stack is the working directory, and the others are in a hidden array.
import { withHomeAsTilde } from "../expand/tilde";
import { assignValues } from "../state/assignment";
import { Place } from "../state/places";
import { directoryStack } from "../state/special";
import { Names } from "../state/symbols";
import { Char, isOneOf } from "../text/ascii";
import { Bytes, EMPTY } from "../text/bytes";
import { ParsedInteger, parseInteger } from "../text/numbers";
import { Status } from "../vm/builtin";
import { cd } from "./directories";
import { asksForHelp, fail, failUsage, flush, output, showHelp } from "./support";

const OUT_OF_RANGE = -1;
const NOT_A_NUMBER = -2;

function isSigned(word: Bytes): bool {
  return isOneOf(word.peek(0), "+-");
}

/** The entry that `+N` or `-N` means. `NOT_A_NUMBER` has been reported, and `OUT_OF_RANGE` has not. */
function parsePosition(word: Bytes, stack: Bytes[]): i32 {
  if (!parseInteger(word.slice(1))) {
    failUsage(`${word}: invalid number`);
    return NOT_A_NUMBER;
  }
  const count = ParsedInteger.value;
  if (count < 0 || count >= stack.length) return OUT_OF_RANGE;
  return word.at(0) == Char.Plus ? <i32>count : stack.length - 1 - <i32>count;
}

function failRange(word: Bytes, stack: Bytes[]): i32 {
  return fail(stack.length == 1 ? "directory stack empty" : `${word}: directory stack index out of range`);
}

/** Sets the entries from 1 on. */
function setPushed(paths: Bytes[]): i32 {
  assignValues(new Place(Names.PUSHED), paths);
  return Status.Success;
}

/** Its messages bear the name of the running builtin. */
function enter(operands: Bytes[]): i32 {
  return cd([Bytes.from("cd"), Bytes.from("--")].concat(operands));
}

function showStack(): i32 {
  return dirs([EMPTY]);
}

export function dirs(args: Bytes[]): i32 {
  if (asksForHelp(args)) return showHelp();
  const stack = directoryStack();
  let flags = EMPTY;
  let chosen: Bytes | null = null;
  let position = 0;
  for (let i = 1; i < args.length && !args[i].is("--"); i++) {
    const word = args[i];
    if (!isSigned(word)) return failUsage(`${word}: invalid option`);
    if (word.length == 2 && word.at(0) == Char.Minus && isOneOf(word.at(1), "clpv")) flags = flags.concat(word);
    else position = parsePosition(chosen = word, stack);
    if (position == NOT_A_NUMBER) return Status.Usage;
  }
  if (flags.includes(Char.c)) return setPushed([]);
  if (position == OUT_OF_RANGE) return failRange(chosen!.slice(1), stack);
  const separator = flags.includes(Char.v) || flags.includes(Char.p) ? Char.Newline : Char.Space;
  const last = chosen ? position : stack.length - 1;
  for (; position <= last; position++) {
    if (flags.includes(Char.v)) output.addText(`${position.toString().padStart(2)}  `);
    output.add(flags.includes(Char.l) ? stack[position] : withHomeAsTilde(stack[position]));
    output.addByte(position < last ? separator : Char.Newline);
  }
  return flush();
}

/** The stack changes even if its new top cannot be entered. */
function rearrange(stack: Bytes[], stays: bool): i32 {
  setPushed(stack.slice(1));
  if (stays) return Status.Success;
  const status = enter([stack[0]]);
  return status ? status : showStack();
}

export function pushd(args: Bytes[]): i32 {
  if (asksForHelp(args)) return showHelp();
  const stack = directoryStack();
  if (args.length == 1 || (args.length == 2 && args[1].is("--"))) {
    if (stack.length == 1) return fail("no other directory");
    return rearrange([stack[1], stack[0]].concat(stack.slice(2)), false);
  }
  let stays = false;
  let rotates = false;
  let position = 0;
  let next = 1;
  for (; next < args.length && isSigned(args[next]) && !args[next].is("-") && !args[next].is("--"); next++) {
    if (args[next].is("-n")) {
      stays = true;
      continue;
    }
    rotates = true;
    position = parsePosition(args[next], stack);
    if (position < 0) return position == NOT_A_NUMBER ? Status.Usage : failRange(args[next], stack);
  }
  if (rotates) return rearrange(stack.slice(position).concat(stack.slice(0, position)), stays);

  const operands = args.slice(next < args.length && args[next].is("--") ? next + 1 : next);
  if (!operands.length) return Status.Success;
  const status = stays ? Status.Success : enter(operands);
  if (status) return status;
  if (stays) stack[0] = operands[0];
  setPushed(stack);
  return showStack();
}

export function popd(args: Bytes[]): i32 {
  if (asksForHelp(args)) return showHelp();
  const stack = directoryStack();
  let stays = false;
  let chosen = EMPTY;
  let position = 0;
  for (let i = 1; i < args.length && !args[i].is("--") && !args[i].isEmpty; i++) {
    const word = args[i];
    if (!isSigned(word)) return failUsage(`${word}: invalid argument`);
    if (word.is("-n")) stays = true;
    else position = parsePosition(chosen = word, stack);
    if (position == NOT_A_NUMBER) return Status.Usage;
  }
  if (stack.length == 1 || position == OUT_OF_RANGE) return failRange(chosen, stack);
  const status = stays || position > 0 ? Status.Success : enter([stack[1]]);
  if (status) return status;
  stack.splice(position, 1);
  setPushed(stack.slice(1));
  return showStack();
}
