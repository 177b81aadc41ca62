import { execFileSync } from 'node:child_process';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Shell } from 'wabash';
import { expect } from './support.mjs';

const MEGABYTE = 1 << 20;

/** What ten idle shells hold outside the JavaScript heap, after these calls on each. */
function megabytesOfIdleShells(...scripts) {
  const program = `
    const { Shell } = await import(${JSON.stringify(import.meta.resolve('wabash'))});
    const shells = [];
    while (shells.length < 10) shells.push(await Shell.create());
    for (const script of ${JSON.stringify(scripts)}) for (const shell of shells) await shell.exec(script);
    for (let round = 0; round < 3; round++) await new Promise((resolve) => setTimeout(resolve, 10)).then(gc);
    console.log(process.memoryUsage().external / ${MEGABYTE}, shells.length);`;
  return parseFloat(execFileSync(process.execPath, ['--expose-gc', '--input-type=module', '-e', program]));
}

for (const scripts of [
  ['printf -v x %20000000s; unset x'], ['printf -v x %20000000s', 'x=', 'echo hi'], ['a=({1..300000})', 'a=()'], ['seq 2000000 | sort | tail -1'],
]) {
  test(`idle shells give back the memory that they grew to: ${scripts.join('; then ')}`, () => {
    const megabytes = megabytesOfIdleShells(...scripts);
    assert.ok(megabytes < 90, `${megabytes} MB`);
  });
}

test('a shell that has given back its memory is the same shell', async () => {
  const [shell, twin] = [await Shell.create(), await Shell.create()];
  const setup = 'RANDOM=7; declare -A m=([a]=1 [b]=2); f() {\necho $LINENO\n}; set -o history; history -s kept; [[ ab =~ (b) ]]';
  const report = 'echo $RANDOM; f; history 2; declare -p m BASH_REMATCH; seq 3 | tac';
  await Promise.all([shell.exec(setup), twin.exec(setup)]);
  for (let round = 0; round < 3; round++) {
    await shell.exec('printf -v x %30000000s; unset x', { limits: { timeMs: Infinity } });
    await twin.exec('printf -v x %30000000s; unset x'.replace('30000000', '3'));
    const withoutSizes = async (each) => (await each.exec(report)).stdout.replace(/%3\d*s/g, '');
    assert.is(await withoutSizes(shell), await withoutSizes(twin));
  }
});

for (const [kind, use] of [['variables', 'declare v$i=1; unset v$i'], ['functions', 'eval "f$i() { :; }"; unset -f f$i'], ['lookups', ': ${!name}']]) {
  test(`names that are no longer used take no memory: ${kind}`, async () => {
    const shell = await Shell.create({ limits: { memoryBytes: 3 * MEGABYTE } });
    await expect(shell.exec(`for ((i = 0; i < 60000; i++)); do name=n$i; ${use}; done; echo done`), 'done\n');
  });
}

test('a name keeps its meaning while others are forgotten', async () => {
  const shell = await Shell.create();
  const script = `churn() { for ((i = 0; i < 9000; i++)); do declare -g "c$1$i=other"; unset "c$1$i"; done; }
    outer=kept reference=gone; declare gone=1; : \${!reference}; unset gone; eval 'later() { echo "[$made]"; }'
    f() { local "l$1=inner"; unset "l$1"; churn a; for j in {1..3000}; do declare -g "w$j=$j"; done; }
    (unset outer; f 1) & f 2; wait; churn b; made=now; later; echo "$outer [\${!reference}] $w1 $w3000"; compgen -v w | wc -l`;
  await expect(shell.exec(script), '[now]\nkept [] 1 3000\n3000\n');
});

test('a shell that is full can still free something, and cannot creep past its limit', async () => {
  const shell = await Shell.create({ limits: { memoryBytes: 2 * MEGABYTE } });
  let kept = 0;
  for (let call = 0; call < 80; call++) if (!(await shell.exec(`printf -v v${call} %50000s ${call}`)).limit) kept += 50_000;
  assert.ok(kept > 1.5 * MEGABYTE && kept < 2.7 * MEGABYTE, `${kept} bytes`);
  await expect(shell.exec('unset "${!v@}"'), '');
  await expect(shell.exec('printf -v x %500000s; echo ${#x}'), '500000\n');
});

test.run();
