// Random file operations give the same results in the sandbox as on the real file system.
//   WABASH_ROUNDS=5000 [WABASH_SEED=1] npm test -- random-operations    for a long run
import fs from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { decodeText } from '../../host/core/bytes.ts';
import type { FileStatus, OpenOptions } from '../../host/core/system.ts';
import { Folder } from '../../host/native/folder.ts';
import { toFileStatus } from '../../host/native/status.ts';
import { addFiles, bytesOf } from '../../host/sandbox/files/entries.ts';
import { FileSystem } from '../../host/sandbox/files/file-system.ts';
import type { OpenFile } from '../../host/sandbox/files/open-file.ts';
import { applyRecords, listRecords } from '../../host/sandbox/files/records.ts';
import { FileView } from '../../host/sandbox/files/view.ts';
import { withFolder } from '../support/folders.ts';
import { filesOf, outcome } from './support.ts';

const ROUNDS = Number(process.env.WABASH_ROUNDS ?? 15);
const FIRST_SEED = Number(process.env.WABASH_SEED ?? 1);
const OPERATIONS = 300;
const NOBODY = 65534;
const SEEDED = { 'a/b': 'below a', 'a/c/a': 'deeper', 'b': 'at the top' };
const { O_APPEND, O_CREAT, O_EXCL, O_RDONLY, O_RDWR, O_TRUNC, O_WRONLY } = fs.constants;

type Kind = 'memory' | 'rw' | 'overlay';
/** What it is, how the machine does it, and how the sandbox does. */
type Operation = [label: string, real: () => unknown, virtual: () => unknown];

const summary = ({ type, mode, size, links }: FileStatus) => ({ type, mode, ...(type !== 'directory' && { size, links }) });
const prefixed = (prefix: string) => Object.fromEntries(Object.entries(SEEDED).map(([name, content]) => [`${prefix}/${name}`, content]));

/** Both sides work in a folder whose parent cannot be searched, so that no `..` gets any further. */
class Twins {
  private state: number;
  private readonly opened: [number, OpenFile][] = [];
  private readonly untouchable = ['.', '..'].map((name) => fs.statSync(name).ino);
  view: FileView;

  constructor(seed: number, fileSystem: FileSystem, private readonly kind: Kind) {
    this.state = Math.imul(seed, 0x9e3779b1) | 1;
    this.view = new FileView(fileSystem.root, fileSystem.view.findDirectory('/jail/top'), 0o022);
    fileSystem.view.setMode('/jail', 0);
  }

  next(): Operation {
    const operations = this.opened.length > 0 && this.pick([true, false, false]) ? this.onOpenFile() : this.onPaths();
    return this.pick(operations);
  }

  closeAll(): void {
    for (const [descriptor, file] of this.opened.splice(0)) {
      fs.closeSync(descriptor);
      file.release();
    }
  }

  private pick<Item>(items: Item[]): Item {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return items[(this.state >>> 8) % items.length];
  }

  private path(): string {
    const names = Array.from({ length: this.pick([1, 1, 1, 2, 2, 3]) }, () => this.pick([...'aaabbbcccdd.', '..']));
    return names.join(this.pick(['/', '/', '//'])) + this.pick(['', '', '', '', '', '', '', '/']);
  }

  private onPaths(): Operation[] {
    const { view } = this;
    const [path, other] = [this.path(), this.path()];
    const mode = this.pick([0o777, 0o777, 0o755, 0o755, 0o700, 0o600, 0o500, 0o300, 0o444, 0o1777, 0]);
    const isInside = !this.untouchable.includes(fs.existsSync(path) ? fs.statSync(path).ino : -1);
    const enter = () => void (this.view = new FileView(view.root, view.findDirectory(path), view.umask));
    const operations: (Operation | false)[] = [
      this.opening(path, mode),
      this.opening(other, 0o666),
      [`mkdir ${path} ${mode}`, () => fs.mkdirSync(path, mode), () => view.makeDirectory(path, mode)],
      [`mkdir ${path}`, () => fs.mkdirSync(path), () => view.makeDirectory(path)],
      [`rmdir ${path}`, () => fs.rmdirSync(path), () => view.removeDirectory(path)],
      [`unlink ${path}`, () => fs.unlinkSync(path), () => view.unlink(path)],
      [`rename ${path} ${other}`, () => fs.renameSync(path, other), () => view.rename(path, other)],
      isInside && [`link ${path} ${other}`, () => fs.linkSync(path, other), () => view.link(path, other)],
      [`symlink ${path} ${other}`, () => fs.symlinkSync(path, other), () => view.symlink(path, other)],
      [`readlink ${path}`, () => fs.readlinkSync(path), () => view.readLink(path)],
      [`stat ${path}`, () => summary(toFileStatus(fs.statSync(path))), () => summary(view.status(path))],
      [`lstat ${path}`, () => summary(toFileStatus(fs.lstatSync(path))), () => summary(view.linkStatus(path))],
      [`list ${path}`, () => fs.readdirSync(path).sort(), () => view.entries(path).map(({ name }) => name).sort()],
      [`access ${path}`, async () => !await outcome(() => fs.accessSync(path, fs.constants.W_OK)), () => view.permits(path, 'write')],
      [`utimes ${path}`, () => (fs.utimesSync(path, 1, mode), fs.statSync(path).mtimeMs),
        () => (view.setTimes(path, { accessedMs: 1000, modifiedMs: mode * 1000 }), view.status(path).modifiedMs)],
      isInside && [`chmod ${path} ${mode}`, () => fs.chmodSync(path, mode), () => view.setMode(path, mode)],
      // A backing is reached by paths, which need more permissions than a working directory does.
      this.kind !== 'rw' && [`cd ${path}`, () => process.chdir(path), enter],
    ];
    return operations.filter((operation) => operation !== false);
  }

  private opening(path: string, mode: number): Operation {
    const [flags, options] = this.pick<[number, OpenOptions]>([
      [O_RDONLY, { read: true }],
      [O_RDWR, { read: true, write: true }],
      [O_RDWR | O_CREAT, { read: true, write: true, create: true }],
      [O_WRONLY | O_CREAT | O_TRUNC, { write: true, create: true, truncate: true }],
      [O_WRONLY | O_CREAT | O_EXCL, { write: true, create: true, exclusive: true }],
      [O_WRONLY | O_CREAT | O_APPEND, { append: true, create: true }],
    ]);
    let descriptor: number;
    return [`open ${path} ${Object.keys(options)} ${mode}`, () => void (descriptor = fs.openSync(path, flags, mode)),
      () => void this.opened.push([descriptor, this.view.open(path, { ...options, mode })])];
  }

  private onOpenFile(): Operation[] {
    const index = this.pick([...this.opened.keys()]);
    const [descriptor, file] = this.opened[index];
    const size = this.pick([1, 3, 8, 40]);
    const bytes = bytesOf(this.pick([...'wxyz']).repeat(size));
    const buffer = new Uint8Array(size);
    return [
      [`write #${index} ${size}`, () => fs.writeSync(descriptor, bytes), () => file.write(bytes, false)],
      [`read #${index} ${size}`, () => decodeText(buffer.subarray(0, fs.readSync(descriptor, buffer))), () => decodeText(file.read(size, true)!)],
      [`truncate #${index} ${size}`, () => fs.ftruncateSync(descriptor, size), () => file.truncate(size)],
      [`fstat #${index}`, () => summary(toFileStatus(fs.fstatSync(descriptor))), () => summary(file.status())],
      [`close #${index}`, () => fs.closeSync(descriptor), () => this.opened.splice(index, 1)[0][1].release()],
    ];
  }
}

/** Everything below `path`, after making it readable. */
async function treeOf(files: Pick<typeof fs.promises, 'lstat' | 'chmod' | 'readdir' | 'readlink' | 'readFile'>, path: string): Promise<unknown> {
  const stats = await files.lstat(path);
  if (stats.isSymbolicLink()) return [stats.nlink, await files.readlink(path)];
  await files.chmod(path, stats.mode | 0o700);
  if (stats.isFile()) return [stats.mode & 0o7077, stats.nlink, await files.readFile(path, 'utf8')];
  const tree: Record<string, unknown> = { mode: stats.mode };
  for (const name of (await files.readdir(path)).sort()) tree[name] = await treeOf(files, `${path}/${name}`);
  return tree;
}

async function compare(kind: Kind, seed: number, folder: string): Promise<void> {
  const fresh = () => {
    const fileSystem = FileSystem.create();
    if (kind !== 'memory') fileSystem.mount('/jail/top', new Folder(`${folder}/backing`), kind);
    return fileSystem;
  };
  const fileSystem = fresh();
  if (kind === 'memory') addFiles(fileSystem.view, prefixed('/jail/top'));
  process.chdir(`${folder}/jail/top`);
  const twins = new Twins(seed, fileSystem, kind);
  fs.chmodSync('..', 0);
  try {
    for (let count = 0; count < OPERATIONS; count++) {
      const [label, real, virtual] = twins.next();
      const expected = await outcome(real);
      assert.equal(await outcome(virtual), expected, `seed ${seed}, operation ${count}: ${label}`);
    }
  } finally {
    process.chdir('/');
  }
  twins.closeAll();
  const restored = fresh();
  applyRecords(restored, await listRecords(fileSystem));
  const expected = await treeOf(fs.promises, `${folder}/jail`);
  // Reading a tree changes its modes, and a read-write mount is shared with the copies.
  for (const version of kind === 'rw' ? [fileSystem] : [fileSystem.copy(), restored, fileSystem]) {
    assert.equal(await treeOf(filesOf(version) as never, '/jail'), expected, `seed ${seed}: the files at the end`);
  }
}

test.before(() => {
  process.umask(0o022);
  if (process.getuid!() !== 0) return;
  process.setgroups!([]);
  process.setgid!(NOBODY);
  process.setuid!(NOBODY);
});

for (const kind of ['memory', 'rw', 'overlay'] as const) {
  test(`random operations, ${kind}`, async () => {
    for (let seed = FIRST_SEED; seed < FIRST_SEED + ROUNDS; seed++) {
      await withFolder({ ...prefixed('jail/top'), ...prefixed('backing') }, (folder) => compare(kind, seed, folder));
    }
  });
}

test.run();
