// Who and where the shell is. Time zones and the order of letters come from Intl, as in the sandbox.
import { existsSync, readlinkSync } from 'node:fs';
import { hostname, machine, release, type } from 'node:os';
import { type ByteString, decodeText, encodeText } from '../core/bytes.ts';
import type { Identity, Surroundings, User } from '../core/system.ts';
import { findLocalUser, findUserIn } from '../native/users.ts';
import { findLocale } from '../sandbox/surroundings/locales.ts';
import { timeZone } from '../sandbox/surroundings/time-zones.ts';
import { runTool } from './machine.ts';

/** macOS has a locale that is called just `UTF-8`. */
const UTF8_LOCALE = /^([a-z]{2,3}(_\w+)?\.)?utf-?8(@\w+)?$/i;

let ownZone: ByteString | undefined;

/** OSTYPE, and the vendor in MACHTYPE unless that follows from the processor. */
export function systemType(): [name: string, vendor: string] {
  if (type() !== 'Linux') return [type().toLowerCase() + /^[\d.]*/.exec(release())![0], type() === 'Darwin' ? 'apple' : ''];
  const hasOnlyMusl = existsSync(`/lib/ld-musl-${machine()}.so.1`) && !existsSync('/etc/ld.so.conf');
  return [hasOnlyMusl ? 'linux-musl' : 'linux-gnu', ''];
}

function identity(): Identity {
  return {
    uid: process.getuid!(),
    effectiveUid: process.geteuid!(),
    gid: process.getgid!(),
    effectiveGid: process.getegid!(),
    groups: process.getgroups!(),
    hostName: encodeText(hostname()),
    machine: machine(),
  };
}

/** Reaches the users of a directory service too, which on macOS is all of them. */
function askForUser(nameOrUid: ByteString | number): User | undefined {
  const [tool, question] = process.platform === 'darwin' ? ['id', '-P'] : ['getent', 'passwd'];
  return findUserIn(runTool(tool, [question, '--', decodeText(String(nameOrUid))]) ?? '', nameOrUid);
}

/** Intl would go by TZ, which the script may have unset since. */
function findOwnZone(): ByteString {
  try {
    return /zoneinfo\/(.+)/.exec(readlinkSync('/etc/localtime'))![1];
  } catch {
    return new Intl.DateTimeFormat().resolvedOptions().timeZone;
  }
}

export const surroundings: Surroundings = {
  identity,
  findUser: (nameOrUid) => findLocalUser(nameOrUid) ?? askForUser(nameOrUid),
  timeZone: (zone, epochSeconds) => timeZone(zone ?? (ownZone ??= findOwnZone()), epochSeconds),
  findLocale: (name) => findLocale(UTF8_LOCALE.test(name) ? 'en_US.UTF-8' : name),
};
