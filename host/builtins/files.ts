// Files, as seen from a shell's working directory.
import { Step } from '../../assembly/system/protocol.ts';
import { toByteString, type ByteString } from '../core/bytes.ts';
import { SystemError, systemError } from '../core/errors.ts';
import type { FileType, Handle, OpenOptions } from '../core/system.ts';
import type { Task } from '../core/tasks.ts';
import type { ShellAccess } from './shell.ts';

const BLOCK_SIZE = 65536;
/** A device such as /dev/zero never ends. */
const LARGEST_FILE = 1 << 28;

/** The result of `call`, or undefined if a system call in it fails. */
export function ifPossible<Result>(call: () => Result): Result | undefined {
  try {
    return call();
  } catch (error) {
    if (error instanceof SystemError) return undefined;
    throw error;
  }
}

/** The result of `look`, which is repeated until the stores have told all that it asks. It must change nothing. */
export function* patiently<Result>(shell: ShellAccess, look: () => Result): Task<Result> {
  for (;;) {
    const result = look();
    if (!shell.system.files.hasMissed?.()) return result;
    yield [Step.Wait];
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

export function readFile(shell: ShellAccess, path: ByteString): ByteString {
  return withFile(shell, path, { read: true }, (handle) => {
    const block = new Uint8Array(BLOCK_SIZE);
    let text = '';
    for (let count; (count = shell.system.files.read(handle, block)) > 0;) {
      shell.meter.handle(count);
      text += toByteString(block.subarray(0, count));
      if (text.length > LARGEST_FILE) throw systemError('EFBIG');
    }
    return text;
  });
}

/** Empty unless it is a regular file that can be read. */
export function linesOf(shell: ShellAccess, path: ByteString): ByteString[] {
  return (typeOf(shell, path) === 'file' && ifPossible(() => readFile(shell, path).split('\n'))) || [];
}

/** Without `.` and `..`; undefined if it cannot be read. */
export function namesIn(shell: ShellAccess, path: ByteString): ByteString[] | undefined {
  return ifPossible(() => withFile(shell, path, { read: true, directory: true }, (handle) => shell.system.files.entries(handle)))
    ?.map((entry) => entry.name);
}

function typeOf(shell: ShellAccess, path: ByteString): FileType | undefined {
  return ifPossible(() => shell.system.files.status(shell.directory.handle, path, true))?.type;
}

export function isDirectory(shell: ShellAccess, path: ByteString): boolean {
  return typeOf(shell, path) === 'directory';
}

export function isProgram(shell: ShellAccess, path: ByteString): boolean {
  return !isDirectory(shell, path) && ifPossible(() => shell.system.files.permits(shell.directory.handle, path, 'execute')) === true;
}

/** Expands `~` and plain variables in a path as it was typed. That runs no commands. */
export function expandPath(shell: ShellAccess, path: ByteString): ByteString {
  return shell.expandTilde(path).replace(/\$(\w+|\{\w+\})/g, (whole, name: string) => shell.value(name.replace(/[{}]/g, '')) ?? whole);
}
