import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { serveExample } from './support.mjs';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'wabash-worker-'));
process.env.TOKEN = 'for the test';
const headers = { authorization: `Bearer ${process.env.TOKEN}` };
let server;
test.before(async () => (server = await serveExample('worker', folder)));
test.after(async () => {
  await server.stop();
  fs.rmSync(folder, { recursive: true });
});

async function post(session, body) {
  const response = await fetch(server.url + session, { method: 'POST', headers, body, signal: AbortSignal.timeout(120_000) });
  assert.is(response.status, 200);
  return response.json();
}

async function run(session, body) {
  const { changes, ...result } = await post(session, body);
  assert.instance(changes, Array);
  return result;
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
  assert.is((await run('limited', 'while :; do :; done')).limit, 'steps');
  assert.is((await run('limited', 'echo $kept')).stdout, 'yes\n');
});

test('each session has its own folder of the bucket, and tells what a script has changed', async () => {
  const { changes } = await post('files', 'mkdir d; for i in {1..100}; do echo "text $i" >d/$i; done; echo >/tmp/t');
  assert.equal([changes.length, changes.at(-1)], [102, { path: '/workspace/d/99', kind: 'created' }]);
  assert.is((await run('files', 'grep -r text . | wc -l')).stdout, '100\n');
  assert.is((await run('file', 'ls -A')).stdout, '');
});

test('the log has each program, however it was started', async () => {
  await run('logged', 'cd /tmp; echo x | xargs touch');
  const log = await (await fetch(`${server.url}logged/log`, { headers })).json();
  assert.equal(log.map(({ cwd, command }) => `${cwd}: ${command}`), ['/tmp: xargs touch', '/tmp: touch x']);
});

test('a session survives a restart of the server', async () => {
  const report = 'greet; pwd; sha256sum large /tmp/copy';
  const before = await run('lasting', `mkdir -p a/b; cd a/b; head -c 3000000 /dev/urandom | tee /tmp/copy >large
    declare -A names=([x]=world); greet() { echo "hello \${names[x]}"; }; ${report}`);
  assert.match(before.stdout, /^hello world\n\/workspace\/a\/b\n([0-9a-f]{64}) {2}large\n\1 {2}\/tmp\/copy\n$/);
  await server.stop();
  server = await serveExample('worker', folder);
  assert.equal(await run('lasting', report), before);
});

test('a request without the token, or without a plain name, is refused', async () => {
  const statusOf = async (name, options) => (await fetch(server.url + name, { method: 'POST', ...options })).status;
  assert.equal([await statusOf('a'), await statusOf('a', { headers: { authorization: 'Bearer wrong' } })], [401, 401]);
  assert.equal([await statusOf('', { headers }), await statusOf('a/b', { headers })], [400, 400]);
});

test.run();
