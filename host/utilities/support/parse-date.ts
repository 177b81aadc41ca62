// Dates as people write them for `date -d`: a calendar date, a time, a zone, a weekday and relative items, in any order.
import type { ByteString } from '../../core/bytes.ts';
import type { Process } from './process.ts';
import { DAY_MS, FARTHEST_SECONDS, MONTHS, nanosecondsAt, WEEKDAYS } from './time.ts';

export interface Moment {
  seconds: number;
  nanoseconds: number;
}

interface Items {
  year?: number;
  date?: [month: number, day: number];
  time?: [hour: number, minute: number, second: number, nanosecond: number];
  offset?: number;
  weekday?: [ordinal: number, day: number];
  relative?: { months: number; days: number; seconds: number };
  invalid?: boolean;
}

/** `second` is a unit. */
const ORDINALS = new Map(Object.entries({
  last: -1, this: 0, next: 1, first: 1, third: 3, fourth: 4, fifth: 5, sixth: 6, seventh: 7, eighth: 8, ninth: 9, tenth: 10,
  eleventh: 11, twelfth: 12,
}));
/** Hours east of Greenwich. */
const ZONES = new Map(Object.entries({
  utc: 0, ut: 0, gmt: 0, z: 0, wet: 0, west: 1, bst: 1, cet: 1, cest: 2, eet: 2, eest: 3, msk: 3, ist: 5.5, sgt: 8, kst: 9, jst: 9,
  nzst: 12, nzdt: 13, ast: -4, adt: -3, est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7, akst: -9, akdt: -8, hst: -10,
}));
const UNITS: Record<string, [keyof NonNullable<Items['relative']>, number]> = {
  year: ['months', 12], month: ['months', 1], fortnight: ['days', 14], week: ['days', 7], day: ['days', 1],
  hour: ['seconds', 3600], minute: ['seconds', 60], min: ['seconds', 60], second: ['seconds', 1], sec: ['seconds', 1],
};

const namePattern = (names: string[]): string => names.map((name) => `${name}|${name.slice(0, 3)}`).join('|');
const indexOfName = (names: string[], name: string): number => names.findIndex((full) => full.toLowerCase().startsWith(name));
const MONTH = String.raw`(${namePattern(MONTHS)}|sept)(?![a-z])\.?`;
const UNIT = `(${Object.keys(UNITS).join('|')})s?\\b`;
const COUNT = String.raw`([-+]? ?\d+|${[...ORDINALS.keys()].join('|')})`;
const OFFSET = String.raw`([-+] ?\d+(?::\d\d)?)`;
const MERIDIAN = String.raw`([ap])\.?m\b\.?`;
/** A number that does not belong to the item after it. */
const LONE_NUMBER = String.raw`(\d+)(?![\d:]| ?(?:${UNIT}|${MERIDIAN}))`;

function nanosecondsOf(fraction = ''): number {
  return Number(fraction.padEnd(9, '0').slice(0, 9));
}

/** `+2`, `+0230` or `+02:30`, in seconds. */
function parseOffset(text: string): number {
  const digits = text.replace(/\D/g, '');
  const minutes = digits.length > 2 ? Number(digits.slice(0, -2)) * 60 + Number(digits.slice(-2)) : Number(digits) * 60;
  return minutes > 24 * 60 ? NaN : (text[0] === '-' ? -60 : 60) * minutes;
}

function setOnce<Name extends keyof Items>(items: Items, name: Name, value: Items[Name]): void {
  items.invalid ||= items[name] !== undefined;
  items[name] = value;
}

function setYear(items: Items, year: string): void {
  setOnce(items, 'year', Number(year) + (year.length !== 2 ? 0 : year < '69' ? 2000 : 1900));
}

function setDate(items: Items, year: string | undefined, month: string, day: string): void {
  setOnce(items, 'date', [/\d/.test(month) ? Number(month) - 1 : indexOfName(MONTHS, month), Number(day)]);
  if (year) setYear(items, year);
}

function setTime(items: Items, hour: string, minute = '0', second = '0', fraction?: string, meridian?: string, offset?: string): void {
  const hours = Number(hour);
  items.invalid ||= (meridian ? hours < 1 || hours > 12 : hours > 23) || Number(minute) > 59 || Number(second) > 59;
  const ofDay = meridian ? (hours % 12) + (meridian === 'p' ? 12 : 0) : hours;
  setOnce(items, 'time', [ofDay, Number(minute), Number(second), nanosecondsOf(fraction)]);
  if (offset) setOnce(items, 'offset', parseOffset(offset));
}

function countOf(text: string): number {
  return ORDINALS.get(text) ?? Number(text.replace(' ', ''));
}

function addRelative(items: Items, count: number, unit: string): void {
  const [field, size] = UNITS[unit];
  (items.relative ??= { months: 0, days: 0, seconds: 0 })[field] += count * size;
}

/** A bare number is a year after a date and a time, then YYYYMMDD if it is long, and otherwise HH or HHMM. */
function addNumber(items: Items, digits: string): void {
  if (items.date && items.year === undefined && !items.relative && (items.time || digits.length > 2)) setYear(items, digits);
  else if (digits.length > 4) setDate(items, digits.slice(0, -4), digits.slice(-4, -2), digits.slice(-2));
  else if (digits.length > 2) setTime(items, digits.slice(0, -2), digits.slice(-2));
  else setTime(items, digits);
}

/** The first that matches wins. */
const RULES: [pattern: string, apply: (items: Items, ...groups: string[]) => void][] = [
  [String.raw`(\d+)-(\d+)-(\d+)(?:t(?=\d))?`, setDate],
  [String.raw`(\d{4,})/(\d+)/(\d+)`, setDate],
  [String.raw`(\d+)/(\d+)(?:/(\d+))?`, (items, month, day, year) => setDate(items, year, month, day)],
  [String.raw`(\d+):(\d+)(?::(\d+)(?:[.,](\d+))?)?(?: ?${MERIDIAN}| ?${OFFSET})?`, setTime],
  [String.raw`(\d+) ?${MERIDIAN}`, (items, hour, meridian) => setTime(items, hour, '0', '0', '', meridian)],
  [String.raw`(\d+)[- ]?${MONTH}(?:[- ]?${LONE_NUMBER})?`, (items, day, month, year) => setDate(items, year, month, day)],
  [String.raw`${MONTH}[- ]?(\d+)(?:(?:, ?|-)${LONE_NUMBER})?`, (items, month, day, year) => setDate(items, year, month, day)],
  [`(?:${COUNT} ?)?${UNIT}( ago\\b)?`, (items, count = '1', unit, ago) => addRelative(items, countOf(count) * (ago ? -1 : 1), unit)],
  [String.raw`(?:now|today)\b`, (items) => addRelative(items, 0, 'day')],
  [String.raw`(yesterday|tomorrow)\b`, (items, word) => addRelative(items, word === 'tomorrow' ? 1 : -1, 'day')],
  [
    String.raw`(?:${COUNT} )?(${namePattern(WEEKDAYS)}|tues|thurs?)\b[.,]?`,
    (items, count = '0', day) => setOnce(items, 'weekday', [countOf(count), indexOfName(WEEKDAYS, day)]),
  ],
  [
    String.raw`(${[...ZONES.keys()].join('|')})\b(?: ?${OFFSET}(?!\d| ?${UNIT}))?`,
    (items, name, offset = '+0') => setOnce(items, 'offset', ZONES.get(name)! * 3600 + parseOffset(offset)),
  ],
  [String.raw`(\d+)`, addNumber],
];

function parseItems(text: string): Items | undefined {
  const items: Items = {};
  const patterns = RULES.map(([pattern]) => new RegExp(`^(?:${pattern}) ?`, 'i'));
  while (text && !items.invalid) {
    const rule = patterns.findIndex((pattern) => pattern.test(text));
    if (rule < 0) return undefined;
    const [whole, ...groups] = patterns[rule].exec(text)!;
    RULES[rule][1](items, ...groups);
    text = text.slice(whole.length);
  }
  return items.invalid ? undefined : items;
}

export function momentAt(epochMs: number): Moment {
  return { seconds: Math.floor(epochMs / 1000), nanoseconds: nanosecondsAt(epochMs) };
}

/** `offsetAt` gives the zone's offset at a moment. The seconds are NaN for a date that does not exist. */
function resolve({ year, date, time, weekday, relative }: Items, now: Moment, offsetAt: (seconds: number) => number): Moment {
  const local = new Date((now.seconds + offsetAt(now.seconds)) * 1000);
  const keepsClock = relative && !date && !time && !weekday;
  const [hour, minute, second, nanoseconds] = time ?? [0, 0, 0, keepsClock ? now.nanoseconds : 0];
  if (!keepsClock) local.setUTCHours(hour, minute, second);
  if (date) local.setUTCFullYear(year ?? local.getUTCFullYear(), ...date);
  if (date && (local.getUTCMonth() !== date[0] || local.getUTCDate() !== date[1])) return momentAt(NaN);
  if (weekday && !date) {
    const ahead = (weekday[1] - local.getUTCDay() + 7) % 7;
    local.setTime(local.getTime() + (ahead + 7 * (weekday[0] - Number(weekday[0] > 0 && ahead > 0))) * DAY_MS);
  }
  const { months = 0, days = 0, seconds = 0 } = relative ?? {};
  if (keepsClock && months === 0 && days === 0) return { seconds: now.seconds + seconds, nanoseconds };

  const offsetOfWall = (wall: number): number => offsetAt(wall - offsetAt(wall));
  const start = local.getTime() / 1000;
  const offset = offsetOfWall(start);
  // The clock may have jumped over this time.
  if (offsetAt(start - offset) !== offset) return momentAt(NaN);
  const wall = local.setUTCMonth(local.getUTCMonth() + months, local.getUTCDate() + days) / 1000;
  return { seconds: wall - (keepsClock ? offset : offsetOfWall(wall)) + seconds, nanoseconds };
}

/** Undefined if `text` is no date. */
export function parseDate(process: Process, text: ByteString, now: Moment): Moment | undefined {
  const [, zone = process.environment.get('TZ'), rest] = /^(?:\s*TZ="([^"]*)")?([^]*)/.exec(text)!;
  const words = rest.toLowerCase().replace(/(?:\s|\([^()]*\))+/g, ' ').trim();
  const [, sign, whole, fraction] = /^@ ?([-+]?)(\d+)(?:[.,](\d+))?$/.exec(words) ?? [];
  let moment = { seconds: Number(sign + whole), nanoseconds: nanosecondsOf(fraction) };
  if (sign === '-' && moment.nanoseconds > 0) moment = { seconds: moment.seconds - 1, nanoseconds: 1e9 - moment.nanoseconds };
  const items = parseItems(words);
  const offsetAt = (seconds: number): number =>
    (Math.abs(seconds) < FARTHEST_SECONDS ? process.surroundings.timeZone(zone, seconds).offsetSeconds : NaN);
  if (items) moment = resolve(items, now, (seconds) => items.offset ?? offsetAt(seconds));
  return Math.abs(moment.seconds) < FARTHEST_SECONDS ? moment : undefined;
}

/** The moment that `text` names, in milliseconds; relative items count from `nowMs`. */
export function parseTime(process: Process, text: ByteString, nowMs = Date.now()): number | undefined {
  const moment = parseDate(process, text, momentAt(nowMs));
  return moment && moment.seconds * 1000 + moment.nanoseconds / 1e6;
}
