// What this machine has to offer beyond Node: perhaps Linux's /proc, and a few of POSIX's programs.
import { spawnSync } from 'node:child_process';
import { existsSync, writeSync } from 'node:fs';
import type { ByteString } from '../core/bytes.ts';
import type { Handle } from '../core/system.ts';

export const HAS_PROC = process.platform === 'linux' && existsSync('/proc/self/fdinfo');
export const IS_NODE = !process.versions.bun && !process.versions.deno;

const TOOL_ENVIRONMENT = { PATH: `/usr/bin:/bin:${process.env.PATH ?? ''}`, LC_ALL: 'C' };
const STANDARD_ERROR = 2;

const warnings = new Set<string>();

/** The output of a program that makes a system call which Node lacks, or undefined if it fails. */
export function runTool(name: string, args: string[], input?: Handle): ByteString | undefined {
  const { status, signal, stdout } = spawnSync(name, args, { env: TOOL_ENVIRONMENT, stdio: [input ?? 'ignore', 'pipe', 'ignore'] });
  // Ctrl-C was meant for the script.
  if (signal === 'SIGINT') return runTool(name, args, input);
  return status === 0 ? stdout.toString('latin1') : undefined;
}

/** Says what this host cannot do, where the script goes on all the same. */
export function warnOnce(message: string, handle: Handle = STANDARD_ERROR): void {
  if (warnings.has(message)) return;
  warnings.add(message);
  try {
    writeSync(handle, `wabash: ${message}\n`);
  } catch {
    // Nobody is listening.
  }
}
