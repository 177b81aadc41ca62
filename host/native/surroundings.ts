// Who and where the shell is: its identity, the machine's users, and time zones.
import type { ByteString } from '../core/bytes.ts';
import type { Identity, Surroundings, User } from '../core/system.ts';
import { PASSWD, TM } from './abi.ts';
import { copyFrom, cString, libc, readCString } from './libc.ts';
import { findLocale } from './locales.ts';
import { readSystemFile } from './system-file.ts';
import { findLocalUser } from './users.ts';

const MACHINES: Partial<Record<NodeJS.Architecture, string>> = { x64: 'x86_64', arm64: 'aarch64' };

function identity(): Identity {
  return {
    uid: process.getuid!(),
    effectiveUid: process.geteuid!(),
    gid: process.getgid!(),
    effectiveGid: process.getegid!(),
    groups: process.getgroups!(),
    hostName: readSystemFile('/proc/sys/kernel/hostname').trimEnd(),
    machine: MACHINES[process.arch] ?? process.arch,
  };
}

/** Reaches the users of a directory service too. */
function askForUser(nameOrUid: ByteString | number): User | undefined {
  const found = typeof nameOrUid === 'number' ? libc.getpwuid(nameOrUid) : libc.getpwnam(cString(nameOrUid));
  if (!found) return undefined;
  const entry = copyFrom(found, PASSWD.size);
  const field = (offset: number): ByteString => readCString(entry.readBigUInt64LE(offset));
  return { name: field(PASSWD.name), home: field(PASSWD.home), shell: field(PASSWD.shell) };
}

function timeZone(zone: ByteString | undefined, epochSeconds: number): ReturnType<Surroundings['timeZone']> {
  if (zone === undefined) libc.unsetenv(cString('TZ'));
  else libc.setenv(cString('TZ'), cString(zone), 1);
  libc.tzset();
  const time = Buffer.alloc(TM.size);
  // It fails only for a year that does not fit an int.
  if (!libc.localtime_r(BigInt64Array.of(BigInt(Math.floor(epochSeconds))), time)) return { offsetSeconds: 0, abbreviation: 'UTC' };
  return { offsetSeconds: Number(time.readBigInt64LE(TM.offset)), abbreviation: readCString(time.readBigUInt64LE(TM.zone)) };
}

export const surroundings: Surroundings = {
  identity,
  findUser: (nameOrUid) => findLocalUser(nameOrUid) ?? askForUser(nameOrUid),
  timeZone,
  findLocale,
};
