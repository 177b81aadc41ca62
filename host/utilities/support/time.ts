// Times as GNU date's `+FORMAT` prints them, in the C locale.
import type { ByteString } from '../../core/bytes.ts';
import type { Process } from './process.ts';

export interface Zone {
  offsetSeconds: number;
  abbreviation: ByteString;
}

export const DAY_MS = 86_400_000;
export const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
export const MONTHS = 'January February March April May June July August September October November December'.split(' ');

const SHORTHANDS: Record<string, string> = {
  c: '%a %b %e %H:%M:%S %Y', D: '%m/%d/%y', F: '%Y-%m-%d', h: '%b', r: '%I:%M:%S %p', R: '%H:%M', T: '%H:%M:%S', x: '%D', X: '%T',
};

/** The zone that the process's TZ names, at that moment. */
export function zoneAt(process: Process, epochMs: number): Zone {
  return process.surroundings.timeZone(process.environment.get('TZ'), Math.floor(epochMs / 1000));
}

/** Within the second. A double holds no more than microseconds of it. */
export function nanosecondsAt(epochMs: number): number {
  return Math.min(Math.round((epochMs - Math.floor(epochMs / 1000) * 1000) * 1000), 999_999) * 1000;
}

function dayOfYear(local: Date): number {
  return Math.round((local.getTime() - new Date(local).setUTCMonth(0, 1)) / DAY_MS);
}

/** The value of a directive; a number comes with its usual width, and its padding unless that is zeros. */
function field(letter: string, local: Date, zone: Zone): string | [value: number, width: number, padding?: string] | undefined {
  const weekday = local.getUTCDay();
  const sinceMonday = (weekday + 6) % 7;
  const hour = local.getUTCHours();
  // An ISO week belongs to the year of its Thursday.
  const thursday = (): Date => new Date(local.getTime() + (3 - sinceMonday) * DAY_MS);
  switch (letter) {
    case 'a': return WEEKDAYS[weekday].slice(0, 3);
    case 'A': return WEEKDAYS[weekday];
    case 'b': return MONTHS[local.getUTCMonth()].slice(0, 3);
    case 'B': return MONTHS[local.getUTCMonth()];
    case 'C': return [local.getUTCFullYear() / 100, 2];
    case 'd': return [local.getUTCDate(), 2];
    case 'e': return [local.getUTCDate(), 2, '_'];
    case 'g': return [thursday().getUTCFullYear() % 100, 2];
    case 'G': return [thursday().getUTCFullYear(), 4];
    case 'H': return [hour, 2];
    case 'I': return [hour % 12 || 12, 2];
    case 'j': return [dayOfYear(local) + 1, 3];
    case 'k': return [hour, 2, '_'];
    case 'l': return [hour % 12 || 12, 2, '_'];
    case 'm': return [local.getUTCMonth() + 1, 2];
    case 'M': return [local.getUTCMinutes(), 2];
    case 'n': return '\n';
    case 'p': return hour < 12 ? 'AM' : 'PM';
    case 'P': return hour < 12 ? 'am' : 'pm';
    case 'q': return [local.getUTCMonth() / 3 + 1, 1];
    case 's': return [local.getTime() / 1000 - zone.offsetSeconds, 1];
    case 'S': return [local.getUTCSeconds(), 2];
    case 't': return '\t';
    case 'u': return [sinceMonday + 1, 1];
    case 'U': return [(dayOfYear(local) + 7 - weekday) / 7, 2];
    case 'V': return [dayOfYear(thursday()) / 7 + 1, 2];
    case 'w': return [weekday, 1];
    case 'W': return [(dayOfYear(local) + 7 - sinceMonday) / 7, 2];
    case 'y': return [local.getUTCFullYear() % 100, 2];
    case 'Y': return [local.getUTCFullYear(), 4];
    case 'Z': return zone.abbreviation;
    case '%': return '%';
  }
}

function pad(sign: string, digits: string, width: number, padding: string | undefined): string {
  if (padding === '-') return sign + digits;
  return padding === '_' ? (sign + digits).padStart(width) : sign + digits.padStart(width - sign.length, '0');
}

/** `%z` is +0530, `%:z` +05:30, `%::z` +05:30:00, and `%:::z` only as precise as it must be. */
function formatOffset(offsetSeconds: number, colons: number, width: number, padding: string | undefined): string {
  const size = Math.abs(offsetSeconds);
  const hours = Math.floor(size / 3600);
  const [minutes, seconds] = [Math.floor(size / 60) % 60, size % 60].map((part) => `:${pad('', `${part}`, 2, '0')}`);
  const rest = colons === 3 ? (minutes + seconds).replace(/(:00)+$/, '') : colons === 2 ? minutes + seconds : minutes.slice(1 - colons);
  return pad(offsetSeconds < 0 ? '-' : '+', (hours + rest).replace(/^0+(?=\d)/, ''), width || rest.length + 3, padding);
}

/** `nanoseconds` is for callers that know the fraction of the second better than `epochMs` can hold it. */
export function formatTime(format: ByteString, epochMs: number, zone: Zone, nanoseconds?: number): ByteString {
  const seconds = Math.floor(epochMs / 1000);
  const local = new Date((seconds + zone.offsetSeconds) * 1000);
  return format.replace(/%([-_0^#+]*)(\d{0,6})[EO]?(:{1,3}z|[^])/g, (whole, flags: string, size: string, letter: string) => {
    const padding = flags.replace(/[#^]/g, '').at(-1);
    const width = Number(size);
    if (letter.endsWith('z')) return formatOffset(zone.offsetSeconds, letter.length - 1, width, padding);
    if (letter === 'N') {
      const fraction = nanoseconds ?? nanosecondsAt(epochMs);
      return pad('', `${fraction}`, 9, '0').padEnd(width, '0').slice(0, width || 9);
    }
    const value = letter in SHORTHANDS ? formatTime(SHORTHANDS[letter], epochMs, zone) : field(letter, local, zone) ?? whole;
    if (typeof value !== 'string') {
      return pad(value[0] < 0 ? '-' : '', `${Math.floor(Math.abs(value[0]))}`, width || value[1], padding ?? value[2]);
    }
    const swapped = flags.includes('#');
    if (swapped && 'pZ'.includes(letter)) return pad('', value.toLowerCase(), width, padding ?? '_');
    const upper = letter !== 'P' && (flags.includes('^') || (swapped && 'aAbBh'.includes(letter)));
    return pad('', upper ? value.toUpperCase() : value, width, padding ?? '_');
  });
}
