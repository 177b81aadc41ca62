// The tests of find that compare numbers and times.
import { SECONDS_IN_DAY } from "../../../format/calendar";
import { FileStatus } from "../../../system/platform";
import { Char, isDigit, isOneOf, positionAmong } from "../../../text/ascii";
import { Bytes } from "../../../text/bytes";
import { endOfDigits } from "../../support/arguments";
import { lastReason, statusOf } from "../../support/files";
import { NANOSECONDS_IN_SECOND } from "../../support/moment";
import { parseDate } from "../../support/parse-date";
import { quoteValue } from "../../support/quoting";
import { inUnits } from "../../support/sizes";
import { Following, Visit } from "../../support/walk";
import { timeOf } from "../details";
import { Primary, Search } from "./search";

const SIZE_LETTERS = "bcwkMG";
const SIZE_UNITS = [512, 1, 2, 1 << 10, 1 << 20, 1 << 30];

/** `+5` is more than five, and `-5` less. */
@final
class Comparison {
  readonly sign: i32;
  /** The part before any point, which is exact however large an inode is. */
  private whole: u64 = 0;
  private fraction: f64 = 0;

  constructor(search: Search, text: Bytes, name: string) {
    const sign = this.sign = text.startsWith("+") ? 1 : text.startsWith("-") ? -1 : 0;
    const start = abs(sign);
    const point = endOfDigits(text, start);
    const end = text.peek(point) == Char.Dot ? endOfDigits(text, point + 1) : point;
    const hasDigits = point > start || end > point + 1;
    if (end < text.length || !hasDigits) search.owner.fail(`invalid argument \`${text}' to \`${name}'`);
    for (let at = start; at < point; at++) {
      this.whole = this.whole > u64.MAX_VALUE / 10 ? u64.MAX_VALUE : this.whole * 10 + <u64>(text.at(at) - Char.Zero);
    }
    for (let at = end - 1; at > point; at--) this.fraction = (this.fraction + (text.at(at) - Char.Zero)) / 10;
  }

  get amount(): f64 {
    return <f64>this.whole + this.fraction;
  }

  holdsFor(value: u64): bool {
    return this.sign == (value > this.whole ? 1 : value < this.whole || this.fraction > 0 ? -1 : 0);
  }
}

export const enum Quantity { Links, Inode, Uid, Gid }

@final
export class NumberTest extends Primary {
  private readonly comparison: Comparison;

  constructor(search: Search, name: string, private readonly quantity: Quantity) {
    super();
    this.comparison = new Comparison(search, search.take(name), name);
  }

  test(visit: Visit): bool {
    const status = visit.status;
    if (this.quantity == Quantity.Links) return this.comparison.holdsFor(status.links);
    if (this.quantity == Quantity.Inode) return this.comparison.holdsFor(status.inode);
    return this.comparison.holdsFor(<u32>(this.quantity == Quantity.Uid ? status.uid : status.gid));
  }
}

@final
export class SizeTest extends Primary {
  private readonly comparison: Comparison;
  private readonly unit: i64;

  constructor(search: Search, name: string) {
    super();
    const text = search.take(name);
    const hasLetter = !text.isEmpty && !isDigit(text.at(text.length - 1));
    const end = text.length - i32(hasLetter);
    const position = hasLetter ? positionAmong(text.at(end), SIZE_LETTERS) : 0;
    if (position < 0) search.owner.fail(`invalid -size type \`${text.slice(end)}'`);
    this.unit = SIZE_UNITS[max(position, 0)];
    this.comparison = new Comparison(search, text.slice(0, end), name);
  }

  test(visit: Visit): bool {
    return this.comparison.holdsFor(inUnits(visit.status.size, this.unit));
  }
}

/** Days are rounded down and minutes up: a file of 36 hours is `-mtime 1`, and one of 90 seconds is `-mmin 2`. */
@final
export class AgeTest extends Primary {
  private readonly comparison: Comparison;
  private readonly now: i64;

  constructor(search: Search, private readonly name: string) {
    super();
    this.comparison = new Comparison(search, search.take(name), name);
    this.now = search.now;
  }

  test(visit: Visit): bool {
    const sign = this.comparison.sign;
    const isInDays = this.name.endsWith("time");
    const end = this.comparison.amount + (isInDays && sign >= 0 ? 1 : 0);
    const seconds = (<f64>this.now - <f64>timeOf(visit.status, this.name.charCodeAt(1))) / NANOSECONDS_IN_SECOND;
    const age = seconds / (isInDays ? SECONDS_IN_DAY : 60);
    return sign > 0 ? age > end : age < end && (sign < 0 || age >= end - 1 || end == 1);
  }
}

/** The file that the next argument names, for a test that compares with it. */
export function takeReference(search: Search, name: string): FileStatus | null {
  const path = search.take(name);
  const status = statusOf(path, search.following != Following.Never);
  if (!status) search.owner.fail(`${quoteValue(path)}: ${lastReason()}`);
  return status;
}

/** `-newerXY` compares time X of a file with time Y of the argument. A Y of `t` makes that a date. */
export function isNewerXY(name: string): bool {
  if (name.length != 8 || !name.startsWith("-newer")) return false;
  return isOneOf(name.charCodeAt(6), "acm") && isOneOf(name.charCodeAt(7), "acmt");
}

@final
export class NewerTest extends Primary {
  private readonly ownTime: i32;
  private limit: i64 = 0;

  constructor(search: Search, name: string) {
    super();
    const otherTime = isNewerXY(name) ? name.charCodeAt(7) : Char.m;
    this.ownTime = name.charCodeAt(isNewerXY(name) ? 6 : 1);
    if (otherTime == Char.t) {
      const date = search.take(name);
      const moment = parseDate(search.owner, date);
      if (moment) this.limit = moment.fileTime;
      else search.owner.fail(`I cannot figure out how to interpret ${quoteValue(date)} as a date or time`);
    } else {
      const reference = takeReference(search, name);
      if (reference) this.limit = timeOf(reference, otherTime);
    }
  }

  test(visit: Visit): bool {
    return timeOf(visit.status, this.ownTime) > this.limit;
  }
}
