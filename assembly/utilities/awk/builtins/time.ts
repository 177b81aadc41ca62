// systime, strftime and mktime, in the zone that ENVIRON["TZ"] names.
import { floorModulo, SECONDS_IN_DAY, SECONDS_IN_HOUR, startOfMonth } from "../../../format/calendar";
import { ZoneInfo } from "../../../format/time";
import { platform } from "../../../system/platform";
import { Char, isDigit, isSpace } from "../../../text/ascii";
import { Bytes, EMPTY } from "../../../text/bytes";
import { skipSign, skipSpaces } from "../../../text/numbers";
import { formatDate } from "../../support/format-date";
import { FARTHEST_SECONDS, Moment } from "../../support/moment";
import { spendOnBytes } from "../../support/utility";
import { Call } from "../machine/call";
import { parseWhole } from "../values/numbers";

const USUAL_FORMAT = "%a %b %e %H:%M:%S %Z %Y";
const FARTHEST_YEAR: f64 = 1e9;

export function secondsNow(): f64 {
  return <f64>Moment.now().seconds;
}

export function systime(call: Call): void {
  call.result.setNumber(secondsNow());
}

function isInRange(seconds: f64): bool {
  return abs(seconds) < <f64>FARTHEST_SECONDS;
}

/** `flag` is the position of the argument that asks for universal time. */
function zoneAt(call: Call, seconds: f64, flag: i32): ZoneInfo {
  if (call.count > flag && call.value(flag).isTrue) return new ZoneInfo(0, Bytes.from("GMT"));
  return platform.zoneAt(call.runtime.setting("ENVIRON", "TZ"), <i64>seconds);
}

export function strftime(call: Call): void {
  const format = call.count ? call.text(0) : Bytes.from(USUAL_FORMAT);
  const seconds = call.count > 1 ? call.number(1) : secondsNow();
  if (!isInRange(seconds)) return call.result.setText(EMPTY);
  const text = formatDate(call.runtime.owner, format, new Moment(<i64>seconds), zoneAt(call, seconds, 2));
  spendOnBytes(format.length + text.length);
  call.result.setText(text);
}

/** From `YYYY MM DD HH MM SS`, whose parts may be out of range; -1 for anything else. */
export function mktime(call: Call): void {
  const local = secondsOf(new Words(call.text(0)));
  if (!isInRange(local)) return call.result.setNumber(-1);
  const guess = local - zoneAt(call, local, 1).offsetSeconds;
  call.result.setNumber(local - zoneAt(call, guess, 1).offsetSeconds);
}

function secondsOf(date: Words): f64 {
  const writtenYear = date.takeNumber();
  const months = date.takeNumber() - 1;
  const year = writtenYear + floor(months / 12);
  if (!(abs(year) < FARTHEST_YEAR)) return NaN;
  const day = <f64>startOfMonth(<i64>year, floorModulo(<i64>months, 12) + 1) + date.takeNumber() - 1;
  return day * SECONDS_IN_DAY + date.takeNumber() * SECONDS_IN_HOUR + date.takeNumber() * 60 + date.takeNumber();
}

@final
class Words {
  private at: i32 = 0;

  constructor(private readonly text: Bytes) {}

  /** The integer that the next word starts with, or NaN. */
  takeNumber(): f64 {
    const text = this.text;
    const start = this.at = skipSpaces(text, this.at);
    while (this.at < text.length && !isSpace(text.at(this.at))) this.at++;
    const digits = skipSign(text, start);
    if (!isDigit(text.peek(digits))) return NaN;
    return text.at(start) == Char.Minus ? -parseWhole(text, digits) : parseWhole(text, digits);
  }
}
