// `onCommand`, and commands that run the utility that they replace.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { defineCommand, Shell } from 'wabash';
import { MapStore, shellOver } from './map-store.mjs';
import { expect, gate, rejection } from './support.mjs';

const denyRm = ({ args }) => (args[0] === 'rm' ? { deny: 'needs approval' } : undefined);
const viaRun = defineCommand('via', (args, { run }) => run(args));

const WAYS_TO_REMOVE = [
  'rm f', '/bin/rm f', 'command rm f', 'exec rm f', '(exec -a ls rm f)', 'echo "$(rm f)"', 'rm f & wait', 'eval rm f',
  'echo f | xargs rm', 'find . -name f -exec rm {} +', 'find . -name f -execdir rm {} \\;', 'env -i rm f', 'timeout 9 rm f',
  'nohup rm f', 'via rm f', 'bash -c "rm f"', 'sh -c "bash -c \'rm f\'"', 'trap "rm f" EXIT',
  'awk \'BEGIN { system("rm f") }\'', 'awk \'BEGIN { "rm f" | getline }\'', 'echo | sed "e rm f"',
  'cp /bin/rm copy; ./copy f', 'ln -s /bin/rm link; ./link f', 'ln /bin/rm link; ./link f', 'hash -p /bin/rm ls; ls f',
  'cp /bin/rm /bin/true; env true f', 'echo "#!/bin/rm f" >s; chmod +x s; ./s', 'echo "rm f" >s; chmod +x s; ./s',
  'printf "#!/usr/bin/env bash\\nrm f" >s; chmod +x s; ./s', './lazy',
];

for (const script of WAYS_TO_REMOVE) {
  test(`denies ${script}`, async () => {
    const files = { f: 'kept', lazy: { content: async () => '#!/bin/rm f\n', mode: 0o755 } };
    const shell = await Shell.create({ files, commands: [viaRun], onCommand: denyRm });
    assert.match((await shell.exec(script)).stderr, 'rm: needs approval\n');
    assert.is(await shell.fs.readFile('f', 'utf8'), 'kept');
  });
}

async function programsOf(script) {
  const seen = [];
  const onCommand = ({ args, cwd }) => void seen.push(`${cwd}: ${args.join(' ')}`);
  await (await Shell.create({ cwd: '/w', commands: [viaRun], onCommand })).exec(script);
  return seen;
}

const SIGHTINGS = [
  ['echo builtin; cd /tmp; f() { :; }; f; missing', []],
  ['seq 2 | jq . | wc -l', ['/w: seq 2', '/w: jq .', '/w: wc -l']],
  ['env -C /tmp via cat é', ['/w: env -C /tmp via cat é', '/tmp: via cat é', '/tmp: cat é']],
  ['sh -c "ls /tmp"', ['/w: sh -c ls /tmp', '/w: ls /tmp']],
  ['echo : >s; chmod +x s; ./s a', ['/w: chmod +x s', '/w: bash ./s a']],
  ['echo "#!/bin/awk -f" >s; chmod +x s; ./s', ['/w: chmod +x s', '/w: awk -f ./s']],
];

for (const [script, expected] of SIGHTINGS) {
  test(`sees each program once: ${script}`, async () => assert.equal(await programsOf(script), expected));
}

const UNCHANGED = [
  'yes | head -2; echo ${PIPESTATUS[@]}', 'export p=$$; exec env bash -c \'echo $((p == $$))\'', 'env | sort',
  'timeout 0.01 sleep 99; echo $?', 'sleep 99 & kill $!; wait $!; echo $?', 'umask 077; touch a; stat -c %a a',
  'echo \'echo $0 $1\' >s; chmod +x s; ./s a; env ./s b', 'printf "a\\0" >s; chmod +x s; ./s', './nothing', '/tmp',
  'echo "#!/nothing" >s; chmod +x s; ./s', 'seq 3 >f; { head -1; cat; } <f', 'diff <(seq 2) <(seq 3)', 'mkfifo p; cat p',
  'ln -s /tmp l; cd l; bash -c pwd; /bin/pwd -L', 'exec -a other bash -c \'echo $0\'', 'f() { echo in; }; export -f f; bash -c f',
  'bash -c "sleep 99; :" & until pgrep -x sleep >/dev/null; do :; done; ps -o comm,args; pkill -c sleep; wait',
];

for (const script of UNCHANGED) {
  test(`a hook that agrees changes nothing: ${script}`, async () => {
    const run = async (options) => (await Shell.create(options)).exec(script);
    assert.equal(await run({ onCommand: async () => {} }), await run({}));
  });
}

test('a denied program gives 126, on its own standard error, and the script goes on', async () => {
  const shell = await Shell.create({ onCommand: denyRm });
  await expect(shell.exec('rm f 2>log; echo $?; cat log'), '126\nrm: needs approval\n');
  await expect((await shell.fork()).exec('rm f'), { stderr: 'rm: needs approval\n', exitCode: 126 });
  const restored = await Shell.restore(await shell.snapshot(), { onCommand: denyRm });
  assert.is((await restored.exec('rm f')).exitCode, 126);
});

test('a hook that fails denies', async () => {
  const failing = [() => JSON.parse('{'), () => Promise.reject(new Error('down')), () => ({ deny: true }), () => ({ deny: '' })];
  for (const onCommand of failing) {
    await expect((await Shell.create({ onCommand })).exec('seq 1 2>/dev/null'), { exitCode: 126 });
  }
  assert.is(await rejection(Shell.create({ onCommand: 'rm' })), 'TypeError: onCommand must be a function');
});

test('other processes run while one waits for its answer', async () => {
  const touched = gate();
  const onCommand = ({ args }) => (args[0] === 'seq' ? touched : touched.open());
  await expect((await Shell.create({ onCommand })).exec('seq 1 & touch f; wait'), '1\n');
});

test('over a store, each program is still seen once', async () => {
  const seen = [];
  const store = new MapStore({ 'a/s': 'cat b/f; rm b/f', 'b/f': 'kept\n' });
  const shell = await shellOver(store, 'rw', { onCommand: (command) => seen.push(command.args.join(' ')) && denyRm(command) });
  await expect(shell.exec('chmod +x a/s; a/s'), { stdout: 'kept\n', stderr: 'rm: needs approval\n', exitCode: 126 });
  assert.equal(seen, ['chmod +x a/s', 'bash a/s', 'cat b/f', 'rm b/f']);
});

test('the hook gets the environment', async () => {
  const shell = await Shell.create({ onCommand: (_, { env }) => ({ deny: env.WHY }) });
  await expect(shell.exec('seq 1; WHY=no seq 2'), { stdout: '1\n', stderr: 'seq: no\n', exitCode: 126 });
});

test('a program that is ended while it waits never starts', async () => {
  const answer = gate();
  let asked;
  const shell = await Shell.create({ files: { f: '' }, onCommand: (_, { signal }) => (asked = signal) && answer });
  assert.is((await shell.exec('rm f', { limits: { timeMs: 500 } })).limit, 'timeMs');
  assert.ok(asked.aborted);
  answer.open();
  await expect(shell.exec('sleep 0.01; ls'), 'f\n');
});

test('a command runs the program that it replaces', async () => {
  const wrapping = (name, mark) => defineCommand(name, async (args, { run, stdout }) => {
    await stdout.write(mark);
    return run([name, ...args]);
  });
  const commands = [wrapping('seq', 'inner '), wrapping('seq', 'outer '), wrapping('jq', 'jq '), wrapping('sh', 'sh ')];
  for (const onCommand of [undefined, () => {}]) {
    const shell = await Shell.create({ commands, onCommand });
    await expect(shell.exec('seq 1; jq -n 2; sh -c "seq 3 3; exit 4"'), { stdout: 'outer inner 1\njq 2\nsh outer inner 3\n', exitCode: 4 });
  }
});

test('a command that replaces nothing can run itself', async () => {
  const down = defineCommand('down', ([count], { run }) => (count > 0 ? run(['down', `${count - 1}`]) : 7));
  await expect((await Shell.create({ commands: [down] })).exec('down 3'), { exitCode: 7 });
});

test.run();
