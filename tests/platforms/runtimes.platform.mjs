// Needs `deno` and `bun` on PATH. Both are on npm.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inProject, JOBS_OUTPUT, output, SMOKE_RESULTS } from './support.mjs';

const env = { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };

for (const command of [['deno', 'run', '--allow-read', '--no-lock', '--cached-only'], ['bun', '--no-install']]) {
  test(`the library runs under ${command[0]}`, () => {
    assert.equal(JSON.parse(output([...command, inProject('tests/platforms/smoke.mjs')], { env })), SMOKE_RESULTS);
  });
}

for (const command of [['deno', 'run', '--allow-all', '--no-lock', '--cached-only'], ['bun', '--no-install']]) {
  test(`the command runs pipelines and jobs under ${command[0]}`, () => {
    assert.is(output([...command, inProject('dist/wabash.cjs'), inProject('tests/platforms/jobs.sh')], { env }), JOBS_OUTPUT);
  });
}

test.run();
