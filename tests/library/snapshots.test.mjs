import fs from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { defineCommand, Shell } from 'wabash';
import { crc32 } from '../../host/core/crc32.ts';
import { decodeSnapshot, encodeSnapshot } from '../../host/sandbox/session/snapshot.ts';
import { Dice, seeds } from '../generated/support.mjs';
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

test("the shell's own tables may hold anything", async () => {
  const state = [
    ['associative', '.programs', 'A', '256', 'tool', '/bin/tool'],
    ['associative', '.completions', 'A', '1024', 'tool', '{'],
    ['scalar', '.completing', '', '0'],
  ];
  const shell = await Shell.restore(encodeSnapshot({ directory: '/', state, files: [] }));
  const stderr = 'bash: line 1: complete: tool: no completion specification\n'
    + 'bash: line 1: compopt: not currently executing completion function\n';
  await expect(shell.exec('hash; complete -p; compopt'), { stdout: 'hits\tcommand\n   0\t/bin/tool\n', stderr, exitCode: 1 });
});

test('but they must be tables', async () => {
  for (const record of [['scalar', '.aliases', '', 'x'], ['declared', '.programs', 'A'], ['associative', '.hits', 'An', '512']]) {
    const snapshot = encodeSnapshot({ directory: '/', state: [record], files: [] });
    assert.match(await rejection(Shell.restore(snapshot)), `damaged: ${record[1]} is not an associative array`);
  }
});

test('an array cannot be a reference', async () => {
  const snapshot = encodeSnapshot({ directory: '/', state: [['indexed', 'list', 'an', '1', 'x']], files: [] });
  assert.match(await rejection(Shell.restore(snapshot)), /^SnapshotError: .*makes no sense/);
});

test('completion specifications are kept', async () => {
  const shell = await Shell.create();
  await shell.exec('complete -W "a b" tool');
  await expect((await Shell.restore(await shell.snapshot())).exec('complete -p'), "complete -W 'a b' tool\n");
});

const GOOD = fixture('version-1.snapshot');
const MUTANTS = 100;
const FIELDS = ['', '0', '-1', '64', '99999999999', '1e99', '/', '..', '/data', '/dev/null', '/usr/bin', 'a', 'A', 'aA', 'n', 'i', 'x', '[', 'IFS',
  'PATH', 'RANDOM', 'BASH_CMDS', 'BASH_ALIASES', 'FUNCNAME', 'PIPESTATUS', 'EXIT', 'KILL',
  '.aliases', '.programs', '.hits', '.pushed', '.completions', '.completing', '.expanded'];
/** Leans on all that a record may have set. It would wait for ever on a named pipe. */
const PROBE = `[[ -p hard ]] && rm hard
  ${REPORT}
  hash; hash -l; alias; dirs -v; popd; complete -p; compopt; compgen -f; ulimit -a; declare -p; env; ls -lR /data; find /dev; true | :`;

/** Returns whether it was accepted. */
async function tryMutant(bytes, label) {
  const shell = await Shell.restore(bytes, { limits: { steps: 1e5, timeMs: 5000 } }).catch((error) => {
    assert.match(String(error), /^SnapshotError: the snapshot is damaged: (?!internal|unreachable|memory access|Cannot)/, `${label}: ${error}`);
  });
  if (!shell) return false;
  const [failure] = /^wabash: (?!step limit).*/m.exec((await shell.exec(PROBE)).stderr) ?? [];
  assert.not(failure, `${label}: ${failure}`);
  await shell.fork().catch((error) => assert.unreachable(`${label}: ${error}`));
  return true;
}

function changeBytes(dice, good) {
  const bytes = Uint8Array.from(good);
  const randomByte = () => dice.pick(dice.below(256), 48 + dice.below(10), 97 + dice.below(26));
  for (let count = 1 + dice.below(3); count > 0; count--) bytes[12 + dice.below(bytes.length - 16)] = randomByte();
  return resealed(bytes);
}

/** The records stay well formed, so that more of the damage gets past the first checks. */
function changeFields(dice, good) {
  const { directory, state, files } = decodeSnapshot(good);
  const anyField = () => dice.pick(() => dice.pick(...FIELDS), () => dice.pick(...dice.pick(...state)));
  for (let count = 1 + dice.below(3); count > 0; count--) {
    const [record, file] = [dice.pick(...state), dice.pick(...files)];
    dice.pick(
      () => record.splice(dice.below(record.length), 1, anyField()),
      () => record.splice(1 + dice.below(record.length), dice.below(3), ...dice.pick([], [anyField()])),
      () => state.push(record.toSpliced(1, 1, anyField())),
      () => files.push({ ...file, path: dice.pick(anyField(), dice.pick(...files).path) }),
    );
  }
  return encodeSnapshot({ directory, state, files });
}

for (const change of [changeBytes, changeFields]) {
  test(`a mutated snapshot with a right checksum gives a working shell or a clear error: ${change.name}`, async () => {
    const outcomes = new Set();
    for (const seed of seeds) {
      const dice = new Dice(seed);
      for (let count = 0; count < MUTANTS; count++) outcomes.add(await tryMutant(change(dice, GOOD), `seed ${seed}, case ${count}`));
    }
    assert.is(outcomes.size, 2);
  });
}

test.run();
