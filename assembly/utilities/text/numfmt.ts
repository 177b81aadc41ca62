import { Flag, NO_PRECISION } from "../../format/conversion";
import { addFloat } from "../../format/floats";
import { LongDouble } from "../../format/long-double";
import { Slice } from "../../runtime/budget";
import { Char, isLetter, positionAmong } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { ParsedInteger, parseInteger, skipSpaces } from "../../text/numbers";
import { endOfDigits, parseChoice, parseCount, parseSize, valueOfDigits } from "../support/arguments";
import { LineFilter } from "../support/filter";
import { Line } from "../support/lines";
import { parseOptions, ZERO_TERMINATED } from "../support/options";
import { quoteValue } from "../support/quoting";
import { Directive } from "./directive";
import { addRightAligned, addSpaces } from "./figures";
import { Amount, Rounding, ROUNDINGS } from "./numfmt-amount";
import { NO_SEPARATOR, orNul } from "./option-values";
import { parseRanges, Range } from "./ranges";
import { countRun, endOfRun } from "./words";

const OPTIONS = [
  "[OPTION]... [NUMBER]...",
  "--from= | read suffixes: none, auto, si, iec or iec-i",
  "--to= | write suffixes: none, si, iec or iec-i",
  "--from-unit= | multiply by this",
  "--to-unit= | divide by this",
  "--round= | up, down, from-zero, towards-zero or nearest",
  "--format= | as printf's %f",
  "--padding= | pad to this width; on the right if negative",
  "--suffix= | add this, and allow it in the input",
  "--field= | convert these fields",
  "-d --delimiter= | what separates fields",
  "--header=? | copy the first lines",
  "--invalid= | abort, fail, warn or ignore",
  "--grouping | no effect: digits are never grouped",
  ZERO_TERMINATED,
];
const SCALES = ["none", "si", "iec", "iec-i", "auto"];
const SUFFIXES = "KMGTPEZY";
const MOST_DIGITS = 27;
const MOST_UNSCALED_DIGITS = 19;
const MOST_PLACES = 100;
const STEPS_A_FIELD = 16;
const INVALID = 2;

function baseOf(scale: string): i32 {
  return scale.startsWith("iec") ? 1024 : 1000;
}

@final
export class Numfmt extends LineFilter {
  private from: string = "";
  private to: string = "";
  private onInvalid: string = "";
  private fromUnit: i64 = 1;
  private toUnit: i64 = 1;
  private rounding: Rounding = Rounding.FromZero;
  private format: Directive = new Directive();
  private afterNumber: Bytes = EMPTY;
  private suffix: Bytes = EMPTY;
  private padding: i64 = 0;
  private separator: i32 = NO_SEPARATOR;
  private fields: Range[] = [];
  private headerLines: i64 = 0;
  /** The operands, with the next one last. */
  private numbers: Bytes[] | null = null;
  /** The line that is being converted, where its next field starts, and the number of that. */
  private text: Bytes = EMPTY;
  private at: i32 = 0;
  private field: i32 = 0;

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    this.from = parseChoice(this, options.valueOr("--from", "none"), "--from", SCALES);
    this.to = parseChoice(this, options.valueOr("--to", "none"), "--to", SCALES.slice(0, -1));
    this.onInvalid = parseChoice(this, options.valueOr("--invalid", "abort"), "--invalid", ["abort", "fail", "warn", "ignore"]);
    this.rounding = ROUNDINGS.indexOf(parseChoice(this, options.valueOr("--round", "from-zero"), "--round", ROUNDINGS));
    this.fromUnit = this.parseUnit(options.valueOr("--from-unit", "1"));
    this.toUnit = this.parseUnit(options.valueOr("--to-unit", "1"));
    this.suffix = options.valueOr("--suffix", "");
    const fields = options.valueOr("--field", "1");
    this.fields = parseRanges(this, fields.is("-") ? Bytes.from("1-") : fields, true);
    if (options.has("--header")) {
      this.headerLines = parseCount(this, options.valueOr("--header", "1"), "invalid header value", 1);
    }
    const separator = options.value("-d");
    if (separator && separator.length > 1) this.fail("the delimiter must be a single character");
    if (separator) this.separator = orNul(separator).at(0);
    const padding = options.value("--padding");
    if (padding) this.padding = parseInteger(padding) ? ParsedInteger.value : 0;
    if (padding && !this.padding) this.fail(`invalid padding value ${quoteValue(padding)}`);
    this.parseFormat(options.valueOr("--format", "%f"));
    this.delimiter = options.lineEnding;
    if (options.operands.length) this.numbers = options.operands.reverse();
  }

  /** Here `K` is 1000, and `Ki` is 1024. */
  private parseUnit(text: Bytes): i64 {
    const unit = parseSize(isLetter(text.peek(text.length - 1)) ? text.concat(Bytes.ofByte(Char.B)) : text);
    if (unit <= 0 || !new Amount(EMPTY).applyUnit(unit, 1)) this.fail(`invalid unit size: ${quoteValue(text)}`);
    return max(unit, 1);
  }

  private parseFormat(text: Bytes): void {
    const conversion = (this.format = Directive.parse(text, 0)).conversion;
    const rest = Directive.parse(text, this.format.end);
    if (conversion.letter <= 0) {
      this.fail(`format ${quoteValue(text)} ${conversion.letter ? "ends in %" : "has no % directive"}`);
    }
    if (conversion.letter != Char.f) {
      this.fail(`invalid format ${quoteValue(text)}, directive must be %[0]['][-][N][.][N]f`);
    }
    if (rest.conversion.letter) this.fail(`format ${quoteValue(text)} has too many % directives`);
    if (conversion.precision > MOST_PLACES) this.fail(`invalid precision in format ${quoteValue(text)}`);
    this.afterNumber = rest.prefix;
    if (conversion.has(Flag.ZeroPad) && !conversion.has(Flag.LeftAlign)) return;
    if (conversion.width) this.padding = conversion.has(Flag.LeftAlign) ? -conversion.width : conversion.width;
    conversion.width = 0;
  }

  protected proceed(): void {
    const numbers = this.numbers;
    if (!numbers) return super.proceed();
    if (!numbers.length) return this.end();
    if (!this.field) this.text = numbers[numbers.length - 1];
    if (this.convertLine(true)) numbers.pop();
  }

  protected takeLine(line: Line): void {
    if (!this.field) this.text = line.text;
    if (this.headerLines && this.headerLines--) line.addTo(this.out).addRepeated(this.delimiter, i32(line.isTerminated));
    else if (!this.convertLine(line.isTerminated)) this.again();
  }

  /** False if that takes another step. */
  private convertLine(isTerminated: bool): bool {
    const text = this.text;
    while (this.mayGoOn) {
      Slice.steps -= STEPS_A_FIELD + (this.fields.length >> 4);
      const start = this.at;
      const splitsAtBlanks = this.separator == NO_SEPARATOR;
      const first = splitsAtBlanks ? endOfRun(this, text, start, true) : start;
      const next = splitsAtBlanks ? endOfRun(this, text, first, false) : text.indexOf(this.separator, first);
      const end = next < 0 ? text.length : next;
      const keepsWidth = splitsAtBlanks && (first > start || this.field > 0);
      const isConverted = this.wantsField && this.convert(text.slice(first, end), keepsWidth ? end - start : 0);
      if (!isConverted) this.out.addSlice(text, start, end);
      this.at = end + 1;
      this.field++;
      if (end < text.length) {
        this.out.addByte(splitsAtBlanks ? Char.Space : this.separator);
        continue;
      }
      if (isTerminated) this.out.addByte(this.delimiter);
      this.at = this.field = 0;
      return true;
    }
    return false;
  }

  private get wantsField(): bool {
    for (let i = 0; i < this.fields.length; i++) {
      if (this.field < this.fields[i].end) return this.field >= this.fields[i].start;
    }
    return false;
  }

  /** False if it is no number. */
  private convert(text: Bytes, width: i32): bool {
    const bareLength = text.length - this.suffix.length;
    countRun(this, text.length);
    if (this.hasEnded) return false;
    if (bareLength > 0 && text.hasAt(this.suffix, bareLength)) text = text.slice(0, bareLength);
    const sign = skipSpaces(text, 0);
    const start = sign + i32(text.peek(sign) == Char.Minus);
    const point = endOfDigits(text, start);
    const end = text.peek(point) == Char.Dot ? endOfDigits(text, point + 1) : point;
    const places = max(end - point - 1, 0);
    if (end == start || end == point + 1) return this.reject("invalid number: ", text);
    if (max(point - start, places) > MOST_DIGITS) return this.reject("value too large to be converted: ", text);
    const amount = new Amount(text.slice(start, point).concat(text.slice(end - places, end)));
    amount.isNegative = start > sign;
    amount.scale(10, -places);
    amount.applyUnit(this.fromUnit, 1);
    amount.applyUnit(this.toUnit, -1);
    if (end < text.length && !this.applySuffix(amount, text, skipSpaces(text, end))) return false;
    const number = this.spell(amount, end < text.length ? 0 : places);
    if (!number) {
      return this.reject("value too large to be printed: ", text, this.to == "none" ? " (consider using --to)" : "");
    }
    const padding = this.padding ? this.padding : width;
    addRightAligned(this.out.add(this.format.prefix), number, padding);
    addSpaces(this.out, -padding - number.length).add(this.afterNumber);
    return true;
  }

  private applySuffix(amount: Amount, text: Bytes, at: i32): bool {
    const power = positionAmong(text.peek(at++), SUFFIXES) + 1;
    if (!power) return this.reject("invalid suffix in input: ", text);
    if (this.from == "none") return this.reject("rejecting suffix in input: ", text, " (consider using --from)");
    const isBinary = text.peek(at) == Char.i && (this.from == "auto" || this.from == "iec-i");
    if (!isBinary && this.from == "iec-i") return this.reject("missing 'i' suffix in input: ", text, " (e.g Ki/Mi/Gi)");
    const rest = text.slice(at + i32(isBinary));
    if (!rest.isEmpty) return this.reject("invalid suffix in input ", text, `: ${quoteValue(rest)}`);
    amount.scale(isBinary ? 1024 : baseOf(this.from), power);
    return true;
  }

  /** Null if it is too large. */
  private spell(amount: Amount, placesGiven: i32): Bytes | null {
    const asked = this.format.conversion.precision;
    const isScaled = this.to != "none";
    const base = baseOf(this.to);
    let power = 0;
    for (; isScaled && valueOfDigits(amount.rounded(0, Rounding.TowardsZero)) >= base; power++) amount.scale(base, -1);
    const wholeDigits = amount.rounded(0, Rounding.TowardsZero).length;
    let shown = asked != NO_PRECISION ? asked : isScaled ? 0 : placesGiven;
    if (!isScaled && wholeDigits + shown > MOST_UNSCALED_DIGITS) return null;
    const places = !isScaled ? shown : asked != NO_PRECISION ? min(asked, 3 * power) : i32(wholeDigits < 2);
    let digits = amount.rounded(places, this.rounding);
    if (isScaled && valueOfDigits(digits, 0, digits.length - places) >= base) {
      digits = Bytes.from("1".padEnd(places + 1, "0"));
      power++;
    }
    if (power > SUFFIXES.length) return null;
    if (power && asked == NO_PRECISION) shown = i32(digits.length - places < 2);
    const value = new LongDouble();
    const text = new ByteBuffer();
    const conversion = this.format.conversion;
    value.parse(Bytes.from(`${amount.isNegative && digits.length ? "-" : ""}0${digits}e-${places}`));
    conversion.precision = shown;
    addFloat(text, conversion, value);
    conversion.precision = asked;
    if (power) text.addByte(SUFFIXES.charCodeAt(power - 1)).addText(this.to == "iec-i" ? "i" : "");
    return text.add(this.suffix).take();
  }

  private reject(problem: string, text: Bytes, advice: string = ""): bool {
    const message = problem + quoteValue(text) + advice;
    if (this.onInvalid == "abort") this.fail(message, INVALID);
    else if (this.onInvalid != "ignore") this.complain(message, this.onInvalid == "fail" ? INVALID : 0);
    return false;
  }
}
