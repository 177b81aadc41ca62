// What the builtins share: options, diagnostics and output.
import { STDOUT } from "../io/descriptors";
import { OpenFile } from "../io/open-file";
import { running } from "../processes/process";
import { Control } from "../state/shell";
import { findSymbol } from "../state/symbols";
import { describeErrno, Errno } from "../system/errno";
import { IS_HOSTED } from "../system/hosted";
import { Char, positionAmong } from "../text/ascii";
import { ByteBuffer } from "../text/buffer";
import { Bytes, EMPTY } from "../text/bytes";
import { ParsedInteger, parseInteger } from "../text/numbers";
import { builtinOf, Status } from "../vm/builtin";
import { HostTaskFrame } from "../vm/host-task";

/** What the running builtin has yet to write. Empty between builtins. */
export const output = new ByteBuffer();

export function printLine(line: string): void {
  output.addText(line).addByte(Char.Newline);
}

/** Writes `output`. Returns `status`, unless that fails. */
export function flush(status: i32 = Status.Success): i32 {
  const errno = writeOutput(false);
  return errno ? failToWrite(errno) : status;
}

/** A variable that the builtin has read has to run a command first. What it says on this try does not count. */
@inline function willBeRetried(): bool {
  return running.control == Control.Retry;
}

export function writeOutput(mayHoldBack: bool): Errno {
  const errno = willBeRetried() ? Errno.SUCCESS : running.writeRaw(STDOUT, output.data, output.length, mayHoldBack);
  if (output.length > 65536) output.take();
  output.length = 0;
  return errno;
}

export function failToWrite(errno: Errno): i32 {
  return fail(`write error: ${describeErrno(errno)}`);
}

/** Reports an error of the running builtin, after what it has printed so far. */
export function fail(message: string, status: i32 = Status.Failure): i32 {
  if (output.length) flush();
  if (!willBeRetried()) running.complain(message);
  return status;
}

export function failInvalidName(name: Bytes, status: i32 = Status.Failure): i32 {
  return fail(`\`${name}': not a valid identifier`, status);
}

/** The synopses are those of bash 5.2, before which come any `laterOptions`. */
export function usage(laterOptions: string = ""): i32 {
  const name = running.builtinName!;
  running.printError(`${name}: usage: ${name} ${laterOptions}${builtinOf(findSymbol(name)!)!.synopsis}`);
  return Status.Usage;
}

export function failUsage(problem: string): i32 {
  fail(problem);
  return usage();
}

/** For a builtin that looks at its arguments, or at other things, before `Options` does. */
export function asksForHelp(args: Bytes[]): bool {
  return args.length > 1 && args[1].is("--help");
}

/** `name --help` */
export function showHelp(): i32 {
  return IS_HOSTED ? running.start(new HostTaskFrame([Bytes.from("help"), Bytes.from("--help-of"), running.builtinName!])) : usage();
}

/** The file behind the argument of `-u`; null after a complaint. */
export function fileOfArgument(text: Bytes): OpenFile | null {
  const isValid = parseInteger(text) && <u64>ParsedInteger.value <= <u64>i32.MAX_VALUE;
  const file = isValid ? running.descriptors.get(<i32>ParsedInteger.value) : null;
  if (!file) {
    fail(isValid ? `${text}: invalid file descriptor: ${describeErrno(Errno.EBADF)}` : `${text}: invalid file descriptor specification`);
  }
  return file;
}

/** For a builtin without options: where its operands start, or minus the status that it is to return. */
export function firstOperand(args: Bytes[]): i32 {
  if (args.length == 1 || unchecked(args[1]).peek(0) != Char.Minus) return 1;
  const options = new Options(args, "");
  return options.problem ? -options.problem : options.first;
}

@inline function bitOf(letter: i32): u64 {
  return <u64>1 << (letter - Char.At);
}

@final
class OptionValue {
  constructor(readonly letter: i32, readonly text: Bytes, readonly previous: OptionValue | null) {}
}

/** A builtin's leading options. In `letters`, a colon follows each that takes a value, and a leading plus allows `+x`. */
@final
export class Options {
  /** The index of the first operand. */
  first: i32 = 1;
  /** Not zero if they were wrong, which has been reported: the builtin returns it. */
  problem: i32 = 0;
  /** A bit for each letter that was given with a minus, and with a plus, counted from `@`. */
  on: u64 = 0;
  off: u64 = 0;
  private lastValue: OptionValue | null = null;

  constructor(private args: Bytes[], letters: string) {
    while (this.first < args.length && !this.problem) {
      const word = unchecked(args[this.first]);
      if (word.length < 2 || !(word.at(0) == Char.Minus || (word.at(0) == Char.Plus && letters.charCodeAt(0) == Char.Plus))) break;
      this.first++;
      if (word.at(1) == Char.Minus && word.is("--")) break;
      if (word.at(1) == Char.Minus && word.is("--help")) this.problem = showHelp() | Status.Severe;
      else this.takeGroup(word, letters);
    }
  }

  private takeGroup(word: Bytes, letters: string): void {
    for (let at = 1; at < word.length; at++) {
      const letter = word.at(at);
      const position = letter < Char.At ? -1 : positionAmong(letter, letters);
      if (position < 0) return this.refuse(word, at, "invalid option");
      if (word.at(0) == Char.Minus) this.on |= bitOf(letter);
      else this.off |= bitOf(letter);
      if (letters.charCodeAt(position + 1) != Char.Colon) continue;
      if (at + 1 == word.length && this.first == this.args.length) return this.refuse(word, at, "option requires an argument");
      this.lastValue = new OptionValue(letter, at + 1 < word.length ? word.slice(at + 1) : this.args[this.first++], this.lastValue);
      return;
    }
  }

  private refuse(word: Bytes, at: i32, problem: string): void {
    this.problem = failUsage(`${word.slice(0, 1)}${word.slice(at, at + 1)}: ${problem}`);
  }

  @inline has(letter: i32): bool {
    return (this.on & bitOf(letter)) != 0;
  }

  /** Was given as `+letter`. */
  @inline lacks(letter: i32): bool {
    return (this.off & bitOf(letter)) != 0;
  }

  @inline get isEmpty(): bool {
    return !this.on && !this.off;
  }

  /** The last value given to an option that `has` been. */
  value(letter: i32): Bytes {
    for (let given = this.lastValue; given; given = given!.previous) if (given.letter == letter) return given.text;
    return EMPTY;
  }

  /** Of two options that contradict each other, whether `letter` was given after any `rival`. */
  prefers(letter: i32, rival: i32): bool {
    for (let i = this.first - 1; i > 0; i--) {
      const difference = this.args[i].lastIndexOf(letter) - this.args[i].lastIndexOf(rival);
      if (difference) return difference > 0;
    }
    return false;
  }

  get operands(): Bytes[] {
    return this.args.slice(this.first);
  }
}
