// let
import { running } from "../processes/process";
import { Shopt } from "../state/options";
import { isAssociative } from "../state/places";
import { Control } from "../state/shell";
import { intern } from "../state/symbols";
import { Char, endOfName } from "../text/ascii";
import { ByteBuffer } from "../text/buffer";
import { Bytes } from "../text/bytes";
import { singleQuote } from "../text/quoting";
import { Status } from "../vm/builtin";
import { fail, showHelp } from "./support";

export function letBuiltin(args: Bytes[]): i32 {
  const first = args.length > 1 && args[1].is("--") ? 2 : 1;
  if (first == args.length) return fail("expression expected");
  if (args[1].is("--help")) return showHelp();
  let value: i64 = 0;
  for (let i = first; i < args.length && !running.control; i++) {
    value = running.evaluate(running.hasShopt(Shopt.AssocExpandOnce) ? withKeysQuoted(args[i]) : args[i]);
  }
  if (running.control != Control.BadArithmetic) return i32(value == 0);
  running.control = Control.None;
  return Status.Failure;
}

/** Keeps the keys of associative arrays from being expanded a second time. */
function withKeysQuoted(expression: Bytes): Bytes {
  const quoted = new ByteBuffer();
  let done = 0;
  for (let at = 0; at < expression.length; ) {
    const end = endOfName(expression, at);
    const isKeyed = end > at && expression.peek(end) == Char.OpenBracket && isAssociative(intern(expression.slice(at, end)));
    const close = isKeyed ? expression.indexOf(Char.CloseBracket, end) : -1;
    if (close > 0) {
      quoted.addSlice(expression, done, end + 1).add(singleQuote(expression.slice(end + 1, close)));
      done = close;
    }
    at = max(max(end, close), at + 1);
  }
  return quoted.addSlice(expression, done, expression.length).take();
}
