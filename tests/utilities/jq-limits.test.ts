import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { runUtility } from '../support/utilities.ts';

const jq = (filter: string, limits = {}) => runUtility({ run: ['jq', '-nc', filter] }, { limits });
const DOUBLED = 'reduce range(60) as $i (1; [., .])';
const DEEP = 'reduce range(20000) as $i (1; [.])';

for (const filter of [
  'repeat(1)', 'range(1e12)', 'until(false; .)', 'def f: f; f', 'jn(1; 1e15)',
  `(${DOUBLED}) == (${DOUBLED})`, `${DOUBLED} | flatten`, `${DOUBLED} | tojson`,
]) {
  test(`${filter} meets the step limit`, async () => assert.is((await jq(filter, { steps: 100_000 })).limit, 'steps'));
}

for (const filter of [
  '[repeat(1)]', '"x" * 1e9', '"x" | until(false; . + .)', '[1] | until(false; . + .)',
  'reduce repeat(1) as $x (0; [.])', '.[1e7] = 1', 'def f: [f]; f', 'path(until(false; .a))', `${DOUBLED} | tojson`,
  '"," * 5e5 | split(",")', '"a" * 5e5 | explode', '"<" * 5e5 | @html', '"a" * 5e5 | test("(a|b)*c")',
  '"a" | test("[ab]" * 1e4)', '0 | strftime("%999999Y" * 100)', '[repeat(try error("x" * 1e5) catch .)]',
  '[repeat(first(foreach range(9) as $i (0; [., "x" * 1e4]; select($i > 7))))]', `${'1,'.repeat(20000)}1`,
]) {
  test(`${filter.slice(0, 60)} meets the memory limit`, async () => assert.is((await jq(filter, { memoryBytes: 2 << 20 })).limit, 'memoryBytes'));
}

for (const [filter, stdout] of [
  ['{n: 0} | until(.n == 30000; {n: (.n + 1)}) | .n', '30000\n'],
  ['reduce range(30000) as $n (null; {$n}) | .n', '29999\n'],
  ['[range(30000) | {n: .} | .n] | length', '30000\n'],
]) {
  test(`the garbage of ${filter} does not count`, async () => assert.is((await jq(filter, { memoryBytes: 2 << 20 })).stdout, stdout));
}

for (const filter of ['reduce range(10000) as $n ({}; .["\\($n)"] += 1)', 'reduce range(10000) as $n ([]; . + [$n])', '[range(10000)] | .[] |= . + 1']) {
  test(`${filter} takes linear work`, async () => assert.is((await jq(`${filter} | length`, { steps: 500_000 })).stdout, '10000\n'));
}

for (const [filter, complaint] of [
  ['def f: 1 + f; f', /Recursion is too deep/],
  [DEEP, /Exceeds depth limit for printing/],
  [`${DEEP} | . == [.]`, /nested too deeply/],
  [`${DEEP} | flatten`, /nested too deeply/],
  [`${DEEP} | contains(.)`, /nested too deeply/],
  ['setpath([range(20000) | 0]; 1)', /Path too deep/],
  ['"[" * 20000 | fromjson', /Exceeds depth limit for parsing/],
  ['('.repeat(20000), /the program is nested too deeply/],
  [`${'1+'.repeat(20000)}1`, /the program is nested too deeply/],
] as const) {
  test(`${filter.slice(0, 40)} is too deep`, async () => assert.match((await jq(filter)).stderr, complaint));
}

test('a thousand levels are fine', async () => {
  const nested = `${'['.repeat(1000)}1${']'.repeat(1000)}`;
  assert.is((await jq(`${nested} | tojson | fromjson | walk(.)`)).stdout, `${nested}\n`);
});

for (const option of ['-R', '-Rs', '-f']) {
  test(`an endless line for ${option} meets the memory limit`, async () => {
    const { limit } = await runUtility({ run: ['jq', option, ...(option === '-f' ? [] : ['.']), '/dev/zero'] }, { limits: { memoryBytes: 2 << 20 } });
    assert.is(limit, 'memoryBytes');
  });
}

test('a split is counted as it is made, under the default limits', async () => {
  assert.is((await jq('"," * 150000000 | split(",") | length')).limit, 'memoryBytes');
});

const records = Array.from({ length: 60_000 }, (_, id) => {
  return JSON.stringify({ id, name: `user ${id}`, email: `user${id}@example.com`, tags: ['a', 'bb'] });
});

for (const [args, stdin, memoryBytes] of [
  [['sort_by(.name) | map({id}) | length'], `[${records}]`, 32 << 20],
  [['-n', 'reduce inputs as $record (0; . + 1)'], records.join('\n'), 2 << 20],
  [['-n', '--stream', 'last(inputs)[0][0] + 1'], `[${records}]`, 2 << 20],
] as const) {
  test(`jq ${args.join(' ')} reads 5 MB within ${memoryBytes >> 20} MiB`, async () => {
    assert.ok(stdin.length > 4.8e6);
    assert.is((await runUtility({ run: ['jq', ...args], stdin }, { limits: { memoryBytes } })).stdout, '60000\n');
  });
}

test.run();
