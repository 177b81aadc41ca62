// Parses a sed script. Each `-e` or `-f` is a piece of its own, but blocks and the text of `a\` may span pieces.
import { RegexOption } from "../../../pattern/options";
import { Slice } from "../../../runtime/budget";
import { Char, isDigit, isOneOf, isSpace } from "../../../text/ascii";
import { Bytes, EMPTY } from "../../../text/bytes";
import { BytesMap } from "../../../text/map";
import { endOfDigits, valueOfDigits } from "../../support/arguments";
import { PosixMatcher } from "../matcher";
import { unescape, withoutEscapes } from "./escapes";
import { END, Scanner } from "./scanner";
import { Address, AddressKind, Command } from "./script";
import { PANIC } from "./streams";
import { Substitution } from "./substitution";
import { charactersOf, Translation } from "./translation";

const BYTES_AT_ONCE = 8192;
const MAJOR_VERSION = 4;
const MINOR_VERSION = 9;

@final
class OpenBlock {
  constructor(readonly command: Command, readonly location: string, readonly outer: OpenBlock | null) {}
}

function isNewerVersion(version: Bytes): bool {
  const majorEnd = endOfDigits(version);
  if (!majorEnd) return !version.isEmpty;
  const minorEnd = endOfDigits(version, majorEnd + 1);
  const major = valueOfDigits(version, 0, majorEnd);
  const minor = valueOfDigits(version, majorEnd + 1, minorEnd);
  if (major != MAJOR_VERSION) return major > MAJOR_VERSION;
  return minor > MINOR_VERSION || (minor == MINOR_VERSION && minorEnd < version.length);
}

@final
export class Parser extends Scanner {
  isExtended: bool = false;
  /** Refuses the commands that reach other files and programs. */
  isSandboxed: bool = false;
  isPosix: bool = false;
  /** Since the last pause. */
  private parsedBytes: i32 = 0;
  private readonly commands: Command[] = [];
  /** The `number` of each is that of the command that follows it. */
  private readonly labels: BytesMap<Command> = new BytesMap<Command>();
  private block: OpenBlock | null = null;
  /** An `a`, `i` or `c` whose text goes on in the next piece. */
  private unfinished: Command | null = null;

  /** `file` is null for an expression from the command line. */
  begin(text: Bytes, file: Bytes | null): void {
    this.text = text;
    this.file = file;
    this.at = this.countedUpTo = 0;
    this.lineNumber = 1;
    if (!file) this.expressionCount++;
    if (this.unfinished) this.readText(this.unfinished!);
  }

  /** Whether the piece has ended. If not, the step should return. */
  parseSome(): bool {
    while (this.peek() != END && this.parsedBytes < BYTES_AT_ONCE) {
      const start = this.at;
      if (isSpace(this.peek()) || this.peek() == Char.Semicolon) this.at++;
      else this.parseCommand();
      this.parsedBytes += this.at - start;
    }
    if (this.parsedBytes < BYTES_AT_ONCE) return true;
    Slice.steps -= this.parsedBytes;
    this.parsedBytes = 0;
    return false;
  }

  /** After the last piece. */
  conclude(): Command[] {
    const commands = this.commands;
    if (this.block) this.owner.fail(`${this.block!.location}: unmatched \`{'`);
    for (let i = 0; i < commands.length; i++) {
      const command = commands[i];
      if (!isOneOf(command.name, "btT")) continue;
      const label = this.labels.get(command.text);
      command.number = label ? label.number : commands.length;
      if (!label && !command.text.isEmpty) this.owner.fail(`can't find label for jump to \`${command.text}'`, PANIC);
    }
    return commands;
  }

  private parseCommand(): void {
    const command = new Command();
    this.parseAddresses(command);
    command.isNegated = this.accept(Char.Bang);
    this.peekAfterBlanks();
    const name = command.name = this.next();
    const last = command.last;
    if (command.startsAtZero && (last ? last.kind != AddressKind.Match : name != Char.r)) this.fail("invalid usage of line address 0");
    if (this.isPosix && command.startsAtZero) this.fail("invalid usage of line address 0");
    if (this.isPosix && isOneOf(name, "eFQRTvWz")) this.fail(`unknown command: \`${Bytes.ofByte(name)}'`);
    switch (name) {
      case END: return this.fail("missing command");
      case Char.Bang: return this.fail("multiple `!'s");
      case Char.Hash:
        if (command.first) this.fail("comments don't accept any addresses");
        this.readRestOfLine();
        return;
      case Char.Colon: return this.parseLabel(command);
      case Char.v:
        if (isNewerVersion(this.readLabel())) this.fail("expected newer version of sed");
        return;
      case Char.CloseBrace: return this.closeBlock(command);
      default:
        command.after = this.commands.push(command);
        this.parseArguments(command);
    }
  }

  private parseLabel(command: Command): void {
    if (command.first) this.fail(": doesn't want any addresses");
    const label = this.readLabel();
    if (label.isEmpty) this.fail("\":\" lacks a label");
    command.number = this.commands.length;
    this.labels.set(label, command);
  }

  private closeBlock(command: Command): void {
    const block = this.block;
    if (!block) return this.fail("unexpected `}'");
    if (command.first) this.fail("`}' doesn't want any addresses");
    block.command.after = this.commands.length;
    this.block = block.outer;
    this.endCommand();
  }

  private parseArguments(command: Command): void {
    const name = command.name;
    if (name == Char.OpenBrace) this.block = new OpenBlock(command, this.location(0), this.block);
    else if (isOneOf(name, "aic")) this.parseText(command);
    else if (isOneOf(name, "btT")) command.text = this.readLabel();
    else if (isOneOf(name, "rRwW")) command.text = this.parseFileName();
    else if (name == Char.e) command.text = this.parseShellCommand();
    else if (name == Char.s) this.parseSubstitution(command);
    else this.parseSimpleCommand(command);
  }

  private parseSimpleCommand(command: Command): void {
    const name = command.name;
    if (isOneOf(name, "qQ") && command.last) this.fail("command only uses one address");
    if (isOneOf(name, "qQl")) command.number = this.readNumber(name == Char.l ? -1 : 0);
    else if (name == Char.y) this.parseTranslation(command);
    else if (isOneOf(name, "nN")) command.looksAhead = true;
    else if (!isOneOf(name, "=dDFgGhHpPxz")) this.fail(`unknown command: \`${Bytes.ofByte(name)}'`);
    this.endCommand();
  }

  private endCommand(): void {
    if (this.atCommandEnd) return;
    this.next();
    this.fail("extra characters after command");
  }

  private leaveSandbox(): void {
    if (this.isSandboxed) this.fail("e/r/w commands disabled in sandbox mode");
  }

  private parseAddresses(command: Command): void {
    const first = command.first = this.parseAddress();
    if (!first) return;
    if (first.kind >= AddressKind.Count) this.fail("invalid usage of +N or ~N as first address");
    command.looksAhead = first.kind == AddressKind.Last;
    if (!this.accept(Char.Comma)) return;
    const last = command.last = this.parseAddress();
    if (last) {
      if (last.kind == AddressKind.Last) command.looksAhead = true;
    } else {
      this.next();
      this.fail("unexpected `,'");
    }
  }

  private parseAddress(): Address | null {
    if (isDigit(this.peekAfterBlanks())) {
      const number = this.readNumber();
      const step: i64 = !this.isPosix && this.accept(Char.Tilde) ? this.readNumber() : 0;
      const numbered = new Address(step ? AddressKind.Step : AddressKind.Line, number);
      numbered.step = step;
      return numbered;
    }
    if (this.accept(Char.Dollar)) return new Address(AddressKind.Last);
    if (this.isPosix && isOneOf(this.peek(), "+~")) return null;
    if (this.accept(Char.Plus)) return new Address(AddressKind.Count, this.readNumber());
    if (this.accept(Char.Tilde)) return new Address(AddressKind.Multiple, this.readNumber());
    if (!this.accept(Char.Backslash) && this.peek() != Char.Slash) return null;
    const source = this.readDelimited(this.next(), true, "address regex");
    let options = 0;
    while (!this.isPosix && isOneOf(this.peekAfterBlanks(), "IM")) {
      options |= this.next() == Char.I ? RegexOption.IgnoreCase : RegexOption.Multiline;
    }
    const address = new Address(AddressKind.Match);
    address.pattern = this.compile(source, options);
    return address;
  }

  private compile(source: Bytes, options: i32): PosixMatcher | null {
    if (source.isEmpty) {
      if (options) this.fail("cannot specify modifiers on empty regexp");
      return null;
    }
    if (this.isPosix) source = withoutEscapes(source, this.isExtended ? "wWsSbB<>`'" : "wWsSbB<>`'+?|");
    const pattern = new PosixMatcher(this.owner, PANIC, [unescape(source, true)], options | (this.isExtended ? 0 : RegexOption.Basic));
    const error = pattern.regex.error;
    // GNU finds `[:alpha:]` at a later stage, and reports it without a place.
    if (error && error.startsWith("character class syntax")) this.owner.fail(error, PANIC);
    if (error) this.fail(error);
    return pattern;
  }

  private parseFileName(): Bytes {
    this.leaveSandbox();
    const name = this.readRestOfLine();
    if (name.isEmpty) this.fail("missing filename in r/R/w/W commands");
    return name;
  }

  private parseShellCommand(): Bytes {
    this.leaveSandbox();
    this.peekAfterBlanks();
    return unescape(this.readEscapedLine(), false);
  }

  /** Blanks before the text are dropped, unless a backslash comes first: `a\  indented`. */
  private parseText(command: Command): void {
    const isEscaped = this.accept(Char.Backslash);
    if (this.peek() == END || (this.isPosix && !isEscaped)) {
      if (!isEscaped) this.fail("expected \\ after `a', `c' or `i'");
      this.unfinished = command;
      return;
    }
    if (isEscaped && this.peek() == Char.Newline) this.next();
    this.readText(command);
  }

  private readText(command: Command): void {
    command.text = command.text.concat(unescape(this.readEscapedLine(), false)).concat(Bytes.ofByte(Char.Newline));
    this.unfinished = this.next() == Char.Backslash ? command : null;
  }

  private parseSubstitution(command: Command): void {
    const delimiter = this.next();
    const source = this.readDelimited(delimiter, true, "`s' command");
    const replacement = this.readDelimited(delimiter, false, "`s' command");
    const substitution = new Substitution(this.isPosix ? withoutEscapes(replacement, "LUluE") : replacement);
    let flags = EMPTY;
    let file = EMPTY;
    let options = 0;
    while (!this.atCommandEnd) {
      const flag = isDigit(this.peek()) ? Char.One : this.next();
      if (this.isPosix && isOneOf(flag, "eiImM")) this.fail("unknown option to `s'");
      if (flag == Char.One) substitution.occurrence = this.readNumber();
      else if (flag == Char.w) file = this.parseFileName();
      else if (flag == Char.e) this.leaveSandbox();
      else if (isOneOf(flag, "iI")) options |= RegexOption.IgnoreCase;
      else if (isOneOf(flag, "mM")) options |= RegexOption.Multiline;
      else if (!isOneOf(flag, "gp\r")) this.fail("unknown option to `s'");
      if (!flags.includes(flag)) flags = flags.concat(Bytes.ofByte(flag));
      else if (flag == Char.One) this.fail("multiple number options to `s' command");
      else if (isOneOf(flag, "gp")) this.fail(`multiple \`${Bytes.ofByte(flag)}' options to \`s' command`);
      if (!substitution.occurrence) this.fail("number option to `s' command may not be zero");
    }
    if (isOneOf(this.peek(), ";\n")) this.next();
    const pattern = substitution.pattern = this.compile(source, options);
    const missing = pattern ? substitution.firstGroupBeyond(pattern.regex.groupCount) : 0;
    if (missing) this.fail(`invalid reference \\${missing} on \`s' command's RHS`);
    substitution.isGlobal = flags.includes(Char.g);
    command.substitution = substitution;
    this.addSequels(command, flags, file);
  }

  /** The flags `e`, `p` and `w` become those commands, which are passed over unless something was replaced. */
  private addSequels(command: Command, flags: Bytes, file: Bytes): void {
    for (let i = 0; i < 3; i++) {
      const sequel = new Command();
      sequel.name = "epw".charCodeAt(i);
      if (sequel.name == Char.w) sequel.text = file;
      if (flags.includes(sequel.name)) command.after = this.commands.push(sequel);
    }
  }

  private parseTranslation(command: Command): void {
    const delimiter = this.next();
    const from = charactersOf(unescape(this.readDelimited(delimiter, false, "`y' command"), false));
    const to = charactersOf(unescape(this.readDelimited(delimiter, false, "`y' command"), false));
    if (from.length != to.length) this.fail("strings for `y' command are different lengths");
    else command.translation = new Translation(from, to);
  }
}
