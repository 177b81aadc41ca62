import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import type { Limits } from '../../host/sandbox/kernel/budget.ts';
import { commands, runUtility } from '../support/utilities.ts';

const ENDLESS: [keyof Limits, string, string][] = [
  ['steps', 'awk', 'BEGIN { while (1); }'],
  ['steps', 'awk', 'function f() { do {} while (1) } BEGIN { print 1 + f() }'],
  ['steps', 'awk', 'BEGIN { ARGC = 1e15 } 1'],
  ['steps', 'sed', ':a;ba'],
  ['steps', 'sed', 'G;D'],
  ['timeMs', 'awk', 'BEGIN { for (;;) n++ }'],
  ['outputBytes', 'awk', 'BEGIN { while (1) print }'],
  ['outputBytes', 'sed', ':a;p;ba'],
  ['fileBytes', 'awk', 'BEGIN { while (1) print "line" > "f" }'],
  ['memoryBytes', 'awk', 'function f() { f() } BEGIN { f() }'],
  ['memoryBytes', 'awk', 'BEGIN { s = "x"; while (1) s = s s }'],
  ['memoryBytes', 'awk', 'BEGIN { while (1) s = s "0123456789" }'],
  ['memoryBytes', 'awk', 'BEGIN { while (1) a[n++] }'],
  ['memoryBytes', 'awk', '{ while (1) $0 = $0 $0 }'],
  ['memoryBytes', 'awk', '{ $1e9 = 1 }'],
  ['memoryBytes', 'awk', 'BEGIN { printf "%900000000d", 1 }'],
  ['memoryBytes', 'awk', '{ while (1) gsub(/./, $0 $0) }'],
  ['memoryBytes', 'sed', ':a;H;G;ba'],
  ['memoryBytes', 'sed', ':a;s/.*/&&/;ba'],
  ['memoryBytes', 'sed', ':a;a x\nba'],
];
const LIMITS: Limits = { steps: 200_000, timeMs: 100, outputBytes: 100_000, fileBytes: 100_000, memoryBytes: 2_000_000, processes: 8 };

const test = suite('limits on awk and sed');

for (const [limit, ...run] of ENDLESS) {
  test(`${limit} ends ${run.join(' ')}`, async () => {
    assert.is((await runUtility({ run, stdin: 'x\n' }, { limits: { [limit]: LIMITS[limit] } })).limit, limit);
  });
}

test('memory that is let go no longer counts', async () => {
  const program = 'function f(s,  a) { a[1] = s s; return s } { split($0, p); t[NR] = f($0); delete t[NR]; $2 = $0 } END { print NR }';
  const result = await runUtility({ run: ['awk', program], stdin: `${'word '.repeat(20)}\n`.repeat(30_000) }, { limits: { memoryBytes: 1_000_000 } });
  assert.is(result.stdout, '30000\n');
});

const nested = (opening: string, middle: string, closing: string, depth: number) => opening.repeat(depth) + middle + closing.repeat(depth);
const NESTINGS: ((depth: number) => string[])[] = [
  (depth) => ['awk', `BEGIN { print ${nested('(', '1', ')', depth)} }`],
  (depth) => ['awk', `BEGIN { print ${nested('int(', '1', ')', depth)} }`],
  (depth) => ['awk', `function f(x) { return x } BEGIN { print ${nested('f(', '1', ')', depth)} }`],
  (depth) => ['awk', `BEGIN { print ${nested('', '1', '*1', depth)} }`],
  (depth) => ['awk', `BEGIN { ${nested('{', 'print 1', '}', depth)} }`],
  (depth) => ['awk', `BEGIN { ${nested('if (0); else ', 'print 1', '', depth)} }`],
  (depth) => ['expr', ...nested('( ', '1', ' )', depth).split(' ')],
];

for (const nesting of NESTINGS) {
  test(`nesting of ${nesting(2).join(' ')}`, async () => {
    assert.is((await runUtility({ run: nesting(1000) })).stdout, '1\n');
    assert.match((await runUtility({ run: nesting(20_000) })).stderr, /nested more than \d+ levels deep/);
  });
}

test.run();

commands('a reader that leaves ends the writer', [
  { run: [['awk', 'BEGIN { while (1) print "y" }'], ['sed', '1q']], stdout: 'y\n' },
  { run: [['sed', ':a;p;ba'], ['grep', '-m1', 'x']], stdin: 'x\n', stdout: 'x\n' },
  { run: [['awk', 'BEGIN { while (1) print n++ }'], ['grep', '77'], ['awk', '{ print; exit }']], stdout: '77\n' },
]);
