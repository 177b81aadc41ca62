import { type Implementation, inCore } from '../support/process.ts';

export const systemUtilities: Record<string, Implementation> = {
  ...inCore('date', 'env', 'hostname', 'id', 'nohup', 'nproc', 'printenv', 'sleep', 'timeout', 'uname', 'which', 'whoami'),
  ...inCore('getconf', 'getopt', 'nice', 'pgrep', 'pkill', 'ps', 'stdbuf', 'time', 'uuidgen'),
  ...inCore('[', 'echo', 'false', 'kill', 'printf', 'pwd', 'test', 'true'),
};
