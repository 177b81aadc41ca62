// Dates as git reads and shows them.
import type { ByteString } from '../../core/bytes.ts';
import type { Process } from '../support/process.ts';
import { formatTime, MONTHS, zoneAt } from '../support/time.ts';
import { fatal, unsupported } from './errors.ts';
import type { Signature } from './store/formats.ts';

export type Moment = Pick<Signature, 'seconds' | 'zone'>;

const DAY = 86_400;
const UNITS: Record<string, number> = { second: 1, minute: 60, hour: 3600, day: DAY, week: 7 * DAY };
const PATTERNS = new Map(Object.entries({
  default: '%a %b %-d %T %Y %z', iso: '%F %T %z', iso8601: '%F %T %z', 'iso-strict': '%FT%T%:z', 'iso8601-strict': '%FT%T%:z',
  rfc: '%a, %-d %b %Y %T %z', rfc2822: '%a, %-d %b %Y %T %z', short: '%F', raw: '%s %z', unix: '%s',
}));
const ISO_DATE = /^(\d{4})[-./](\d\d?)[-./](\d\d?)(?:[T ](\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)?)? ?(Z|UTC|[-+]\d\d(?::?\d\d)?)?$/;

function offsetOf(zone: string): number {
  return (zone[0] === '-' ? -60 : 60) * (60 * Number(zone.slice(1, 3)) + Number(zone.slice(3)));
}

function localMoment(process: Process, seconds: number): Moment {
  return { seconds, zone: formatTime('%z', 0, zoneAt(process, seconds * 1000)) };
}

/** Turns `Tue, 14 Nov 2023 22:13:20 +0100` and `Tue Nov 14 22:13:20 2023 +0100` into ISO's order. */
function withNumericMonth(text: ByteString): ByteString {
  const month = (name: string): number => MONTHS.findIndex((each) => each.startsWith(name)) + 1 || NaN;
  return text
    .replace(/^(?:\w{3},? )?(\d\d?) (\w{3}) (\d{4})/, (_, day, name, year) => `${year}-${month(name)}-${day}`)
    .replace(/^\w{3} (\w{3}) +(\d\d?) ([\d:]+) (\d{4})/, (_, name, day, time, year) => `${year}-${month(name)}-${day} ${time}`);
}

function secondsAgo(text: ByteString): number | undefined {
  const [, count, unit] = /^(\d+)[ .]?(second|minute|hour|day|week|month|year)s?(?:[ .]ago)?$/.exec(text) ?? [];
  if (unit === undefined) return text === 'now' ? 0 : text === 'yesterday' ? DAY : undefined;
  if (unit in UNITS) return Number(count) * UNITS[unit];
  const date = new Date();
  return (date.getTime() - date.setUTCMonth(date.getUTCMonth() - Number(count) * (unit === 'year' ? 12 : 1))) / 1000;
}

function tryMoment(process: Process, text: ByteString): Moment | undefined {
  const now = Math.floor(Date.now() / 1000);
  const ago = secondsAgo(text);
  if (ago !== undefined) return localMoment(process, now - ago);
  const [, raw, rawZone] = /^(?:@|(?=\d{9}))(\d{1,12})(?: ([-+]\d{4}))?$/.exec(text) ?? [];
  if (raw) return rawZone ? { seconds: Number(raw), zone: rawZone } : localMoment(process, Number(raw));
  const match = ISO_DATE.exec(withNumericMonth(text));
  if (!match) return undefined;
  const [year, month, day, hour, minute, second] = match.slice(1, 7).map(Number);
  const midnight = Date.UTC(year, month - 1, day) / 1000;
  const zone = match[7]?.replace(/Z|UTC/, '+').replace(':', '').padEnd(5, '0') ?? localMoment(process, midnight + 3600 * (hour || 0)).zone;
  // A date alone means the present time of day.
  const time = match[4] ? 3600 * hour + 60 * minute + (second || 0) : (now + offsetOf(zone)) % DAY;
  return month > 12 || day > 31 ? undefined : { seconds: midnight + time - offsetOf(zone), zone };
}

export function parseMoment(process: Process, text: ByteString): Moment {
  const moment = tryMoment(process, text);
  return moment && moment.seconds >= 0 ? moment : fatal(`invalid date format: ${text}`);
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function relative(seconds: number): string {
  let amount = Math.floor(Date.now() / 1000) - seconds;
  if (amount < 0) return 'in the future';
  for (const [unit, limit, inNext] of [['second', 90, 60], ['minute', 90, 60], ['hour', 36, 24]] as const) {
    if (amount < limit) return `${counted(amount, unit)} ago`;
    amount = Math.round(amount / inNext);
  }
  if (amount < 14) return `${counted(amount, 'day')} ago`;
  if (amount < 70) return `${counted(Math.round(amount / 7), 'week')} ago`;
  if (amount < 365) return `${counted(Math.round(amount / 30), 'month')} ago`;
  if (amount >= 5 * 365) return `${counted(Math.round(amount / 365), 'year')} ago`;
  const months = Math.round(amount * 12 / 365);
  return `${counted(Math.floor(months / 12), 'year')}${months % 12 ? `, ${counted(months % 12, 'month')}` : ''} ago`;
}

/** `style` is as for `--date`. */
export function formatMoment(process: Process, moment: Moment, style = 'default'): ByteString {
  if (style === 'relative') return relative(moment.seconds);
  const [, name, isLocal, custom] = /^([^:]*?)(-?local)?(?::(.*))?$/s.exec(style)!;
  const pattern = name === 'format' ? custom : PATTERNS.get(name || 'default');
  if (pattern === undefined) unsupported(`the date format '${style}'`);
  const { zone } = isLocal ? localMoment(process, moment.seconds) : moment;
  const shown = isLocal && pattern === PATTERNS.get('default') ? pattern.replace(' %z', '') : pattern;
  return formatTime(shown, moment.seconds * 1000, { offsetSeconds: offsetOf(zone), abbreviation: '' });
}
