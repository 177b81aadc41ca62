import { test } from 'uvu';
import { assertSameAsBash } from './comparison.mjs';
import { fixture } from './programs.mjs';

const bats = { args: [fixture('bats')] };

test('bats reports passes, failures and skips', () => assertSameAsBash('bats "$1"', {
  ...bats, shows: [/^ok 1 /m, /^not ok 3 /m, /in file .*helpers.bash, line 8/, /# skip not today/, /^ok 6 /m],
}));

test('bats filters, traces and draws', () => assertSameAsBash('bats --count "$1"; bats --pretty --trace --filter "helper|skip" "$1"', {
  ...bats, shows: [/^6$/m, /2 tests, 1 failure, 1 skipped/],
}));

test('shunit2 reports passes, failures and skips', () => assertSameAsBash('bash "$1"; echo $?; bash "$1" -- testPasses', {
  args: [fixture('shunit2/suite.sh')], shows: [/expected:<5> but was:<4>/, /\[13\] with its line/, /skipped=1/, /^OK$/m],
}));

test.run();
