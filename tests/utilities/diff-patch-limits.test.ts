// diff and patch count their work and their memory.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { runUtility } from '../support/utilities.ts';

const linesOf = (count: number, of: (at: number) => unknown) => `${Array.from({ length: count }, (_, at) => of(at)).join('\n')}\n`;
const files = {
  sorted: linesOf(20_000, (at) => at),
  shuffled: linesOf(20_000, (at) => (at * 7919) % 20_000),
  same: 'a\n'.repeat(20_000),
  nearMiss: `@@ -1,2001 +1,2000 @@\n${' a\n'.repeat(1000)}-b\n${' a\n'.repeat(1000)}`,
  blanks: '\n'.repeat(500_000),
  tabs: '\t'.repeat(10_000),
};
const run = (script: string, limits = {}) => runUtility({ run: ['bash', '-c', script], files }, { limits });

test('reordered lines take a bounded search, and give a patch that applies', async () => {
  const { stdout, limit } = await run('diff sorted shuffled | patch -s sorted; cmp sorted shuffled && echo same', { steps: 4_000_000 });
  assert.equal([stdout, limit], ['same\n', undefined]);
});

for (const script of [
  'diff -d sorted shuffled', 'patch same nearMiss', 'patch -l -F 999 same nearMiss', 'diff --line-format="$(printf %5000s)" same same',
]) {
  test(`${script} meets the step limit`, async () => assert.is((await run(script, { steps: 300_000 })).limit, 'steps'));
}

for (const script of [
  'diff /dev/zero same', 'diff blanks same', 'diff -E --tabsize=99999 tabs same', 'diff -y -W 999999999 tabs same',
  'diff --line-format=%999999999dn tabs same', 'patch same </dev/zero', 'patch blanks nearMiss',
]) {
  test(`${script} meets the memory limit`, async () => assert.is((await run(script, { memoryBytes: 8 << 20 })).limit, 'memoryBytes'));
}

test('each pair of files gives its memory back', async () => {
  const script = 'mkdir a b; for n in {1..20}; do cp sorted a/$n; sed 1d sorted >b/$n; done; diff -r a b | grep -c "^<"';
  assert.is((await run(script, { memoryBytes: 8 << 20 })).stdout, '20\n');
});

test('a huge pattern is refused', async () => {
  for (const script of ['diff -X tabs . .', 'tar -c -X tabs same', 'zip z same -x "$(<tabs)"']) {
    assert.match((await run(script)).stderr, 'a pattern may have at most 1024 bytes');
  }
});

test('conditions nest without end', async () => {
  const { stdout } = await run('diff --unchanged-group-format="$(printf "%%(1=1?%.0s" {1..20000})x" tabs tabs');
  assert.is(stdout, 'x');
});

test.run();
