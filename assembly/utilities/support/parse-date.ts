// Dates as people write them for `date -d`, `touch -d` and `find -newermt`.
import { floorDivide, floorModulo, monthOf, SECONDS_IN_DAY, startOfMonth, weekdayOf, yearOf } from "../../format/calendar";
import { Slice } from "../../runtime/budget";
import { platform } from "../../system/platform";
import { Char } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { skipSpaces } from "../../text/numbers";
import { DateItems, Item } from "./date-items";
import { FARTHEST_SECONDS, Moment, NANOSECONDS_IN_SECOND } from "./moment";
import { Utility } from "./utility";

const ZONE_PREFIX = 'TZ="';
const FARTHEST_DAYS = FARTHEST_SECONDS / SECONDS_IN_DAY;
const STEPS_A_DATE = 32;
/** A longer text is taken for no date, so that parsing is always brief. */
const LONGEST_DATE = 65536;

/** Null if `text` is no date. Relative items, and whatever it leaves out, come from `now`. */
export function parseDate(owner: Utility, text: Bytes, now: Moment = Moment.now()): Moment | null {
  if (text.length > LONGEST_DATE) return null;
  Slice.steps -= STEPS_A_DATE + text.length;
  const start = skipSpaces(text, 0);
  const zoneStart = start + ZONE_PREFIX.length;
  const zoneEnd = text.startsWith(ZONE_PREFIX, start) ? text.indexOf(Char.DoubleQuote, zoneStart) : -1;
  const zone: Bytes | null = zoneEnd < 0 ? owner.environment.get("TZ") : text.slice(zoneStart, zoneEnd);
  const items = new DateItems(text.slice(zoneEnd + 1));
  let moment = items.readTimestamp();
  if (items.readAll()) moment = new Resolver(items, zone).resolve(now);
  return moment && abs(moment.seconds) < FARTHEST_SECONDS ? moment : null;
}

/** A time on the wall is in seconds since 1970, as if the zone were UTC. */
@final
class Resolver {
  constructor(private readonly items: DateItems, private readonly zone: Bytes | null) {}

  /** Null for a date that does not exist. */
  resolve(now: Moment): Moment | null {
    const items = this.items;
    const keepsClock = items.has(Item.Relative) && !items.has(Item.Date | Item.Time | Item.Weekday);
    const fraction = items.laterNanoseconds + (keepsClock ? now.nanoseconds : items.nanoseconds);
    const nanoseconds = <i32>floorModulo(fraction, NANOSECONDS_IN_SECOND);
    const laterSeconds = items.laterSeconds + floorDivide(fraction, NANOSECONDS_IN_SECOND);
    const movesOnlyClock = keepsClock && !items.laterMonths && !items.laterDays && !items.has(Item.Offset);
    if (movesOnlyClock) return new Moment(now.seconds + laterSeconds, nanoseconds);

    // `10:00 UTC` is on the day that it is here, whatever day it is in Greenwich.
    const wallNow = now.seconds + platform.zoneAt(this.zone, now.seconds).offsetSeconds;
    const secondOfDay = keepsClock ? <i64>floorModulo(wallNow, SECONDS_IN_DAY) : items.secondOfDay;
    const day = this.namedDay(floorDivide(wallNow, SECONDS_IN_DAY));
    if (abs(day) >= FARTHEST_DAYS) return null;
    const start = day * SECONDS_IN_DAY + secondOfDay;
    const offset = this.offsetOfWall(start);
    // The clock may have jumped over this time.
    if (this.offsetAt(start - offset) != offset) return null;

    const laterDay = addMonths(day, items.laterMonths) + items.laterDays;
    if (abs(laterDay) >= FARTHEST_DAYS) return null;
    const wall = laterDay * SECONDS_IN_DAY + secondOfDay;
    return new Moment(wall - (keepsClock ? offset : this.offsetOfWall(wall)) + laterSeconds, nanoseconds);
  }

  /** That of the date or the weekday. It is `FARTHEST_DAYS` if there is no such day. */
  private namedDay(today: i64): i64 {
    const items = this.items;
    if (items.has(Item.Date)) {
      if (items.month < 1 || items.month > 12 || items.day < 1) return FARTHEST_DAYS;
      const year = items.has(Item.Year) ? items.year : yearOf(today);
      const day = startOfMonth(year, <i32>items.month) + items.day - 1;
      return day < startOfMonth(year, <i32>items.month + 1) ? day : FARTHEST_DAYS;
    }
    if (!items.has(Item.Weekday)) return today;
    const ahead = (items.weekday - weekdayOf(today) + 7) % 7;
    return today + ahead + 7 * (items.weekdayOrdinal - i64(items.weekdayOrdinal > 0 && ahead > 0));
  }

  private offsetAt(seconds: i64): i64 {
    if (this.items.has(Item.Offset)) return this.items.offsetSeconds;
    return platform.zoneAt(this.zone, seconds).offsetSeconds;
  }

  private offsetOfWall(wall: i64): i64 {
    return this.offsetAt(wall - this.offsetAt(wall));
  }
}

/** A month after 31 January is early in March. */
function addMonths(day: i64, count: i64): i64 {
  const year = yearOf(day);
  const month = monthOf(day);
  const months = count + month - 1;
  return startOfMonth(year + floorDivide(months, 12), floorModulo(months, 12) + 1) + day - startOfMonth(year, month);
}
