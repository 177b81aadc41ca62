// The same on every platform, so that nothing of the machine shows through.
import type { Surroundings, User } from '../../core/system.ts';
import { OWNER } from '../files/inode.ts';
import { HOME, USER_NAME } from '../files/layout.ts';
import { findLocale } from './locales.ts';
import { timeZone } from './time-zones.ts';

const USERS: (User & { uid: number })[] = [
  { uid: 0, name: 'root', home: '/root', shell: '/bin/bash' },
  { uid: OWNER, name: USER_NAME, home: HOME, shell: '/bin/bash' },
];

export const surroundings: Surroundings = {
  identity: () => ({
    uid: OWNER, effectiveUid: OWNER, gid: OWNER, effectiveGid: OWNER, groups: [OWNER], hostName: 'sandbox', machine: 'wasm32',
  }),
  findUser: (nameOrUid) => USERS.find(({ name, uid }) => name === nameOrUid || uid === nameOrUid),
  timeZone,
  findLocale,
};
