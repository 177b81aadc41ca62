import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Shell } from 'wabash';
import { expect } from './support.mjs';

const SPINNING = [
  'while :; do :; done', "awk 'BEGIN { while (1); }'", 'echo | sed ":a;ba"', 'yes >/dev/null', 'x=$(until false; do :; done) &',
  'read x </dev/zero', 'yes "" | sh', 'select x in a; do :; done </dev/zero 2>/dev/null',
  'trap "while :; do :; done" EXIT', 'bash -c "for ((;;)) { :; }"', 'f() { local kept=inner; cd /tmp; while :; do :; done; }; f >/dev/null',
];
const STUCK = ['sleep 99', 'mkfifo p; trap : TERM; read <p', 'mkfifo p; sleep 99 & cat p', 'sleep 9 & kill -STOP $!'];
const ROWS = [
  ['timeMs', 40, [...SPINNING, ...STUCK]],
  ['steps', 50_000, SPINNING],
  ['memoryBytes', 8 << 20, [
    'x=a; while :; do x=$x$x; done', 'while :; do a+=(some $((i++))); done', 'yes | sort', 'x=$(yes)', ': {1..9999999}', 'mapfile a < <(yes)',
    'read -N 99999999 x < <(yes)', "awk 'BEGIN { while (1) a[i++] = i }'", 'printf -v x %999999999s', 'cat /dev/zero | grep -a x',
    'declare -A m; while :; do m[$((i++))]=; done', 'while :; do eval "v$((i++))=1"; done', 'bash -c "x=\\$(yes)"',
  ]],
  ['outputBytes', 1000, ['yes', 'while :; do echo y; done', 'yes >&2', 'printf %9999s']],
  ['fileBytes', 1 << 20, ['yes >big', 'while :; do printf %999s; done >big', 'cp /dev/zero big',
    'printf -v x %4000s; for i in {1..999}; do ln -s "$x" $i; done']],
  ['processes', 20, ['b() { b | b & }; b', 'while :; do sleep 9 & done', 'echo "bash s; :" >s; bash s', 'f() { (f); :; }; f']],
];

for (const [name, amount, scripts] of ROWS) {
  for (const script of scripts) {
    test(`${name}: ${script}`, async () => {
      const shell = await Shell.create({ files: { '/file': 'intact\n' } });
      await shell.exec('kept=(1 2); g() { echo "${kept[@]}"; }');
      const { exitCode, limit, stdoutBytes, stderr } = await shell.exec(script, { limits: { timeMs: 20_000, [name]: amount } });
      assert.equal([exitCode, limit], [137, name]);
      assert.match(stderr, new RegExp(`wabash: [a-z ]+ limit exceeded \\(${name}: ${amount}\\)\n$`));
      assert.ok(stdoutBytes.length <= 1000);
      await expect(shell.exec('rm -f big; g | cat - /file; jobs; [[ ab =~ b ]] && grep -c "i.*t" /file'), '1 2\nintact\n1\n');
    });
  }
}

test('nothing runs after the limit', async () => {
  const shell = await Shell.create({ limits: { outputBytes: 3 } });
  await shell.exec('x=1; trap ": >trapped" EXIT; echo too long; x=2; : >after');
  await expect(shell.exec('echo $x; ls'), '1\n');
});

test('when the shell runs out of memory, its variables go back to before the call, and its files do not', async () => {
  const shell = await Shell.create({ limits: { memoryBytes: 4 << 20 } });
  await shell.exec('x=small; a=(1); cd /tmp');
  assert.is((await shell.exec('echo new >new; cd /; a[0]=2; while :; do x+=$x; done')).limit, 'memoryBytes');
  await expect(shell.exec('echo $x $a; cat new'), 'small 1\nnew\n');
});

test('garbage does not count, and limits start afresh', async () => {
  const shell = await Shell.create({ limits: { memoryBytes: 2 << 20, outputBytes: 4, processes: 2 } });
  for (let call = 0; call < 3; call++) await expect(shell.exec('for i in {1..2000}; do x=$(printf %9999s); done; echo abc | cat'), 'abc\n');
});

test('a file that was read in part and closed takes no memory', async () => {
  const shell = await Shell.create({ files: { '/lines': 'line\n'.repeat(2000) }, limits: { memoryBytes: 2 << 20 } });
  await expect(shell.exec('for ((i = 0; i < 20000; i++)); do read -r first </lines; done; echo $first'), 'line\n');
});

test('a write past fileBytes fails before the next command of a script that checks it', async () => {
  const shell = await Shell.create({ files: { '/original': 'intact\n' } });
  const script = 'for i in {1..1000}; do echo 123456789; done >new && : >/original';
  assert.is((await shell.exec(script, { limits: { fileBytes: 8000 } })).limit, 'fileBytes');
  await expect(shell.exec('cat /original'), 'intact\n');
});

test.run();
