import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { runUtility } from '../support/utilities.ts';

const jq = (filter: string, limits = {}) => runUtility({ run: ['jq', '-nc', filter] }, { limits });
const DOUBLED = 'reduce range(60) as $i (1; [., .])';

for (const filter of ['repeat(1)', 'range(1e12)', 'until(false; .)', `(${DOUBLED}) == (${DOUBLED})`, `${DOUBLED} | flatten`, `${DOUBLED} | tojson`]) {
  test(`${filter} meets the step limit`, async () => assert.is((await jq(filter, { steps: 100_000 })).limit, 'steps'));
}

for (const filter of ['[repeat(1)]', '"x" * 1e9', '"x" | until(false; . + .)', '[1] | until(false; . + .)', 'reduce repeat(1) as $x (0; [.])', '.[1e7] = 1']) {
  test(`${filter} meets the memory limit`, async () => assert.is((await jq(filter, { memoryBytes: 2 << 20 })).limit, 'memoryBytes'));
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
  ['def f: f; f', /Recursion is deeper than 100000 calls/],
  ['reduce range(5000) as $i (1; [.])', /Exceeds depth limit for printing/],
  ['"[" * 5000 | fromjson', /Exceeds depth limit for parsing/],
  ['('.repeat(5000), /the program is nested too deeply/],
] as const) {
  test(`${filter.slice(0, 40)} is too deep`, async () => assert.match((await jq(filter)).stderr, complaint));
}

test('a thousand levels are fine', async () => {
  const nested = `${'['.repeat(1000)}1${']'.repeat(1000)}`;
  assert.is((await jq(`${nested} | tojson | fromjson | walk(.)`)).stdout, `${nested}\n`);
});

test.run();
