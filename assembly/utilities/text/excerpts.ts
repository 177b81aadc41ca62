// What head and tail have in common: counting in lines or in bytes, holding back the end, and headings.
import { Char, isOneOf } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { endOfDigits, parseCount } from "../support/arguments";
import { Input } from "../support/input";
import { Options } from "../support/options";
import { Utility } from "../support/utility";

const NO_DELIMITER = -1;

/** Rewrites a first argument such as `-3` or `-3cq`. It starts with one of `signs`, and may end with `flags`. */
export function modernizeCount(owner: Utility, signs: string, flags: string): void {
  if (!owner.args.length) return;
  const arg = owner.args[0];
  const end = endOfDigits(arg, 1);
  if (end == 1 || !isOneOf(arg.peek(0), signs)) return;
  const firstFlag = end + i32(isOneOf(arg.peek(end), "cl"));
  for (let at = firstFlag; at < arg.length; at++) if (!isOneOf(arg.at(at), flags)) return;
  const count = arg.slice(i32(arg.startsWith("-")), end);
  owner.args[0] = Bytes.from(`-${arg.slice(firstFlag)}${arg.peek(end) == Char.c ? "c" : "n"}${count}`);
}

/** A number of units, which are lines or bytes. */
@final
export class Extent {
  /** `sign` is the first byte of the option's value. */
  constructor(public count: i64 = 0, readonly delimiter: i32 = NO_DELIMITER, readonly sign: i32 = 0) {}

  static of(owner: Utility, options: Options): Extent {
    const isInBytes = options.lastOf(["-c", "-n"]) == "-c";
    const value = options.valueOr(isInBytes ? "-c" : "-n", "10");
    const complaint = isInBytes ? "invalid number of bytes" : "invalid number of lines";
    const count = parseCount(owner, value.slice(i32(value.startsWith("-"))), complaint);
    return new Extent(count, isInBytes ? NO_DELIMITER : options.lineEnding, value.peek(0));
  }

  get isInBytes(): bool {
    return this.delimiter == NO_DELIMITER;
  }

  withCount(count: i64): Extent {
    return new Extent(count, this.delimiter, this.sign);
  }

  /** How many units end in `chunk`. */
  unitsIn(chunk: Bytes): i32 {
    return this.isInBytes ? chunk.length : chunk.count(this.delimiter);
  }

  /** How much of `chunk` lies within the extent, which shrinks by that. */
  take(chunk: Bytes): i32 {
    let end = 0;
    if (this.isInBytes) {
      end = <i32>min<i64>(this.count, chunk.length);
      this.count -= end;
      return end;
    }
    for (; this.count > 0; this.count--) {
      end = chunk.indexOf(this.delimiter, end) + 1;
      if (!end) return chunk.length;
    }
    return end;
  }
}

@final
class HeldChunk {
  next: HeldChunk | null = null;

  constructor(public bytes: Bytes, public units: i32) {}
}

/** Holds the last units of an input, and no more of it than that takes. */
@final
export class Backlog {
  private first: HeldChunk | null = null;
  private last: HeldChunk | null = null;
  private units: i64 = 0;
  /** The last line has no delimiter so far, but counts all the same. */
  private endsInLine: bool = false;

  constructor(private readonly extent: Extent) {}

  add(chunk: Bytes): void {
    const held = new HeldChunk(chunk, this.extent.unitsIn(chunk));
    if (this.first) this.last!.next = held;
    else this.first = held;
    this.last = held;
    this.units += held.units;
    this.endsInLine = !this.extent.isInBytes && chunk.at(chunk.length - 1) != this.extent.delimiter;
  }

  /** Removes a piece that is known to come before the last units. Null if there is none. */
  takeSurplus(): Bytes | null {
    const first = this.first;
    const surplus = this.units + i64(this.endsInLine) - this.extent.count;
    if (!first || surplus <= 0) return null;
    if (surplus > first.units) return this.takeFirst();
    const end = this.extent.withCount(surplus).take(first.bytes);
    const piece = first.bytes.slice(0, end);
    first.bytes = first.bytes.slice(end);
    first.units -= <i32>surplus;
    this.units -= surplus;
    return piece;
  }

  /** Removes the oldest piece. Null if there is none. */
  takeFirst(): Bytes | null {
    const first = this.first;
    if (!first) return null;
    this.first = first.next;
    this.units -= first.units;
    return first.bytes;
  }
}

@final
export class Headings {
  private isFirst: bool = true;

  constructor(private readonly areWanted: bool = false) {}

  static of(options: Options): Headings {
    const choice = options.lastOf(["-q", "-v"]);
    return new Headings(choice == "" ? options.operands.length > 1 : choice == "-v");
  }

  print(owner: Utility, input: Input): void {
    if (!this.areWanted) return;
    owner.print(`${this.isFirst ? "" : "\n"}==> ${input.isStandard ? "standard input" : input.name.toString()} <==\n`);
    this.isFirst = false;
  }
}
