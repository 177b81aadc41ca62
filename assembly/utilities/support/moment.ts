import { floorDivide, floorModulo } from "../../format/calendar";
import { platform } from "../../system/platform";

export const NANOSECONDS_IN_SECOND = 1_000_000_000;
/** The farthest from 1970 that the host can tell a zone's offset for. */
export const FARTHEST_SECONDS: i64 = 8_600_000_000_000;
/** The farthest that 64 bits of nanoseconds reach: the years 1678 and 2262. */
const FARTHEST_FILE_SECONDS: i64 = 9_223_372_035;

@final
export class Moment {
  /** `seconds` count from 1970, and `nanoseconds` forwards from there. */
  constructor(readonly seconds: i64, readonly nanoseconds: i32 = 0) {}

  static now(): Moment {
    return Moment.ofFileTime(platform.now() * 1000);
  }

  static ofFileTime(time: i64): Moment {
    return new Moment(floorDivide(time, NANOSECONDS_IN_SECOND), floorModulo(time, NANOSECONDS_IN_SECOND));
  }

  /** Nanoseconds since 1970, as in a `FileStatus`, or the nearest that there is. */
  get fileTime(): i64 {
    const seconds = min(max(this.seconds, -FARTHEST_FILE_SECONDS), FARTHEST_FILE_SECONDS);
    return seconds * NANOSECONDS_IN_SECOND + this.nanoseconds;
  }
}
