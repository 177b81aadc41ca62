// No use of a builtin or a program hangs or kills a host with a small heap, and the shell works afterwards.
//   WABASH_ONLY='sed language' tries just those, many times. WABASH_HOLD_MS=100 holds them to the promise, on a quiet machine.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { seeds } from './support.mjs';

const VICTIM = fileURLToPath(new URL('hostile/victim.mjs', import.meta.url));
const { WABASH_ONLY = '', WABASH_HOLD_MS = '1500' } = process.env;

for (const seed of seeds) {
  test(`hostile uses, seed ${seed}`, () => {
    const args = ['--max-old-space-size=128', VICTIM, String(seed), WABASH_HOLD_MS, ...WABASH_ONLY.split(' ').filter(Boolean)];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', timeout: 600_000, killSignal: 'SIGKILL' });
    const events = stdout.split('\n').filter(Boolean).map((line) => JSON.parse(line));
    const faults = events.filter(({ fault }) => fault).map(({ script, fault }) => `${script}\n    ${fault}`);
    if (status !== 0) faults.push(`${events.at(-1)?.script}\n    ended the process: ${stderr.slice(0, 1500)}`);
    assert.ok(faults.length === 0 && events.length > 0, faults.join('\n'));
  });
}

test.run();
