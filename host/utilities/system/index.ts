import { type Implementation, inCore } from '../support/process.ts';
import { printenv, which } from './env.ts';
import { hostname, id, nproc, uname, whoami } from './identity.ts';
import { sleep, timeout } from './timeout.ts';

export const systemUtilities: Record<string, Implementation> = {
  ...inCore('date', 'env'),
  hostname, id, nproc, printenv, sleep, timeout, uname, which, whoami, true: async () => 0, false: async () => 1,
};
