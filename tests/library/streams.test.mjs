import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { defineCommand, Shell } from 'wabash';
import { expect, gate, textOf } from './support.mjs';

const linesOf = (job) => job.stdout.pipeThrough(new TextDecoderStream()).getReader();

test('a job answers each line as it comes', async () => {
  const job = (await Shell.create()).spawn('read a; echo "<$a>"; sed s/^/-/; echo done >&2; exit 3');
  const [input, output] = [job.stdin.getWriter(), linesOf(job)];
  for (const [line, answer] of [['a\n', '<a>\n'], [Uint8Array.of(98, 10), '-b\n']]) {
    await input.write(line);
    assert.is((await output.read()).value, answer);
  }
  await input.close();
  assert.equal([await job.exited, await textOf(job.stderr), (await output.read()).done], [{ exitCode: 3 }, 'done\n', true]);
});

test('tail -f sees what shell.fs appends, until it is killed', async () => {
  const shell = await Shell.create({ files: { log: 'a\n' } });
  const job = shell.spawn('trap "echo bye >&2" EXIT; tail -f log');
  const output = linesOf(job);
  assert.is((await output.read()).value, 'a\n');
  await shell.fs.appendFile('log', 'b\n');
  assert.is((await output.read()).value, 'b\n');
  job.kill();
  assert.equal(await job.exited, { exitCode: 143 });
  assert.match(await textOf(job.stderr), /bye\n$/);
});

test('a job can trap a signal, but not SIGKILL', async () => {
  const job = (await Shell.create()).spawn('trap "echo caught" INT; echo ready; while :; do :; done');
  const output = linesOf(job);
  await output.read();
  job.kill('SIGINT');
  assert.is((await output.read()).value, 'caught\n');
  assert.throws(() => job.kill('SIGNOPE'), /unknown signal/);
  job.kill(9);
  assert.equal(await job.exited, { exitCode: 137 });
});

test('a job that has yet to start, or has ended, signals no other', async () => {
  const shell = await Shell.create();
  const [first, second, third] = [shell.spawn(':'), shell.spawn('read; echo second'), shell.spawn('echo third')];
  await first.exited;
  first.kill();
  third.kill();
  assert.equal([await third.exited, await textOf(third.stdout)], [{ exitCode: 143 }, '']);
  await second.stdin.close();
  assert.equal([await second.exited, await textOf(second.stdout)], [{ exitCode: 0 }, 'second\n']);
});

test('output that is not read holds a job up, and cancelling it breaks the pipe', async () => {
  const shell = await Shell.create({ limits: { outputBytes: 1 << 20 } });
  for (const script of ['yes', 'while :; do printf %9999s; done']) {
    assert.equal(await shell.spawn(script, { limits: { timeMs: 50 } }).exited, { exitCode: 137, limit: 'timeMs' });
    const job = shell.spawn(script);
    await job.stdout.cancel();
    assert.equal(await job.exited, { exitCode: 141 });
  }
});

test('a custom command is a program that streams', async () => {
  const upper = defineCommand('upper', async (args, { stdin, stdout }) => {
    for await (const chunk of stdin) await stdout.write(Buffer.from(chunk).toString().toUpperCase());
  });
  const tell = defineCommand('tell', async (args, { stdin, stdout, stderr, env, cwd, fs, run }) => {
    await stdout.write(`${JSON.stringify([args, await stdin.text(), env.A, env.toString, cwd, await fs.readFile('f', 'utf8')])}\n`);
    await stderr.write('note\n');
    return run(['bash', '-c', 'echo inner; exit 7']);
  });
  const commands = [upper, tell, defineCommand('ls', () => Promise.reject(new Error('nö'))), defineCommand('odd', () => 'text')];
  const shell = await Shell.create({ commands, files: { '/tmp/f': 'F' } });
  await expect(shell.exec('yes | upper | head -1; echo a | env upper; type upper'), 'Y\nA\nupper is /usr/bin/upper\n');
  await expect(shell.exec('cd /tmp; A=1 tell é "" <<<in'), { stdout: '[["é",""],"in\\n","1",null,"/tmp","F"]\ninner\n', stderr: 'note\n', exitCode: 7 });
  await expect(shell.exec('ls; odd'), { stderr: 'ls: nö\nodd: the exit code must be an integer\n', exitCode: 1 });
  assert.throws(() => defineCommand('a/b', () => 0), /not a name/);
});

test('a command that never returns is left behind, and told', async () => {
  const told = gate();
  const hang = defineCommand('hang', (args, { signal, stdout, fs }) => new Promise(() => signal.addEventListener('abort', () => {
    stdout.write('not awaited');
    told.open(fs.writeFile('late', '').then(() => 'written', () => 'refused'));
  })));
  const shell = await Shell.create({ commands: [hang] });
  await expect(shell.exec('timeout 0.01 hang'), { exitCode: 124 });
  assert.is(await told, 'refused');
});

test.run();
