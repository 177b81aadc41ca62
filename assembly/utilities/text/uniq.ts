import { Char, isAllDigits } from "../../text/ascii";
import { Bytes, EMPTY } from "../../text/bytes";
import { checkOperands, parseChoice, valueOfDigits } from "../support/arguments";
import { LineFilter } from "../support/filter";
import { Input } from "../support/input";
import { Line } from "../support/lines";
import { Options, parseOptions, ZERO_TERMINATED } from "../support/options";
import { Output } from "../support/output";
import { addRightAligned, clampSize } from "./figures";
import { endOfGap, endOfWord, inUpperCase } from "./letters";
import { expandBareNumbers } from "./option-values";

const OPTIONS = [
  "[OPTION]... [INPUT [OUTPUT]]",
  "-c --count | show counts",
  "-d --repeated | only repeated lines",
  "-D | all repeated lines",
  "--all-repeated=? | like -D: none, prepend or separate",
  "-f --skip-fields= | fields to skip",
  "--group=? | empty lines between groups",
  "-i --ignore-case | ignore case",
  "-s --skip-chars= | bytes to skip",
  "-u --unique | only single lines",
  "-w --check-chars= | bytes to compare",
  ZERO_TERMINATED,
];
const COUNT_WIDTH = 7;

@final
export class Uniq extends LineFilter {
  private skippedFields: i32 = 0;
  private skippedBytes: i32 = 0;
  private comparedBytes: i32 = 0;
  private ignoresCase: bool = false;
  private showsCounts: bool = false;
  private dropsSingles: bool = false;
  private dropsRepeated: bool = false;
  private showsAllRepeated: bool = false;
  private showsEveryLine: bool = false;
  /** Where empty lines go, in the words of `--group`. */
  private spacing: string = "none";
  private outputFile: Output | null = null;

  /** The present run of equal lines. */
  private kept: Bytes = EMPTY;
  private keptKey: Bytes = EMPTY;
  private count: i64 = 0;
  private hasPrintedGroup: bool = false;

  protected start(): void {
    expandBareNumbers(this, "-f");
    const options = parseOptions(this, OPTIONS);
    const operands = options.operands;
    checkOperands(this, operands, 0, 2);
    this.skippedFields = this.parseAmount(options.value("-f"), "fields to skip", 0);
    this.skippedBytes = this.parseAmount(options.value("-s"), "bytes to skip", 0);
    this.comparedBytes = this.parseAmount(options.value("-w"), "bytes to compare", i32.MAX_VALUE);
    this.ignoresCase = options.has("-i");
    this.chooseLines(options);
    this.delimiter = options.lineEnding;
    this.operands = operands.slice(0, 1);
    if (operands.length > 1 && !operands[1].is("-")) this.outputFile = new Output(this, operands[1]);
  }

  protected beginInput(_input: Input): void {
    this.output.open();
  }

  protected takeLine(line: Line): void {
    const text = line.text;
    const key = this.keyOf(text);
    if (!this.count || !key.equals(this.keptKey)) {
      this.endRun();
      this.kept = text;
      this.keptKey = key;
    }
    const count = ++this.count;
    if (count == 1 + i32(this.showsAllRepeated)) this.beginGroup();
    if (this.showsEveryLine || (count == 1 && !this.waitsForRun)) this.printLine(text);
    if (!this.showsAllRepeated || count == 1) return;
    this.printLine(this.kept);
    this.kept = text;
  }

  protected conclude(): void {
    this.endRun();
    if (this.hasPrintedGroup && (this.spacing == "append" || this.spacing == "both")) this.printLine(EMPTY);
  }

  private get output(): Output {
    return this.outputFile ? this.outputFile! : this.stdout;
  }

  private parseAmount(text: Bytes | null, what: string, fallback: i32): i32 {
    if (!text) return fallback;
    const digits = text.slice(i32(text.startsWith("+")));
    if (isAllDigits(digits)) return clampSize(valueOfDigits(digits));
    this.fail(`${text}: invalid number of ${what}`);
    return fallback;
  }

  private chooseLines(options: Options): void {
    this.showsCounts = options.has("-c");
    this.showsAllRepeated = options.has("-D") || options.has("--all-repeated");
    this.dropsSingles = options.has("-d") || this.showsAllRepeated;
    this.dropsRepeated = options.has("-u");
    this.showsEveryLine = options.has("--group");
    if (this.showsEveryLine && this.waitsForRun) this.failUsage("--group is mutually exclusive with -c/-d/-D/-u");
    if (this.showsAllRepeated && this.showsCounts) this.failUsage("printing all duplicated lines and repeat counts is meaningless");
    this.spacing = this.showsEveryLine
      ? parseChoice(this, options.valueOr("--group", "separate"), "--group", ["prepend", "append", "separate", "both"])
      : parseChoice(this, options.valueOr("--all-repeated", "none"), "--all-repeated", ["none", "prepend", "separate"]);
  }

  /** What to print is known only when a run has ended. */
  private get waitsForRun(): bool {
    return this.showsCounts || this.dropsSingles || this.dropsRepeated;
  }

  private keyOf(text: Bytes): Bytes {
    let at = 0;
    for (let field = 0; field < this.skippedFields && at < text.length; field++) at = endOfWord(text, endOfGap(text, at));
    at += min(this.skippedBytes, text.length - at);
    const key = text.slice(at, at + min(this.comparedBytes, text.length - at));
    return this.ignoresCase ? inUpperCase(key) : key;
  }

  private beginGroup(): void {
    const spacing = this.spacing;
    if (this.hasPrintedGroup ? spacing != "none" : spacing == "prepend" || spacing == "both") this.printLine(EMPTY);
    this.hasPrintedGroup = true;
  }

  private endRun(): void {
    const count = this.count;
    this.count = 0;
    if (!count || !this.waitsForRun || (count == 1 ? this.dropsSingles : this.dropsRepeated)) return;
    if (this.showsCounts) addRightAligned(this.output.buffer, Bytes.ofInteger(count), COUNT_WIDTH).addByte(Char.Space);
    this.printLine(this.kept);
  }

  private printLine(text: Bytes): void {
    this.output.buffer.add(text).addByte(this.delimiter);
  }
}
