import { spawnSync } from 'node:child_process';

/** Runs real bash, for the tables that WABASH_REFERENCE=1 checks against it. Output comes as byte strings. */
export function runBash(args: string[], input = '', env: Record<string, string> = {}): { stdout: string; stderr: string } {
  const environment = { PATH: process.env.PATH, LC_ALL: 'C.UTF-8', TERM: 'xterm', INPUTRC: '/dev/null', HISTFILE: '', ...env };
  return spawnSync('/bin/bash', args, { input, env: environment, encoding: 'latin1' });
}
