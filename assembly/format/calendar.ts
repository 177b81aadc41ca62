// The Gregorian calendar, extended without end in both directions. Days count from 1 January 1970.

export const SECONDS_IN_HOUR = 3600;
export const SECONDS_IN_DAY = 86400;
const DAYS_IN_400_YEARS = 146097;
/** From 1 March of the year 0. */
const DAYS_BEFORE_1970 = 719468;
const THURSDAY = 4;

export function floorDivide(value: i64, divisor: i64): i64 {
  return value / divisor - (value % divisor < 0 ? 1 : 0);
}

export function floorModulo(value: i64, divisor: i32): i32 {
  return <i32>(value - floorDivide(value, divisor) * divisor);
}

/** The day on which `month` starts: 1 is January, and 13 the January after. */
export function startOfMonth(year: i64, month: i32): i64 {
  // In years that start in March, the leap day comes last.
  if (month < 3) year--;
  const leapDays = floorDivide(year, 4) - floorDivide(year, 100) + floorDivide(year, 400);
  return year * 365 + leapDays + (153 * ((month + 9) % 12) + 2) / 5 - DAYS_BEFORE_1970;
}

export function yearOf(day: i64): i64 {
  let year = 1971 + floorDivide(day * 400, DAYS_IN_400_YEARS);
  while (startOfMonth(year, 1) > day) year--;
  return year;
}

/** 1 is January. */
export function monthOf(day: i64): i32 {
  const year = yearOf(day);
  let month = 12;
  while (startOfMonth(year, month) > day) month--;
  return month;
}

/** 0 is Sunday. */
export function weekdayOf(day: i64): i32 {
  return floorModulo(day + THURSDAY, 7);
}
