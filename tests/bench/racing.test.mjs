import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { race } from '../../bench/race.mjs';
import { drawChart, formatTable } from '../../bench/report.mjs';

const sh = (script) => ['/bin/sh', '-c', script];
const settings = { samples: 2, onRound() {} };
const timed = (mean) => ({ mean, deviation: mean / 10 });
const rows = [
  { name: 'a', interpreter: true, figures: { bash: timed(2), wabash: timed(1), dash: timed(4) } },
  { name: 'b', interpreter: true, figures: { bash: timed(2), wabash: timed(0.25), dash: { problem: 'differs' } } },
];

test('only the same output and status earn a time', async () => {
  const commands = { bash: sh('ls; echo a; : >left'), same: sh('ls; echo a'), output: sh('echo b'), status: sh('echo a; false') };
  const figures = await race(Object.entries(commands), settings);
  assert.equal(Object.values(figures).map(({ samples, problem }) => problem ?? samples.length), [2, 2, 'differs', 'differs']);
});

test('contestants take turns', async () => {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'wabash-race-'));
  await race([['bash', sh('printf a >>order')], ['wabash', sh('printf b >>order')]], { ...settings, cwd });
  const order = fs.readFileSync(path.join(cwd, 'order'), 'utf8');
  fs.rmSync(cwd, { recursive: true });
  assert.is(order, 'abab');
});

test('a script whose output varies cannot be raced', async () => {
  assert.match(await race([['bash', sh('echo $$')]], settings).catch((error) => error.message), 'same result twice');
});

test('the table gives speeds, spreads and a mean where every result is right', () => {
  assert.equal(formatTable(rows, ['bash', 'wabash', 'dash']).replace(/ +/g, ' ').split('\n').slice(2), [
    '| a | 2.00 s ±10% | 2.0× (1.00 s ±10%) | 0.50× (4.00 s ±10%) |',
    '| b | 2.00 s ±10% | 8.0× (250 ms ±10%) | differs |',
    '| interpreter, geometric mean | 1.0× | 4.0× | |',
  ]);
});

test('bars grow with the logarithm of the speed', () => {
  assert.equal(drawChart(rows, 'wabash').match(/\d+(?=" height="16")/g), ['160', '480']);
});

test('a bad option is explained', () => {
  const runner = fileURLToPath(new URL('../../bench/run.mjs', import.meta.url));
  const { status, stderr } = spawnSync(process.execPath, [runner, '--samples', '0'], { encoding: 'utf8' });
  assert.equal([status, stderr], [1, 'bench: --samples needs a positive whole number\n']);
});

test.run();
