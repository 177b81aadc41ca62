import { existsSync } from 'node:fs';
import type { ByteString } from '../core/bytes.ts';
import type { User } from '../core/system.ts';
import { readSystemFile } from './system-file.ts';

const USERS_FILE = '/etc/passwd';

/** `entries` are lines as in /etc/passwd. The BSDs have more fields in the middle. */
export function findUserIn(entries: ByteString, nameOrUid: ByteString | number): User | undefined {
  for (const line of entries.split('\n')) {
    const fields = line.split(':');
    const [name, , uid] = fields;
    const isWanted = (typeof nameOrUid === 'number' ? uid : name) === String(nameOrUid);
    if (isWanted && fields.length >= 7) return { name, home: fields.at(-2)!, shell: fields.at(-1)! };
  }
  return undefined;
}

export function findLocalUser(nameOrUid: ByteString | number): User | undefined {
  return existsSync(USERS_FILE) ? findUserIn(readSystemFile(USERS_FILE), nameOrUid) : undefined;
}
