// `wabash --sandbox --mcp`, through the official client.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { withFolder } from '../support/folders.ts';
import { withMcpClient } from '../support/mcp-client.mjs';
import { executable } from '../support/scripts.mjs';

const call = (client, command, options) => client.callTool({ name: 'bash', arguments: { command } }, options);
const textOf = async (client, command) => (await call(client, command)).content[0].text;

test('it offers one tool, which works on the mounts', () => withFolder({}, (folder) => {
  fs.writeFileSync(`${folder}/in`, 'b\na\n');
  return withMcpClient(executable, ['--mount', `${folder}:/work:rw`], async (client) => {
    const { tools } = await client.listTools();
    assert.equal(tools.map(({ name, inputSchema }) => [name, inputSchema.required]), [['bash', ['command']]]);
    assert.match(tools[0].description, /starts in \/work[^]*\/work is mounted, and is writable/);
    assert.is(await textOf(client, 'set -e; x=kept; sort in >out; cat'), '[no output]');
    assert.is(fs.readFileSync(`${folder}/out`, 'utf8'), 'a\nb\n');
    const { content, structuredContent, isError } = await call(client, 'false; printf $x; echo oops >&2; exit 3');
    assert.equal([content[0].text, isError], ['kept\n[stderr]\noops\n[exit code 3]', true]);
    assert.equal(structuredContent, { stdout: 'kept', stderr: 'oops\n', exitCode: 3 });
  });
}));

test('it goes on after wrong input, and after a call is cancelled', () => withMcpClient(executable, [], async (client) => {
  assert.match(await textOf(client, 7), 'command must be a string');
  const cancelled = call(client, 'touch begun; sleep 999', { signal: AbortSignal.timeout(500) });
  assert.is(await cancelled.then(() => 'answered', () => 'cancelled'), 'cancelled');
  assert.is(await textOf(client, 'echo next'), 'next\n');
}));

test('it ends with its input, and refuses what makes no sense', () => {
  const run = (...args) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, ['--', executable, ...args], { encoding: 'utf8', timeout: 60_000 });
    return [status, stdout + stderr];
  };
  assert.equal(run('--sandbox', '--mcp'), [0, '']);
  assert.equal(run('--mcp'), [2, 'wabash: --mcp: needs --sandbox\n']);
  assert.equal(run('--sandbox', '--mcp', '-c', 'ls'), [2, 'wabash: --mcp: takes no script, and no option but --mount\n']);
});

test.run();
