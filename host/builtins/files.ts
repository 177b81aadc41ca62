// Files, as seen from a shell's working directory.
import { toByteString, type ByteString } from '../core/bytes.ts';
import { SystemError } from '../core/errors.ts';
import type { Handle, OpenOptions } from '../core/system.ts';
import type { ShellAccess } from './shell.ts';

/** The result of `call`, or undefined if a system call in it fails. */
export function ifPossible<Result>(call: () => Result): Result | undefined {
  try {
    return call();
  } catch (error) {
    if (error instanceof SystemError) return undefined;
    throw error;
  }
}

export function withFile<Result>(shell: ShellAccess, path: ByteString, options: OpenOptions, use: (handle: Handle) => Result): Result {
  const handle = shell.system.files.open(shell.directory.handle, path, options);
  try {
    return use(handle);
  } finally {
    shell.system.files.close(handle);
  }
}

/** Empty if it cannot be read. */
export function linesOf(shell: ShellAccess, path: ByteString): ByteString[] {
  const { files } = shell.system;
  const block = new Uint8Array(65536);
  return ifPossible(() => withFile(shell, path, { read: true }, (handle) => {
    let text = '';
    if (files.statusOf(handle).type !== 'file') return [];
    for (let count; (count = files.read(handle, block)) > 0;) text += toByteString(block.subarray(0, count));
    return text.split('\n');
  })) ?? [];
}

/** Without `.` and `..`; undefined if it cannot be read. */
export function namesIn(shell: ShellAccess, path: ByteString): ByteString[] | undefined {
  return ifPossible(() => withFile(shell, path, { read: true, directory: true }, (handle) => shell.system.files.entries(handle)))
    ?.map((entry) => entry.name);
}

export function isDirectory(shell: ShellAccess, path: ByteString): boolean {
  return ifPossible(() => shell.system.files.status(shell.directory.handle, path, true))?.type === 'directory';
}

export function isProgram(shell: ShellAccess, path: ByteString): boolean {
  return !isDirectory(shell, path) && ifPossible(() => shell.system.files.permits(shell.directory.handle, path, 'execute')) === true;
}

/** Expands `~` and plain variables in a path as it was typed. That runs no commands. */
export function expandPath(shell: ShellAccess, path: ByteString): ByteString {
  return shell.expandTilde(path).replace(/\$(\w+|\{\w+\})/g, (whole, name: string) => shell.value(name.replace(/[{}]/g, '')) ?? whole);
}
