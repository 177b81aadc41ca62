// The option parser that all utilities share. It follows GNU: joined flags, `--name=value`, unambiguous
// abbreviations, options among the operands, and `--`.
//
// A table has one entry for each option, with its spellings, such as "-n --lines=". A final `=` means that it takes a
// value, and `=?` that it may, if the value is attached. A utility asks for an option by its first spelling.
import { Char } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { Utility } from "./utility";

export const ZERO_TERMINATED = "-z --zero-terminated";

export const enum Operands {
  Anywhere,
  /** For a utility that runs a command, whose options are not its own. */
  EndOptions,
}

/** Where the spelling that starts at `start` ends. */
function endOfSpelling(entry: string, start: i32): i32 {
  let end = start;
  while (end < entry.length && entry.charCodeAt(end) != Char.Space && entry.charCodeAt(end) != Char.Equals) end++;
  return end;
}

function isEntryOf(entry: string, name: string): bool {
  return endOfSpelling(entry, 0) == name.length && entry.startsWith(name);
}

@final
export class GivenOption {
  constructor(private readonly entry: string, /** Null if it came without one. */ readonly value: Bytes | null) {}

  is(name: string): bool {
    return isEntryOf(this.entry, name);
  }
}

@final
export class Options {
  /** In the order given, for those that repeat or override each other. */
  readonly given: GivenOption[] = [];
  operands: Bytes[] = [];

  constructor(private readonly table: string[]) {}

  has(name: string): bool {
    return this.last(name) != null;
  }

  /** That of the last time that it was given. */
  value(name: string): Bytes | null {
    const option = this.last(name);
    return option ? option.value : null;
  }

  valueOr(name: string, fallback: string): Bytes {
    const value = this.value(name);
    return value ? value : Bytes.from(fallback);
  }

  /** The value of each time that it was given. */
  values(name: string): Bytes[] {
    const values = new Array<Bytes>();
    for (let i = 0; i < this.given.length; i++) {
      const option = this.given[i];
      if (option.is(name) && option.value) values.push(option.value!);
    }
    return values;
  }

  /** Of options that override each other, the name of the one that came last; or "" if none was given. */
  lastOf(names: string[]): string {
    for (let i = this.given.length - 1; i >= 0; i--) {
      for (let n = 0; n < names.length; n++) if (this.given[i].is(names[n])) return names[n];
    }
    return "";
  }

  /** What ends a line, for a table with `ZERO_TERMINATED` or another `-z`. */
  get lineEnding(): Char {
    return this.has("-z") ? Char.Nul : Char.Newline;
  }

  private last(name: string): GivenOption | null {
    assert(this.isKnown(name), "an option is asked for by its first spelling");
    for (let i = this.given.length - 1; i >= 0; i--) if (this.given[i].is(name)) return this.given[i];
    return null;
  }

  private isKnown(name: string): bool {
    for (let i = 0; i < this.table.length; i++) if (isEntryOf(this.table[i], name)) return true;
    return false;
  }
}

@final
class Spelling {
  constructor(readonly text: string, readonly entry: string) {}
}

@final
class Parser {
  private next: i32 = 0;

  constructor(
    private readonly owner: Utility, private readonly table: string[], private readonly args: Bytes[],
    private readonly options: Options,
  ) {}

  parse(operands: Operands): void {
    const options = this.options;
    while (this.next < this.args.length && !this.owner.hasEnded) {
      const arg = this.args[this.next++];
      if (arg.is("--")) break;
      if (arg.startsWith("--")) this.parseLong(arg);
      else if (arg.startsWith("-") && arg.length > 1) this.parseShort(arg);
      else if (options.operands.push(arg) && operands == Operands.EndOptions) break;
    }
    while (this.next < this.args.length) options.operands.push(this.args[this.next++]);
  }

  private parseShort(arg: Bytes): void {
    for (let at = 1; at < arg.length; at++) {
      const letter = arg.slice(at, at + 1);
      const entry = this.entryWithLetter(arg.at(at));
      if (!entry) return this.owner.failUsage(`invalid option -- '${letter}'`);
      if (entry.includes("=") && at + 1 < arg.length) return this.accept(entry, arg.slice(at + 1));
      if (!entry.endsWith("=")) this.accept(entry, null);
      else if (!this.acceptNext(entry)) this.owner.failUsage(`option requires an argument -- '${letter}'`);
    }
  }

  private parseLong(arg: Bytes): void {
    const owner = this.owner;
    const equals = arg.indexOf(Char.Equals);
    const typed = (equals < 0 ? arg : arg.slice(0, equals)).toString();
    const spellings = this.spellingsFor(typed);
    if (!spellings.length) return typed == "--help" ? this.help() : owner.failUsage(`unrecognized option '${arg}'`);
    const text = spellings[0].text;
    const entry = spellings[0].entry;
    if (entry != spellings[spellings.length - 1].entry) {
      let choices = "";
      for (let i = 0; i < spellings.length; i++) choices += ` '${spellings[i].text}'`;
      owner.failUsage(`option '${typed}' is ambiguous; possibilities:${choices}`);
    } else if (equals >= 0) {
      if (entry.includes("=")) this.accept(entry, arg.slice(equals + 1));
      else owner.failUsage(`option '${text}' doesn't allow an argument`);
    } else if (!entry.endsWith("=")) {
      this.accept(entry, null);
    } else if (!this.acceptNext(entry)) {
      owner.failUsage(`option '${text}' requires an argument`);
    }
  }

  private accept(entry: string, value: Bytes | null): void {
    this.options.given.push(new GivenOption(entry, value));
  }

  private acceptNext(entry: string): bool {
    if (this.next == this.args.length) return false;
    this.accept(entry, this.args[this.next++]);
    return true;
  }

  private entryWithLetter(letter: i32): string | null {
    for (let i = 0; i < this.table.length; i++) {
      const entry = this.table[i];
      for (let start = 0; entry.charCodeAt(start) == Char.Minus; ) {
        const end = endOfSpelling(entry, start);
        if (end == start + 2 && entry.charCodeAt(start + 1) == letter) return entry;
        start = end + 1;
      }
    }
    return null;
  }

  /** The one that is exactly `typed`, or else all that it abbreviates. */
  private spellingsFor(typed: string): Spelling[] {
    const spellings = new Array<Spelling>();
    for (let i = 0; i < this.table.length; i++) {
      const entry = this.table[i];
      for (let start = 0; entry.charCodeAt(start) == Char.Minus; start = endOfSpelling(entry, start) + 1) {
        if (!entry.startsWith(typed, start)) continue;
        const spelling = new Spelling(entry.slice(start, endOfSpelling(entry, start)), entry);
        if (spelling.text == typed) return [spelling];
        if (spelling.text.startsWith(typed)) spellings.push(spelling);
      }
    }
    return spellings;
  }

  private help(): void {
    const owner = this.owner;
    owner.print(`Usage: ${owner.name} [OPTION]... [OPERAND]...\n`);
    for (let i = 0; i < this.table.length; i++) {
      const entry = this.table[i];
      const equals = entry.indexOf("=");
      const value = equals < 0 ? "" : entry.endsWith("?") ? "[=VALUE]" : " VALUE";
      owner.print(`  ${(equals < 0 ? entry : entry.slice(0, equals)).replaceAll(" ", ", ")}${value}\n`);
    }
    owner.abandon(0);
  }
}

/** Parses `owner.args`, which the utility may have rewritten. Bad usage and `--help` end it. */
export function parseOptions(owner: Utility, table: string[], operands: Operands = Operands.Anywhere): Options {
  const options = new Options(table);
  new Parser(owner, table, owner.args, options).parse(operands);
  return options;
}
