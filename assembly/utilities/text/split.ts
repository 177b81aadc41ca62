import { Char } from "../../text/ascii";
import { Bytes, EMPTY } from "../../text/bytes";
import { checkOperands, parseCount } from "../support/arguments";
import { describeUnreadable } from "../support/filter";
import { Input } from "../support/input";
import { parseOptions } from "../support/options";
import { Output } from "../support/output";
import { quoted } from "../support/quoting";
import { spendOnBytes, Utility } from "../support/utility";
import { Backlog, Extent } from "./excerpts";
import { expandBareNumbers, parseSeparator } from "./option-values";
import { trustedSize } from "./seeking";
import { PieceNames } from "./split-names";

const OPTIONS = [
  "[OPTION]... [FILE [PREFIX]]",
  "-a --suffix-length= | suffix length",
  "--additional-suffix= | text after the suffix",
  "-b --bytes= | bytes per file",
  "-C --line-bytes= | bytes of whole lines per file",
  "-l --lines= | lines per file",
  "-n --number= | N or l/N files",
  "-d | decimal suffixes",
  "--numeric-suffixes=? | like -d, from N",
  "-x | hex suffixes",
  "--hex-suffixes=? | like -x, from N",
  "-e --elide-empty-files | no empty files",
  "-t --separator= | what ends a line",
  "-u --unbuffered | no effect",
  "--verbose | show each file",
];
const WAYS = ["-b", "-C", "-l", "-n"];

const enum Way { ByUnits, ByLineBytes, InShares, InSharesOfLines }

@final
export class Split extends Utility {
  private way: Way = Way.ByUnits;
  /** Of a piece. For shares, its count is the number of pieces. */
  private extent: Extent = new Extent();
  private readonly names: PieceNames = new PieceNames();
  private delimiter: i32 = Char.Newline;
  private dropsEmpty: bool = false;
  private isVerbose: bool = false;
  private input: Input | null = null;

  /** What has been read and not yet written. */
  private rest: Bytes = EMPTY;
  private isAtEnd: bool = false;
  private piece: Output | null = null;
  /** What the piece can still take. */
  private room: Extent = new Extent();
  private pieceHasLine: bool = false;

  /** Shares depend on the size of the input, so a stream is first held whole. */
  private held: Backlog | null = null;
  private total: i64 = 0;
  private knowsTotal: bool = false;
  private written: i64 = 0;
  private sharesDone: i64 = 0;
  private isInLine: bool = false;

  protected start(): void {
    expandBareNumbers(this, "-l");
    const options = parseOptions(this, OPTIONS);
    checkOperands(this, options.operands, 0, 2);
    if (options.has("-t")) this.delimiter = parseSeparator(this, options.value("-t"));
    let ways = 0;
    for (let i = 0; i < WAYS.length; i++) ways += options.values(WAYS[i]).length;
    if (ways > 1) this.failUsage("cannot split in more than one way");
    const option = ways ? options.lastOf(WAYS) : "-l";
    const value = options.valueOr(option, "1000");
    if (option == "-C") this.way = Way.ByLineBytes;
    if (option == "-n") this.way = value.startsWith("l/") ? Way.InSharesOfLines : Way.InShares;
    const units = option == "-n" ? "chunks" : option == "-l" ? "lines" : "bytes";
    const count = parseCount(this, value.slice(this.way == Way.InSharesOfLines ? 2 : 0), `invalid number of ${units}`, 1);
    this.extent = option == "-l" ? new Extent(count, this.delimiter) : new Extent(count);
    this.room = this.extent.withCount(count);
    this.names.parse(this, options, option == "-n" ? count : 0);
    this.dropsEmpty = options.has("-e");
    this.isVerbose = options.has("--verbose");
    this.input = options.operands.length ? Input.ofOperand(this, options.operands[0]) : this.stdin;
  }

  inputFailed(input: Input): void {
    this.check(input.errno, describeUnreadable(input));
    this.abandon(1);
  }

  protected proceed(): void {
    if (this.way == Way.ByUnits) this.writeUnits();
    else if (this.way == Way.ByLineBytes) this.writeLineBytes();
    else if (this.knowsTotal) this.writeShare();
    else this.measure();
  }

  /** Adds to `rest`. */
  private readMore(): void {
    const held = this.held;
    const chunk = held ? held.takeFirst() : this.input!.read();
    if (chunk) this.rest = this.rest.concat(chunk);
    this.isAtEnd = chunk ? chunk.isEmpty : held != null;
  }

  /** Starts the next piece unless one is open. False if the step cannot go on. */
  private openPiece(): bool {
    if (!this.piece) {
      const name = this.names.next();
      if (!name) {
        this.fail("output file suffixes exhausted");
        return false;
      }
      if (this.isVerbose) this.print(`creating file ${quoted(name)}\n`);
      this.piece = new Output(this, name);
    }
    return this.piece!.open() && !this.hasEnded;
  }

  private write(length: i32): void {
    this.piece!.write(this.rest.slice(0, length));
    this.written += length;
    this.isInLine = this.rest.at(length - 1) != this.delimiter;
    this.rest = this.rest.slice(length);
  }

  private closePiece(): void {
    if (this.piece) this.piece!.close();
    this.piece = null;
    this.room = this.extent.withCount(this.extent.count);
    this.pieceHasLine = false;
  }

  private writeUnits(): void {
    if (this.rest.isEmpty) return this.isAtEnd ? this.end() : this.readMore();
    if (!this.openPiece()) return;
    this.write(this.room.take(this.rest));
    if (!this.room.count) this.closePiece();
  }

  /** Only a line that is too long for a piece of its own is cut. */
  private writeLineBytes(): void {
    const rest = this.rest;
    const overflows = rest.length > this.room.count;
    const fitting = overflows ? <i32>this.room.count : rest.length;
    const wholeLines = rest.lastIndexOf(this.delimiter, fitting - 1) + 1;
    const mayBeCut = !this.pieceHasLine || (this.isAtEnd && !overflows);
    const length = wholeLines || !mayBeCut ? wholeLines : fitting;
    spendOnBytes(fitting - wholeLines);
    if (!length) return overflows ? this.closePiece() : this.isAtEnd ? this.end() : this.readMore();
    if (!this.openPiece()) return;
    this.write(length);
    this.room.count -= length;
    if (wholeLines) this.pieceHasLine = true;
  }

  private measure(): void {
    const input = this.input!;
    if (!input.open()) return;
    if (!this.held) {
      this.total = trustedSize(input);
      this.knowsTotal = this.total > 0;
      if (!this.knowsTotal) this.held = new Backlog(this.extent);
      return;
    }
    const chunk = input.read();
    if (!chunk) return;
    this.knowsTotal = chunk.isEmpty;
    this.total += chunk.length;
    if (!chunk.isEmpty) this.held!.add(chunk);
  }

  /** The last share takes whatever is left. */
  private writeShare(): void {
    if (this.rest.isEmpty && !this.isAtEnd) return this.readMore();
    const rest = this.rest;
    const shares = this.extent.count;
    if (this.sharesDone == shares || (rest.isEmpty && this.dropsEmpty)) return this.end();
    const boundary = this.sharesDone + 1 == shares ? i64.MAX_VALUE : (this.sharesDone + 1) * max<i64>(this.total / shares, 1);
    let length = <i32>min<i64>(max<i64>(boundary - this.written, 0), rest.length);
    if (!length && this.way == Way.InSharesOfLines && this.isInLine) {
      length = rest.includes(this.delimiter) ? rest.indexOf(this.delimiter) + 1 : rest.length;
    }
    if ((length || !this.dropsEmpty) && !this.openPiece()) return;
    if (length) return this.write(length);
    this.closePiece();
    this.sharesDone++;
  }
}
