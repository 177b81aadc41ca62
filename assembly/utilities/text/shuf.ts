import { IntegerList } from "../../pattern/lists";
import { Slice } from "../../runtime/budget";
import { describeErrno } from "../../system/errno";
import { Char, isAllDigits } from "../../text/ascii";
import { Bytes, EMPTY } from "../../text/bytes";
import { BytesMap } from "../../text/map";
import { checkOperands, valueOfDigits } from "../support/arguments";
import { redirectOutput, REPLACE_FILE } from "../support/descriptors";
import { Input } from "../support/input";
import { LineReader } from "../support/lines";
import { parseOptions, ZERO_TERMINATED } from "../support/options";
import { quoteName, quoteValue } from "../support/quoting";
import { randomBytes } from "../support/random";
import { Utility } from "../support/utility";

const OPTIONS = [
  "[OPTION]... [FILE]",
  "-e --echo | the operands are the lines",
  "-i --input-range= | the numbers LOW-HIGH are the lines",
  "-n --head-count= | print at most this many",
  "-o --output= | write to this file",
  "-r --repeat | lines may come again, without end",
  "--random-source= | take random bytes from this file",
  ZERO_TERMINATED,
];
/** Of a larger file, only the lines that may yet be printed are held. */
const MOST_READ_WHOLE = 8 << 20;
const MOST_DENSE = 1 << 24;
const STEPS_A_MOVE = 4;
const NOT_YET: i64 = -1;

/** It uses up random bytes as GNU's does, so that the same `--random-source` gives the same order. */
@final
class Dice {
  private bytes: Bytes = EMPTY;
  private taken: i32 = 0;
  /** What is left of the bytes drawn so far: a number from 0 to `most`. */
  private number: u64 = 0;
  private most: u64 = 0;

  constructor(private readonly owner: Utility, private readonly source: Input | null) {}

  /** One of the first `count` numbers, or `NOT_YET` if the step has to wait. */
  choose(count: u64): i64 {
    while (true) {
      for (; this.most < count - 1; this.most = this.most << 8 | 0xff) {
        if (this.taken == this.bytes.length && !this.refill()) return NOT_YET;
        this.number = this.number << 8 | this.bytes.at(this.taken++);
      }
      const number = this.number;
      const excess = (this.most - (count - 1)) % count;
      const isFair = number <= this.most - excess;
      this.number = isFair ? number / count : number % count;
      this.most = isFair ? (this.most - (count - 1)) / count : excess - 1;
      if (isFair) return number % count;
    }
  }

  private refill(): bool {
    const source = this.source;
    const bytes: Bytes | null = source ? source.read() : randomBytes(256);
    if (bytes && bytes.isEmpty) this.owner.fail(`${quoteValue(source!.name)}: end of file`);
    if (!bytes || bytes.isEmpty) return false;
    this.bytes = bytes;
    this.taken = 0;
    return true;
  }
}

@final
export class Shuf extends Utility {
  private dice: Dice | null = null;
  private reader: LineReader | null = null;
  private outputPath: Bytes | null = null;
  private delimiter: i32 = Char.Newline;
  private mayRepeat: bool = false;
  private wanted: i64 = i64.MAX_VALUE;
  /** Null for a range of numbers. */
  private lines: Bytes[] | null = null;
  private low: i64 = 0;
  private count: i64 = 0;
  private linesRead: i64 = 0;
  private printed: i64 = 0;
  /** How far the item at each position is from where it began. A vast range has only those that have moved. */
  private readonly distances: IntegerList = new IntegerList();
  private readonly moved: BytesMap<Bytes> = new BytesMap<Bytes>();

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    const range = options.value("-i");
    const source = options.value("--random-source");
    const counts = options.values("-n");
    const operands = options.operands;
    if (range && options.has("-e")) this.failUsage("cannot combine -e and -i options");
    for (let i = 0; i < counts.length; i++) {
      if (!isAllDigits(counts[i])) this.fail(`invalid line count: ${quoteValue(counts[i])}`);
      this.wanted = min(this.wanted, valueOfDigits(counts[i]));
    }
    this.dice = new Dice(this, source ? new Input(this, source) : null);
    this.outputPath = options.value("-o");
    this.delimiter = options.lineEnding;
    this.mayRepeat = options.has("-r");
    if (options.has("-e")) return this.takeLines(operands);
    checkOperands(this, operands, 0, i32(!range));
    if (range) return this.takeRange(range);
    this.lines = [];
    if (this.wanted) {
      this.reader = new LineReader(operands.length ? Input.ofOperand(this, operands[0]) : this.stdin, this.delimiter);
    }
  }

  inputFailed(input: Input): void {
    this.fail(`${input.wasOpened ? "read error" : quoteName(input.name)}: ${describeErrno(input.errno)}`);
  }

  protected proceed(): void {
    const path = this.outputPath;
    if (this.reader) return this.read(this.reader!);
    if (path && !redirectOutput(this, path, quoteName(path), REPLACE_FILE)) return;
    this.outputPath = null;
    if (this.mayRepeat && this.wanted && !this.count) return this.fail("no lines to repeat");
    if (this.printed == (this.mayRepeat ? this.wanted : min(this.wanted, this.count))) return this.end();
    const first = this.mayRepeat ? 0 : this.printed;
    const choice = this.dice!.choose(this.count - first);
    if (choice == NOT_YET) return;
    const item = this.itemAt(first + choice);
    if (!this.mayRepeat) this.place(first + choice, this.itemAt(first));
    this.out.add(this.lines ? this.lines![<i32>item] : Bytes.ofInteger(this.low + item)).addByte(this.delimiter);
    this.printed++;
  }

  private takeLines(lines: Bytes[]): void {
    this.lines = lines;
    this.count = lines.length;
  }

  private takeRange(range: Bytes): void {
    const bounds = range.split(Char.Minus);
    this.count = -1;
    if (bounds.length == 2 && isAllDigits(bounds[0]) && isAllDigits(bounds[1]) && valueOfDigits(bounds[1]) < i64.MAX_VALUE) {
      this.low = valueOfDigits(bounds[0]);
      this.count = valueOfDigits(bounds[1]) - this.low + 1;
    }
    if (this.count < 0) this.fail(`invalid input range: ${quoteValue(range)}`);
  }

  /** With `-n`, a line of a stream may take the place of an earlier one. */
  private read(reader: LineReader): void {
    const lines = this.lines!;
    if (!reader.fill()) return;
    let position = this.linesRead;
    const isFull = lines.length == this.wanted && !this.mayRepeat;
    if (isFull && (position > this.wanted || isVast(reader.input))) {
      position = this.dice!.choose(position + 1);
      if (position == NOT_YET) return;
      if (position >= lines.length) position = -1;
    }
    if (reader.hasLine && position >= 0) lines[<i32>position] = reader.line.text;
    if (!reader.hasLine) this.reader = null;
    this.takeLines(lines);
    this.linesRead++;
    reader.drop();
  }

  private get isDense(): bool {
    return this.count <= MOST_DENSE && this.count >> 5 <= this.wanted;
  }

  private itemAt(position: i64): i64 {
    if (this.distances.length) return position + this.distances.at(<i32>position);
    const item = this.moved.get(Bytes.ofInteger(position));
    return item ? valueOfDigits(item) : position;
  }

  private place(position: i64, item: i64): void {
    Slice.steps -= STEPS_A_MOVE;
    if (!this.isDense) return this.moved.set(Bytes.ofInteger(position), Bytes.ofInteger(item));
    if (!this.distances.length) this.distances.fill(0, <i32>this.count);
    this.distances.set(<i32>position, <i32>(item - position));
  }
}

function isVast(input: Input): bool {
  const status = input.status;
  return !status || !status.isRegular || status.size > MOST_READ_WHOLE;
}
