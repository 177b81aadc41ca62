import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Folder } from '../../host/native/folder.ts';
import type { MountMode } from '../../host/sandbox/files/backing.ts';
import { FileSystem } from '../../host/sandbox/files/file-system.ts';
import { applyRecords, listRecords } from '../../host/sandbox/files/records.ts';
import { FileView } from '../../host/sandbox/files/view.ts';
import { ShellFiles } from '../../host/sandbox/fs/promises.ts';
import { withFolder } from '../support/folders.ts';
import { filesOf, outcome } from './support.ts';

const FILES = { 'outside/note': 'not mounted', 'shared/file': 'mounted', 'shared/sub/note': 'inner' };

function mounted(folder: string, mode: MountMode): FileSystem {
  const fileSystem = FileSystem.create();
  fileSystem.mount('/mnt/data', new Folder(`${folder}/shared`), mode);
  return fileSystem;
}

function mountTest(title: string, mode: MountMode, check: (files: ShellFiles, folder: string, fileSystem: FileSystem) => Promise<void>): void {
  test(`${mode}: ${title}`, () => withFolder(FILES, async (folder) => {
    const fileSystem = mounted(folder, mode);
    const note = `${folder}/outside/note`;
    const outside = () => [fs.readdirSync(`${folder}/outside`), fs.readFileSync(note, 'utf8'), fs.statSync(note).ctimeMs];
    const before = outside();
    await check(filesOf(fileSystem), folder, fileSystem);
    assert.equal(outside(), before);
  }));
}

for (const mode of ['ro', 'rw', 'overlay'] as const) {
  mountTest('`..` leads into the sandbox', mode, async (files) => {
    assert.equal(await files.readdir('/mnt/data/sub/../..'), ['data']);
    assert.is(await files.realpath('/mnt/data/../../../..'), '/');
    assert.is(await outcome(() => files.readFile('/mnt/data/../outside/note')), 'ENOENT');
  });

  mountTest('links are followed in the sandbox', mode, async (files, folder) => {
    const targets = { up: '../outside', whole: `${folder}/outside`, chain: 'sub/../up' };
    for (const [name, target] of Object.entries({ ...targets, tmp: '/tmp', direct: '../outside/note' })) fs.symlinkSync(target, `${folder}/shared/${name}`);
    for (const path of [...Object.keys(targets).map((name) => `/mnt/data/${name}/note`), '/mnt/data/direct']) {
      const attempts = [() => files.readFile(path), () => files.writeFile(path, 'x'), () => files.chmod(path, 0), () => files.utimes(path, 0, 0)];
      for (const attempt of attempts) assert.is(await outcome(attempt), 'ENOENT', path);
    }
    await files.writeFile('/mnt/data/tmp/made', 'here');
    assert.equal(await files.readdir('/tmp'), ['made']);
  });

  mountTest('a real named pipe cannot be opened', mode, async (files, folder) => {
    execFileSync('mkfifo', [`${folder}/shared/pipe`]);
    assert.is(await outcome(() => files.readFile('/mnt/data/pipe')), mode === 'overlay' ? 'ENOENT' : 'EACCES');
  });

  mountTest('a working directory that another sandbox swaps for a link leads nowhere', mode, async (_, folder, fileSystem) => {
    const view = new FileView(fileSystem.root, fileSystem.view.findDirectory('/mnt/data/sub'));
    const inside = new ShellFiles(() => view);
    const other = filesOf(mounted(folder, 'rw'));
    await other.rename('/mnt/data/sub', '/mnt/data/moved');
    await other.symlink('../outside', '/mnt/data/sub');
    for (const attempt of [() => inside.readFile('note'), () => inside.readdir('.'), () => inside.writeFile('new', ''), () => inside.chmod('note', 0)]) {
      assert.is(await outcome(attempt), 'ESTALE');
    }
  });

  mountTest('the mount point stays, and nothing is renamed or linked across it', mode, async (files) => {
    assert.is(await outcome(() => files.rmdir('/mnt/data')), 'EBUSY');
    assert.is(await outcome(() => files.rename('/mnt/data', '/mnt/other')), 'EBUSY');
    assert.is(await outcome(() => files.rmdir('/mnt')), 'ENOTEMPTY');
    assert.is(await outcome(() => files.rename('/mnt/data/file', '/tmp/file')), 'EXDEV');
    assert.is(await outcome(() => files.link('/mnt/data/file', '/tmp/file')), 'EXDEV');
  });

  mountTest('a copy keeps mounts within mounts', mode, async (_, folder, fileSystem) => {
    fileSystem.mount('/mnt/data/sub/again', new Folder(`${folder}/shared`), 'ro');
    const files = filesOf(fileSystem.copy());
    assert.is(await files.readFile('/mnt/data/sub/again/file', 'utf8'), 'mounted');
    assert.equal(await files.readdir('/mnt/data/sub/again/..'), ['again', 'note']);
  });

  mountTest('names need not be UTF-8', mode, async (_, folder, { view }) => {
    fs.writeFileSync(Buffer.from(`${folder}/shared/sub/caf\xe9`, 'latin1'), 'four');
    assert.equal(view.entries('/mnt/data/sub').map(({ name }) => name).sort(), ['caf\xe9', 'note']);
    assert.is(view.status('/mnt/data/sub/caf\xe9').size, 4);
  });
}

mountTest('every change is refused', 'ro', async (files) => {
  const [file, fresh] = ['/mnt/data/file', '/mnt/data/new'];
  const changes = [
    () => files.writeFile(file, ''), () => files.appendFile(file, 'x'), () => files.writeFile(fresh, ''), () => files.truncate(file),
    () => files.mkdir(fresh), () => files.symlink('x', fresh), () => files.link(file, fresh), () => files.rename(file, fresh), () => files.unlink(file),
    () => files.rmdir('/mnt/data/sub'), () => files.chmod(file, 0), () => files.utimes(file, 0, 0), () => files.access(file, files.constants.W_OK),
  ];
  for (const change of changes) assert.is(await outcome(change), 'EROFS', String(change));
});

mountTest('changes on either side are seen on the other', 'rw', async (files, folder) => {
  await files.appendFile('/mnt/data/file', ' and more');
  assert.is(fs.readFileSync(`${folder}/shared/file`, 'utf8'), 'mounted and more');
  fs.writeFileSync(`${folder}/shared/late`, 'late');
  assert.is(await files.readFile('/mnt/data/late', 'utf8'), 'late');
});

mountTest('a real file never gets a set-id bit', 'rw', async (files, folder) => {
  await files.chmod('/mnt/data/file', 0o6755);
  await files.writeFile('/mnt/data/new', '', { mode: 0o4755 });
  for (const name of ['file', 'new']) assert.is(fs.statSync(`${folder}/shared/${name}`).mode & 0o7777, 0o755);
});

mountTest('only what the sandbox adds counts against its quota', 'rw', async (files, _, { quota }) => {
  quota.limit = 10;
  await files.writeFile('/tmp/memory', '123456');
  await files.unlink('/mnt/data/file');
  assert.is(await outcome(() => files.writeFile('/mnt/data/new', '12345')), 'ENOSPC');
  await files.writeFile('/mnt/data/new', '1234');
  await files.unlink('/mnt/data/new');
  assert.is(quota.bytes, 6);
});

mountTest('rewriting a file is no growth', 'rw', async (files, folder, { quota }) => {
  fs.writeFileSync(`${folder}/shared/big`, 'x'.repeat(100));
  quota.limit = 10;
  await files.writeFile('/mnt/data/big', 'y'.repeat(110));
  assert.is(await outcome(() => files.appendFile('/mnt/data/big', 'z')), 'ENOSPC');
});

mountTest('what the embedder removes or cuts comes back', 'rw', async (files, folder, { quota }) => {
  quota.limit = 10;
  for (const clear of [fs.rmSync, fs.truncateSync, fs.rmSync]) {
    await files.writeFile(`/mnt/data/${clear.name}`, '12345678');
    clear(`${folder}/shared/${clear.name}`);
  }
  await files.writeFile('/mnt/data/last', '1234567890');
  assert.is(quota.bytes, 10);
});

mountTest('moving and linking hide nothing from the quota', 'rw', async (files, _, { quota }) => {
  quota.limit = 10;
  await files.writeFile('/mnt/data/sub/new', '12345678');
  await files.rename('/mnt/data/sub', '/mnt/data/moved');
  await files.link('/mnt/data/moved/new', '/mnt/data/twin');
  await files.unlink('/mnt/data/moved/new');
  await files.rename('/mnt/data/twin', '/mnt/data/moved/last');
  assert.is(await outcome(() => files.writeFile('/mnt/data/more', '123')), 'ENOSPC');
});

mountTest('changes stay in memory, and only they are in a snapshot', 'overlay', async (files, folder, fileSystem) => {
  await files.appendFile('/mnt/data/file', '!');
  await files.readFile('/mnt/data/sub/note');
  assert.equal((await listRecords(fileSystem)).filter(({ type }) => type !== 'directory').map(({ path }) => path), ['/mnt/data/file']);
  await files.rename('/mnt/data/sub', '/mnt/data/moved');
  assert.equal(fs.readdirSync(`${folder}/shared`, { recursive: true }).sort(), ['file', 'sub', 'sub/note']);
  assert.is(fs.readFileSync(`${folder}/shared/file`, 'utf8'), 'mounted');
  const restored = mounted(folder, 'overlay');
  applyRecords(restored, await listRecords(fileSystem));
  assert.equal(await filesOf(restored).readdir('/mnt/data', { recursive: true }), ['file', 'moved', 'moved/note']);
});

mountTest('a snapshot writes nothing to a real folder', 'rw', async (files, folder, fileSystem) => {
  const source = FileSystem.create();
  await filesOf(source).mkdir('/mnt/data', { recursive: true });
  await filesOf(source).writeFile('/mnt/data/file', 'from the snapshot');
  applyRecords(fileSystem, await listRecords(source));
  assert.is(await files.readFile('/mnt/data/file', 'utf8'), 'mounted');
  assert.is(fs.readFileSync(`${folder}/shared/file`, 'utf8'), 'mounted');
});

mountTest('only a folder can be mounted, and not on the root', 'ro', async (_, folder, fileSystem) => {
  assert.is(await outcome(() => new Folder(`${folder}/missing`)), 'ENOENT');
  assert.is(await outcome(() => fileSystem.mount('/file', new Folder(`${folder}/shared/file`), 'ro')), 'ENOTDIR');
  assert.is(await outcome(() => fileSystem.mount('/', new Folder(`${folder}/shared`), 'ro')), 'EBUSY');
});

test.run();
