import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { decodeText } from '../../host/core/bytes.ts';
import { addFiles, bytesOf, type FileDescriptions } from '../../host/sandbox/files/entries.ts';
import { FileSystem } from '../../host/sandbox/files/file-system.ts';
import { applyRecords, type FileRecord, listRecords } from '../../host/sandbox/files/records.ts';
import { filesOf, outcome } from './support.ts';

function sandbox(descriptions: FileDescriptions = {}) {
  const fileSystem = FileSystem.create(() => ['cat', 'ls']);
  addFiles(fileSystem.view, descriptions);
  return { fileSystem, view: fileSystem.view, files: filesOf(fileSystem) };
}

test('a fresh sandbox', async () => {
  const { files, fileSystem } = sandbox();
  assert.equal(await files.readdir('/'), ['bin', 'dev', 'etc', 'home', 'tmp', 'usr']);
  assert.equal(await files.readdir('/bin'), ['cat', 'ls']);
  assert.equal(await files.readdir('/dev'), ['fd', 'full', 'null', 'random', 'stderr', 'stdin', 'stdout', 'tty', 'urandom', 'zero']);
  assert.is((await files.stat('/bin/cat')).mode, 0o100755);
  assert.is((await files.stat('/tmp')).mode, 0o41777);
  assert.ok((await files.stat('/home/user')).isDirectory());
  assert.is(fileSystem.quota.bytes, 0);
});

test('the programs are not listed until someone looks', () => {
  const { view } = FileSystem.create(() => assert.unreachable() as never);
  assert.is(view.status('/usr/bin').type, 'directory');
});

test('devices', async () => {
  const { view } = sandbox();
  const read = (name: string) => view.open(`/dev/${name}`, { read: true }).read(16, true);
  assert.equal(read('null'), new Uint8Array());
  assert.equal(read('zero'), new Uint8Array(16));
  assert.not.equal(read('urandom'), read('urandom'));
  assert.is(await outcome(() => read('tty')), 'ENXIO');
  assert.is(await outcome(() => view.open('/dev/full', { write: true }).write(bytesOf('x'), false)), 'ENOSPC');
  assert.is(await outcome(() => view.unlink('/dev/null')), 'EACCES');
});

test('odd names are plain data, and bad ones are errors', async () => {
  const { files } = sandbox({ '/__proto__/constructor': 'data' });
  assert.is(await files.readFile('/__proto__/constructor', 'utf8'), 'data');
  const rows = [['/toString', 'ENOENT'], ['', 'ENOENT'], ['/a\0b', 'EINVAL'], [`/${'x'.repeat(256)}`, 'ENAMETOOLONG'], ['/.'.repeat(3000), 'ENAMETOOLONG']];
  for (const [path, code] of rows) assert.is(await outcome(() => files.stat(path)), code);
});

test('each change is later than the one before, and none lies in the future', async () => {
  const { files } = sandbox({ '/a': '', '/b': '' });
  const [a, b] = [await files.stat('/a'), await files.stat('/b')];
  assert.ok(a.mtimeMs < b.mtimeMs && b.mtimeMs <= Date.now());
});

test('bytes that were read stay as they were', () => {
  const { view } = sandbox({ '/file': 'before' });
  const writer = view.open('/file', { write: true });
  writer.write(bytesOf('B'), false);
  const kept = view.open('/file', { read: true }).read(100, true)!;
  writer.write(bytesOf('EFORE and after'), false);
  assert.is(decodeText(kept), 'Before');
});

test('appending moves the bytes only now and then', () => {
  const file = sandbox().view.open('/log', { read: true, append: true, create: true });
  const buffers = new Set<ArrayBufferLike>();
  for (let count = 0; count < 10_000; count++) {
    file.write(bytesOf('line\n'), false);
    file.seek(0, 'start');
    buffers.add(file.read(1, true)!.buffer);
  }
  assert.ok(buffers.size < 20);
});

test('a removed file counts until it is closed', async () => {
  const { files, view, fileSystem: { quota } } = sandbox({ '/file': '12345' });
  await files.link('/file', '/twin');
  const open = view.open('/file', { read: true });
  await Promise.all([files.unlink('/file'), files.unlink('/twin')]);
  assert.equal([quota.bytes, decodeText(open.read(9, true)!)], [5, '12345']);
  open.release();
  assert.is(quota.bytes, 0);
});

test('the quota bounds bytes, holes and the number of files', async () => {
  const { files, view, fileSystem: { quota } } = sandbox({ '/file': 'kept' });
  quota.limit = 10;
  assert.is(await outcome(() => files.appendFile('/file', '1234567')), 'ENOSPC');
  assert.is(await outcome(() => files.truncate('/file', 2 ** 40)), 'ENOSPC');
  assert.is(await files.readFile('/file', 'utf8'), 'kept');
  assert.is(await outcome(() => { for (let count = 0; count < 20_000; count++) view.makeDirectory(`/tmp/${count}`); }), 'ENOSPC');
});

test('content is fetched once, on the first opening, and again after a failure', async () => {
  let calls = 0;
  const { files } = sandbox({ '/lazy': { size: 99, content: async () => (++calls === 1 ? Promise.reject(new Error('offline')) : 'fetched') } });
  assert.equal([(await files.stat('/lazy')).size, calls], [99, 0]);
  assert.is(await files.readFile('/lazy').catch((error) => `${error.code} ${error.cause.message}`), 'EIO offline');
  assert.equal(await Promise.all([files.readFile('/lazy', 'utf8'), files.readFile('/lazy', 'utf8')]), ['fetched', 'fetched']);
  assert.equal([(await files.stat('/lazy')).size, calls], [7, 2]);
});

test('content that is overwritten is never fetched, and content that is appended to is', async () => {
  const { files } = sandbox({ '/a': () => assert.unreachable() as never, '/b': () => 'first' });
  await Promise.all([files.writeFile('/a', 'new'), files.appendFile('/b', ' second')]);
  assert.equal([await files.readFile('/a', 'utf8'), await files.readFile('/b', 'utf8')], ['new', 'first second']);
});

test('a copy shares nothing that can change', async () => {
  const { files, fileSystem } = sandbox({ '/grown': 'abc', '/lazy': () => 'late' });
  await files.appendFile('/grown', 'd');
  await files.link('/grown', '/twin');
  const copy = fileSystem.copy();
  const other = filesOf(copy);
  await Promise.all([files.appendFile('/grown', '1'), other.appendFile('/grown', '2'), other.unlink('/bin/cat')]);
  await files.writeFile('/grown', 'X', { flag: 'r+' });
  assert.equal([await files.readFile('/twin', 'utf8'), await other.readFile('/twin', 'utf8')], ['Xbcd1', 'abcd2']);
  assert.equal([await files.readdir('/bin'), await other.readdir('/bin')], [['cat', 'ls'], ['ls']]);
  assert.equal([await other.readFile('/lazy', 'utf8'), copy.quota.bytes, fileSystem.quota.bytes], ['late', 9, 5]);
});

test('a very deep tree can be copied', () => {
  const { fileSystem } = sandbox();
  let directory = fileSystem.root;
  for (let depth = 0; depth < 50_000; depth++) directory = directory.create('d', { type: 'directory', mode: 0o755 }) as typeof directory;
  assert.is(fileSystem.copy().quota.entries, fileSystem.quota.entries);
});

test('records hold what differs from a fresh sandbox, and bring it back', async () => {
  const { files, view, fileSystem } = sandbox({ '/a/secret': { content: () => 'x', mode: 0, modifiedMs: 5000 }, '/a/link': { symlink: 'nowhere' } });
  assert.equal(await listRecords(sandbox().fileSystem), []);
  view.makeFifo('/a/pipe');
  await Promise.all([files.link('/a/secret', '/a/twin'), files.unlink('/bin/cat')]);
  const records = await listRecords(fileSystem);
  assert.equal(records.filter(({ type }) => type !== 'directory').map(({ type, path }) => `${type} ${path}`),
    ['removed /usr/bin/cat', 'file /a/secret', 'symlink /a/link', 'fifo /a/pipe', 'link /a/twin']);
  const restored = sandbox().fileSystem;
  applyRecords(restored, records);
  assert.equal(await listRecords(restored), records);
});

test('a large file that grows by appending reads back the same, also once it is overwritten or cut', () => {
  const file = sandbox({ '/tmp/large': '' }).view.find('/tmp/large').open({ read: true, write: true });
  const model = Buffer.alloc(5_000_000, 'a pattern of thirty-one letters');
  const holds = (start: number, end: number) => {
    file.seek(start, 'start');
    assert.ok(model.subarray(start, end).equals(file.read(end - start, true)!), `${start} to ${end}`);
  };
  for (let at = 0; at < model.length; at += 70_001) file.write(model.subarray(at, at + 70_001), false);
  for (let at = 0; at < model.length; at += 300_007) holds(at, at + 300_007);
  holds(0, Infinity);
  file.seek(4_000_000, 'start');
  file.write(model.fill('x', 4_000_000, 4_000_010).subarray(4_000_000, 4_000_010), false);
  holds(0, Infinity);
  file.truncate(3_000_000);
  file.seek(0, 'end');
  file.write(model.subarray(3_000_000), false);
  file.truncate(4_500_000);
  file.truncate(model.fill(0, 4_500_000).length);
  holds(0, Infinity);
});

test('records that do not fit are refused', () => {
  const rows: FileRecord[] = [
    ...['', 'relative', '/', '/tmp/../x', '/missing/x', '/bin/x', '/tmp/a\0'].map((path) => ({ type: 'removed' as const, path })),
    { type: 'link', path: '/x', existing: '/tmp' },
    { type: 'link', path: '/x', existing: '/missing' },
  ];
  for (const record of rows) assert.throws(() => applyRecords(sandbox().fileSystem, [record]), /does not fit/);
});

test.run();
