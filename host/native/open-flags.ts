import { constants } from 'node:fs';
import type { OpenOptions } from '../core/system.ts';
import { O_PATH } from './abi.ts';

export const ACCESS_MODES = { read: constants.R_OK, write: constants.W_OK, execute: constants.X_OK };

export function openFlags(options: OpenOptions): number {
  if (options.directory) return constants.O_DIRECTORY | (options.read ? constants.O_RDONLY : O_PATH);
  const writes = options.write || options.append;
  return (writes ? (options.read ? constants.O_RDWR : constants.O_WRONLY) : constants.O_RDONLY)
    | (options.append ? constants.O_APPEND : 0)
    | (options.create ? constants.O_CREAT : 0)
    | (options.exclusive ? constants.O_EXCL : 0)
    | (options.truncate ? constants.O_TRUNC : 0);
}
