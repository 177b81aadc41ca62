import { type Implementation, inCore } from '../support/process.ts';

export const systemUtilities: Record<string, Implementation> = {
  ...inCore('date', 'env', 'hostname', 'id', 'nohup', 'nproc', 'printenv', 'sleep', 'timeout', 'uname', 'which', 'whoami'),
  ...inCore('[', 'echo', 'false', 'kill', 'printf', 'pwd', 'test', 'true'),
};
