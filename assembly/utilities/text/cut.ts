import { Slice } from "../../runtime/budget";
import { Char } from "../../text/ascii";
import { Bytes, EMPTY } from "../../text/bytes";
import { LineFilter } from "../support/filter";
import { Input } from "../support/input";
import { Line } from "../support/lines";
import { parseOptions, ZERO_TERMINATED } from "../support/options";
import { orNul } from "./option-values";
import { complementOf, parseRanges, Range } from "./ranges";

const OPTIONS = [
  "-b --bytes -c --characters= | bytes to keep, as 1,3-5",
  "-f --fields= | fields to keep",
  "-d --delimiter= | input delimiter",
  "--complement | keep the others",
  "-s --only-delimited | skip lines without delimiter",
  "--output-delimiter= | output delimiter",
  "-n | no effect",
  ZERO_TERMINATED,
];
const FIELDS_AT_ONCE = 65536;

@final
export class Cut extends LineFilter {
  private ranges: Range[] = [];
  private cutsFields: bool = false;
  private separator: i32 = Char.Tab;
  private joiner: Bytes = EMPTY;
  private needsSeparator: bool = false;
  /** Where to go on in a line of very many fields. */
  private pausedField: i32 = 0;
  private pausedStart: i32 = 0;
  /** For `cut -d $'\n' -f 2`, which takes the whole input for one record, and its lines for fields. */
  private linesRead: i64 = 0;
  private hasPickedLine: bool = false;

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    const lists = options.values("-b").concat(options.values("-f"));
    const separator = orNul(options.valueOr("-d", "\t"));
    const cutsFields = options.has("-f");
    if (lists.length > 1) return this.failUsage("only one list may be specified");
    if (separator.length > 1) return this.failUsage("the delimiter must be a single character");
    if (!lists.length) return this.failUsage("you must specify a list of bytes, characters, or fields");
    if (!cutsFields && options.has("-d")) {
      return this.failUsage("an input delimiter may be specified only when operating on fields");
    }
    if (!cutsFields && options.has("-s")) {
      return this.failUsage("suppressing non-delimited lines makes sense\n\tonly when operating on fields");
    }
    const listed = parseRanges(this, lists[0], cutsFields);
    const joiner = options.value("--output-delimiter");
    this.ranges = options.has("--complement") ? complementOf(listed) : listed;
    this.cutsFields = cutsFields;
    this.separator = separator.at(0);
    this.joiner = joiner ? orNul(joiner) : cutsFields ? separator : EMPTY;
    this.needsSeparator = options.has("-s");
    this.delimiter = options.lineEnding;
    this.operands = options.operands;
  }

  protected takeLine(line: Line): void {
    if (!this.cutsFields) this.pickBytes(line);
    else if (this.separator == this.delimiter) return this.pickLine(line);
    else if (!this.pickFields(line)) return;
    this.out.addByte(this.delimiter);
  }

  protected endInput(_input: Input): void {
    if (this.linesRead) this.out.addByte(this.delimiter);
    this.linesRead = 0;
    this.hasPickedLine = false;
  }

  private pickBytes(line: Line): void {
    const ranges = this.ranges;
    for (let i = 0; i < ranges.length && ranges[i].start < line.length; i++) {
      if (i) this.out.add(this.joiner);
      line.addTo(this.out, <i32>ranges[i].start, <i32>min<i64>(ranges[i].end, line.length));
    }
  }

  /** False if the line is to be left out, or takes another step. */
  private pickFields(line: Line): bool {
    const out = this.out;
    const ranges = this.ranges;
    const length = line.length;
    let field: i64 = this.pausedField;
    let start = this.pausedStart;
    let end = line.endOfField(this.separator, start);
    if (end == length && !field) {
      if (!this.needsSeparator) line.addTo(out);
      return !this.needsSeparator;
    }
    const pause = field + FIELDS_AT_ONCE;
    this.pausedField = this.pausedStart = 0;
    for (let i = 0; i < ranges.length && start <= length; i++) {
      const range = unchecked(ranges[i]);
      for (; field < range.end && start <= length; field++, start = end + 1) {
        if (field == pause) return this.pauseAt(<i32>field, start);
        if (field) end = line.endOfField(this.separator, start);
        if (field < range.start) continue;
        if (i || field > range.start) out.add(this.joiner);
        line.addTo(out, start, end);
      }
    }
    return true;
  }

  private pauseAt(field: i32, start: i32): bool {
    this.pausedField = field;
    this.pausedStart = start;
    Slice.steps -= FIELDS_AT_ONCE >> 4;
    this.again();
    return false;
  }

  private pickLine(line: Line): void {
    const field = this.linesRead++;
    Slice.steps -= this.ranges.length >> 4;
    for (let i = 0; i < this.ranges.length; i++) {
      if (field < this.ranges[i].start || field >= this.ranges[i].end) continue;
      if (this.hasPickedLine) this.out.add(this.joiner);
      line.addTo(this.out);
      this.hasPickedLine = true;
    }
  }
}
