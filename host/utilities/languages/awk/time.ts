// strftime and mktime, in the zone that ENVIRON["TZ"] names.
import type { ByteString } from '../../../core/bytes.ts';
import { FARTHEST_SECONDS, formatTime, type Zone } from '../../support/time.ts';
import type { Runtime } from './runtime.ts';

const GREENWICH: Zone = { offsetSeconds: 0, abbreviation: 'GMT' };

function zoneAt(runtime: Runtime, seconds: number, universal: boolean): Zone {
  const name = runtime.table('ENVIRON').cells.get('TZ');
  return universal ? GREENWICH : runtime.process.surroundings.timeZone(name && runtime.toText(name.get('ENVIRON')), seconds);
}

export function writeTime(runtime: Runtime, template: ByteString, time: number, universal: boolean): ByteString {
  const seconds = Math.trunc(time);
  return Math.abs(seconds) < FARTHEST_SECONDS ? formatTime(template, seconds * 1000, zoneAt(runtime, seconds, universal)) : '';
}

/** From `YYYY MM DD HH MM SS`, whose parts may be out of range; -1 for anything else. */
export function makeTime(runtime: Runtime, date: ByteString, universal: boolean): number {
  const [year, month, day, hour, minute, second] = date.trim().split(/\s+/, 6).map((part) => parseInt(part, 10));
  const local = new Date(0).setUTCFullYear(year, month - 1, day) / 1000 + hour * 3600 + minute * 60 + second;
  if (!(Math.abs(local) < FARTHEST_SECONDS)) return -1;
  const guess = local - zoneAt(runtime, local, universal).offsetSeconds;
  return local - zoneAt(runtime, guess, universal).offsetSeconds;
}
