// `wabash/agents`, with the real packages `ai` and `bash-tool`, and a scripted model.
import { createBashTool } from 'bash-tool';
import { Bash } from 'just-bash';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { defineCommand, Shell } from 'wabash';
import { asJustBash, bashTool } from 'wabash/agents';
import { converse } from '../support/scripted-model.mjs';
import { expect, rejection } from './support.mjs';

const bash = (command) => ['bash', { command }];
const printed = (stdout) => ({ stdout, stderr: '', exitCode: 0 });

async function resultsOf(shell, options, ...turns) {
  return (await converse({ bash: bashTool(shell, options) }, turns.map((turn) => [turn].flat().map(bash)))).results;
}

test('a model gets text and an exit code, and its work lasts', async () => {
  const results = await resultsOf(await Shell.create(), {}, 'mkdir d; cd d; x=é; echo hi >f', 'echo $x $PWD; cat f nothing');
  assert.equal(results, [printed(''), { stdout: 'é /home/user/d\nhi\n', stderr: 'cat: nothing: No such file or directory\n', exitCode: 1 }]);
});

test("a model's strict mode lasts for one call, and the embedder's options stay", async () => {
  const shell = await Shell.create();
  await shell.exec('set -o pipefail');
  const strict = 'set -eunvx +o pipefail';
  const probe = 'false; echo "$nothing"; false | true; echo $?';
  const results = await resultsOf(shell, {}, strict, probe, ['set -eu; trap "exit 9" ERR; sleep 0.01', probe], probe);
  assert.equal(results.slice(1), [printed('\n1\n'), printed(''), printed('\n1\n'), printed('\n1\n')]);
  await expect(shell.exec(probe), '\n1\n');
});

test('the options of a call hold for each, and the result says when they struck', async () => {
  const options = { isolated: true, truncateOutput: 4, limits: { steps: 1e5 }, env: { A: 'a' } };
  const results = await resultsOf(await Shell.create(), options, 'x=1; seq 9', 'echo $A$x', 'while :; do :; done');
  assert.equal(results.slice(0, 2), [{ ...printed('1\n9\n'), truncated: true }, printed('a\n')]);
  assert.is(results[2].limit, 'steps');
});

test('with atomic and changes, a failed script leaves nothing, and the model hears what a good one did', async () => {
  const results = await resultsOf(await Shell.create(), { atomic: true, changes: true }, 'touch a; false', 'touch b; ls');
  assert.equal(results[1], { ...printed('b\n'), changes: [{ path: '/home/user/b', kind: 'created' }] });
});

test('a long output is cut short by default', async () => {
  const [{ stdout, truncated }] = await resultsOf(await Shell.create(), undefined, 'seq 999999');
  assert.ok(truncated && stdout.length <= 30_000 && stdout.endsWith('\n999999\n'));
});

test('input of the wrong shape goes back to the model as an error', async () => {
  const { results } = await converse({ bash: bashTool(await Shell.create()) }, [[['bash', { script: 'ls' }]]]);
  assert.match(results[0], 'command must be a string');
});

test('aborting the generation ends the script', async () => {
  const controller = new AbortController();
  const shell = await Shell.create({ commands: [defineCommand('abort', () => controller.abort())] });
  const tools = { bash: bashTool(shell) };
  await converse(tools, [[bash('abort; sleep 99; touch late')]], { abortSignal: controller.signal }).catch(() => {});
  await expect(shell.exec('ls'), '');
});

test('the description says what this shell has, and no secret', async () => {
  const shell = await Shell.create({
    cwd: '/work',
    commands: [defineCommand('deploy', () => {})],
    limits: { timeMs: 5000 },
    mounts: [{ path: '/project', source: process.cwd() }],
    network: { allow: [{ url: 'https://api.test/v1/', methods: ['GET'], headers: { authorization: 'secret' } }] },
  });
  const { offered: [{ description, inputSchema }] } = await converse({ bash: bashTool(shell, { instructions: 'Be brief.' }) }, []);
  const wanted = ['starts in /work', ' awk ', ' deploy ', '5 seconds', '/project is mounted, and is read-only', 'https://api.test/v1/ (GET)'];
  for (const part of [...wanted, /Be brief\.$/]) assert.match(description, part);
  for (const part of ['secret', process.cwd()]) assert.not.match(description, part);
  assert.equal(inputSchema.required, ['command']);
  assert.match(bashTool(await Shell.create()).description, 'There is no network');
});

test('a promise in the place of a shell is refused', () => {
  for (const adapter of [bashTool, asJustBash]) assert.throws(() => adapter(Shell.create()), /needs a shell/);
});

test('bash-tool runs as it does on just-bash', async () => {
  const turns = [
    [bash('set -euo pipefail; x=1; cd src; wc -l <a.txt')],
    [bash('false; echo "[$x] $PWD"; exit 3')],
    [['writeFile', { path: 'new/deep/b.txt', content: 'é\n' }]],
    [bash('cat new/deep/b.txt src/a.txt | sort >c.txt')],
    [['readFile', { path: 'c.txt' }]],
  ];
  async function run(sandbox) {
    const { tools } = await createBashTool({ sandbox, files: { 'src/a.txt': 'b\na\n' } });
    return converse(tools, turns);
  }
  const { results, offered } = await run(asJustBash(await Shell.create()));
  assert.equal(results, [
    printed('2\n'), { ...printed('[] /workspace\n'), exitCode: 3 }, { success: true }, printed(''), { content: 'a\nb\né\n' },
  ]);
  assert.equal(results.slice(0, 4), (await run(new Bash())).results.slice(0, 4));
  assert.match(offered[0].description, /Available tools: awk, .*jq/);
});

test('bash-tool works without files too', async () => {
  const { tools } = await createBashTool({ sandbox: asJustBash(await Shell.create()) });
  assert.equal((await converse(tools, [[bash('pwd')]])).results, [printed('/workspace\n')]);
});

test("the rest of just-bash's shape", async () => {
  async function use(bashLike) {
    const { fs } = bashLike;
    await fs.writeFile('/d/e/f', 'aGk=', 'base64');
    await fs.appendFile('/d/e/f', Uint8Array.of(33));
    await fs.mv('/d/e/f', '/d/g');
    const { isFile, isDirectory, mode, size } = await fs.stat('/d/g');
    const { stdout } = await bashLike.exec('echo $A $PWD; wc -c', { env: { A: 'a' }, cwd: '/d', stdin: '\xff', stdinKind: 'bytes' });
    const contents = [await bashLike.readFile('/d/g'), await fs.readFile('/d/g', 'hex'), [...await fs.readFileBuffer('/d/g')]];
    return [stdout, isFile, isDirectory, mode, size, contents, await fs.readdir('/d'), await fs.exists('/d/e/f'), bashLike.getCwd()];
  }
  const ours = asJustBash(await Shell.create());
  assert.equal(await use(ours), await use(new Bash()));
  assert.match(await rejection(ours.exec('ls', { replaceEnv: true })), 'does not have the option replaceEnv');
});

test.run();
