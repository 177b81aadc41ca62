// The beginning and the end of the process, without Node's changes to either.
import { closeSync, writeFileSync } from 'node:fs';
import { decodeText, encodeText, type ByteString } from '../core/bytes.ts';
import type { Handle, Program } from '../core/system.ts';
import { exitCode, terminatingSignal } from './abi.ts';
import { releaseTerminal } from './foreground.ts';
import { findInheritedDescriptors } from './inherited.ts';
import { NAMED_BY_PARENT, readInvocation, type Startup } from './invocation.ts';
import { openCurrentDirectory, readUmask } from './place.ts';
import { settlePositions } from './positions.ts';
import { restoreDefaultAction } from './signals.ts';
import { restoreAllModes } from './terminal.ts';

/** Without this, V8 reserves ten gigabytes of addresses for the core's memory. */
export const WITHOUT_GUARD_PAGES = '--disable-wasm-trap-handler';
const LONGEST_TITLE = 4096;

/** Must come before anything else is opened. */
export function readStartup(): Startup {
  return {
    ...readInvocation(),
    descriptors: new Map(findInheritedDescriptors().map((handle) => [handle, handle])),
    directory: openCurrentDirectory(),
    umask: readUmask(),
    pid: process.pid,
  };
}

/** What starts this same command on this same Node. The words only make room for `showCommandLine`. */
export function ownProgram(words: ByteString[]): Pick<Program, 'path' | 'args'> {
  const [node, script] = [process.execPath, process.argv[1]].map(encodeText);
  const options = process.execArgv.filter((option) => option === WITHOUT_GUARD_PAGES);
  return { path: node, args: [node, ...options, '--', script, words.join(' ').slice(0, LONGEST_TITLE)] };
}

/** Makes `ps` show the shell instead of Node. */
export function showCommandLine(words: ByteString[]): void {
  process.title = decodeText(words.join(' ').slice(0, LONGEST_TITLE));
  showName(words[0].slice(words[0].lastIndexOf('/') + 1).replace(/^-|\.cjs$/g, ''));
}

function showName(name: ByteString): void {
  try {
    writeFileSync('/proc/self/comm', decodeText(name));
  } catch {
    // Some sandboxes have no such file, and then the name is the start of the command line.
  }
}

/** The shell's own `#!` line would look for Node on whatever PATH the script has set. */
export function bypassShebang(program: Program, ...nodeOptions: string[]): Program {
  if (program.path !== encodeText(process.argv[1])) return program;
  const [name, ...args] = program.args;
  return { ...program, path: encodeText(process.execPath), args: [name, NAMED_BY_PARENT, ...nodeOptions, '--', program.path, ...args] };
}

/** Ends the process so that its parent's waitpid gives this status. */
export function endProcess(waitStatus: number): never {
  settlePositions();
  restoreAllModes();
  releaseTerminal();
  const signal = terminatingSignal(waitStatus);
  if (signal !== 0) {
    restoreDefaultAction(signal);
    process.kill(process.pid, signal);
  }
  // If they are still open, Node gives these the modes that they had at its start, which would undo `stty -echo`.
  for (const handle of [0, 1, 2]) closeIfOpen(handle);
  // The first process of a container survives a signal that it has no handler for.
  process.exit(signal === 0 ? exitCode(waitStatus) : 128 + signal);
}

function closeIfOpen(handle: Handle): void {
  try {
    closeSync(handle);
  } catch {
    // The shell has closed it already.
  }
}
