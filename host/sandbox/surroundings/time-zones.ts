// The values of TZ: names of the time zone database, through Intl, and POSIX rules such as `EST5EDT,M3.2.0,M11.1.0`.
import type { ByteString } from '../../core/bytes.ts';

interface LocalTime {
  offsetSeconds: number;
  abbreviation: ByteString;
}

type Zone = (epochSeconds: number) => LocalTime;

const HOUR = 3600;
const DAY = 24 * HOUR;
const MOST_ZONES_CACHED = 32;
/** Intl and Date deal in years of the common era up to about 275,000. */
const [EARLIEST, LATEST] = [-62_135_000_000, 8_000_000_000_000];

const NAME = '([A-Za-z]{3,}|<[\\w+-]{3,}>)';
const TIME = '([+-]?\\d+(?::\\d+){0,2})';
const CHANGE = `,(J?\\d+|M\\d+\\.\\d\\.\\d)(?:/${TIME})?`;
const POSIX_RULE = new RegExp(`^${NAME}(?:${TIME}(?:${NAME}${TIME}?(?:${CHANGE}${CHANGE})?)?)?`);

/** Intl knows few abbreviations. These long names have their initials for one, and the table has the irregular rest. */
const ABBREVIATED = new RegExp('^(Eastern|Central|Mountain|Pacific|Atlantic|Newfoundland|Greenwich Mean|British|Irish|Japan|'
  + 'Korean|China|India|Israel|Cuba|South Africa|New Zealand|Australian (Eastern|Central|Western)|'
  + '(Central|East) Africa|(Central|Eastern|Western) European) (Standard |Daylight |Summer )?Time$');
const IRREGULAR: Record<string, string> = {
  'Coordinated Universal Time': 'UTC', 'Central European Standard Time': 'CET', 'Eastern European Standard Time': 'EET',
  'Western European Standard Time': 'WET', 'Moscow Standard Time': 'MSK', 'Alaska Standard Time': 'AKST', 'Alaska Daylight Time': 'AKDT',
  'Hawaii-Aleutian Standard Time': 'HST', 'Hawaii-Aleutian Daylight Time': 'HDT', 'Hong Kong Standard Time': 'HKT',
  'Taipei Standard Time': 'CST', 'Pakistan Standard Time': 'PKT', 'Philippine Standard Time': 'PST',
  'West Africa Standard Time': 'WAT', 'Western Indonesia Time': 'WIB',
};

const utc: Zone = () => ({ offsetSeconds: 0, abbreviation: 'UTC' });
const zones = new Map<ByteString, Zone>();

function abbreviate(longName: string, offsetSeconds: number): string {
  if (Object.hasOwn(IRREGULAR, longName)) return IRREGULAR[longName];
  if (ABBREVIATED.test(longName)) return longName.replace(/[^A-Z]/g, '');
  const minutes = Math.floor(Math.abs(offsetSeconds) / 60);
  const digits = String(Math.floor(minutes / 60) * 100 + (minutes % 60)).padStart(4, '0');
  return (offsetSeconds < 0 ? '-' : '+') + digits.replace(/00$/, '');
}

function parseTime(text: string): number {
  const [hours, minutes = 0, seconds = 0] = text.split(':').map((part) => Math.abs(Number(part)));
  return (text.startsWith('-') ? -1 : 1) * (hours * HOUR + minutes * 60 + seconds);
}

function namedZone(timeZone: string): Zone | undefined {
  let formats: Intl.DateTimeFormat[];
  try {
    formats = (['longOffset', 'long'] as const).map((timeZoneName) => new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName }));
  } catch {
    return undefined;
  }
  return (epochSeconds) => {
    const parts = formats.flatMap((format) => format.formatToParts(epochSeconds * 1000));
    const [offset, longName] = parts.filter(({ type }) => type === 'timeZoneName').map(({ value }) => value);
    const offsetSeconds = parseTime(offset.slice('GMT'.length));
    return { offsetSeconds, abbreviation: abbreviate(longName, offsetSeconds) };
  };
}

/** The start of a day given as `Mmonth.week.weekday`, as `Jday` (which skips February 29), or counted from zero. */
function startOfDay(rule: string, year: number): number {
  const date = (month: number, day: number): Date => new Date(Date.UTC(year, month, day));
  const [number, week, weekday] = rule.replace(/^[JM]/, '').split('.').map(Number);
  if (rule[0] === 'J') return (number < 60 ? date(0, number) : date(2, number - 59)).getTime() / 1000;
  if (rule[0] !== 'M') return date(0, number + 1).getTime() / 1000;
  const day = date(number - 1, 1 + ((weekday - date(number - 1, 1).getUTCDay() + 7) % 7) + 7 * (week - 1));
  return day.getTime() / 1000 - (day.getUTCMonth() === number - 1 ? 0 : 7 * DAY);
}

/** As in the C library, `TZ=Nowhere/Special` is UTC under the name `Nowhere`. */
function posixZone(text: string): Zone {
  const [, name = '', offset = '0', summerName, summerOffset, startDay = 'M3.2.0', startTime = '2', endDay = 'M11.1.0', endTime = '2']
    = POSIX_RULE.exec(text) ?? [];
  const local = (quoted: string, offsetSeconds: number): LocalTime => ({ offsetSeconds, abbreviation: quoted.replace(/[<>]/g, '') });
  const standard = local(name, 0 - parseTime(offset));
  if (summerName === undefined) return () => standard;
  const summer = local(summerName, summerOffset === undefined ? standard.offsetSeconds + HOUR : 0 - parseTime(summerOffset));
  return (epochSeconds) => {
    const year = new Date(epochSeconds * 1000).getUTCFullYear();
    const start = startOfDay(startDay, year) + parseTime(startTime) - standard.offsetSeconds;
    const end = startOfDay(endDay, year) + parseTime(endTime) - summer.offsetSeconds;
    const isSummer = start <= end ? epochSeconds >= start && epochSeconds < end : epochSeconds >= start || epochSeconds < end;
    return isSummer ? summer : standard;
  };
}

function findZone(value: ByteString): Zone {
  const name = value.replace(/^:?(\/usr\/share\/zoneinfo\/)?/, '');
  if (name === '' || name === 'UTC') return utc;
  if (name === 'GMT' || name === 'Etc/GMT') return posixZone('GMT0');
  // Intl also takes names that the database lacks, such as `PST` and `+01:00`.
  const isInDatabase = name.includes('/') || /^([A-Z][a-z]+|[CEMW]ET|[EHM]ST|GB|NZ|PRC|ROK|EST5EDT|CST6CDT|MST7MDT|PST8PDT)$/.test(name);
  return (isInDatabase ? namedZone(name) : undefined) ?? posixZone(name);
}

/** Without TZ, the sandbox keeps UTC. */
export function timeZone(value: ByteString | undefined = '', epochSeconds: number): LocalTime {
  let zone = zones.get(value);
  if (!zone) {
    if (zones.size >= MOST_ZONES_CACHED) zones.clear();
    zones.set(value, (zone = findZone(value)));
  }
  return zone(Math.min(Math.max(epochSeconds || 0, EARLIEST), LATEST));
}
