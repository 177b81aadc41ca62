// Needs `deno` and `bun` on PATH. Both are on npm.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inProject, output, SMOKE_RESULTS } from './support.mjs';

const env = { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };

for (const command of [['deno', 'run', '--allow-read', '--no-lock', '--cached-only'], ['bun', '--no-install']]) {
  test(`the library runs under ${command[0]}`, () => {
    assert.equal(JSON.parse(output([...command, inProject('tests/platforms/smoke.mjs')], { env })), SMOKE_RESULTS);
  });
}

test.run();
