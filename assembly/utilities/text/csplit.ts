import { describeErrno } from "../../system/errno";
import { Char, isOneOf } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { Found, PosixMatcher } from "../languages/matcher";
import { checkOperands, parseCount } from "../support/arguments";
import { unlink } from "../support/files";
import { describeUnreadable } from "../support/filter";
import { Input } from "../support/input";
import { LineReader } from "../support/lines";
import { Options, parseOptions } from "../support/options";
import { Output } from "../support/output";
import { quoteValue } from "../support/quoting";
import { Utility } from "../support/utility";
import { Cut, FOR_EVER, parseCuts } from "./csplit-cuts";
import { Directive } from "./directive";

const OPTIONS = [
  "[OPTION]... FILE PATTERN...\nA PATTERN is a line number, /REGEX/[OFFSET] or %REGEX%[OFFSET], and {COUNT} or {*} repeats it.",
  "-f --prefix= | how the names of the pieces start",
  "-n --digits= | digits in those names",
  "-b --suffix-format= | how they end, such as %02d.txt",
  "-k --keep-files | keep the pieces after an error",
  "-z --elide-empty-files | no empty pieces",
  "-s -q --quiet --silent | do not print their sizes",
  "--suppress-matched | leave out the first line of each piece",
];
const UNKNOWN: i64 = -1;

@final
export class Csplit extends Utility {
  private options: Options | null = null;
  private reader: LineReader | null = null;
  private suffix: Bytes = EMPTY;
  /** The next one last. */
  private cuts: Cut[] = [];
  private repetition: i64 = 0;
  /** The lines from `passed` on that have been read. They end at `read`; and those before `tested` are not matched again. */
  private held: Bytes[] = [];
  private passed: i64 = 0;
  private read: i64 = 0;
  private tested: i64 = 0;
  /** How many lines come before the next piece. */
  private target: i64 = UNKNOWN;
  private piece: Output | null = null;
  private pieceSize: i64 = 0;
  private pieces: i32 = 0;
  /** After a failure, the pieces are being removed. */
  private isUndoing: bool = false;

  protected start(): void {
    const options = this.options = parseOptions(this, OPTIONS);
    if (!checkOperands(this, options.operands, 2)) return;
    const digits = parseCount(this, options.valueOr("-n", "2"), "invalid number");
    const suffix = this.suffix = options.valueOr("-b", `%0${min<i64>(digits, 4096)}d`);
    const directive = Directive.parse(suffix, 0);
    if (!directive.conversion.letter) this.fail("missing % conversion specification in suffix");
    if (!isOneOf(directive.conversion.letter, "diouxX")) this.fail("invalid conversion specifier in suffix");
    if (Directive.parse(suffix, directive.end).conversion.letter) {
      this.fail("too many % conversion specifications in suffix");
    }
    this.reader = new LineReader(Input.ofOperand(this, options.operands[0]));
    this.cuts = parseCuts(this, options.operands.slice(1)).reverse();
  }

  inputFailed(input: Input): void {
    this.fail(`${describeUnreadable(input)}: ${describeErrno(input.errno)}`);
  }

  protected proceed(): void {
    if (this.isUndoing) return this.pieces ? this.removeLastPiece() : this.end();
    const reader = this.reader!;
    if (!reader.fill() || this.hasEnded) return;
    const cut: Cut | null = this.cuts.length ? this.cuts[this.cuts.length - 1] : null;
    if (!this.piece && !(cut && cut.drops)) this.piece = new Output(this, this.nameOf(this.pieces++));
    if (this.piece && !this.piece!.open()) return;
    if (cut && !cut.matcher) this.target = cut.line * (this.repetition + 1) - 1;
    const matcher: PosixMatcher | null = cut && this.target == UNKNOWN ? cut.matcher : null;
    const hasMore = this.passed < this.read || reader.hasLine;
    if (matcher && (this.tested < this.read || reader.hasLine)) this.search(cut!, matcher);
    else if (hasMore && (this.target == UNKNOWN || this.passed < this.target)) this.passLine();
    else this.endPiece(cut, hasMore);
  }

  /** Only the lines that a negative offset may need are held. */
  private search(cut: Cut, matcher: PosixMatcher): void {
    if (this.passed < this.tested + min(cut.line, 0)) return this.passLine();
    this.tested = max(this.tested, this.passed);
    if (this.tested == this.read && !this.holdLine()) return;
    const line = this.held[<i32>(this.held.length - this.read + this.tested)];
    const found = matcher.test(line.slice(0, line.length - i32(line.endsWith("\n"))));
    if (found == Found.NotYet) return;
    if (found == Found.Yes) this.target = this.tested + cut.line;
    this.tested++;
    if (found == Found.Yes && this.target < this.passed) {
      this.giveUp(`${quoteValue(cut.text)}: line number out of range`);
    }
  }

  private holdLine(): bool {
    const reader = this.reader!;
    if (!reader.hasLine) return false;
    const unwritten = <i32>(this.read - this.passed);
    if (unwritten <= this.held.length >> 1) this.held = this.held.slice(this.held.length - unwritten);
    this.held.push(reader.line.isTerminated ? reader.line.text.concat(Bytes.ofByte(Char.Newline)) : reader.line.text);
    this.read++;
    reader.drop();
    return true;
  }

  private passLine(): void {
    if (this.passed == this.read) this.holdLine();
    const line = this.held[<i32>(this.held.length - this.read + this.passed++)];
    if (this.piece) this.piece!.write(line);
    this.pieceSize += line.length;
  }

  private endPiece(cut: Cut | null, hasMore: bool): void {
    const isFound = this.target != UNKNOWN;
    if (!cut || (!isFound && cut.repetitions == FOR_EVER)) {
      this.closePiece();
      return this.end();
    }
    if (!isFound || this.passed < this.target || (!hasMore && !cut.matcher)) {
      const when = this.repetition && !(isFound && cut.matcher != null) ? ` on repetition ${this.repetition}` : "";
      return this.giveUp(`${quoteValue(cut.text)}: ${isFound ? "line number out of range" : "match not found"}${when}`);
    }
    this.closePiece();
    if (cut.line > 0 && cut.matcher) this.tested = this.passed + 1;
    if (hasMore && this.options!.has("--suppress-matched")) this.passLine();
    this.pieceSize = 0;
    this.target = UNKNOWN;
    if (this.repetition++ < cut.repetitions) return;
    this.repetition = 0;
    this.cuts.pop();
  }

  private closePiece(): void {
    const piece = this.piece;
    if (!piece) return;
    piece.close();
    this.piece = null;
    if (!this.pieceSize && this.options!.has("-z")) this.removeLastPiece();
    else if (!this.options!.has("-s")) this.out.addInteger(this.pieceSize).addByte(Char.Newline);
  }

  private removeLastPiece(): void {
    unlink(this.nameOf(--this.pieces));
  }

  private giveUp(message: string): void {
    this.complain(message);
    this.closePiece();
    this.isUndoing = true;
    if (this.options!.has("-k")) this.end();
  }

  private nameOf(number: i32): Bytes {
    const directive = Directive.parse(this.suffix, 0);
    const name = new ByteBuffer().add(this.options!.valueOr("-f", "xx")).add(directive.prefix);
    directive.addInteger(name, number);
    return name.add(Directive.parse(this.suffix, directive.end).prefix).take();
  }
}
