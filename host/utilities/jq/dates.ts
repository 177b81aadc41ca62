// jq's dates. A broken-down time is
// [year, month from 0, day, hours, minutes, seconds, weekday, day of the year from 0].
import { decodeText, encodeText } from '../../core/bytes.ts';
import type { Process } from '../support/process.ts';
import type { Work } from '../support/resumable.ts';
import { DAY_MS, formatTime, MONTHS, WEEKDAYS, type Zone, zoneAt } from '../support/time.ts';
import type { Machine } from './machine.ts';
import { append, substring } from './text.ts';
import { asNumber, fail, type Functions, isArray, isNumber, isString, type Value } from './values.ts';

const GMT = { offsetSeconds: 0, abbreviation: 'GMT' };
const DAY = DAY_MS / 1000;
const SHORTHANDS: Record<string, string> = {
  F: '%Y-%m-%d', T: '%H:%M:%S', X: '%T', R: '%H:%M', D: '%m/%d/%y', x: '%D',
  r: '%I:%M:%S %p', c: '%a %b %e %T %Y',
  e: '%d', k: '%H', l: '%I', h: '%b', B: '%b', A: '%a', n: ' ', t: ' ',
};
/** The numbers that `strptime` reads, by directive: the least and the greatest. */
const RANGES: Record<string, [number, number]> = {
  Y: [0, 9999], C: [0, 99], y: [0, 99], m: [1, 12], d: [1, 31], j: [1, 366],
  H: [0, 23], I: [1, 12], M: [0, 59], S: [0, 61], s: [0, 1e15],
  U: [0, 53], W: [0, 53], V: [0, 53], G: [0, 9999], g: [0, 99], u: [1, 7], w: [0, 6],
};
const NAMES: Record<string, string[]> = { b: MONTHS, a: WEEKDAYS, p: ['AM', 'PM'] };
const IGNORED: Record<string, RegExp> = { z: /^\s*(Z|[-+]\d\d(:?\d\d)?)/, Z: /^\s*\S*/, '%': /^%/ };
/** No field of a date, and no piece of a format, is longer. */
const WINDOW = 256;
const FORMAT_PIECE = /%[-_0^#+]{0,8}\d{0,6}[EO]?:{0,3}[^]?|[^%]{1,200}/uy;

/** Unlike `Date.UTC`, this takes a year below 100 as it is. */
function secondsAt(
  [year = 1900, month = 0, day = 0, hours = 0, minutes = 0, seconds = 0]: number[],
): number {
  return new Date(new Date(0).setUTCFullYear(year, month, day)).setUTCHours(hours, minutes, seconds) / 1000;
}

function breakDown(seconds: number): number[] {
  const date = new Date(Math.floor(seconds) * 1000);
  const day = Math.floor((date.getTime() / 1000 - secondsAt([date.getUTCFullYear(), 0, 1])) / DAY);
  if (Number.isNaN(day)) fail('error converting number of seconds since epoch to datetime');
  const fraction = seconds - Math.floor(seconds);
  const clock = [date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds() + fraction];
  return [date.getUTCFullYear(), date.getUTCMonth(), date.getUTCDate(), ...clock, date.getUTCDay(), day];
}

function secondsOf(time: Value, caller: string): number {
  const parts = isArray(time) && time.slice(0, 8);
  if (!parts || !parts.every(isNumber)) return fail(`${caller} requires parsed datetime inputs`);
  const seconds = secondsAt(parts.map(asNumber));
  return Number.isNaN(seconds) ? fail('invalid gmtime representation') : seconds;
}

/** What one directive reads at the start of `text`: its length, and its value. */
function readField(letter: string, text: string): [length: number, value: number] | undefined {
  if (letter in RANGES) {
    const [least, most] = RANGES[letter];
    const [, blanks, all] = /^( *)(\d*)/.exec(text)!;
    let digits = all.slice(0, `${most}`.length);
    if (digits.length === 2 && Number(digits[0]) * 10 > most) digits = digits[0];
    const value = Number(digits);
    return digits && value >= least && value <= most
      ? [blanks.length + digits.length, value]
      : undefined;
  }
  for (const [value, name] of (NAMES[letter] ?? []).entries()) {
    const form = [name, name.slice(0, 3)].find((each) => text.toLowerCase().startsWith(each.toLowerCase()));
    if (form) return [form.length, value];
  }
  const skipped = IGNORED[letter]?.exec(text);
  return skipped ? [skipped[0].length, 0] : undefined;
}

/**
 * The day of the year, from 1, if a week and a weekday were read. `%U` counts Sundays, and `%W`
 * Mondays.
 */
function dayByWeek(
  { U, W, a, u, w = a ?? u }: Record<string, number>, year: number,
): number | undefined {
  if (w === undefined || (U ?? W) === undefined) return undefined;
  const firstWeekday = U === undefined ? 1 : 0;
  const daysBefore = (7 + firstWeekday - breakDown(secondsAt([year, 0, 1]))[6]) % 7;
  return 1 + daysBefore + 7 * ((U ?? W) - 1) + ((7 + w - firstWeekday) % 7);
}

/** `fields` are what was read, by directive. */
function assemble(fields: Record<string, number>): number[] {
  if ('s' in fields) return breakDown(fields.s);
  const { C, y, Y = 1900, m = 1, b = m - 1, d = 0, H = 0, I, p = 0, M = 0, S = 0, j } = fields;
  const century = C ?? (y < 69 ? 20 : 19);
  const year = y === undefined && C === undefined ? Y : 100 * century + (y ?? 0);
  const clock = [I === undefined ? H : (I % 12) + 12 * p, M, S];
  const day = j ?? dayByWeek(fields, year);
  if (day !== undefined && !d) return breakDown(secondsAt([year, 0, day, ...clock]));
  // As in the real jq, a time without any date has an impossible weekday and day of the year.
  if (![...'CyYmbd'].some((letter) => letter in fields)) return [year, b, d, ...clock, 8, 367];
  const midnight = secondsAt([year, b, d]);
  return [year, b, d, ...clock, breakDown(midnight)[6], (midnight - secondsAt([year, 0, 1])) / DAY];
}

function* parseTime(machine: Machine, text: Value, format: Value): Work<Value> {
  if (!isString(text) || !isString(format)) {
    return fail('strptime/1 requires string inputs and arguments');
  }
  const mismatch = (): never => fail(`date "${text}" does not match format "${format}"`);
  const fields: Record<string, number> = {};
  let at = 0;

  function* read(pattern: string): Work<void> {
    for (const [part, letter] of pattern.matchAll(/%[-_0^#EO]?([^]?)|[^]/g)) {
      const rest = (text as string).slice(at, at + WINDOW);
      if (letter in SHORTHANDS) yield* read(SHORTHANDS[letter]);
      else if (letter !== undefined) {
        const [length, value] = readField(letter, rest) ?? mismatch();
        fields[letter] = value;
        at += length;
      } else if (/\s/.test(part)) at += rest.length - rest.trimStart().length;
      else at += rest[0] === part ? 1 : mismatch();
      if (machine.spend(1)) yield;
    }
  }

  yield* read(format);
  if (/\S/.test(text.charAt(at))) mismatch();
  return machine.made([...assemble(fields), ...(at < text.length ? [substring(machine, text, at)] : [])]);
}

/** A piece at a time, since each directive may ask for a width of a million. */
function* showTime(
  machine: Machine, caller: string, format: Value, seconds: number, zone: Zone,
): Work<Value> {
  if (!isString(format)) return fail(`${caller} requires a string format`);
  breakDown(seconds); // It refuses a time that is out of range.
  let text = machine.made<string>('');
  for (let at = 0; at < format.length;) {
    FORMAT_PIECE.lastIndex = at;
    const [piece] = FORMAT_PIECE.exec(format)!;
    const shown = decodeText(formatTime(encodeText(piece), Math.floor(seconds) * 1000, zone));
    text = append(machine, text, shown);
    at += piece.length;
    if (machine.spend(4 + (shown.length >> 6))) yield;
  }
  return text;
}

export function dateFunctions(process: Process): Functions {
  const zoneOf = (seconds: number): Zone => {
    breakDown(seconds); // It refuses a time that is out of range.
    return zoneAt(process, seconds * 1000);
  };
  const numeric = (input: Value, caller: string): number => {
    return isNumber(input) ? asNumber(input) : fail(`${caller}() requires numeric inputs`);
  };
  return {
    'now/0': () => Date.now() / 1000,
    'gmtime/0': (machine, input) => machine.made(breakDown(numeric(input, 'gmtime'))),
    'localtime/0'(machine, input) {
      const seconds = numeric(input, 'localtime');
      machine.spend(16);
      return machine.made(breakDown(seconds + zoneOf(seconds).offsetSeconds));
    },
    'mktime/0': (_machine, input) => {
      return (isArray(input) ? secondsOf(input, 'mktime') : fail('mktime requires array inputs'));
    },
    'strptime/1': parseTime,
    'strftime/1'(machine, input, format) {
      const seconds = isNumber(input) ? asNumber(input) : secondsOf(input, 'strftime/1');
      return showTime(machine, 'strftime/1', format, seconds, GMT);
    },
    'strflocaltime/1'(machine, input, format) {
      const given = isNumber(input) ? asNumber(input) : secondsOf(input, 'strflocaltime/1');
      const seconds = isNumber(input)
        ? given
        : given - zoneOf(given - zoneOf(given).offsetSeconds).offsetSeconds;
      machine.spend(16);
      return showTime(machine, 'strflocaltime/1', format, seconds, zoneOf(seconds));
    },
  };
}
