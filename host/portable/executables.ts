// Finds out beforehand whether a file can be executed. Node would tell too late, and would hand a file that is no program to /bin/sh.
import { accessSync, closeSync, constants, openSync, readSync, statSync } from 'node:fs';
import type { ByteString } from '../core/bytes.ts';
import { systemError, unless } from '../core/errors.ts';
import { attempt } from '../native/failure.ts';
import { forNode } from '../native/place.ts';

/** Mach-O, for one processor or several; or else ELF, and the programs of Windows that WSL runs. */
const PROGRAM = process.platform === 'darwin' ? /^([\xce\xcf]\xfa\xed\xfe|\xca\xfe\xba[\xbe\xbf])/ : /^(\x7fELF|MZ.*\0)/s;
const INTERPRETER = /^#![ \t]*([^ \t\n\0]+)/;
const MOST_INTERPRETERS = 5;
const LONGEST_LINE = 256;

function readStart(path: string | Buffer): ByteString {
  const start = Buffer.alloc(LONGEST_LINE);
  const handle = openSync(path, constants.O_RDONLY);
  try {
    return start.toString('latin1', 0, readSync(handle, start, 0, start.length, 0));
  } finally {
    closeSync(handle);
  }
}

/** Throws what execve would. A relative path starts from the directory of this process. */
export function checkExecutable(path: ByteString, depth = 0): void {
  if (depth > MOST_INTERPRETERS) throw systemError('ELOOP');
  const location = forNode(path);
  if (!attempt(() => statSync(location)).isFile()) throw systemError('EACCES');
  attempt(() => accessSync(location, constants.X_OK));
  // A program need not be readable.
  const start = unless('EACCES', () => attempt(() => readStart(location)));
  if (start === undefined || PROGRAM.test(start)) return;
  const [, interpreter] = INTERPRETER.exec(start) ?? [];
  if (interpreter === undefined) throw systemError('ENOEXEC');
  checkExecutable(interpreter, depth + 1);
}
