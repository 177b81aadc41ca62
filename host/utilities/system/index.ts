import type { Utility } from '../support/process.ts';
import { date } from './date.ts';
import { env, printenv, which } from './env.ts';
import { hostname, id, nproc, uname, whoami } from './identity.ts';
import { sleep, timeout } from './timeout.ts';

export const systemUtilities: Record<string, Utility> = {
  date, env, hostname, id, nproc, printenv, sleep, timeout, uname, which, whoami, true: async () => 0, false: async () => 1,
};
