// One command that takes long is counted, gives way, and comes to the same result as a short one would.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Shell } from 'wabash';
import { expect, rejection } from './support.mjs';

const original = await Shell.create();
await original.exec('shopt -s extglob; printf -v long %300000s; long=${long// /a} short=${long::1500}');

for (const [script, stdout] of [
  ['sed -E "s/a|a.*b/x/g" <<<$long | tr -d x', '\n'],
  ['grep -oE "a|a(..)*b" <<<$long | wc -l', '300000\n'],
  ['awk \'{ print gsub(/a|a.*b/, "x") }\' <<<$long', '300000\n'],
  ['x=${long//@(a|a*b)/c}; echo ${#x} ${x//c}', '300000\n'],
  ['sed -E "s/a|a[^c]*b/x/g" <<<"${long}c${short}b$short" | wc -c', '301503\n'],
  ['x=${long}b; echo ${x/"${long:150000}"b/c} | wc -c; x=${long%"${long:100000}"*}; echo ${#x}', '150002\n100000\n'],
]) {
  test(`takes steps in proportion to its text: ${script}`, async () => {
    await expect((await original.fork()).exec(script, { limits: { steps: 5_000_000 } }), stdout);
  });
}

const ENDLESS = [
  ': "${long/!(!(a)a)b}"', '[[ $long == !(!(!(a)a)a)b ]]', 'case $long in !(*(!(b)))b) ;; esac', ': "${long%!(!(b)b)b}"',
  'a=("$long"{,,,}{,,,}{,,,}); while :; do : "${a[@]//[ab]/c}"; done', 'while :; do [[ $long == *b* ]]; done',
  'while :; do [[ ${long}b =~ ^(a*)*\\1c|b ]]; done', 'while :; do compgen -W "$short" b; done',
];

for (const script of ENDLESS) {
  test(`gives way to a signal and to other processes: ${script}`, async () => {
    const shell = await original.fork();
    assert.is((await shell.exec(`x=kept; ${script}`, { signal: AbortSignal.timeout(30) })).exitCode, 137);
    await expect(shell.exec(`{ ${script}; } & sleep 0.02; kill $!; wait $!; echo $? $x`, { limits: { timeMs: 60_000 } }), '143 kept\n');
  });
}

test('two processes that pause in the same pattern both finish', async () => {
  const script = 'f() { [[ $1 == *(!(b))c ]]; echo $?; x=${1//!(!(a))/xy}; echo ${#x}; }; f ${short::300} >one & f ${short::250}c >two; wait; cat one two';
  await expect((await original.fork()).exec(script), '1\n600\n0\n501\n');
});

test('an operation that cannot pause is broken off at a limit, and the variables go back to before the call', async () => {
  const shell = await original.fork();
  await shell.exec('x=before; for i in {1..3000}; do a[i]=$long; done');
  for (const limits of [{ steps: 10_000 }, { timeMs: 20 }]) {
    assert.is((await shell.exec('x=after; for i in "${a[@]@E}"; do :; done; while :; do :; done', { limits })).limit, Object.keys(limits)[0]);
    assert.match((await shell.exec('echo $x ${#a[@]}')).stdout, limits.steps ? /^before 3000\n$/ : /^(before|after) 3000\n$/);
  }
});

for (const script of [
  'compgen -W "${long//a/a }"', 'compgen -P "$long" -W "${short//a/a }"', 'while :; do history -s "$long"; done',
  'history -s a; history -p "!!${short//a/!#}"', 'history -s "$short"; fc -s a="$short" a="$short"', 'history -r /dev/zero',
]) {
  test(`what the host's builtins hold is counted: ${script}`, async () => {
    const shell = await original.fork();
    assert.is((await shell.exec(script, { limits: { memoryBytes: 12 << 20 } })).limit, 'memoryBytes');
    await expect(shell.exec('history -s b; compgen -W "ab b" a'), 'ab\n');
  });
}

test('folders that lie too deep for a snapshot are refused, and stay', async () => {
  const shell = await Shell.create();
  await shell.exec('printf -v name %0200d; for i in {1..600}; do mkdir $name; cd -P $name; done; echo kept >file');
  assert.match(await rejection(shell.snapshot()), /^RangeError: the paths/);
  await expect((await shell.fork()).exec('cat file'), 'kept\n');
});

test.run();
