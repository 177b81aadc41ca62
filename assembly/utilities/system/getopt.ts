// getopt: puts the arguments of a script into a form that is easy to take apart.
import { Slice } from "../../runtime/budget";
import { Char, isOneOf } from "../../text/ascii";
import { ByteBuffer, join } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { Operands, parseOptions } from "../support/options";
import { Utility } from "../support/utility";

const OPTIONS = [
  "[OPTION]... [-o] LETTERS [--] ARGUMENT...",
  "-o --options= | the letters; : after one takes a value, and :: may",
  "-l --longoptions= | the long options, with commas between",
  "-a --alternative | long options may have one dash",
  "-n --name= | the name for messages",
  "-q --quiet | no messages",
  "-Q --quiet-output | no output",
  "-u --unquoted | do not quote",
  "-s --shell= | sh or bash",
  "-T --test | exit with 4",
  "--help -h | show this help",
  "--version -V | show the version",
];
const BAD_USAGE = 2;
const ENHANCED = 4;

const enum Takes { Nothing, Value, OptionalValue }

function takesAfter(text: Bytes, at: i32): Takes {
  return text.startsWith("::", at) ? Takes.OptionalValue : text.startsWith(":", at) ? Takes.Value : Takes.Nothing;
}

@final
export class Getopt extends Utility {
  private letters: Bytes = EMPTY;
  /** Each with its colons. */
  private readonly longOptions: Bytes[] = [];
  private scriptName: Bytes = EMPTY;
  private quotes: bool = false;
  private isQuiet: bool = false;
  private isAlternative: bool = false;
  private prints: bool = true;
  /** The next one last. */
  private words: Bytes[] = [];
  private operands: Bytes[] = [];
  private readonly line: ByteBuffer = new ByteBuffer();

  get original(): string {
    return "util-linux 2.38.1";
  }

  protected start(): void {
    this.failureStatus = BAD_USAGE;
    const isAsked = this.environment.get("GETOPT_COMPATIBLE") != null;
    const isTraditional = this.args.length > 0 && (isAsked || !this.args[0].startsWith("-"));
    if (isTraditional) this.args = [Bytes.from("-u"), Bytes.from("--")].concat(this.args);
    const options = parseOptions(this, OPTIONS, Operands.EndOptions);
    if (options.has("-T")) return this.end(ENHANCED);
    const shell = options.valueOr("-s", "sh");
    if (!shell.is("sh") && !shell.is("bash")) this.failUsage("unknown shell after -s or --shell argument");
    this.words = options.operands.reverse();
    if (!options.has("-o") && !this.words.length) return this.failUsage("missing optstring argument");
    this.letters = options.has("-o") ? options.value("-o")! : this.words.pop();
    const lists = join(options.values("-l"), Bytes.ofByte(Char.Comma));
    for (let start = 0, end = 0; end <= lists.length; end++) {
      if (end < lists.length && !isOneOf(lists.at(end), ", \t\n")) continue;
      if (end > start) this.longOptions.push(lists.slice(start, end));
      start = end + 1;
    }
    this.scriptName = options.valueOr("-n", "getopt");
    this.quotes = !options.has("-u");
    this.prints = !options.has("-Q");
    this.isQuiet = options.has("-q") || this.letters.startsWith(":", i32(isOneOf(this.letters.peek(0), "+-")));
    this.isAlternative = options.has("-a");
  }

  protected proceed(): void {
    const word: Bytes | null = this.words.length ? this.words.pop() : null;
    Slice.steps -= this.longOptions.length >> 3;
    if (!word || word.is("--")) return this.conclude();
    if (word.startsWith("--")) {
      this.takeLong(word, 2);
    } else if (word.startsWith("-") && word.length > 1) {
      const mayBeLong = this.isAlternative && (word.length > 2 || !this.letters.includes(word.at(1)));
      if (!mayBeLong || !this.takeLong(word, 1)) this.takeLetters(word);
    } else if (this.letters.startsWith("-")) {
      this.addValue(word);
    } else {
      this.operands.push(word);
      if (this.letters.startsWith("+") || this.environment.get("POSIXLY_CORRECT")) this.conclude();
    }
  }

  private conclude(): void {
    const operands = this.operands.concat(this.words.reverse());
    this.line.addText(" --");
    for (let i = 0; i < operands.length; i++) this.addValue(operands[i]);
    if (this.prints) this.out.add(this.line.take()).addByte(Char.Newline);
    this.end();
  }

  private takeLetters(word: Bytes): void {
    for (let at = 1; at < word.length; at++) {
      const letter = word.slice(at, at + 1);
      const position = letter.is(":") ? -1 : this.letters.indexOf(word.at(at), i32(isOneOf(this.letters.peek(0), "+-")));
      const takes = takesAfter(this.letters, position + 1);
      const value: Bytes | null = takes && at + 1 < word.length ? word.slice(at + 1) : null;
      if (position < 0) this.reject(`invalid option -- '${letter}'`);
      else if (!this.addOption("-", letter, takes, value)) this.reject(`option requires an argument -- '${letter}'`);
      if (position >= 0 && takes) return;
    }
  }

  /** False if it has one dash, and is to be taken as letters instead. */
  private takeLong(word: Bytes, dashCount: i32): bool {
    const equals = word.indexOf(Char.Equals);
    const typed = word.slice(dashCount, equals < 0 ? word.length : equals);
    const dashes = word.slice(0, dashCount);
    let matches = new Array<Bytes>();
    let choices = "";
    for (let i = 0; i < this.longOptions.length; i++) {
      const option = this.longOptions[i];
      if (!option.hasAt(typed, 0)) continue;
      matches.push(option);
      choices += ` '${dashes}${nameOf(option)}'`;
      if (!nameOf(option).equals(typed)) continue;
      matches = [option];
      break;
    }
    if (!matches.length && dashCount == 1 && this.letters.includes(word.at(1))) return false;
    if (!matches.length) return this.reject(`unrecognized option '${word}'`);
    if (matches.length > 1) return this.reject(`option '${word}' is ambiguous; possibilities:${choices}`);
    const name = nameOf(matches[0]);
    const takes = takesAfter(matches[0], name.length);
    if (equals >= 0 && !takes) return this.reject(`option '${dashes}${name}' doesn't allow an argument`);
    return this.addOption("--", name, takes, equals < 0 ? null : word.slice(equals + 1))
      || this.reject(`option '${dashes}${name}' requires an argument`);
  }

  /** False if its value is missing. */
  private addOption(dashes: string, name: Bytes, takes: Takes, value: Bytes | null): bool {
    if (takes == Takes.Value && !value && !this.words.length) return false;
    this.line.addByte(Char.Space).addText(dashes).add(name);
    if (takes) this.addValue(value ? value : takes == Takes.Value ? this.words.pop() : EMPTY);
    return true;
  }

  private addValue(value: Bytes): void {
    this.line.addByte(Char.Space).addText(this.quotes ? `'${value.toString().replaceAll("'", "'\\''")}'` : value.toString());
  }

  /** Returns true: the word has been dealt with. */
  private reject(message: string): bool {
    if (!this.isQuiet) this.printError(`${this.scriptName}: ${message}\n`);
    this.status = 1;
    return true;
  }
}

function nameOf(longOption: Bytes): Bytes {
  return longOption.split(Char.Colon)[0];
}
