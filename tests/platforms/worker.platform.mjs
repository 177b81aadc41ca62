import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { serveExample } from './support.mjs';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'wabash-worker-'));
let server;
test.before(async () => (server = await serveExample('worker', folder)));
test.after(async () => {
  await server.stop();
  fs.rmSync(folder, { recursive: true });
});

async function run(session, body) {
  const response = await fetch(server.url + session, { method: 'POST', body, signal: AbortSignal.timeout(120_000) });
  assert.is(response.status, 200);
  return response.json();
}

test('a script runs, with pipelines, utilities and timers', async () => {
  const result = await run('first', `seq 1000000000 | grep -m1 77 | awk '{ print $1 + 1 }'; sleep 0.01; echo oops >&2; exit 3`);
  assert.equal(result, { stdout: '78\n', stderr: 'oops\n', exitCode: 3 });
});

test('an interactive shell reads plain lines, and has a history', async () => {
  const result = await run('prompting', `printf '%s\\n' 'echo a' '!!' | PS1='$ ' bash -i`);
  assert.equal(result, { stdout: 'a\na\n', stderr: '$ $ echo a\n$ exit\n', exitCode: 0 });
});

test('sessions are apart, and overlapping calls take turns', async () => {
  await Promise.all([1, 2, 3, 4].map(() => run('counter', 'seen=$count; sleep 0.01; count=$((seen + 1))')));
  assert.is((await run('counter', 'echo $count')).stdout, '4\n');
  assert.is((await run('other', 'echo ${count-unset}')).stdout, 'unset\n');
});

test('a limit ends a script, and the session goes on', async () => {
  assert.is((await run('limited', 'kept=yes; yes')).limit, 'outputBytes');
  assert.match((await run('limited', 'while :; do :; done')).limit, /^(timeMs|steps)$/);
  assert.is((await run('limited', 'echo $kept')).stdout, 'yes\n');
});

test('a session survives a restart of the server', async () => {
  const report = 'greet; pwd; sha256sum large';
  const before = await run('lasting', `mkdir -p a/b; cd a/b; head -c 3000000 /dev/urandom >large
    declare -A names=([x]=world); greet() { echo "hello \${names[x]}"; }; ${report}`);
  assert.match(before.stdout, /^hello world\n.*\/a\/b\n[0-9a-f]{64} {2}large\n$/);
  await server.stop();
  server = await serveExample('worker', folder);
  assert.equal(await run('lasting', report), before);
});

test('a request without a script is refused', async () => assert.is((await fetch(server.url)).status, 400));

test.run();
