// `isolated` and `truncateOutput`.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Shell } from 'wabash';
import { expect, rejection, textOf } from './support.mjs';

const isolated = true;
const SETUP = 'x=1; list=(a b); declare -A map=([k]=v); f() { echo f; }; alias l=ls; trap : USR1; ln -s /tmp link; cd link; set -- p';
const STATE = 'declare -p x list map y OLDPWD; declare -f; alias; trap; set +o; shopt; umask; ulimit -n; dirs; hash; enable -n; complete; pwd -P; echo "$@"';

const CHANGES = [
  'x=2; y=3; list+=(c); list[0]=z; map[k]=w; export x; readonly y', 'unset x list map; unset -f f; unalias l; g() { :; }; alias m=mv',
  'set -euo pipefail; shopt -s extglob; set -- q r; false', 'umask 077; ulimit -n 99; trap "" USR1 INT', 'cd /usr; pushd /dev',
  'hash cat; enable -n echo; complete -W a b', 'x=2; cd /; exec cat', 'x=2; cd /; kill -9 $$', 'x=2; cd /; while :; do :; done',
  'cd /; x=2; while :; do x+=$x; done', 'cd /; x=2; awk "BEGIN { for (s = 1; ; ) s = s s }"',
];

for (const script of CHANGES) {
  test(`an isolated call leaves nothing of: ${script}`, async () => {
    const shell = await Shell.create({ limits: { steps: 2e6, memoryBytes: 8 << 20 } });
    await shell.exec(SETUP);
    const before = await shell.exec(STATE);
    assert.match(before.stdout, 'declare -- x="1"');
    for (let round = 0; round < 2; round++) await shell.exec(script, { isolated });
    assert.equal(await (await shell.fork()).exec('echo $x $PWD').then(({ stdout }) => stdout), '1 /home/user/link\n');
    assert.equal(await shell.exec(STATE), before);
  });
}

test('an isolated call sees the shell, runs its EXIT trap, and keeps its files', async () => {
  const shell = await Shell.create();
  await shell.exec('x=1; f() { echo f$x; }');
  const script = 'trap "echo bye" EXIT; mkdir d; cd d; f >file; echo $$ $y; exit 3';
  await expect(shell.exec(script, { isolated, cwd: '/tmp', env: { y: '2' } }), { stdout: '100 2\nbye\n', exitCode: 3 });
  assert.is(await textOf(shell.spawn('x=2; cd /; f', { isolated }).stdout), 'f2\n');
  await expect(shell.exec('echo $? $x; pwd -P; cat /tmp/d/file; x=3'), '0 1\n/home/user\nf1\n');
  await expect(shell.exec('f'), 'f3\n');
});

test('isolated calls do not repeat their random numbers', async () => {
  const shell = await Shell.create();
  await shell.exec(': $RANDOM');
  const draw = async () => (await shell.exec('echo $RANDOM $RANDOM $RANDOM', { isolated })).stdout;
  assert.is.not(await draw(), await draw());
});

test('truncateOutput keeps the start and the end of each stream, and says what is missing', async () => {
  const shell = await Shell.create();
  const whole = (await shell.exec('seq 99999')).stdout;
  const result = await shell.exec('seq 99999; for ((i = 1; i < 100000; i++)); do echo $i; : >f; done >&2; exit 3', { truncateOutput: 1000 });
  assert.equal([result.truncated, result.exitCode, result.stderr], [true, 3, result.stdout]);
  const [head, omitted, tail] = result.stdout.split(/\n\[\.\.\. (\d+) bytes left out \.\.\.\]\n/);
  assert.ok(whole.startsWith(head) && whole.endsWith(tail) && tail.length > 450 && result.stdoutBytes.length <= 1000);
  assert.is(head.length + Number(omitted) + tail.length, whole.length);
});

const SMALL = [
  ['abcdef', 6, 'abcdef', false], ['abcdefg', 6, 'abcefg', true], ['abcdefg', 1, 'a', true], ['a', 0, '', true], ['', 0, '', false],
  ['€€€€€', 10, '€€', true], ['😀😀', 6, '', true], ['abc', Infinity, 'abc', false],
];

for (const [text, truncateOutput, ...expected] of SMALL) {
  test(`${text} in ${truncateOutput} bytes`, async () => {
    const { stdout, truncated } = await (await Shell.create()).exec(`printf '${text}'`, { truncateOutput });
    assert.equal([stdout, truncated], expected);
  });
}

test('the message of a limit is among what is kept', async () => {
  const { stderr, limit } = await (await Shell.create()).exec('yes >&2', { truncateOutput: 200, limits: { outputBytes: 1e6 } });
  assert.is(limit, 'outputBytes');
  assert.match(stderr, /^y\n[^]*output limit exceeded.*\n$/);
});

test('a wrong truncateOutput is refused before anything runs', async () => {
  const shell = await Shell.create();
  for (const truncateOutput of [-1, NaN, '9', true]) {
    assert.match(await rejection(shell.exec('touch f', { truncateOutput })), /^RangeError: truncateOutput/);
  }
  await expect(shell.exec('ls'), '');
});

test.run();
