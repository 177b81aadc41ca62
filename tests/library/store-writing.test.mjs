// What reaches a mounted store, and what forks and snapshots keep of it.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Shell } from 'wabash';
import { MapStore, never, shellOver } from './map-store.mjs';
import { expect, gate, rejection } from './support.mjs';

const FILES = { 'a': 'A\n', 'b': 'B\n', 'd/x': 'X\n', 'd/e/y': 'Y\n' };
const changing = (store) => store.take().filter((request) => /^(write|remove)/.test(request));
const failing = (pattern) => (request) => (pattern.test(request) ? Promise.reject(new Error('no room')) : undefined);
const mountOf = (source, mode) => ({ mounts: [{ path: '/m', source, mode }] });

/** A script, and the requests that it leads to. */
const ROWS = [
  ['cat a; : >>b; touch a; chmod +x b; echo >t; rm t; mkdir empty', []],
  ['for i in 1 2 3; do echo $i >>a; done', ['write a']],
  ['mkdir -p n/o; echo new >n/o/p', ['write n/o/p']],
  ['sed -i s/A/Z/ a', ['write a']],
  ['mv a c', ['write c', 'remove a']],
  ['mv a t; mv b a; mv t b', ['write b', 'write a']],
  ['mv d f', ['write f/x', 'write f/e/y', 'remove d/x', 'remove d/e/y']],
  ['rm -r d', ['remove d/e/y', 'remove d/x']],
  ['rm a; mkdir a; echo >a/z', ['remove a', 'write a/z']],
  ['rm -r d; echo >d', ['remove d/e/y', 'remove d/x', 'write d']],
  ['echo late >a; exit 3', ['write a']],
];

for (const [script, requests] of ROWS) {
  test(script, async () => {
    const store = new MapStore(FILES);
    const [shell, inMemory] = [await shellOver(store), await Shell.create({ cwd: '/m', files: FILES })];
    await Promise.all([shell.exec(script), inMemory.exec(script)]);
    assert.equal(changing(store), requests);
    const report = 'grep -r "" .';
    const { stdout } = await inMemory.exec(report);
    await expect((await shellOver(store)).exec(report), stdout);
    await expect(shell.exec(`${report}; find .`), stdout + (await inMemory.exec('find .')).stdout);
    assert.equal(changing(store), []);
  });
}

test('overwriting a file does not read it, and an overlay writes nothing', async () => {
  const store = new MapStore(FILES);
  await (await shellOver(store)).exec('echo new >a');
  assert.equal(store.take(), ['list ', 'write a']);
  await expect((await shellOver(store, 'overlay')).exec('rm -r d; mv a c; ln c h; ln -s c s; echo *'), 'b c h s\n');
  assert.equal(changing(store), []);
});

test('a folder that has been emptied stays, as the working directory does', async () => {
  const shell = await shellOver(new MapStore(FILES));
  await shell.exec('cd d/e; rm y');
  await expect(shell.exec('echo again >z; find /m/d'), '/m/d\n/m/d/e\n/m/d/e/z\n/m/d/x\n');
});

test('what a store cannot keep is refused', async () => {
  const store = Object.assign(new MapStore(FILES), { remove: undefined });
  const { stderr } = await (await shellOver(store)).exec('ln a h; ln -s a s; mkfifo p; rm a; mv b c; sed -i s/B/C/ b; : >t; rm t');
  assert.is(stderr.match(/Operation not permitted\n/g).length, 5);
  assert.match((await (await shellOver(store)).exec("echo >$'\\xff'")).stderr, 'Invalid or incomplete multibyte');
  assert.equal(store.texts, { ...FILES, b: 'C\n' });
});

test('what has been written back no longer counts against fileBytes', async () => {
  const store = new MapStore();
  const shell = await shellOver(store, 'rw', { limits: { fileBytes: 100_000 } });
  for (let index = 0; index < 5; index++) await expect(shell.exec(`head -c 60000 /dev/zero >f${index}`), '');
  await expect(shell.exec('cat * | wc -c'), '300000\n');
});

test('a failed write-back fails the call, keeps the content and is tried again', async () => {
  const store = new MapStore(FILES);
  const shell = await shellOver(store);
  store.before = failing(/write c/);
  const failure = { stderr: 'wabash: cannot write back /m/c: no room\n', exitCode: 1 };
  await expect(shell.exec('mv a c; echo new >b'), failure);
  assert.equal(store.texts, { ...FILES, b: 'new\n' }, 'the old name stays until the new one is there');
  await expect(shell.exec('echo *; cat c'), { ...failure, stdout: 'b c d\nA\n' });
  store.before = failing(/remove/);
  await expect(shell.exec('exit 5'), { stderr: 'wabash: cannot write back /m/a: no room\n', exitCode: 5 });
  store.before = () => {};
  await expect(shell.exec('echo *'), 'b c d\n');
  assert.equal(Object.keys(store.texts), ['b', 'c', 'd/e/y', 'd/x']);
});

test('a write-back that outlasts the time limit is given up, and cannot overtake a later one for good', async () => {
  const store = new MapStore(FILES);
  const shell = await shellOver(store);
  const answer = gate();
  store.before = (request) => (request.startsWith('write') ? answer : undefined);
  const { exitCode, stderr } = await shell.exec('echo first >a', { limits: { timeMs: 300 } });
  assert.equal([exitCode, stderr], [1, 'wabash: cannot write back /m/a: the store has not answered in time\n']);
  store.before = () => {};
  await expect(shell.exec('echo second >a'), '');
  answer.open();
  await expect(shell.exec('sleep 0.01; cat a'), 'second\n');
  assert.is(store.texts.a, 'second\n');
});

test('an abort ends a write-back that hangs, and what an aborted call has done is written back', async () => {
  const store = new MapStore(FILES);
  const shell = await shellOver(store);
  const [first, second] = [new AbortController(), new AbortController()];
  store.before = (request) => (request.startsWith('write') ? (first.abort(), never()) : undefined);
  assert.match((await shell.exec('echo new >a', { signal: first.signal })).stderr, 'cannot write back /m/a');
  store.before = (request) => (request === 'list d' ? (second.abort(), never()) : undefined);
  await expect(shell.exec('echo new >b; ls d', { signal: second.signal }), { exitCode: 137 });
  assert.equal(store.texts, { ...FILES, a: 'new\n', b: 'new\n' });
});

test('shell.fs, `files` and `cwd` write through', async () => {
  const store = new MapStore(FILES);
  const { fs } = await shellOver(store, 'rw', { cwd: '/m/d/new', files: { 'given': 'G', '../e/y': 'Z' } });
  assert.equal(store.texts, { ...FILES, 'd/e/y': 'Z', 'd/new/given': 'G' });
  await Promise.all([1, 2, 3].map((digit) => fs.appendFile('/m/a', `${digit}`)));
  await fs.rm('/m/d', { recursive: true });
  assert.equal(store.texts, { a: 'A\n123', b: 'B\n' });
  store.before = failing(/write/);
  assert.match(await rejection(fs.writeFile('/m/c', 'C')), "EIO: input/output error, write '/m/c'");
  assert.is(await fs.readFile('/m/c', 'utf8'), 'C');
});

test('a listing that overlaps a write-back does not lose the file', async () => {
  const store = new MapStore(FILES);
  const shell = await shellOver(store);
  const [asked, answer] = [gate(), gate()];
  store.list = async (folder) => {
    const entries = await MapStore.prototype.list.call(store, folder);
    if (folder === 'd') await (asked.open(), answer);
    return entries;
  };
  const listing = shell.fs.readdir('d');
  await asked;
  await shell.fs.writeFile('c', 'C');
  answer.open();
  await listing;
  assert.is(store.take().filter((request) => request === 'list d').length, 2);
});

test('a fork and a snapshot ask nothing of a store, and keep the changes of an overlay', async () => {
  const store = new MapStore({ ...FILES, large: 'x'.repeat(100_000), 'g/h': 'H\n', 'i/j/k': 'K\n' });
  const shell = await shellOver(store, 'overlay');
  await shell.exec('wc large; mv a moved; chmod +x b; rm -r g; mkdir g; mv d/e d/f; cd i/j');
  store.take();
  const [fork, snapshot] = [await shell.fork(), await shell.snapshot()];
  assert.equal(store.take(), []);
  assert.ok(snapshot.length < 10_000);
  const report = 'pwd; cd /m; find . -printf "%p %m\n"; cat moved b d/f/y';
  const { stdout } = await shell.exec(report);
  await shell.exec('rm -r /m/*');
  await expect(fork.exec(report), stdout);
  await expect((await Shell.restore(snapshot, mountOf(store, 'overlay'))).exec(report), stdout);
  for (const mode of ['ro', 'rw']) await expect((await Shell.restore(snapshot, mountOf(store, mode))).exec('echo /m/?'), '/m/a /m/b /m/d /m/g /m/i\n');
  assert.equal(changing(store), [], "an overlay's changes never reach the store");
});

test('forks share a read-write store', async () => {
  const shell = await shellOver(new MapStore(FILES));
  await shell.exec('cat a d/x');
  await (await shell.fork()).exec('echo Z >a; rm -r d');
  await expect(shell.exec('cat a; echo *'), 'Z\na b\n');
});

test('a snapshot keeps what has yet to be written back, and empty folders', async () => {
  const store = new MapStore(FILES);
  const shell = await shellOver(store);
  await shell.exec('echo saved >b; mkdir empty');
  store.before = failing(/write/);
  await shell.exec('mv a c');
  const snapshot = await shell.snapshot();
  store.before = () => {};
  store.put('b', 'newer\n');
  await expect((await Shell.restore(snapshot, mountOf(store, 'rw'))).exec('echo *'), 'b c d empty\n');
  assert.equal(store.texts, { 'b': 'newer\n', 'c': 'A\n', 'd/e/y': 'Y\n', 'd/x': 'X\n' });
});

test.run();
