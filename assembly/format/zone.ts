// Time zones that TZ spells out in full, such as CET-1CEST,M3.5.0,M10.5.0/3. They need no database.
import { Char, isDigit, isLetter } from "../text/ascii";
import { Bytes, EMPTY } from "../text/bytes";
import { floorDivide, floorModulo, SECONDS_IN_DAY, SECONDS_IN_HOUR, startOfMonth, weekdayOf, yearOf } from "./calendar";

/** What a zone's clocks do at one moment. */
export class ZoneInfo {
  /** Positive east of Greenwich. */
  offsetSeconds: i32;
  abbreviation: Bytes;

  constructor(offsetSeconds: i32 = 0, abbreviation: Bytes = EMPTY) {
    this.offsetSeconds = offsetSeconds;
    this.abbreviation = abbreviation;
  }
}

/** For a zone that names its summer time but gives no dates: those of the United States. */
const DEFAULT_RULES = ",M3.2.0,M11.1.0";
const SHORTEST_NAME = 3;
const MOST_OFFSET_HOURS = 24;
const LARGEST_NUMBER = 9999;

@final
class ZoneReader {
  isValid: bool = true;
  private at: i32 = 0;

  constructor(private text: Bytes) {}

  get atEnd(): bool {
    return this.at == this.text.length;
  }

  get atOffset(): bool {
    const byte = this.text.peek(this.at);
    return isDigit(byte) || byte == Char.Plus || byte == Char.Minus;
  }

  accept(byte: i32): bool {
    if (this.text.peek(this.at) != byte) return false;
    this.at++;
    return true;
  }

  /** `EST` or `<+03>` */
  name(): Bytes {
    const isQuoted = this.accept(Char.Less);
    const start = this.at;
    while (isLetter(this.text.peek(this.at)) || (isQuoted && this.atOffset)) this.at++;
    const name = this.text.slice(start, this.at);
    this.require(name.length >= SHORTEST_NAME && (!isQuoted || this.accept(Char.Greater)));
    return name;
  }

  /** TZ counts westwards. */
  offset(): i32 {
    return -this.duration(MOST_OFFSET_HOURS);
  }

  /** `,DATE[/TIME]`: when the clocks change in `year`, in local seconds since 1970. */
  change(year: i64): i64 {
    this.require(this.accept(Char.Comma));
    const day = this.date(year);
    return day * SECONDS_IN_DAY + (this.accept(Char.Slash) ? this.duration(LARGEST_NUMBER) : 2 * SECONDS_IN_HOUR);
  }

  private date(year: i64): i64 {
    if (this.accept(Char.J)) {
      // These days never count 29 February: J60 is always 1 March.
      const day = this.number(1, 365);
      return day < 60 ? startOfMonth(year, 1) + day - 1 : startOfMonth(year, 3) + day - 60;
    }
    if (!this.accept(Char.M)) return startOfMonth(year, 1) + this.number(0, 365);
    const month = this.number(1, 12);
    this.require(this.accept(Char.Dot));
    const week = this.number(1, 5);
    this.require(this.accept(Char.Dot));
    const first = startOfMonth(year, month);
    const day = first + floorModulo(this.number(0, 6) - weekdayOf(first), 7) + 7 * (week - 1);
    return day < startOfMonth(year, month + 1) ? day : day - 7;
  }

  /** `[+-]HOURS[:MINUTES[:SECONDS]]` in seconds. */
  private duration(mostHours: i32): i32 {
    const isNegative = !this.accept(Char.Plus) && this.accept(Char.Minus);
    let seconds = min(this.number(), mostHours) * SECONDS_IN_HOUR;
    for (let unit = 60; unit && this.accept(Char.Colon); unit /= 60) seconds += min(this.number(), 59) * unit;
    return isNegative ? -seconds : seconds;
  }

  private number(least: i32 = 0, most: i32 = LARGEST_NUMBER): i32 {
    const start = this.at;
    let value = 0;
    while (isDigit(this.text.peek(this.at))) value = min(value * 10 + this.text.at(this.at++) - Char.Zero, LARGEST_NUMBER);
    this.require(this.at > start && value >= least && value <= most);
    return value;
  }

  private require(condition: bool): void {
    if (!condition) this.isValid = false;
  }
}

/** The state of the zone `tz` at a moment, or null if `tz` is not in the POSIX form. An empty one is UTC. */
export function parsePosixZone(tz: Bytes, epochSeconds: i64): ZoneInfo | null {
  const reader = new ZoneReader(tz);
  reader.accept(Char.Colon);
  if (reader.atEnd) return new ZoneInfo(0, Bytes.from("UTC"));
  const standardName = reader.name();
  const standard = new ZoneInfo(reader.offset(), standardName);
  if (!reader.isValid) return null;
  if (reader.atEnd) return standard;

  const summerName = reader.name();
  const summer = new ZoneInfo(reader.atOffset ? reader.offset() : standard.offsetSeconds + SECONDS_IN_HOUR, summerName);
  const rules = reader.atEnd ? new ZoneReader(Bytes.from(DEFAULT_RULES)) : reader;
  const year = yearOf(floorDivide(epochSeconds, SECONDS_IN_DAY));
  const start = rules.change(year) - standard.offsetSeconds;
  const end = rules.change(year) - summer.offsetSeconds;
  if (!reader.isValid) return null;
  // South of the equator, summer spans the new year.
  const isSummer = start > end ? epochSeconds >= start || epochSeconds < end : epochSeconds >= start && epochSeconds < end;
  return isSummer ? summer : standard;
}
