import fs from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { defineCommand, Shell } from 'wabash';
import { crc32 } from '../../host/core/crc32.ts';
import { decodeSnapshot, encodeSnapshot } from '../../host/sandbox/session/snapshot.ts';
import { recordsOf } from '../../host/sandbox/session/snapshot-records.ts';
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

/** A field that is a number stands for that shared string. */
function encodeRecords(records) {
  const word = (number) => Buffer.from(Int32Array.of(number).buffer);
  const field = (text) => (typeof text === 'number' ? word(1 << 31 | text) : [word(text.length), Buffer.from(text, 'latin1')]);
  return [Buffer.concat(records.flatMap((record) => [word(record.length), ...record.flatMap(field)]))];
}

function decodeRecords([bytes]) {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  return [...recordsOf(bytes)].map(({ start, end }) => {
    const fields = [];
    for (let at = start + 4; at < end;) {
      const word = view.getInt32(at, true);
      at += 4;
      fields.push(word < 0 ? word & ~(1 << 31) : latin1(bytes.subarray(at, (at += word))));
    }
    return fields;
  });
}

const snapshotOf = (records) => encodeSnapshot({ directory: '/', state: encodeRecords(records), files: [] });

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

test('a snapshot from before there was an /etc keeps its own', async () => {
  const attributes = { mode: 0o700, accessedMs: 0, modifiedMs: 0 };
  const file = (path) => ({ type: 'file', path, content: Buffer.from('mine\n'), ...attributes });
  const restore = (...files) => Shell.restore(encodeSnapshot({ directory: '/', state: [], files }));
  const shell = await restore({ type: 'directory', path: '/etc', ...attributes }, file('/etc/passwd'), file('/etc/app'));
  for (const each of [shell, await Shell.restore(await shell.snapshot())]) {
    await expect(each.exec('PATH=/bin; cat /etc/passwd /etc/app; stat -c %a /etc'), 'mine\nmine\n700\n');
  }
  await expect((await restore(file('/etc'))).exec('/bin/cat /etc'), 'mine\n');
});

for (const version of [1, 2]) {
  test(`the snapshot of version ${version} is still read`, async () => {
    const shell = await Shell.restore(fixture(`version-${version}.snapshot`));
    await expect(shell.exec(REPORT), fixture('report.txt').toString());
  });
}

test('so are the shared strings and the long arrays of version 2', async () => {
  const shell = await Shell.restore(fixture('version-2.snapshot'));
  const script = 'echo ${#whole} ${#tail} ${tail::5} ${#many[@]} ${many[299]} ${many[1000]::3} ${#keyed[@]} ${keyed[k299]}';
  await expect(shell.exec(script), '300 298 10020 301 300 001 300 299\n');
});

const MEGABYTE = 1 << 20;
const SHARING = {
  'one long value': 'printf -v x %1000000s; for i in {1..300}; do a[i]=$x; done',
  'one short value': 'x=some-text-of-no-great-length; for ((i = 1; i <= 900000; i++)); do a[i]=$x; done',
  'parts of one value': 'printf -v x %1000000s; for i in {1..300}; do a[i]=${x:i}$y; done; unset x',
  'a value at each stage of its growth': 'for i in {1..5000}; do x+="$i and some more text, "; a[i]=$x; done',
  'keys and parameters': 'printf -v x %500000s; declare -A a; for i in {1..50}; do a[${x:i}]=$x; set -- "$x" "$@"; done',
};

for (const [name, script] of Object.entries(SHARING)) {
  test(`what is shared stays shared in a fork, a snapshot and after a limit: ${name}`, async () => {
    const options = { limits: { memoryBytes: 12 * MEGABYTE } };
    const shell = await Shell.create(options);
    await expect(shell.exec(script), '');
    const report = 'n=0; for v in "${a[@]}" "$@"; do ((n += ${#v})); done; echo $n ${#a[@]} "${v: -30}"';
    const [snapshot, fork] = [await shell.snapshot(), await shell.fork()];
    assert.ok(snapshot.length < 8 * MEGABYTE, `${snapshot.length} bytes`);
    const { stdout } = await shell.exec(report, { limits: { memoryBytes: Infinity } });
    assert.is((await shell.exec('y=a; while :; do y+=$y; done')).limit, 'memoryBytes');
    for (const each of [shell, fork, await Shell.restore(snapshot, options)]) {
      await expect(each.exec('y=still; echo $y working'), 'still working\n');
      await expect(each.exec(report, { limits: { memoryBytes: Infinity } }), stdout);
    }
  });
}

test('a snapshot holds nothing of what has been cut off a value', async () => {
  const shell = await Shell.create();
  await shell.exec('printf -v x "%200s%s%200s" a secret b; head=${x::200} tail=${x: -200}; unset x');
  assert.not.match(latin1(await shell.snapshot()), 'secret');
});

const FILLING = {
  'long elements': 'printf -v x %1000s; for ((n = 0; n < 200; n++, i++)); do v[i]=$x$i; done',
  'short keys': 'declare -A v; for ((n = 0; n < 2000; n++, i++)); do v[$i]=; done',
  'numbers': 'for ((n = 0; n < 1000; n++, i++)); do ((v$i = i * 1000)); done',
  'functions': 'printf -v x "%.0s:;" {1..1000}; for ((n = 0; n < 100; n++, i++)); do eval "f$i() { $x }"; done',
};

for (const [name, script] of Object.entries(FILLING)) {
  test(`a shell that is as full as it can get is restored under the same limit, and works: ${name}`, async () => {
    const options = { limits: { memoryBytes: 4 * MEGABYTE } };
    let shell = await Shell.create({ ...options, env: { i: '0' } });
    for (let round = 0; round < 2; round++) {
      let calls = 0;
      while (!(await shell.exec(script)).limit) assert.ok(++calls < 200, 'the limit is never met');
      const { stdout } = await shell.exec('echo $i');
      assert.ok(stdout > 1000, stdout);
      shell = await Shell.restore(await shell.snapshot(), options);
      await expect(shell.exec('echo $i'), stdout);
    }
  });
}

test('so is one of version 1, which has a whole array in one record, and a shared value written out each time', async () => {
  const distinct = Array.from({ length: 3000 }, (_, index) => [`${index}`, `${index}`.padStart(1000)]);
  const same = Array.from({ length: 20 }, (_, index) => [`${index}`, 'x'.repeat(300_000)]);
  const snapshot = snapshotOf([['indexed', 'distinct', 'a', ...distinct.flat()], ['indexed', 'same', 'a', ...same.flat()]]);
  const shell = await Shell.restore(resealed(snapshot.fill(1, 8, 9)), { limits: { memoryBytes: 4 * MEGABYTE } });
  await expect(shell.exec('echo ${#distinct[@]} ${distinct[2999]} ${#same[19]}'), '3000 2999 300000\n');
});

test('the records of version 2 must fit together', async () => {
  for (const [records, message] of [
    [[['scalar', 'x', '', 0]], 'a shared string is missing'],
    [[['text', 'abc'], ['part', '0', '2', '2']], 'a part lies outside its string'],
    [[['text', 'abc'], ['part', '0', '-1', '2']], 'a part is not given by numbers'],
    [[['text', '.aliases'], ['scalar', 0, '', 'x']], '.aliases is not an associative array'],
    [[['definition', 'f', '', 'file', '1', 'f() { :; }; alarm', '1', '0', '0']], "a record of the shell's state makes no sense"],
    [[['more', '', 'x']], "a record of the shell's state makes no sense"],
  ]) assert.match(await rejection(Shell.restore(snapshotOf(records))), `damaged: ${message}`);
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
    [good.subarray(0, -1), 'damaged: its checksum'], [changed(99, 0xff), 'damaged: its checksum'], [changed(8, 3), 'version 3, newer'],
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
  const shell = await Shell.restore(snapshotOf(state));
  const stderr = 'bash: line 1: complete: tool: no completion specification\n'
    + 'bash: line 1: compopt: not currently executing completion function\n';
  await expect(shell.exec('hash; complete -p; compopt'), { stdout: 'hits\tcommand\n   0\t/bin/tool\n', stderr, exitCode: 1 });
});

test('but they must be tables', async () => {
  for (const record of [['scalar', '.aliases', '', 'x'], ['declared', '.programs', 'A'], ['associative', '.hits', 'An', '512']]) {
    const snapshot = snapshotOf([record]);
    assert.match(await rejection(Shell.restore(snapshot)), `damaged: ${record[1]} is not an associative array`);
  }
});

test('an array cannot be a reference', async () => {
  const snapshot = snapshotOf([['indexed', 'list', 'an', '1', 'x']]);
  assert.match(await rejection(Shell.restore(snapshot)), /^SnapshotError: .*makes no sense/);
});

test('completion specifications are kept', async () => {
  const shell = await Shell.create();
  await shell.exec('complete -W "a b" tool');
  await expect((await Shell.restore(await shell.snapshot())).exec('complete -p'), "complete -W 'a b' tool\n");
});

const GOOD = [fixture('version-1.snapshot'), fixture('version-2.snapshot')];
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
  const { directory, state: bytes, files } = decodeSnapshot(good);
  const state = decodeRecords(bytes);
  const anyField = () => dice.pick(() => dice.pick(...FIELDS), () => dice.pick(...dice.pick(...state)));
  for (let count = 1 + dice.below(3); count > 0; count--) {
    const [record, file] = [dice.pick(...state), dice.pick(...files)];
    dice.pick(
      () => record.splice(dice.below(record.length), 1, anyField()),
      () => record.splice(1 + dice.below(record.length), dice.below(3), ...dice.pick([], [anyField()])),
      () => state.push(record.toSpliced(1, 1, anyField())),
      () => files.push({ ...file, path: dice.pick(String(anyField()), dice.pick(...files).path) }),
    );
  }
  return encodeSnapshot({ directory, state: encodeRecords(state), files });
}

for (const change of [changeBytes, changeFields]) {
  test(`a mutated snapshot with a right checksum gives a working shell or a clear error: ${change.name}`, async () => {
    const outcomes = new Set();
    for (const seed of seeds) {
      const dice = new Dice(seed);
      for (let count = 0; count < MUTANTS; count++) outcomes.add(await tryMutant(change(dice, GOOD[count % 2]), `seed ${seed}, case ${count}`));
    }
    assert.is(outcomes.size, 2);
  });
}

test.run();
