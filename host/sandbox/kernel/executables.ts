// Finding out what runs a file: a built-in program or an interpreter.
import { type ByteString, toByteString } from '../../core/bytes.ts';
import { SystemError, systemError } from '../../core/errors.ts';
import type { Implementation, Utility } from '../../utilities/support/process.ts';
import type { Inode } from '../files/inode.ts';
import { DEFAULT_PATH, programNamedBy } from '../files/layout.ts';
import { demand } from '../files/resolve.ts';
import type { FileView } from '../files/view.ts';
import type { KernelOptions } from './kernel.ts';
import type { UtilityProcess } from './process.ts';
import type { Launch } from './task.ts';

export const SHELL_NAMES: readonly ByteString[] = ['bash', 'sh', 'wabash'];
const HEADER_SIZE = 512;
const MOST_INTERPRETERS = 5;

/** A utility, or something of the kernel's own that runs as one. */
export type HostProgram = (process: UtilityProcess) => Promise<number>;

export interface Executable {
  /** With the path and the arguments of the interpreter, if there is one. */
  launch: Launch;
  /** The program's name in /usr/bin, whatever it was called by. Unknown while the file has yet to be fetched. */
  name?: ByteString;
  run: HostProgram | 'core';
}

/** A program whose name a custom command has taken. */
export interface Replaced {
  name: ByteString;
  program: Implementation;
  by: Implementation;
}

/** As `execvp` searches: a file that may not be run is an error only if no better one follows. */
export function searchPath(files: FileView, name: ByteString, searched = DEFAULT_PATH): ByteString {
  if (name.includes('/')) return name;
  let denied = false;
  for (const directory of name === '' ? [] : searched.split(':')) {
    const path = `${directory || '.'}/${name}`;
    try {
      checkExecutable(files, path);
      return path;
    } catch (error) {
      if (!(error instanceof SystemError)) throw error;
      denied ||= error.code === 'EACCES';
    }
  }
  throw systemError(denied ? 'EACCES' : 'ENOENT');
}

function checkExecutable(files: FileView, path: ByteString): Inode {
  const inode = files.find(path);
  if (inode.type !== 'file') throw systemError('EACCES');
  demand(inode, 'execute');
  return inode;
}

/** Undefined while the content has yet to be fetched. */
function readHeader(files: FileView, path: ByteString): Uint8Array | undefined {
  const inode = checkExecutable(files, path);
  inode.load?.();
  const file = inode.open({ read: true });
  try {
    return file.isEstablished() ? file.read(HEADER_SIZE, true) : undefined;
  } finally {
    file.release();
  }
}

/** The interpreter and its one optional argument. */
function parseInterpreterLine(header: Uint8Array): ByteString[] | undefined {
  const match = /^#![ \t]*([^ \t\n\0]+)[ \t]*([^\n\0]*)/.exec(toByteString(header));
  if (!match) return undefined;
  const argument = match[2].replace(/[ \t]+$/, '');
  return argument ? [match[1], argument] : [match[1]];
}

/** Stands in for a file whose content has yet to arrive, and then becomes it. */
function afterFetching(path: ByteString): Utility {
  return async (process) => {
    try {
      (await process.files.openInput(path)).close();
      return await process.replace([path.includes('/') ? path : `./${path}`, ...process.args]);
    } catch (error) {
      if (!(error instanceof SystemError)) throw error;
      process.warn(error.message);
      return error.code === 'ENOENT' ? 127 : 126;
    }
  };
}

/** Has a NUL in its first line, as the core's `isBinary` asks. */
function isBinary(header: Uint8Array): boolean {
  return /^(\x7fELF|(?!\xff\xfe|\xfe\xff)[^\n]{0,79}\0)/.test(toByteString(header));
}

export class Loader {
  /** Those that come with the terminal of the present run. */
  terminalPrograms: ReadonlyMap<ByteString, Utility> | undefined;

  constructor(private readonly options: KernelOptions) {}

  load(files: FileView, launch: Launch, caller?: HostProgram): Executable {
    let { path, args } = launch;
    for (let depth = 0; depth < MOST_INTERPRETERS; depth++) {
      const header = readHeader(files, path);
      if (!header) return { run: afterFetching(path), launch: { ...launch, path, args } };
      const name = programNamedBy(header);
      const run = name === undefined ? undefined : this.implementationOf(name, caller);
      if (run) return { name, run, launch: { ...launch, path, args } };
      const interpreter = parseInterpreterLine(header);
      if (!interpreter) return this.loadPlainScript(header, { ...launch, path, args });
      args = [...interpreter, path, ...args.slice(1)];
      path = interpreter[0];
    }
    throw systemError('ELOOP');
  }

  /** A command that runs itself gets the program that it replaces. */
  private implementationOf(name: ByteString, caller?: HostProgram): Implementation | undefined {
    const { programs, replaced } = this.options;
    const beneath = replaced?.find((entry) => entry.name === name && entry.by === caller);
    const program = beneath?.program ?? programs.get(name) ?? this.terminalPrograms?.get(name);
    return program ?? (SHELL_NAMES.includes(name) ? 'core' : undefined);
  }

  /** The core runs a script without `#!` by itself when it hears ENOEXEC, unless `onCommand` has to see that shell. */
  private loadPlainScript(header: Uint8Array, launch: Launch): Executable {
    if (!this.options.onCommand || isBinary(header)) throw systemError('ENOEXEC');
    const { path } = launch;
    const args = ['bash', ...(/^[-+]/.test(path) ? ['--'] : []), path, ...launch.args.slice(1)];
    return { name: 'bash', run: 'core', launch: { ...launch, args } };
  }
}
