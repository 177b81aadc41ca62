import fs from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { toBytes } from '../../host/core/bytes.ts';
import type { OpenOptions } from '../../host/core/system.ts';
import { core, failure, files, open, outputOf, patiently, processes, program, nextChange, read, readAll, write } from './harness.ts';
import { folder } from './probe.ts';

const here = open(folder, { directory: true });
const create = { write: true, create: true, truncate: true, mode: 0o666 };
fs.mkdirSync(`${folder}/inner`);
fs.writeFileSync(`${folder}/text`, 'one\ntwo\n');
fs.symlinkSync('text', `${folder}/link`);
fs.symlinkSync('loop', `${folder}/loop`);

test.after.each(() => void (core.alone = true));

const refusals: [string, OpenOptions, string][] = [
  ['missing', { read: true }, 'ENOENT'],
  ['', { read: true }, 'ENOENT'],
  ['', { directory: true }, 'ENOENT'],
  ['text', { directory: true }, 'ENOTDIR'],
  ['text/x', { read: true }, 'ENOTDIR'],
  ['inner', { write: true }, 'EISDIR'],
  ['loop', { read: true }, 'ELOOP'],
  ['text', { ...create, exclusive: true }, 'EEXIST'],
  ['x'.repeat(300), create, 'ENAMETOOLONG'],
  ['a\0b', { read: true }, 'EINVAL'],
];
for (const [path, options, code] of refusals) {
  test(`opening ${JSON.stringify(path.slice(0, 9))} gives ${code}`, () => assert.is(failure(() => files.open(here, path, options)), code));
}

test('names are bytes, and modes are exact', () => {
  const inner = files.open(here, 'inner', { directory: true, read: true });
  files.close(files.open(inner, 'caf\xe9', create));
  assert.equal(files.entries(inner), [{ name: 'caf\xe9', type: 'file' }]);
  assert.is(files.status(here, 'inner/caf\xe9', true).mode, 0o666);
  assert.is(files.pathOf(inner), `${folder}/inner`);
});

test('files are made, changed and removed from a directory handle', () => {
  files.makeDirectory(here, 'made', 0o777);
  const made = files.open(here, 'made', { directory: true, read: true });
  const file = files.open(made, 'caf\xe9', create);
  files.resize(file, 5);
  files.close(file);
  files.link(made, 'caf\xe9', 'hard');
  files.symlink(made, 'caf\xe9', 'soft');
  files.makeFifo(made, 'pipe', 0o662);
  files.setMode(made, 'soft', 0o640);
  files.setTimes(made, 'soft', { accessedMs: 1000, modifiedMs: 2000, followLink: true });
  files.setTimes(made, 'hard', { modifiedMs: 3000, followLink: false });
  const { size, links, mode, accessedMs, modifiedMs } = files.status(made, 'hard', false);
  assert.equal([size, links, mode, accessedMs, modifiedMs], [5, 2, 0o640, 1000, 3000]);
  assert.equal(['.', 'pipe'].map((name) => files.status(made, name, true).mode), [0o777, 0o662]);
  assert.is(failure(() => files.removeDirectory(here, 'made')), 'ENOTEMPTY');
  for (const { name } of files.entries(made)) files.remove(made, name);
  files.close(made);
  files.removeDirectory(here, 'made');
  assert.is(failure(() => files.status(here, 'made', false)), 'ENOENT');
});

test('a reused handle does not lead to the directory that it had before', () => {
  const inner = files.open(here, 'inner', { directory: true });
  assert.is(failure(() => files.status(inner, 'text', true)), 'ENOENT');
  files.close(inner);
  assert.is(open(folder, { directory: true }), inner);
  assert.is(files.status(inner, 'text', true).size, 8);
});

test('a removed directory has no path', () => {
  fs.mkdirSync(`${folder}/gone`);
  const gone = files.open(here, 'gone', { directory: true });
  fs.rmdirSync(`${folder}/gone`);
  assert.is(failure(() => files.pathOf(gone)), 'ENOENT');
});

test('links and permissions', () => {
  assert.equal([true, false].map((follow) => files.status(here, 'link', follow).type), ['file', 'symlink']);
  assert.is(files.readLink(here, 'link'), 'text');
  assert.equal([files.permits(here, 'text', 'read'), files.permits(here, 'text', 'execute')], [true, false]);
});

test('a program goes on reading where the shell stopped, and the shell where the program did', () => {
  const text = files.open(here, 'text', { read: true });
  read(text);
  assert.is(files.seek(text, -4, 'current'), 4);
  assert.is(outputOf(['/bin/sh', '-c', 'head -c 2'], { descriptors: new Map([[0, text]]) }), 'tw');
  assert.is(read(text), 'o\n');
  assert.is(files.seek(text, -1, 'end'), 7);
  assert.is(failure(() => files.seek(text, -1, 'start')), 'EINVAL');
});

test('a temporary file starts at its start', () => assert.is(readAll(files.temporaryFile(toBytes('a\xff'))), 'a\xff'));

test('a full device is reported', () => assert.is(failure(() => write(open('/dev/full', { write: true }), 'x')), 'ENOSPC'));

test('a pipe never blocks while others want to run', () => {
  core.alone = false;
  const [reader, writer] = files.pipe();
  assert.equal([() => read(reader), () => read(reader, 9, 'peek')].map(failure), ['EAGAIN', 'EAGAIN']);
  assert.equal([() => read(writer), () => write(reader, 'x'), () => files.seek(reader, 0, 'current')].map(failure), ['EBADF', 'EBADF', 'ESPIPE']);
  const taken = write(writer, 'x'.repeat(1 << 22));
  assert.is(failure(() => write(writer, 'x')), 'EAGAIN');
  files.close(writer);
  assert.is(readAll(reader).length, taken);
});

test('peeking leaves the bytes in the pipe', () => {
  const [reader, writer] = files.pipe();
  write(writer, 'a\nb\n');
  files.close(writer);
  assert.equal([read(reader, 9, 'peek'), read(reader, 2), read(reader, 9, 'peek'), read(reader), read(reader, 9, 'peek')], ['a\nb\n', 'a\n', 'b\n', 'b\n', '']);
});

for (const first of ['read', 'write'] as const) {
  test(`both ends of a named pipe open in one thread, the one to ${first} first`, () => {
    outputOf(['/bin/sh', '-c', `mkfifo ${first}`], { directory: here });
    core.alone = false;
    const openEnd = (end: string): number => files.open(here, first, { [end]: true });
    assert.is(failure(() => openEnd(first)), 'EAGAIN');
    if (first === 'write') assert.is(failure(() => openEnd('read')), 'EAGAIN');
    const writer = openEnd('write');
    const reader = openEnd('read');
    assert.is(failure(() => read(reader)), 'EAGAIN');
    write(writer, 'through');
    files.close(writer);
    assert.is(readAll(reader), 'through');
  });
}

test('a named pipe delivers what a program wrote before it removed the name', () => {
  outputOf(['/bin/sh', '-c', 'mkfifo brief'], { directory: here });
  core.alone = false;
  const openReader = (): number => files.open(here, 'brief', { read: true });
  assert.is(failure(openReader), 'EAGAIN');
  const pid = processes.spawn(program(['/bin/sh', '-c', 'echo hi >brief; rm brief'], { directory: here }));
  assert.is(readAll(patiently(openReader)), 'hi\n');
  assert.is(nextChange(pid), 0);
});

test('an abandoned opening stops counting as a reader', () => {
  outputOf(['/bin/sh', '-c', 'mkfifo left'], { directory: here });
  core.alone = false;
  assert.is(failure(() => files.open(here, 'left', { read: true })), 'EAGAIN');
  processes.wait([], 1);
  processes.wait([], 1);
  assert.is(failure(() => files.open(here, 'left', { write: true })), 'EAGAIN');
});

test.run();
