// The option parser that all utilities share. It follows GNU: joined flags, `--name=value`, unambiguous
// abbreviations, options among the operands, and `--`.
//
// option-table.ts describes the table that it reads. A utility asks for an option by its first spelling.
import { Char } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { HELP, showHelp, showVersion, VERSION } from "./help";
import { endOfSpelling, hasSpellingAt, isEntryOf, Value, valueTakenBy } from "./option-table";
import { Utility } from "./utility";

export const ZERO_TERMINATED = "-z --zero-terminated | lines end with NUL";
/** GNU's tools pass over it too, on a system without SELinux. */
export const SECURITY_CONTEXT = "-Z --context | no effect";

export const enum Operands {
  Anywhere,
  /** For a utility that runs a command, whose options are not its own. */
  EndOptions,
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
      const value = valueTakenBy(entry);
      if (value != Value.None && at + 1 < arg.length) return this.accept(entry, arg.slice(at + 1));
      if (value != Value.Required) this.accept(entry, null);
      else if (!this.acceptNext(entry)) this.owner.failUsage(`option requires an argument -- '${letter}'`);
    }
  }

  private parseLong(arg: Bytes): void {
    const owner = this.owner;
    const equals = arg.indexOf(Char.Equals);
    const typed = (equals < 0 ? arg : arg.slice(0, equals)).toString();
    const spellings = this.spellingsFor(typed);
    if (!spellings.length) return owner.failUsage(`unrecognized option '${arg}'`);
    const text = spellings[0].text;
    const entry = spellings[0].entry;
    const value = valueTakenBy(entry);
    if (entry != spellings[spellings.length - 1].entry) {
      let choices = "";
      for (let i = 0; i < spellings.length; i++) choices += ` '${spellings[i].text}'`;
      owner.failUsage(`option '${typed}' is ambiguous; possibilities:${choices}`);
    } else if (equals >= 0) {
      if (value != Value.None) this.accept(entry, arg.slice(equals + 1));
      else owner.failUsage(`option '${text}' doesn't allow an argument`);
    } else if (value != Value.Required) {
      this.accept(entry, null);
    } else if (!this.acceptNext(entry)) {
      owner.failUsage(`option '${text}' requires an argument`);
    }
  }

  private accept(entry: string, value: Bytes | null): void {
    if (entry.startsWith("--help ")) showHelp(this.owner, this.table);
    else if (entry.startsWith("--version ")) showVersion(this.owner);
    else this.options.given.push(new GivenOption(entry, value));
  }

  private acceptNext(entry: string): bool {
    if (this.next == this.args.length) return false;
    this.accept(entry, this.args[this.next++]);
    return true;
  }

  private entryWithLetter(letter: i32): string | null {
    for (let i = 0; i < this.table.length; i++) {
      const entry = this.table[i];
      for (let start = 0; hasSpellingAt(entry, start); ) {
        const end = endOfSpelling(entry, start);
        if (end == start + 2 && entry.charCodeAt(start + 1) == letter) return entry;
        start = end + 1;
      }
    }
    return null;
  }

  /** The one that is exactly `typed`, or else all that it abbreviates. */
  private spellingsFor(typed: string): Spelling[] {
    const table = this.table;
    const spellings = new Array<Spelling>();
    for (let i = 0; i < table.length + 2; i++) {
      const entry = i < table.length ? table[i] : i == table.length ? HELP : VERSION;
      for (let start = 0; hasSpellingAt(entry, start); start = endOfSpelling(entry, start) + 1) {
        if (!entry.startsWith(typed, start)) continue;
        const spelling = new Spelling(entry.slice(start, endOfSpelling(entry, start)), entry);
        if (spelling.text == typed) return [spelling];
        const isRepeat = spellings.length > 0 && spellings[0].text == spelling.text;
        if (spelling.text.startsWith(typed) && !isRepeat) spellings.push(spelling);
      }
    }
    return spellings;
  }
}

/** Parses `owner.args`, which the utility may have rewritten. Bad usage, `--help` and `--version` end it. */
export function parseOptions(owner: Utility, table: string[], operands: Operands = Operands.Anywhere): Options {
  const options = new Options(table);
  new Parser(owner, table, owner.args, options).parse(operands);
  return options;
}
