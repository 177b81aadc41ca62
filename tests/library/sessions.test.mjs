import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { defineCommand, Shell } from 'wabash';
import { expect, gate, rejection, sessions } from './support.mjs';

sessions('what carries from call to call', [
  ['state',
    ['x=1; declare -A m=([k]=v); f() { echo "f $x"; }; shopt -s expand_aliases; alias a=f; umask 077; cd /tmp; set -u -- p; echo t >t', ''],
    ['a; echo ${m[k]} $PWD $1 $-; umask; cat t', 'f 1\nv /tmp p huBs\n0077\nt\n']],
  ['exit and set -e end one call',
    ['f() { local x=in; for i in 1; do exit 3; done; }; x=out; f >f; echo no', { exitCode: 3 }],
    ['echo $? $x ${FUNCNAME-none}; set -e; false; echo no', { stdout: '3 out none\n', exitCode: 1 }],
    ['echo ${u?}', { stderr: 'bash: line 1: u: parameter not set\n', exitCode: 1 }],
    ['echo a\nfi', { stdout: 'a\n', stderr: "bash: line 2: syntax error near unexpected token `fi'\nbash: line 2: `fi'\n", exitCode: 2 }],
    ['', '']],
  ['the EXIT trap runs once, and others stay',
    ['trap "echo bye" EXIT; trap "echo usr" USR1; echo hi', 'hi\nbye\n'],
    ['kill -USR1 $$; echo on', 'usr\non\n']],
  ['background jobs are awaited',
    ['{ sleep 0.02; echo late; } & sleep 0.01 & echo early', 'early\nlate\n'],
    ['jobs; wait; : & jobs >/dev/null; wait %1', '']],
  ['exec, set -n and signals leave the shell alive',
    ['x=1; exec >f 3>g; echo hidden', ''], ['exec cat f; echo no', 'hidden\n'], ['set -n; echo no', ''],
    ['kill $$; echo no', { exitCode: 143 }], ['kill -9 $$; echo no', { exitCode: 137 }],
    ['echo $x; { echo >&3; } 2>/dev/null', { stdout: '1\n', exitCode: 1 }]],
  ['options of one call do not',
    ['A=kept; set -- own', ''],
    ['echo $# "$2" $A; printenv B; pwd; cat; cd /; C=$B; trap \'echo $B\' EXIT', '2 b c a\nb\n/tmp\ninb\n',
      { args: ['a', 'b c'], env: { A: 'a', B: 'b' }, cwd: '/tmp', stdin: 'in' }],
    ['echo $1 $A ${B-unset} $C $PWD; pwd; cat; printenv A B', { stdout: 'own kept unset b /home/user\n/home/user\n', exitCode: 1 }],
    ['echo $UID', { stdout: '1000\n', stderr: 'bash: UID: readonly variable\n' }, { env: { UID: '0' } }]],
]);

sessions('programs', [
  ['nested shells', [
    'export A=1; B=2; f() { echo f; }; export -f f; bash -c \'echo $A-$B $SHLVL; f; exit 4\'; echo $?; sh -c "set -o" | grep posix\n'
    + 'echo "echo \\$0 \\$1" >s; chmod +x s; ./s a; echo "echo in" | wabash; timeout 0.02 bash -c "while :; do :; done"; echo $?',
    '1- 2\nf\n4\nposix          \ton\n./s a\nin\n124\n']],
  ['builtins as programs', [
    'echo a b | xargs -n1 echo x; env printf "%03d\\n" 7; /usr/bin/test -d / && env [ a = b ] || /bin/pwd; sleep 9 & env kill $!; wait $!; echo $?',
    'x a\nx b\n007\n/home/user\n143\n']],
  ['descriptors as files', ['paste <(echo a) <(seq 1) /dev/stdin <<<b; echo c | tee >(tr c d >f) >/dev/null; wait; cat /dev/fd/3 3<f', 'a\t1\tb\nd\n']],
  ['pipelines stream', ['seq 1000000000 | grep -m1 77; while :; do echo y; done | head -1; yes | { read x; echo $x; }', '77\ny\ny\n']],
  ['200 MB pass in 8 MB', ['yes | head -c 200M | wc -c', '209715200\n', { limits: { memoryBytes: 8 << 20 } }]],
]);

test('all 256 byte values survive', async () => {
  const bytes = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const shell = await Shell.create({ files: { bytes } });
  for (const script of ['cat', 'cat bytes | base64 | base64 -d >copy; cat copy', 'for i in {0..255}; do printf "\\\\$(printf %o $i)"; done']) {
    assert.equal((await shell.exec(script, { stdin: bytes })).stdoutBytes, bytes);
  }
  assert.equal((await shell.exec(Uint8Array.of(...Buffer.from('echo -n '), 0xff))).stdoutBytes, Uint8Array.of(0xff));
});

test('files, the environment and the directory are set up', async () => {
  let fetches = 0;
  const files = { 'a': 'A', '/bin/tool': { content: '#!/bin/bash\necho $NAME', mode: 0o755 }, '/lazy': async () => `fetch ${++fetches}\n` };
  const shell = await Shell.create({ files, env: { NAME: 'é' }, cwd: '/new/folder' });
  await expect(shell.exec('tool; pwd; cat a; ls /lazy; cd ..'), 'é\n/new/folder\nA/lazy\n');
  assert.is(fetches, 0);
  await expect(shell.exec('read line </lazy; echo $line; cat /lazy'), 'fetch 1\nfetch 1\n');
  assert.is(await shell.fs.readFile('folder/a', 'utf8'), 'A');
});

test('calls that overlap are queued', async () => {
  const shell = await Shell.create();
  const [, fork, last] = await Promise.all([shell.exec('sleep 0.02; x=1'), shell.fork(), shell.exec('x+=2; echo $x')]);
  await expect(last, '12\n');
  await expect(fork.exec('echo $x'), '1\n');
});

test('a fork is independent', async () => {
  const shell = await Shell.create({ commands: [defineCommand('own', () => 5)], limits: { outputBytes: 99 } });
  await shell.exec('a=(1 2); f() { echo old; }; cd /tmp; echo 1 >file');
  const fork = await shell.fork();
  await expect(fork.exec('a[0]=x; f() { :; }; echo 2 >>file; cat file; cd /; own'), { stdout: '1\n2\n', exitCode: 5 });
  await expect(shell.exec('echo ${a[@]}; f; cat file'), '1 2\nold\n1\n');
  assert.is((await fork.exec('yes')).limit, 'outputBytes');
  assert.instance(fork, Shell);
});

test('a busy script lets timers run, and a signal ends it', async () => {
  const shell = await Shell.create();
  for (const script of ['while :; do :; done', "awk 'BEGIN { while (1); }'", 'sleep 99 | (read x)', 'trap "" TERM INT; sleep 99 & wait']) {
    const started = gate();
    const aborter = new AbortController();
    const stdin = new ReadableStream({ pull: (into) => (started.open(), into.close()) }, { highWaterMark: 0 });
    const result = shell.exec(`echo begun; read; ${script}`, { signal: aborter.signal, stdin });
    await started;
    setTimeout(() => aborter.abort(), 10);
    await expect(result, { stdout: 'begun\n', exitCode: 137 });
  }
});

test('a call that is aborted in the queue never runs', async () => {
  const held = gate();
  const shell = await Shell.create({ commands: [defineCommand('hold', () => held)] });
  const aborter = new AbortController();
  const calls = [shell.exec('hold'), shell.exec('x=ran', { signal: aborter.signal }), shell.exec('echo ${x-not}')];
  aborter.abort();
  await expect(calls[1], { exitCode: 137 });
  held.open();
  await expect(calls[2], 'not\n');
});

test('wrong arguments are refused, and harm nothing', async () => {
  const shell = await Shell.create();
  for (const [attempt, message] of [
    [shell.exec(1), /^TypeError: the script/], [shell.exec(':', { args: ['a\0'] }), /^TypeError: an argument/],
    [shell.exec(':', { env: { 'a b': '' } }), /^TypeError: not a name/], [shell.exec(':', { stdin: 1 }), /^TypeError: stdin/],
    [shell.exec(':', { cwd: '/missing' }), /ENOENT.*chdir '\/missing'/], [Shell.create({ limits: { time: 1 } }), /unknown limit: time/],
    [Shell.create({ limits: { steps: NaN } }), /^RangeError/], [Shell.create({ commands: [{}] }), /defineCommand/],
    [Shell.create({ network: { allowedOrigins: ['example.com'] } }), /not an origin/], [Shell.create({ cwd: '/dev/null' }), /EEXIST/],
    [Shell.create({ limits: { memoryBytes: 1 } }), /cannot start: memory limit/],
    [Shell.create({ files: { 'a': '', 'a/b': '' } }), /cannot make the file a\/b: /],
  ].map(([attempt, message]) => [rejection(attempt), message])) assert.match(await attempt, message);
  assert.throws(() => new Shell(), /Shell\.create/);
  await expect(shell.exec('echo fine'), 'fine\n');
});

test.run();
