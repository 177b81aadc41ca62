// What a written date says: a calendar date, a time, a zone, a weekday and relative items, in any order.
import { SECONDS_IN_HOUR } from "../../format/calendar";
import { Char, isDigit, isLetter } from "../../text/ascii";
import { Bytes, EMPTY } from "../../text/bytes";
import { DateScanner, HUGE_NUMBER, numberOf } from "./date-scanner";
import { Moment, NANOSECONDS_IN_SECOND } from "./moment";

const ABSENT = i64.MIN_VALUE;

export const enum Item { Year = 1, Date = 2, Time = 4, Offset = 8, Weekday = 16, Relative = 32 }
const enum Rule { DashedDate, SlashedDate, Time, DayAndMonth, MonthAndDay, Relative, NamedDay, Weekday, Zone, Number, Count }
const enum Meridian { None, Before, After }

const MONTHS = "january/jan february/feb march/mar april/apr may june/jun july/jul august/aug september/sep/sept \
october/oct november/nov december/dec";
const WEEKDAYS = "sunday/sun monday/mon tuesday/tue/tues wednesday/wed thursday/thu/thur/thurs friday/fri saturday/sat";

/** `second` is a unit. */
const ORDINALS = "last this next/first third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth";
const ORDINAL_VALUES: StaticArray<i8> = [-1, 0, 1, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];

const UNITS = "year/years month/months fortnight/fortnights week/weeks day/days hour/hours minute/minutes/min/mins \
second/seconds/sec/secs";
const enum Unit { Year, Month, Fortnight, Week, Day, Hour, Minute, Second }
/** In months, days or seconds. */
const UNIT_SIZES: StaticArray<i16> = [12, 1, 14, 7, 1, 3600, 60, 1];

const ZONES = "utc/ut/gmt/z/wet west/bst/cet/met/mez/wat cest/eet/mest/mesz/cat/sast eest/msk/eat msd ist sgt kst/jst gst \
nzst nzdt brst ndt adt/art/brt/clst nst ast/edt/clt est/cdt cst/mdt mst/pdt pst/akdt akst/hadt hst/hast sst";
/** East of Greenwich. */
const ZONE_HALF_HOURS: StaticArray<i8> = [
  0, 2, 4, 6, 8, 11, 16, 18, 20, 24, 26, -4, -5, -6, -7, -8, -10, -12, -14, -16, -18, -20, -24,
];

@final
export class DateItems extends DateScanner {
  year: i64 = 0;
  month: i64 = 0;
  day: i64 = 0;
  secondOfDay: i64 = 0;
  nanoseconds: i32 = 0;
  offsetSeconds: i64 = 0;
  /** 0 is Sunday. */
  weekday: i32 = 0;
  weekdayOrdinal: i64 = 0;
  laterMonths: i64 = 0;
  laterDays: i64 = 0;
  laterSeconds: i64 = 0;
  laterNanoseconds: i64 = 0;
  private seen: i32 = 0;
  private isValid: bool = true;

  /** Whether any of `items` was given. */
  has(items: i32): bool {
    return (this.seen & items) != 0;
  }

  /** Null unless the whole text is like `@1700000000.5`. */
  readTimestamp(): Moment | null {
    if (!this.accept("@")) return null;
    this.accept(" ");
    const isNegative = !this.accept("+") && this.accept("-");
    const digits = this.digits();
    const nanoseconds = this.fraction();
    this.isValid = false;
    if (!digits || this.peek() >= 0) return null;
    const seconds = isNegative ? -numberOf(digits) : numberOf(digits);
    return isNegative && nanoseconds ? new Moment(seconds - 1, NANOSECONDS_IN_SECOND - nanoseconds) : new Moment(seconds, nanoseconds);
  }

  /** Whether the text made sense. Of the rules that fit at some place, the first wins. */
  readAll(): bool {
    while (this.isValid && this.peek() >= 0) {
      const start = this.at;
      let rule = 0;
      for (; rule < Rule.Count && !this.follow(rule); rule++) this.at = start;
      this.require(rule < Rule.Count);
      this.accept(" ");
    }
    return this.isValid;
  }

  private follow(rule: Rule): bool {
    switch (rule) {
      case Rule.DashedDate: return this.readDashedDate();
      case Rule.SlashedDate: return this.readSlashedDate();
      case Rule.Time: return this.readTime();
      case Rule.DayAndMonth: return this.readDayAndMonth();
      case Rule.MonthAndDay: return this.readMonthAndDay();
      case Rule.Relative: return this.readRelative();
      case Rule.NamedDay: return this.readNamedDay();
      case Rule.Weekday: return this.readWeekday();
      case Rule.Zone: return this.readZone();
      default: return this.readNumber();
    }
  }

  /** `2024-02-29`, and the `T` that may join it to a time. */
  private readDashedDate(): bool {
    const year = this.digits();
    const month = this.digits("-");
    const day = this.digits("-");
    if (!year || !month || !day) return false;
    if (isDigit(this.peek(1))) this.accept("t");
    return this.setDate(year, numberOf(month), day);
  }

  /** `2024/2/29`, `2/29/24` or `2/29` */
  private readSlashedDate(): bool {
    const first = this.digits();
    const second = this.digits("/");
    const third = this.digits("/");
    if (!first || !second) return false;
    if (third && first.length >= 4) return this.setDate(first, numberOf(second), third);
    return this.setDate(third, numberOf(first), second);
  }

  /** `13:05:09.5 +0100`, `1:05 pm` or `1pm` */
  private readTime(): bool {
    const hour = this.digits();
    if (!hour) return false;
    const minute = this.digits(":");
    const second = this.digits(":");
    const nanoseconds = second ? this.fraction() : 0;
    const meridian = this.meridian();
    if (!minute && !meridian) return false;
    this.nanoseconds = nanoseconds;
    const offset = meridian ? ABSENT : this.offset();
    if (offset != ABSENT) this.setOffset(offset);
    return this.setTime(hour, minute ? minute : EMPTY, second ? second : EMPTY, meridian);
  }

  /** `29 Feb 2024` or `29-feb-24` */
  private readDayAndMonth(): bool {
    const day = this.digits();
    this.accept("- ");
    const month = this.monthName();
    if (!day || !month) return false;
    const end = this.at;
    this.accept("- ");
    return this.setDate(this.loneNumber(end), month, day);
  }

  /** `Feb 29, 2024` or `feb-29-2024` */
  private readMonthAndDay(): bool {
    const month = this.monthName();
    this.accept("- ");
    const day = this.digits();
    if (!day || !month) return false;
    const end = this.at;
    if (this.accept(",")) this.accept(" ");
    else if (!this.accept("-")) return this.setDate(null, month, day);
    return this.setDate(this.loneNumber(end), month, day);
  }

  /** `3 days ago`, `next week` or `hour` */
  private readRelative(): bool {
    const isNegative = this.peek(0) == Char.Minus;
    const count = this.count(1);
    const fraction = this.fraction();
    this.accept(" ");
    const unit = this.word(UNITS);
    if (unit < 0 || (fraction && unit != Unit.Second)) return false;
    this.accept(" ");
    const direction = this.word("ago hence") ? 1 : -1;
    this.laterNanoseconds += direction * (isNegative ? -fraction : fraction);
    return this.addRelative(direction * count, unit);
  }

  private readNamedDay(): bool {
    const place = this.word("yesterday today/now tomorrow");
    return place >= 0 && this.addRelative(place - 1, Unit.Day);
  }

  /** `Friday,` or `last fri` */
  private readWeekday(): bool {
    const ordinal = this.count(0);
    const weekday = this.word(WEEKDAYS);
    if (weekday < 0) return false;
    this.accept(".,");
    this.weekday = weekday;
    this.weekdayOrdinal = ordinal;
    return this.note(Item.Weekday);
  }

  /** `EST` or `UTC+2`. In `UTC +2 hours`, the number belongs to the hours. */
  private readZone(): bool {
    const zone = this.word(ZONES);
    if (zone < 0) return false;
    const end = this.at;
    this.accept(" ");
    const isCount = this.count(ABSENT) != ABSENT && this.word(UNITS) >= 0;
    this.at = end;
    const offset = isCount ? ABSENT : this.offset();
    return this.setOffset(<i64>ZONE_HALF_HOURS[zone] * (SECONDS_IN_HOUR / 2) + (offset == ABSENT ? 0 : offset));
  }

  /** A bare number is a year after a date and a time, then YYYYMMDD if it is long, and otherwise HH or HHMM. */
  private readNumber(): bool {
    const digits = this.digits();
    if (!digits) return false;
    const length = digits.length;
    const lacksYear = this.has(Item.Date) && !this.has(Item.Year | Item.Relative);
    if (lacksYear && (this.has(Item.Time) || length > 2)) return this.setYear(digits);
    if (length <= 2) return this.setTime(digits, EMPTY, EMPTY, Meridian.None);
    const last = digits.slice(length - 2);
    if (length <= 4) return this.setTime(digits.slice(0, length - 2), last, EMPTY, Meridian.None);
    return this.setDate(digits.slice(0, length - 4), numberOf(digits.slice(length - 4, length - 2)), last);
  }

  /** From 1, or 0 if there is none. */
  private monthName(): i32 {
    const month = this.word(MONTHS) + 1;
    if (month) this.accept(".");
    return month;
  }

  /** `pm` or `p.m.` */
  private meridian(): Meridian {
    const start = this.at;
    this.accept(" ");
    const meridian = this.accept("a") ? Meridian.Before : this.accept("p") ? Meridian.After : Meridian.None;
    this.accept(".");
    if (meridian && this.accept("m") && !isLetter(this.peek())) {
      this.accept(".");
      return meridian;
    }
    this.at = start;
    return Meridian.None;
  }

  /** `+2`, `+0230` or `+02:30` in seconds, or `ABSENT`. */
  private offset(): i64 {
    const start = this.at;
    this.accept(" ");
    const sign = this.peek();
    const isSigned = this.accept("+-");
    this.accept(" ");
    const digits = this.digits();
    if (!isSigned || !digits) {
      this.at = start;
      return ABSENT;
    }
    const following = this.digits(":");
    const number = numberOf(digits);
    let minutes = digits.length > 2 && !following ? number / 100 * 60 + number % 100 : number * 60;
    if (following) minutes += numberOf(following);
    this.require(minutes <= 24 * 60);
    return sign == Char.Minus ? minutes * -60 : minutes * 60;
  }

  /** `-3` or `third`, with a space that follows; or `fallback`. */
  private count(fallback: i64): i64 {
    const start = this.at;
    const ordinal = this.word(ORDINALS);
    let count: i64 = ordinal < 0 ? 0 : ORDINAL_VALUES[ordinal];
    if (ordinal < 0) {
      const isNegative = !this.accept("+") && this.accept("-");
      this.accept(" ");
      const digits = this.digits();
      if (!digits) this.at = start;
      if (!digits) return fallback;
      count = isNegative ? -numberOf(digits) : numberOf(digits);
    }
    this.accept(" ");
    return count;
  }

  /** A number that does not belong to the item after it. If there is none, reading goes back to `retreat`. */
  private loneNumber(retreat: i32): Bytes | null {
    const digits = this.digits();
    const end = this.at;
    const startsTime = this.peek() == Char.Colon || this.meridian() != Meridian.None;
    this.accept(" ");
    const isLone = digits != null && !startsTime && this.word(UNITS) < 0;
    this.at = isLone ? end : retreat;
    return isLone ? digits : null;
  }

  // These return true, for the rule that has been followed.

  private setYear(digits: Bytes): bool {
    this.year = numberOf(digits);
    if (digits.length == 2) this.year += this.year < 69 ? 2000 : 1900;
    return this.note(Item.Year);
  }

  private setDate(year: Bytes | null, month: i64, day: Bytes): bool {
    if (year) this.setYear(year);
    this.month = month;
    this.day = numberOf(day);
    return this.note(Item.Date);
  }

  private setTime(hour: Bytes, minute: Bytes, second: Bytes, meridian: Meridian): bool {
    let hours = numberOf(hour);
    this.require(meridian ? hours >= 1 && hours <= 12 : hours < 24);
    this.require(numberOf(minute) < 60 && numberOf(second) < 60);
    if (meridian) hours = hours % 12 + (meridian == Meridian.After ? 12 : 0);
    this.secondOfDay = (hours * 60 + numberOf(minute)) * 60 + numberOf(second);
    return this.note(Item.Time);
  }

  private setOffset(seconds: i64): bool {
    this.offsetSeconds = seconds;
    return this.note(Item.Offset);
  }

  private addRelative(count: i64, unit: Unit): bool {
    const amount = count * UNIT_SIZES[unit];
    if (unit <= Unit.Month) this.laterMonths += amount;
    else if (unit <= Unit.Day) this.laterDays += amount;
    else this.laterSeconds += amount;
    this.require(abs(this.laterMonths) + abs(this.laterDays) + abs(this.laterSeconds) < HUGE_NUMBER);
    this.seen |= Item.Relative;
    return true;
  }

  /** Only relative items may repeat. */
  private note(item: Item): bool {
    this.require(!this.has(item));
    this.seen |= item;
    return true;
  }

  private require(condition: bool): void {
    if (!condition) this.isValid = false;
  }
}
