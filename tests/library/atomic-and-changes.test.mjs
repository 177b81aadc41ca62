// The call options `atomic` and `changes`, over each kind of mount.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Shell } from 'wabash';
import { MapStore, shellOver } from './map-store.mjs';
import { expect, rejection } from './support.mjs';

const FILES = { 'a': 'A\n', 'b': 'B\n', 'd/x': 'X\n', 'd/e/y': 'Y\n' };
const REPORT = 'find . -printf "%p %y %m %n %l\n"; find . -type f -printf "%T@\n"; grep -r "" .';

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'wabash-atomic-'));
test.after(() => fs.rmSync(scratch, { recursive: true }));

function realFolder() {
  const folder = fs.mkdtempSync(path.join(scratch, 'mount-'));
  fs.mkdirSync(path.join(folder, 'd/e'), { recursive: true });
  for (const [name, text] of Object.entries(FILES)) fs.writeFileSync(path.join(folder, name), text);
  return folder;
}

const UNDOABLE = {
  'memory': () => Shell.create({ cwd: '/m', files: FILES }),
  'an overlay': () => shellOver(realFolder(), 'overlay'),
  'a store': () => shellOver(new MapStore(FILES), 'rw'),
  'an overlaid store': () => shellOver(new MapStore(FILES, { tellsSizes: false }), 'overlay'),
};

const SIGNS = { created: '+', modified: '~', deleted: '-' };
const spelt = ({ changes }) => changes.map((change) => SIGNS[change.kind] + change.path.replace('/m/', '')).join(' ');

const ROWS = [
  ['cat a d/x; ls -R; echo >/dev/null; : >>b; echo >t; mv t u; rm u; mkdir n; rmdir n; mv a t; mv t a', ''],
  ['echo Z >a; echo more >>b; echo new >c; rm d/x', '~a ~b +c -d/x'],
  ['sed -i s/Y/Z/ d/e/y; chmod 700 a d; : >b', '~a ~b ~d ~d/e/y'],
  ['mkdir -p n/o; cp a n/o; mv b n', '-b +n +n/b +n/o +n/o/a'],
  ['rm -r d', '-d -d/e -d/e/y -d/x'],
  ['echo Z >d/x; mv d f; mkdir d', '-d/e -d/e/y -d/x +f +f/e +f/e/y +f/x'],
  ['mv a b; rm -r d/e; echo >d/e', '-a ~b ~d/e -d/e/y'],
  ['exec 3<>a; mv a c; echo Z >&3', '-a +c'],
  ['mkdir n; mv d n; mv n/d/e .; rm -r n', '-d -d/e -d/e/y -d/x +e +e/y'],
  ['tar cf t.tar a; gzip b; jq -n 1 >d/j', '-b +b.gz +d/j +t.tar'],
];

for (const [script, expected] of ROWS) {
  test(script, async () => {
    for (const [kind, create] of Object.entries({ ...UNDOABLE, 'a real folder': () => shellOver(realFolder(), 'rw') })) {
      const shell = await create();
      const isUndoable = kind in UNDOABLE;
      const before = (await shell.exec(REPORT)).stdout;
      if (isUndoable) assert.equal((await shell.exec(`${script}; exit 1`, { atomic: true, changes: true })).changes, []);
      assert.is((await shell.exec(REPORT)).stdout, before, kind);
      const result = await shell.exec(script, { atomic: isUndoable, changes: true });
      assert.equal([kind, result.stderr, spelt(result)], [kind, '', expected]);
    }
  });
}

test('links and pipes are undone too, and a change shows under each name of a file', async () => {
  const shell = await UNDOABLE.memory();
  await shell.exec('ln a d/hard; ln -s d soft');
  const before = (await shell.exec(REPORT)).stdout;
  await shell.exec('echo Z >d/hard; rm a soft; ln b a; ln -s b s; mkfifo p; false', { atomic: true });
  await expect(shell.exec(REPORT), before);
  assert.is(spelt(await shell.exec('echo Z >soft/hard; exec 3<b; tar cf /dev/fd/3 a', { changes: true })), '~a ~b ~d/hard');
});

test("the sandbox's own files come back, in snapshots too", async () => {
  const shell = await Shell.create({ files: { lazy: () => 'fetched' } });
  await shell.exec('echo x >>lazy; rm -r /tmp /usr/bin/*; exit 1', { atomic: true });
  await expect((await Shell.restore(await shell.snapshot())).exec('cat lazy; ls -d /tmp'), 'fetched/tmp\n');
});

test('a limit undoes the call, and gives its bytes back', async () => {
  const shell = await Shell.create({ limits: { fileBytes: 3_000_000 } });
  await shell.exec('head -c 2000000 /dev/zero >old');
  assert.is((await shell.exec('echo more >>old; rm old; mkdir d; yes >d/new', { atomic: true })).limit, 'fileBytes');
  await expect(shell.exec('head -c 1000000 /dev/zero >rest; wc -c <old; ls'), '2000000\nold\nrest\n');
  assert.is((await shell.exec('echo >more')).limit, 'fileBytes');
});

test('only the files go back', async () => {
  const shell = await Shell.create();
  await expect(shell.exec('x=1; echo out; touch file; false', { atomic: true }), { stdout: 'out\n', exitCode: 1 });
  await expect(shell.exec('echo $x *'), '1 *\n');
});

test('nothing of a failed call reaches a store, not even by way of shell.fs', async () => {
  const store = new MapStore(FILES);
  const shell = await shellOver(store);
  const job = shell.spawn('echo Z >a; rm b; echo ready; read', { atomic: true });
  await job.stdout.getReader().read();
  await shell.fs.writeFile('c', 'C');
  await job.stdin.close();
  assert.is((await job.exited).exitCode, 1);
  assert.equal(store.take(), ['list ']);
});

test('what was waiting to be written back survives an undone call', async () => {
  const store = new MapStore(FILES);
  const shell = await shellOver(store);
  store.before = (request) => (request.startsWith('write') ? Promise.reject(new Error('no')) : undefined);
  await shell.exec('mv a c');
  store.before = () => {};
  await shell.exec('rm c; echo >a; false', { atomic: true });
  assert.equal(store.texts, { 'b': 'B\n', 'c': 'A\n', 'd/e/y': 'Y\n', 'd/x': 'X\n' });
});

test('atomic is refused over a read-write real folder, in a fork too', async () => {
  const shell = await shellOver(realFolder(), 'rw');
  for (const each of [shell, await shell.fork()]) {
    assert.is(await rejection(each.exec('rm a', { atomic: true })), 'TypeError: a call cannot be atomic while a real folder is mounted rw');
  }
  await expect(shell.exec('cat a'), 'A\n');
});

test('neither option looks at what has not changed', async () => {
  const store = new MapStore(FILES, { tellsSizes: false });
  const shell = await shellOver(store);
  assert.is(spelt(await shell.exec('echo >a; rm b', { atomic: true, changes: true })), '~a -b');
  assert.equal(store.take(), ['list ', 'write a', 'remove b']);
  assert.equal((await shell.exec('echo >a', { changes: true, signal: AbortSignal.abort() })).changes, []);
  assert.not('changes' in await shell.exec('echo >a'));
});

test.run();
