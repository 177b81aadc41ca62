// Lengths of time, as sleep and timeout take them: `1.5`, `2m`, `1e-3` or `inf`.
import { FloatKind, LongDouble } from "../../format/long-double";
import { positionAmong } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { quoteValue } from "../support/quoting";
import { Utility } from "../support/utility";

/** About a century, in microseconds. A deadline that far off still fits 64 bits as nanoseconds. */
export const LONGEST_DURATION: i64 = 3_000_000_000_000_000;
const UNIT_SECONDS: StaticArray<i32> = [1, 60, 3600, 86400];
/** Beyond two to this power, or its inverse, all durations come to the same. */
const LARGEST_EXPONENT = 200;

/** In microseconds, and 0 only if it is exactly that. Anything but a duration ends the utility. */
export function parseDuration(owner: Utility, text: Bytes): i64 {
  const number = new LongDouble();
  const end = number.parse(text);
  const unit = end == text.length ? 0 : end == text.length - 1 ? positionAmong(text.at(end), "smhd") : -1;
  const isZero = number.kind == FloatKind.Finite && !number.mantissa;
  if (!end || unit < 0 || number.kind == FloatKind.NotANumber || (number.isNegative && !isZero)) {
    owner.failUsage(`invalid time interval ${quoteValue(text)}`);
    return 0;
  }
  if (number.kind == FloatKind.Infinite) return LONGEST_DURATION;
  let microseconds = <f64>number.mantissa * UNIT_SECONDS[unit] * 1e6;
  for (let i = min(abs(number.exponent), LARGEST_EXPONENT); i > 0; i--) microseconds *= number.exponent < 0 ? 0.5 : 2;
  return <i64>ceil(min(microseconds, <f64>LONGEST_DURATION));
}
