import fs from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { defineCommand, Shell } from 'wabash';
import { crc32 } from '../../host/core/crc32.ts';
import { expect, rejection } from './support.mjs';

const fixture = (name) => fs.readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const [SETUP, REPORT] = [fixture('state.sh'), fixture('report.sh')];
const latin1 = (bytes) => Buffer.from(bytes).toString('latin1');

/** Gives changed bytes a checksum that fits. */
function resealed(bytes) {
  const copy = Buffer.from(bytes);
  copy.writeUInt32LE(crc32(copy.subarray(0, -4)), copy.length - 4);
  return copy;
}

test('a restored shell and a fork tell all as the original does', async () => {
  const shell = await Shell.create({ files: { lazy: async () => 'fetched' } });
  await expect(shell.exec(SETUP), '');
  await shell.exec('declare -A big; for i in $(seq 3000); do big[k$i]=$i; done; for i in $(seq 2000); do unset "big[k$i]"; done');
  await shell.exec('all=$(printf "$(printf "\\\\%o" $(seq 255))"); declare -A odd; odd[$all]=$all; eval "g() { echo ${all@Q}; }"');
  const script = `${REPORT}\ndeclare -p big odd all; g; cat ~/lazy; env | sort; shopt; set -o`;
  const report = async (each) => latin1((await each.exec(script)).stdoutBytes);
  const restored = await Shell.restore(await shell.snapshot());
  const copies = [restored, await shell.fork(), await Shell.restore((await restored.snapshot()).buffer)];
  const expected = await report(shell);
  for (const copy of copies) assert.fixture(await report(copy), expected);
});

test('the snapshot of version 1 is still read', async () => {
  const shell = await Shell.restore(fixture('version-1.snapshot'));
  await expect(shell.exec(REPORT), fixture('report.txt').toString());
});

test('restoring runs nothing', async () => {
  let runs = 0;
  const commands = [defineCommand('alarm', () => void runs++)];
  const shell = await Shell.create({ commands });
  await shell.exec('echo alarm >rc; export BASH_ENV=rc; n="a[\\$(alarm)]"; declare -i n; f() { alarm; } >$(alarm); trap alarm ERR');
  const snapshot = await shell.snapshot();
  const restored = await Shell.restore(snapshot, { commands });
  const forged = resealed(Buffer.from(latin1(snapshot).replace('} > $(alarm)', '} ;   alarm '), 'latin1'));
  assert.match(await rejection(Shell.restore(forged, { commands })), 'damaged');
  assert.is(runs, 0);
  await restored.exec('false');
  assert.is(runs, 1);
});

test('what is damaged, newer or too large is refused', async () => {
  const good = fixture('version-1.snapshot');
  const changed = (at, byte) => Uint8Array.from(good).fill(byte, at, at + 1);
  for (const [bytes, message] of [
    [new Uint8Array(), 'SnapshotError: this is not a wabash snapshot'], [good.subarray(0, 10), 'damaged: it is cut short'],
    [good.subarray(0, -1), 'damaged: its checksum'], [changed(99, 0xff), 'damaged: its checksum'], [changed(8, 2), 'version 2, newer'],
    [resealed(changed(18, 9)), 'damaged: a record is cut short'], ['text', 'TypeError'],
  ]) assert.match(await rejection(Shell.restore(bytes)), message);
  const large = await Shell.create();
  await large.exec('printf -v x %4000000s');
  assert.match(await rejection(Shell.restore(await large.snapshot(), { limits: { memoryBytes: 2 << 20 } })), /^RangeError.*memory limit/);
});

test('a mutated snapshot with a right checksum gives a working shell or a clear error', async () => {
  const good = fixture('version-1.snapshot');
  let seed = 1;
  const random = (bound) => (seed = (seed * 48271) % 0x7fffffff) % bound;
  const randomByte = () => [random(256), 48 + random(10), 97 + random(26)][random(3)];
  const outcomes = new Set();
  for (let round = 0; round < Number(process.env.WABASH_ROUNDS ?? 300); round++) {
    const bytes = Uint8Array.from(good);
    for (let count = 1 + random(3); count > 0; count--) bytes[12 + random(bytes.length - 16)] = randomByte();
    const shell = await Shell.restore(resealed(bytes), { limits: { steps: 1e5 } }).catch((error) => {
      assert.match(`${error.name}: ${error.message}`, /^SnapshotError: the snapshot is damaged: (?!internal|unreachable|memory access|Cannot)/);
    });
    outcomes.add(Boolean(shell));
    if (shell) assert.not.match((await shell.exec(REPORT)).stderr, /^wabash: (?!step limit)/m, `round ${round}`);
  }
  assert.is(outcomes.size, 2);
});

test.run();
