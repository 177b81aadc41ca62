// strftime as the GNU C library has it in the C locale, with its flags, widths and modifiers.
import { Char, isDigit, isOneOf } from "../text/ascii";
import { ByteBuffer } from "../text/buffer";
import { Bytes } from "../text/bytes";
import { CaseChange, changeCase } from "../text/characters";
import { floorDivide, floorModulo, monthOf, SECONDS_IN_DAY, SECONDS_IN_HOUR, startOfMonth, weekdayOf, yearOf } from "./calendar";
import { ZoneInfo } from "./zone";

export { ZoneInfo, parsePosixZone } from "./zone";

@lazy const WEEKDAYS: StaticArray<string> = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
@lazy const MONTHS: StaticArray<string> = [
  "January", "February", "March", "April", "May", "June", "July", "August", "September", "October", "November", "December",
];

/** The conversions that take the modifiers E and O, which ask for alternative forms that the C locale lacks. */
const TAKE_E = "%cnprstuxyzCPRTXYZ";
const TAKE_O = "%bdeghjklmnprstuwyzBCGHIMPRSTUVWZ";
/** Far beyond the room that bash gives to any formatted time. */
const WIDEST_FIELD = 1024;

/** The conversions that are short for several others. */
function expansionOf(letter: i32): string | null {
  switch (letter) {
    case Char.c: return "%a %b %e %H:%M:%S %Y";
    case Char.D: case Char.x: return "%m/%d/%y";
    case Char.F: return "%Y-%m-%d";
    case Char.r: return "%I:%M:%S %p";
    case Char.R: return "%H:%M";
    case Char.T: case Char.X: return "%H:%M:%S";
    default: return null;
  }
}

@final
class TimeFormatter {
  private output: ByteBuffer = new ByteBuffer();
  private day: i64 = 0;
  private year: i64 = 0;
  private month: i32 = 0;
  private secondOfDay: i32 = 0;

  /** The last of the flags `_`, `-` and `0` in the current conversion, or 0. */
  private padding: i32 = 0;
  private width: i32 = 0;
  private hasUpperFlag: bool = false;
  private hasOtherCaseFlag: bool = false;

  constructor(private epochSeconds: i64, private zone: ZoneInfo) {
    const localSeconds = epochSeconds + zone.offsetSeconds;
    this.day = floorDivide(localSeconds, SECONDS_IN_DAY);
    this.secondOfDay = floorModulo(localSeconds, SECONDS_IN_DAY);
    this.year = yearOf(this.day);
    this.month = monthOf(this.day);
  }

  format(format: Bytes): Bytes {
    for (let at = 0; at < format.length; at++) {
      if (format.at(at) != Char.Percent) {
        this.output.addByte(format.at(at));
        continue;
      }
      const start = at;
      at = this.readFlagsAndWidth(format, at + 1);
      const modifier = isOneOf(format.peek(at), "EO") ? format.at(at++) : 0;
      const letter = format.peek(at);
      const isAllowed = !modifier || isOneOf(letter, modifier == Char.E ? TAKE_E : TAKE_O);
      if (!isAllowed || !(this.convertNumber(letter) || this.convertText(letter))) this.addText(format.slice(start, at + 1));
    }
    return this.output.take();
  }

  private readFlagsAndWidth(format: Bytes, at: i32): i32 {
    this.padding = this.width = 0;
    this.hasUpperFlag = this.hasOtherCaseFlag = false;
    for (; isOneOf(format.peek(at), "_-0^#"); at++) {
      if (format.at(at) == Char.Caret) this.hasUpperFlag = true;
      else if (format.at(at) == Char.Hash) this.hasOtherCaseFlag = true;
      else this.padding = format.at(at);
    }
    for (; isDigit(format.peek(at)); at++) this.width = min(this.width * 10 + format.at(at) - Char.Zero, WIDEST_FIELD);
    return at;
  }

  /** False if `letter` stands for no number. */
  private convertNumber(letter: i32): bool {
    const hour = this.secondOfDay / SECONDS_IN_HOUR;
    const weekday = weekdayOf(this.day);
    const daysSinceMonday = (weekday + 6) % 7;
    const dayOfYear = this.day - startOfMonth(this.year, 1);
    // An ISO week belongs to the year that holds its Thursday.
    const thursday = this.day - daysSinceMonday + 3;
    if (!this.padding && isOneOf(letter, "ekl")) this.padding = Char.Underscore;
    switch (letter) {
      case Char.C: this.addNumber(floorDivide(this.year, 100), 1); break;
      case Char.Y: this.addNumber(this.year, 1); break;
      case Char.y: this.addNumber(floorModulo(this.year, 100), 2); break;
      case Char.G: this.addNumber(yearOf(thursday), 1); break;
      case Char.g: this.addNumber(floorModulo(yearOf(thursday), 100), 2); break;
      case Char.m: this.addNumber(this.month, 2); break;
      case Char.U: this.addNumber((dayOfYear - weekday + 7) / 7, 2); break;
      case Char.W: this.addNumber((dayOfYear - daysSinceMonday + 7) / 7, 2); break;
      case Char.V: this.addNumber((thursday - startOfMonth(yearOf(thursday), 1)) / 7 + 1, 2); break;
      case Char.j: this.addNumber(dayOfYear + 1, 3); break;
      case Char.d: case Char.e: this.addNumber(this.day - startOfMonth(this.year, this.month) + 1, 2); break;
      case Char.u: this.addNumber(daysSinceMonday + 1, 1); break;
      case Char.w: this.addNumber(weekday, 1); break;
      case Char.H: case Char.k: this.addNumber(hour, 2); break;
      case Char.I: case Char.l: this.addNumber((hour + 11) % 12 + 1, 2); break;
      case Char.M: this.addNumber(this.secondOfDay / 60 % 60, 2); break;
      case Char.S: this.addNumber(this.secondOfDay % 60, 2); break;
      case Char.s: this.addText(Bytes.ofInteger(this.epochSeconds)); break;
      case Char.z: this.addOffset(); break;
      default: return false;
    }
    return true;
  }

  /** False if `letter` stands for no text. */
  private convertText(letter: i32): bool {
    const expansion = expansionOf(letter);
    if (expansion) {
      this.addText(formatTime(Bytes.from(expansion), this.epochSeconds, this.zone));
      return true;
    }
    switch (letter) {
      case Char.a: case Char.A: this.addName(WEEKDAYS[weekdayOf(this.day)], letter == Char.A); break;
      case Char.b: case Char.h: case Char.B: this.addName(MONTHS[this.month - 1], letter == Char.B); break;
      case Char.p: case Char.P:
        this.addText(Bytes.from(this.secondOfDay < SECONDS_IN_DAY / 2 ? "AM" : "PM"), letter == Char.P || this.hasOtherCaseFlag);
        break;
      case Char.Z: this.addText(this.zone.abbreviation, this.hasOtherCaseFlag); break;
      case Char.n: this.addText(Bytes.ofByte(Char.Newline)); break;
      case Char.t: this.addText(Bytes.ofByte(Char.Tab)); break;
      case Char.Percent: this.addText(Bytes.ofByte(Char.Percent)); break;
      default: return false;
    }
    return true;
  }

  private addOffset(): void {
    const minutes = abs(this.zone.offsetSeconds) / 60;
    this.addText(Bytes.ofByte(this.zone.offsetSeconds < 0 ? Char.Minus : Char.Plus));
    this.addNumber(minutes / 60 * 100 + minutes % 60, 4);
  }

  private addNumber(value: i64, usualWidth: i32): void {
    const text = Bytes.ofInteger(value);
    const missing = (this.padding == Char.Minus ? this.width : max(this.width, usualWidth)) - text.length;
    const usesSpaces = this.padding == Char.Minus || this.padding == Char.Underscore;
    const paddingAt = value < 0 && !usesSpaces ? 1 : 0;
    this.output.addSlice(text, 0, paddingAt).addRepeated(usesSpaces ? Char.Space : Char.Zero, missing);
    this.output.addSlice(text, paddingAt, text.length);
  }

  private addName(name: string, isInFull: bool): void {
    if (this.hasOtherCaseFlag) this.hasUpperFlag = true;
    this.addText(Bytes.from(name).slice(0, isInFull ? name.length : 3));
  }

  private addText(text: Bytes, inLowerCase: bool = false): void {
    if (inLowerCase || this.hasUpperFlag) text = changeCase(text, inLowerCase ? CaseChange.Lower : CaseChange.Upper);
    this.output.addRepeated(this.padding == Char.Zero ? Char.Zero : Char.Space, this.width - text.length).add(text);
  }
}

export function formatTime(format: Bytes, epochSeconds: i64, zone: ZoneInfo): Bytes {
  return new TimeFormatter(epochSeconds, zone).format(format);
}

/** Whether the C library could hold the year of `epochSeconds`, which it counts from 1900 in 32 bits. */
export function isRepresentableTime(epochSeconds: i64): bool {
  const year = yearOf(floorDivide(epochSeconds, SECONDS_IN_DAY)) - 1900;
  return year == <i64><i32>year;
}
