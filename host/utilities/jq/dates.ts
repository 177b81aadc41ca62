// jq's dates. A broken-down time is [year, month from 0, day, hours, minutes, seconds, weekday, day of the year from 0].
import { decodeText, encodeText } from '../../core/bytes.ts';
import type { Process } from '../support/process.ts';
import { DAY_MS, formatTime, MONTHS, zoneAt } from '../support/time.ts';
import { asNumber, asString, type Functions } from './functions.ts';
import { fail, isArray, type Value } from './values.ts';

const UTC = { offsetSeconds: 0, abbreviation: 'UTC' };
const SHORTHANDS = new Map([['%F', '%Y-%m-%d'], ['%T', '%H:%M:%S'], ['%R', '%H:%M'], ['%D', '%m/%d/%y']]);
/** What each directive of `strptime` reads. */
const FIELDS = new Map(Object.entries({
  Y: /^\d{1,4}/, y: /^\d\d?/, m: /^(1[0-2]|0?[1-9])/, d: /^(3[01]|[12]\d|0?[1-9])/,
  e: /^ ?\d\d?/, H: /^(2[0-3]|[01]?\d)/, M: /^[0-5]?\d/, S: /^[0-6]?\d/,
  s: /^\d+/, b: /^[a-z]{3,}/i, B: /^[a-z]{3,}/i, a: /^[a-z]{3,}/i, A: /^[a-z]{3,}/i, z: /^(Z|[-+]\d\d(:?\d\d)?)/, Z: /^[A-Z]*/, '%': /^%/,
}));

/** Unlike `Date.UTC`, this takes a year below 100 as it is. */
function secondsAt([year, month = 0, day = 1, hours = 0, minutes = 0, seconds = 0]: number[]): number {
  return new Date(new Date(0).setUTCFullYear(year, month, day)).setUTCHours(hours, minutes, seconds) / 1000;
}

function breakDown(seconds: number): Value {
  const date = new Date(Math.floor(seconds) * 1000);
  const day = Math.floor((date.getTime() - secondsAt([date.getUTCFullYear()]) * 1000) / DAY_MS);
  if (Number.isNaN(day)) fail('error converting number of seconds since epoch to datetime');
  const fraction = seconds - Math.floor(seconds);
  const clock = [date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds() + fraction];
  return [date.getUTCFullYear(), date.getUTCMonth(), date.getUTCDate(), ...clock, date.getUTCDay(), day];
}

function secondsOf(time: Value, caller: string): number {
  if (!isArray(time) || time.length < 6 || time.some((part) => typeof part !== 'number')) {
    return fail(`${caller} requires parsed datetime inputs`);
  }
  return secondsAt(time as number[]);
}

function parseTime(text: string, format: string): Value {
  const mismatch = (): never => fail(`date "${text}" does not match format "${format}"`);
  const found = new Map<string, string>();
  let rest = text;
  for (const [part] of format.replace(/%./g, (directive) => SHORTHANDS.get(directive) ?? directive).matchAll(/%.|\s+|[^]/g)) {
    const taken = (part[0] === '%'
      ? FIELDS.get(part[1])?.exec(rest)?.[0]
      : /\s/.test(part) ? /^\s*/.exec(rest)![0] : rest[0] === part ? part : undefined) ?? mismatch();
    found.set(part.replace('%B', '%b').replace('%e', '%d'), taken);
    rest = rest.slice(taken.length);
  }
  const field = (letter: string, otherwise = 0): number => Number(found.get(`%${letter}`) ?? otherwise);
  const name = found.get('%b')?.toLowerCase();
  const month = name ? MONTHS.findIndex((full) => full.toLowerCase().startsWith(name)) : field('m', 1) - 1;
  if (rest.trim() || month < 0) mismatch();
  const year = found.has('%y') ? field('y') + (field('y') < 69 ? 2000 : 1900) : field('Y', 1900);
  return breakDown(field('s', secondsAt([year, month, field('d', 1), field('H'), field('M'), field('S')])));
}

export function dateFunctions(process: Process): Functions {
  const offsetAt = (seconds: number): number => zoneAt(process, seconds * 1000).offsetSeconds;
  const format = (pattern: Value, seconds: number, zone = UTC): string => {
    return decodeText(formatTime(encodeText(asString(pattern)), Math.floor(seconds) * 1000, zone));
  };
  return {
    'now/0': () => Date.now() / 1000,
    'gmtime/0': (input) => breakDown(asNumber(input)),
    'localtime/0': (input) => breakDown(asNumber(input) + offsetAt(asNumber(input))),
    'mktime/0': (input) => secondsOf(input, 'mktime'),
    'strptime/1': (input, pattern) => parseTime(asString(input), asString(pattern)),
    'strftime/1': (input, pattern) => format(pattern, typeof input === 'number' ? input : secondsOf(input, 'strftime/1')),
    'strflocaltime/1'(input, pattern) {
      const seconds = typeof input === 'number' ? input : secondsOf(input, 'strflocaltime/1') - offsetAt(secondsOf(input, 'strflocaltime/1'));
      return format(pattern, seconds, zoneAt(process, seconds * 1000));
    },
  };
}
