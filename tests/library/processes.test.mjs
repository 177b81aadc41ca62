// Pids, groups and deadlocks in the sandbox.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { defineCommand, Shell } from 'wabash';

const ROWS = [
  [`bash -c 'p=$$; export p; exec bash -c "echo \\$((p == \\$\\$))"'`, '1\n'],
  [`export p=$$; exec env bash -c 'echo $((p == $$))'`, '1\n'],
  ['(export p=$BASHPID; exec timeout 9 bash -c \'echo $((p == PPID))\')', '1\n'],
  ['f() { exec sleep 99; }; f & p=$!; sleep 0; kill $p; wait $p; echo $?', '143\n'],
  ['(p=$BASHPID bash -c \'echo $((p == PPID))\'; :)', '1\n'],
  ['timeout 0.05 bash -c \'{ while :; do :; done; } | { read; echo ran on; } & sleep 99 | cat\'; echo $?', '124\n'],
  ['timeout 9 bash -c \'trap "" TERM; kill 0\'; echo spared', 'spared\n'],
  ['timeout 99 sleep 99 & p=$!; sleep 0.01; kill -- -$p; wait $p; echo $?', '143\n'],
  ['mkfifo p; timeout 99 bash -c \'trap "echo passed on; exit 3" HUP; sleep 99 & echo >p; wait\' & read <p; kill -HUP $!; wait $!; echo $?',
    'passed on\n3\n'],
  ['trap "" TERM; timeout 0.01 sleep 99; echo $?', '124\n'],
  ['timeout 0.01 timeout 99 sleep 99 | cat; echo ${PIPESTATUS[@]}', '124 0\n'],
  ['timeout -k 0.01 0.2 bash -c \'trap "" TERM; sleep 99 | cat\' | cat; echo ${PIPESTATUS[@]}', '137 0\n'],
  ['timeout 0.05 bash -c \'kill -STOP $$\'; echo $?', '124\n'],
  ['mkfifo p; timeout --foreground 0.2 bash -c \'{ read <p; echo spared; } & wait\'; echo >p; sleep 0.01', 'spared\n'],
  ['nohup bash -c \'kill -HUP $$; echo survived\'; nohup missing; echo $?; nohup; echo $?', 'survived\n127\n125\n'],
  ['ln -s /tmp l; env -C l pwd; env -C l bash -c pwd; cd l; xargs pwd </dev/null', '/tmp\n/tmp\n/home/user/l\n'],
  ['set -m; { sleep 99 | (read; echo ran on) & while :; do :; done; } & sleep 0.01; kill -- -$!; wait $!; echo $?', '143\n'],
  ['mkfifo p; cat p & sleep 0.01; echo late >p; wait', 'late\n'],
  ['mkfifo p; read -t 0.01 <>p; echo $?', '142\n'],
];

for (const [script, expected] of ROWS) {
  test(script, async () => assert.is((await (await Shell.create()).exec(script)).stdout, expected));
}

const DEADLOCKS = [
  'mkfifo p; cat p', 'mkfifo p; read <p', 'mkfifo p; exec 3<>p; printf %999999s >&3', 'mkfifo p; cat <>p | sort | cat',
  'mkfifo a b; { read <a; echo >b; } & read <b; echo >a', 'coproc cat; read -u $COPROC', 'mkfifo p; sleep 0.01; xargs cat <<<p',
];

for (const script of DEADLOCKS) {
  test(`deadlock: ${script}`, async () => {
    const shell = await Shell.create();
    const { stdout, stderr, exitCode } = await shell.exec(`kept=1; ${script}; echo end`);
    assert.equal([stdout, exitCode], ['', 137]);
    assert.match(stderr, 'deadlock: every process is waiting for another');
    assert.is((await shell.exec('echo $kept')).stdout, '1\n');
  });
}

test('waiting for the embedder is no deadlock', async () => {
  const later = () => new Promise((resolve) => setTimeout(resolve, 20));
  const racer = defineCommand('racer', (_args, { stdin }) => Promise.race([stdin.read(), later()]));
  const stdin = new ReadableStream({ pull: (controller) => later().then(() => controller.close()) });
  const shell = await Shell.create({ commands: [racer] });
  assert.is((await shell.exec('mkfifo p; racer <>p; cat | cat; echo end', { stdin })).stdout, 'end\n');
});

test.run();
