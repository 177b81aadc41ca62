// Tables of script and output for curl and wget, against two loopback servers: $A and $B.
// WABASH_REFERENCE=1 runs the rows on the machine's bash, curl and wget, but for those that say why they differ.
import { spawn } from 'node:child_process';
import { text } from 'node:stream/consumers';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { Shell } from 'wabash';
import { withFolder } from './folders.ts';
import { startWebServer } from './web-server.mjs';

const onReference = process.env.WABASH_REFERENCE === '1';

function runOnMachine(script, env) {
  return withFolder({}, (cwd) => {
    const settings = { cwd, env: { ...env, PATH: '/usr/bin:/bin', HOME: cwd }, stdio: ['ignore', 'pipe', 'inherit'] };
    return text(spawn('/bin/bash', ['--norc', '-c', script], settings).stdout);
  });
}

async function runInSandbox(script, env) {
  const shell = await Shell.create({ env, network: { allow: [env.A, env.B] } });
  return (await shell.exec(script)).stdout;
}

/** Standard error is part of the output. */
export function downloads(title, rows) {
  const test = suite(title);
  for (const [script, expected, { differs } = {}] of rows) {
    if (differs && onReference) continue;
    test(script, async () => {
      const [first, second] = [await startWebServer(), await startWebServer()];
      const env = { A: first.origin, B: second.origin, LC_ALL: 'C.UTF-8', TZ: 'UTC' };
      const running = (onReference ? runOnMachine : runInSandbox)(`exec 2>&1; ${script}`, env);
      const output = await running.finally(() => [first, second].forEach((server) => server.stop()));
      const shown = output.replaceAll(env.A, '$A').replaceAll(env.B, '$B');
      if (expected instanceof RegExp) assert.match(shown, expected);
      else assert.is(shown, expected);
    });
  }
  test.run();
}
