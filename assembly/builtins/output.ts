// echo and printf
import { zoneAt } from "../expand/prompt";
import { formatArguments, PrintfHost } from "../format/printf";
import { ZoneInfo } from "../format/time";
import { STDOUT } from "../io/descriptors";
import { running } from "../processes/process";
import { Option, Shopt } from "../state/options";
import { Place } from "../state/places";
import { epochSeconds } from "../state/special";
import { intern, variableNamed } from "../state/symbols";
import { Char, isOneOf } from "../text/ascii";
import { ByteBuffer } from "../text/buffer";
import { Bytes } from "../text/bytes";
import { addEchoEscapes } from "../text/escapes";
import { Status } from "../vm/builtin";
import { defer, requestAssignment } from "../vm/deferred";
import { flushLater } from "./late-writes";
import { failInvalidName, flush, Options, output, usage } from "./support";

function isEchoOption(word: Bytes): bool {
  if (word.length < 2 || word.at(0) != Char.Minus) return false;
  for (let at = 1; at < word.length; at++) if (!isOneOf(word.at(at), "neE")) return false;
  return true;
}

export function echo(args: Bytes[]): i32 {
  let escapes = running.hasShopt(Shopt.XpgEcho);
  let endsLine = true;
  let first = 1;
  const takesOptions = !(escapes && running.has(Option.Posix));
  for (; takesOptions && first < args.length && isEchoOption(unchecked(args[first])); first++) {
    const word = args[first];
    if (word.includes(Char.n)) endsLine = false;
    if (word.includes(Char.e) || word.includes(Char.E)) escapes = word.lastIndexOf(Char.e) > word.lastIndexOf(Char.E);
  }
  for (let i = first; i < args.length; i++) {
    if (i > first) output.addByte(Char.Space);
    if (!escapes) output.add(unchecked(args[i]));
    else if (!addEchoEscapes(output, args[i])) return flushLater();
  }
  if (endsLine) output.addByte(Char.Newline);
  return flushLater();
}

@final
class Printer extends PrintfHost {
  readonly text: ByteBuffer = new ByteBuffer();
  /** How much of the text has been written; -1 if it goes into a variable. */
  written: i32 = 0;

  /** Whole lines go out before a diagnostic, as they do from bash's line buffer. */
  report(message: Bytes): void {
    let end = this.text.length;
    while (end > 0 && this.text.at(end - 1) != Char.Newline) end--;
    if (this.written >= 0 && end > this.written) {
      running.write(STDOUT, this.text.slice(this.written, end));
      this.written = end;
    }
    running.complain(message.toString());
  }

  assign(name: Bytes, value: Bytes): bool {
    return !requestAssignment(intern(name), value, Status.Success);
  }

  zoneAt(seconds: i64): ZoneInfo {
    return zoneAt(seconds);
  }

  now(): i64 {
    return epochSeconds();
  }

  shellStart(): i64 {
    return running.startSeconds;
  }
}

const printer = new Printer();

export function printf(args: Bytes[]): i32 {
  if (args.length > 3 && unchecked(args[1]).is("-v") && unchecked(args[3]).peek(0) != Char.Minus) {
    return printInto(unchecked(args[2]), args, 3);
  }
  const options = new Options(args, "v:");
  if (options.problem) return options.problem;
  if (options.has(Char.v)) return printInto(options.value(Char.v), args, options.first);
  if (options.first == args.length) return usage();
  const text = printer.text;
  printer.written = 0;
  const status = formatArguments(text, args, options.first, printer);
  output.addRaw(text.data + printer.written, text.length - printer.written);
  text.length = 0;
  return status ? flush(status) : flushLater();
}

function printInto(name: Bytes, args: Bytes[], first: i32): i32 {
  const symbol = variableNamed(name);
  const element: Place | null = symbol ? null : Place.parseArgument(name);
  if (!symbol && !element) return failInvalidName(name, Status.Usage);
  if (first == args.length) return usage();
  const text = printer.text;
  printer.written = -1;
  const status = formatArguments(text, args, first, printer);
  const end = text.indexOf(Char.Nul);
  if (end >= 0) text.length = end;
  return status | (symbol ? requestAssignment(symbol, text.take()) : defer(element!, text.take()));
}
