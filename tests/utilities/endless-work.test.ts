// bc, rg and the smaller tools count their work and their memory, whatever they are given.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { runUtility } from '../support/utilities.ts';

const files = { words: 'a 1 $A '.repeat(300_000), deep: `${'('.repeat(100_000)}1${')'.repeat(100_000)}\n` };
const run = (script: string, limits = {}) => runUtility({ run: ['bash', '-c', `${script} >/dev/null`], files }, { limits });

const ENDLESS = [
  ...['9^9^9', 'while (1) {}', 'scale=99999; sqrt(2)', 'scale=9999; e(1)', 'obase=2; 7^99999'].map((line) => `bc -l <<< '${line}'`),
  'yes 1+1 | bc', '{ echo "/*"; yes; } | bc', 'yes | rg x -', 'rg x - </dev/zero', 'rg --vimgrep a words', 'rg -U --json . words',
  'dd if=/dev/zero', 'dd if=words bs=1E conv=sync', 'dd if=/dev/zero skip=1P', 'shuf -r -e a', 'shuf -i 1-9999999999',
  'yes | shuf -n 1', 'yes | fmt', 'fmt -w 2500 words', 'yes 1 | numfmt', 'numfmt --field=- --invalid=ignore <words',
  'hexdump /dev/zero', 'hexdump -e \'65536 "x" /1 "%d"\' words', 'iconv -t UTF-16 /dev/zero', 'base32 /dev/zero',
  'envsubst <words', 'yes | csplit - %x%', 'tsort words',
];
for (const script of ENDLESS) {
  test(`${script} meets the step limit`, async () => assert.is((await run(script, { steps: 200_000 })).limit, 'steps'));
}

const GREEDY = [
  ...['define f(x) { return f(x) }\nf(1)', 'a[16000000]=1'].map((line) => `bc <<< '${line}'`),
  ...['bc', 'rg -a x -', 'rg -U x -', 'shuf', 'fmt', 'numfmt', 'envsubst', 'tsort', 'csplit - 2', 'iconv -o f'].map((name) => `${name} </dev/zero`),
  'numfmt --padding=999999999 1', 'hexdump -e \'"%999999999d"\' words', 'csplit -b %999999999d words 1',
];
for (const script of GREEDY) {
  test(`${script} meets the memory limit`, async () => assert.is((await run(script, { memoryBytes: 8 << 20 })).limit, 'memoryBytes'));
}

for (const script of ['truncate -s 1T f', 'dd of=f seek=1T', 'yes | csplit - /y/ {*}']) {
  test(`${script} meets the limit on files`, async () => assert.is((await run(script, { fileBytes: 1 << 20 })).limit, 'fileBytes'));
}

test('nesting takes no stack', async () => {
  const script = 'bc <deep; tr "()" "[]" <deep | file -b -; rg -f deep words 2>&1 | head -1; :';
  assert.is((await run(script)).stdout, '1\nJSON text data\nrg: regex parse error: parentheses are too deeply nested\n');
});

for (const script of [
  "bc <<< 'scale=2000000000; 1/3'", 'tr " $" __ <words | tr A a | bc', 'tr " " _ <words | fmt', 'tr " " _ <words | tsort', 'rg -f words words',
]) {
  test(`${script} is refused`, async () => assert.match((await run(script)).stderr, /longer than|More than the limit/));
}

test('file reads only the start', async () => assert.is((await run('file -b - </dev/zero; :')).stdout, 'data\n'));

test.run();
