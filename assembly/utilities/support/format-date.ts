// Times as the `+FORMAT` of date has them. The values are strftime's; it has more conversions, and pads in its own way.
import { floorDivide, monthOf, SECONDS_IN_DAY, SECONDS_IN_HOUR } from "../../format/calendar";
import { formatTime, ZoneInfo } from "../../format/time";
import { Slice } from "../../runtime/budget";
import { platform } from "../../system/platform";
import { Char, isDigit, isOneOf, positionAmong } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes } from "../../text/bytes";
import { CaseChange, changeCase } from "../../text/characters";
import { Moment } from "./moment";
import { spendOnBytes, Utility } from "./utility";

/** The conversions that give numbers, and the usual width of each. */
const NUMBERS = "CdegGHIjklmMqsSuUVwWyY";
const WIDTHS = "2222422322221121221224";
const TEXTS = "aAbBhnpPtZ%";
const SHORTHANDS = "cDFrRTxX";
const MOST_WIDTH_DIGITS = 6;
const FRACTION_DIGITS = 9;
const STEPS_A_CONVERSION = 4;

/** In `zone`, or else in the one that the utility's TZ names. */
export function formatDate(owner: Utility, format: Bytes, moment: Moment, zone: ZoneInfo | null = null): Bytes {
  return new DateFormatter(moment, zone ? zone : platform.zoneAt(owner.environment.get("TZ"), moment.seconds)).format(format);
}

function twoDigits(value: i32): string {
  return value < 10 ? `0${value}` : `${value}`;
}

@final
class DateFormatter {
  private readonly output: ByteBuffer = new ByteBuffer();
  /** The last of the flags `_`, `-`, `0` and `+` in the present conversion, or 0. */
  private padding: i32 = 0;
  private width: i32 = 0;
  private hasUpperFlag: bool = false;
  private hasOtherCaseFlag: bool = false;

  constructor(private readonly moment: Moment, private readonly zone: ZoneInfo) {}

  format(format: Bytes): Bytes {
    for (let at = 0; at < format.length; at++) {
      if (format.at(at) == Char.Percent && at + 1 < format.length) at = this.convert(format, at);
      else this.output.addByte(format.at(at));
    }
    spendOnBytes(this.output.length);
    return this.output.take();
  }

  /** Returns where the conversion's letter is. */
  private convert(format: Bytes, start: i32): i32 {
    Slice.steps -= STEPS_A_CONVERSION;
    let at = this.readFlagsAndWidth(format, start + 1);
    let colons = 0;
    while (colons < 3 && format.peek(at + colons) == Char.Colon) colons++;
    if (format.peek(at + colons) == Char.z) at += colons;
    const letter = format.at(at);
    if (letter == Char.z) this.addOffset(colons);
    else if (letter == Char.N) this.addFraction();
    else if (isOneOf(letter, NUMBERS)) this.addNumber(letter);
    else if (isOneOf(letter, SHORTHANDS)) this.addText(letter, this.expand(letter));
    else this.addText(letter, isOneOf(letter, TEXTS) ? this.plain(letter) : format.slice(start, at + 1));
    return at;
  }

  /** The last byte of the format is always left to be a letter. */
  private readFlagsAndWidth(format: Bytes, at: i32): i32 {
    const last = format.length - 1;
    this.padding = this.width = 0;
    this.hasUpperFlag = this.hasOtherCaseFlag = false;
    for (; at < last && isOneOf(format.at(at), "_-0+^#"); at++) {
      if (format.at(at) == Char.Caret) this.hasUpperFlag = true;
      else if (format.at(at) == Char.Hash) this.hasOtherCaseFlag = true;
      else this.padding = format.at(at);
    }
    for (const end = min(at + MOST_WIDTH_DIGITS, last); at < end && isDigit(format.at(at)); at++) {
      this.width = this.width * 10 + format.at(at) - Char.Zero;
    }
    return at < last && isOneOf(format.at(at), "EO") ? at + 1 : at;
  }

  /** What strftime gives for `letter`, without padding. */
  private plain(letter: i32): Bytes {
    return formatTime(Bytes.from("%-").concat(Bytes.ofByte(letter)), this.moment.seconds, this.zone);
  }

  private expand(letter: i32): Bytes {
    // Here a year has four digits at least.
    const format = letter == Char.F ? "%Y-%m-%d" : letter == Char.c ? "%a %b %e %T %Y" : "";
    return format.length ? new DateFormatter(this.moment, this.zone).format(Bytes.from(format)) : this.plain(letter);
  }

  private addNumber(letter: i32): void {
    const day = floorDivide(this.moment.seconds + this.zone.offsetSeconds, SECONDS_IN_DAY);
    const text = letter == Char.q ? Bytes.ofInteger((monthOf(day) + 2) / 3) : this.plain(letter);
    const isNegative = text.startsWith("-");
    if (!this.padding && isOneOf(letter, "ekl")) this.padding = Char.Underscore;
    if (!this.width) this.width = WIDTHS.charCodeAt(positionAmong(letter, NUMBERS)) - Char.Zero;
    this.addPadded(isNegative ? "-" : "", text.slice(i32(isNegative)));
  }

  /** `%z` is +0530, `%:z` +05:30, `%::z` +05:30:00, and `%:::z` only as precise as it must be. */
  private addOffset(colons: i32): void {
    const size = abs(this.zone.offsetSeconds);
    const showsSeconds = colons == 2 || (colons == 3 && size % 60 != 0);
    const showsMinutes = colons < 3 || size % SECONDS_IN_HOUR != 0;
    let rest = showsMinutes ? (colons ? ":" : "") + twoDigits(size / 60 % 60) : "";
    if (showsSeconds) rest += `:${twoDigits(size % 60)}`;
    let digits = Bytes.from(`${size / SECONDS_IN_HOUR}${rest}`);
    while (digits.startsWith("0") && isDigit(digits.peek(1))) digits = digits.slice(1);
    if (!this.width) this.width = rest.length + 3;
    this.addPadded(this.zone.offsetSeconds < 0 ? "-" : "+", digits);
  }

  /** The width says how many digits. */
  private addFraction(): void {
    const digits = Bytes.ofInteger(1_000_000_000 + this.moment.nanoseconds).slice(1);
    const width = this.width ? this.width : FRACTION_DIGITS;
    this.output.add(digits.slice(0, width)).addRepeated(Char.Zero, width - FRACTION_DIGITS);
  }

  private addText(letter: i32, text: Bytes): void {
    const isUpper = this.hasUpperFlag || (this.hasOtherCaseFlag && isOneOf(letter, "aAbBh"));
    if (this.hasOtherCaseFlag && isOneOf(letter, "pZ")) text = changeCase(text, CaseChange.Lower);
    else if (isUpper && letter != Char.P) text = changeCase(text, CaseChange.Upper);
    if (!this.padding) this.padding = Char.Underscore;
    this.addPadded("", text);
  }

  private addPadded(sign: string, text: Bytes): void {
    const missing = this.padding == Char.Minus ? 0 : this.width - sign.length - text.length;
    if (this.padding == Char.Underscore) this.output.addRepeated(Char.Space, missing).addText(sign);
    else this.output.addText(sign).addRepeated(Char.Zero, missing);
    this.output.add(text);
  }
}
