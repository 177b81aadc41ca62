import { describeErrno } from "../../system/errno";
import { Char, isAllDigits } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { valueOfDigits } from "../support/arguments";
import { Child, Stream } from "../support/children";
import { Input } from "../support/input";
import { Operands, Options, parseOptions } from "../support/options";
import { quoteName, quoteValue } from "../support/quoting";
import { Utility } from "../support/utility";
import { unescape } from "./template";
import { ItemReader, LONGEST_COMMAND, NO_DELIMITER, Reading, substitute } from "./xargs-items";
import { Pool } from "./xargs-pool";

const OPTIONS = [
  "[OPTION]... [COMMAND [ARGUMENT]...]",
  "-0 --null | items end with NUL",
  "-d --delimiter= | delimiter",
  "-a --arg-file= | input file",
  "-E= | last item",
  "-e --eof=? | like -E",
  "-n --max-args= | items per command",
  "-L= | lines per command",
  "-l --max-lines=? | like -L",
  "-I= | text that each line replaces",
  "-i --replace=? | like -I, or {}",
  "-s --max-chars= | bytes per command",
  "-x --exit | fail if too long",
  "-P --max-procs= | commands at once",
  "--process-slot-var= | variable that numbers them",
  "-r --no-run-if-empty | not without input",
  "-t --verbose | show each command",
];
const UNLIMITED = i64.MAX_VALUE;

@final
export class Xargs extends Utility {
  private command: Bytes[] = [];
  /** What each item replaces in the command. Without one, items are added at its end. */
  private marker: Bytes | null = null;
  private endMark: Bytes = EMPTY;
  private mostItems: i64 = UNLIMITED;
  private mostLines: i64 = UNLIMITED;
  /** The bytes that are left for items. */
  private room: i64 = 0;
  private mayCutShort: bool = true;
  private hasConflict: bool = false;
  private isVerbose: bool = false;
  private mustRun: bool = false;

  private reader: ItemReader | null = null;
  private readonly pool: Pool = new Pool(this);
  private items: Bytes[] = [];
  private size: i32 = 0;
  private lines: i64 = 0;
  /** The reader's item did not fit into the last command. */
  private hasLeftover: bool = false;
  private isInputOver: bool = false;
  private next: Child | null = null;

  get original(): string {
    return "GNU findutils 4.9.0";
  }

  protected start(): void {
    const options = parseOptions(this, OPTIONS, Operands.EndOptions);
    this.command = options.operands.length ? options.operands : [Bytes.from("echo")];
    this.chooseGrouping(options);
    this.room = min<i64>(this.parseLimit(options.value("-s"), "s"), LONGEST_COMMAND);
    for (let i = 0; i < this.command.length; i++) this.room -= this.command[i].length + 1;
    const delimiter = this.parseDelimiter(options);
    const endOption = options.lastOf(["-E", "-e"]);
    if (delimiter == NO_DELIMITER && endOption != "") this.endMark = options.valueOr(endOption, "");
    this.pool.size = this.parseLimit(options.valueOr("-P", "1"), "P", 0);
    this.pool.slotVariable = options.value("--process-slot-var");
    this.mayCutShort = this.mostLines == UNLIMITED && (this.mostItems == UNLIMITED || !options.has("-x"));
    this.isVerbose = options.has("-t");
    this.mustRun = !options.has("-r") && !this.marker;
    this.reader = new ItemReader(Input.ofOperand(this, options.valueOr("-a", "-")), delimiter, !this.marker);
    if (this.marker && this.marker!.isEmpty) this.fail("command too long");
  }

  /** GNU's warns of a conflict. */
  protected get suitsMachine(): bool {
    return !this.hasConflict;
  }

  inputFailed(input: Input): void {
    const subject = input.wasOpened ? quoteName(input.name) : `Cannot open input file ${quoteValue(input.name)}`;
    this.pool.stop(`${subject}: ${describeErrno(input.errno)}`);
  }

  protected proceed(): void {
    const pool = this.pool;
    const next = this.next;
    if (next) {
      if (pool.start(next)) this.next = null;
    } else if (pool.awaitRoom()) {
      if (pool.fault || this.isInputOver) pool.finish();
      else this.gather();
    }
  }

  /** Of `-I`, `-L` and `-n` the last counts, but `-I{} -n1` still replaces. */
  private chooseGrouping(options: Options): void {
    for (let i = 0; i < options.given.length; i++) {
      const option = options.given[i];
      const value = option.value;
      const replaces = option.is("-I") || option.is("-i");
      const countsLines = option.is("-L") || option.is("-l");
      if (!replaces && !countsLines && !option.is("-n")) continue;
      const limit = replaces ? UNLIMITED : this.parseLimit(value ? value : Bytes.ofInteger(1), countsLines ? "L" : "n");
      if (this.marker || this.mostItems != this.mostLines) this.hasConflict = true;
      if (this.marker && !countsLines && limit == 1) continue;
      this.marker = !replaces ? null : value ? value : Bytes.from("{}");
      this.mostLines = countsLines ? limit : UNLIMITED;
      this.mostItems = countsLines ? UNLIMITED : limit;
    }
  }

  /** Reads items until there is a command to run. */
  private gather(): void {
    const reader = this.reader!;
    while (!this.next && !this.pool.fault && !this.isInputOver && this.mayGoOn) {
      const reading = this.hasLeftover ? Reading.Item : reader.read();
      this.hasLeftover = false;
      if (reading == Reading.Waiting || this.pool.fault) return;
      const isEndMark = !this.endMark.isEmpty && reader.item.equals(this.endMark);
      if (reading == Reading.Item && !isEndMark) this.takeItem(reader.item, reader.endsLine);
      else if (reading == Reading.TooLong) this.pool.stop("argument line too long");
      else if (reading == Reading.UnmatchedQuote) this.stopAtQuote(reader.quote);
      else this.takeEnd();
    }
  }

  private takeItem(item: Bytes, endsLine: bool): void {
    if (item.length >= this.room) return this.pool.stop("argument line too long");
    if (this.size + item.length >= this.room) {
      if (!this.mayCutShort) return this.pool.stop("argument list too long");
      this.hasLeftover = true;
      return this.prepareCommand();
    }
    this.items.push(item);
    this.size += item.length + 1;
    if (endsLine) this.lines++;
    if (this.marker || this.items.length >= this.mostItems || this.lines >= this.mostLines) {
      this.prepareCommand();
    }
  }

  private takeEnd(): void {
    this.isInputOver = true;
    if (this.items.length || this.mustRun) this.prepareCommand();
  }

  /** What was read before a stray quote still runs. */
  private stopAtQuote(quote: i32): void {
    if (this.items.length) this.prepareCommand();
    const kind = quote == Char.Quote ? "single" : "double";
    this.pool.stop(`unmatched ${kind} quote; by default quotes are special to xargs unless you use the -0 option`);
  }

  private prepareCommand(): void {
    const marker = this.marker;
    const args = marker ? this.command.slice() : this.command.concat(this.items);
    for (let i = 1; marker && i < args.length; i++) args[i] = substitute(args[i], marker, this.items[0]);
    this.items = [];
    this.size = 0;
    this.lines = 0;
    this.mustRun = false;
    if (this.isVerbose) this.printCommand(args);
    const child = this.next = new Child(this, args);
    if (this.reader!.input.isStandard) child.stdin = Stream.Null;
  }

  private printCommand(args: Bytes[]): void {
    const line = new ByteBuffer();
    for (let i = 0; i < args.length; i++) line.addText(i ? " " : "").addText(quoteName(args[i]));
    this.printError(`${line.take()}\n`);
  }

  /** None, and 0 where `least` allows it, mean no limit. */
  private parseLimit(text: Bytes | null, flag: string, least: i32 = 1): i64 {
    if (!text) return UNLIMITED;
    const isNegative = text.startsWith("-");
    const digits = text.slice(i32(isNegative));
    if (!isAllDigits(digits)) {
      this.failUsage(`invalid number "${text}" for -${flag} option`);
      return UNLIMITED;
    }
    const limit = valueOfDigits(digits) * (isNegative ? -1 : 1);
    if (limit < least) {
      this.failUsage(`value ${text} for -${flag} option should be >= ${Bytes.ofInteger(least)}`);
    }
    return limit ? limit : UNLIMITED;
  }

  private parseDelimiter(options: Options): i32 {
    const text = options.value("-d");
    if (options.has("-0")) return Char.Nul;
    if (!text) return NO_DELIMITER;
    const delimiter = unescape(text);
    if (delimiter.length == 1) return delimiter.at(0);
    const rule = "the delimiter must be either a single character or an escape sequence starting with \\.";
    this.fail(`Invalid input delimiter specification ${text}: ${rule}`);
    return NO_DELIMITER;
  }
}
