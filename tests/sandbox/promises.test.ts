// `shell.fs` against node:fs/promises itself.
import real from 'node:fs/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { addFiles } from '../../host/sandbox/files/entries.ts';
import { FileSystem } from '../../host/sandbox/files/file-system.ts';
import type { ShellFiles } from '../../host/sandbox/fs/promises.ts';
import { withFolder } from '../support/folders.ts';
import { filesOf, outcome } from './support.ts';

const FILES = { 'file': 'héllo', 'tree/leaf': 'leaf', 'tree/branch/twig': 'twig' };
const all = async (fs: ShellFiles, path: string) => (await fs.readdir(path, { recursive: true })).sort();

const rows: ((fs: ShellFiles) => Promise<unknown>)[] = [
  async (fs) => [...await fs.readFile('file')],
  (fs) => Promise.all((['utf8', 'latin1', 'base64', 'hex'] as const).map((encoding) => fs.readFile('file', { encoding }))),
  (fs) => fs.readFile('tree'),
  (fs) => fs.readFile('missing').catch(({ message, code, syscall, path }) => [message, code, syscall, path]),
  (fs) => fs.rename('missing', 'other').catch(({ message, dest }) => [message, dest]),
  (fs) => fs.writeFile('new', Uint8Array.from({ length: 256 }, (_, byte) => byte)).then(() => fs.readFile('new', 'hex')),
  (fs) => fs.writeFile('new', '00ff', 'hex').then(() => fs.appendFile('new', 'gA==', 'base64')).then(() => fs.readFile('new', 'hex')),
  (fs) => fs.writeFile('new', '', { mode: 0o600 }).then(() => fs.stat('new')).then(({ mode }) => mode),
  (fs) => fs.writeFile('file', '', { flag: 'wx' }),
  (fs) => fs.writeFile('missing/file', ''),
  (fs) => fs.mkdir('a/b/c', { recursive: true }).then(() => all(fs, 'a')),
  (fs) => fs.mkdir('tree', { recursive: true }),
  (fs) => fs.mkdir('file', { recursive: true }),
  (fs) => fs.mkdir('file/below', { recursive: true }),
  (fs) => fs.mkdir('tree'),
  async (fs) => (await fs.readdir('tree', { withFileTypes: true })).map((entry) => [entry.name, entry.isFile(), entry.isDirectory()]).sort(),
  (fs) => fs.symlink('file', 'link').then(async () => [(await fs.lstat('link')).isSymbolicLink(), (await fs.stat('link')).size, await fs.readlink('link')]),
  (fs) => fs.symlink('tree/branch', 'link').then(() => fs.realpath('link/twig')).then((path) => path.endsWith('/tree/branch/twig')),
  (fs) => fs.link('file', 'twin').then(() => fs.stat('file')).then(({ nlink }) => nlink),
  (fs) => fs.rm('tree', { recursive: true }).then(() => all(fs, '.')),
  (fs) => fs.rm('missing', { force: true }),
  (fs) => fs.rm('missing'),
  (fs) => fs.rmdir('tree'),
  (fs) => fs.chmod('file', '751').then(() => fs.stat('file')).then(({ mode }) => mode),
  (fs) => fs.utimes('file', 5, new Date(7000)).then(() => fs.stat('file')).then(({ atimeMs, mtime }) => [atimeMs, mtime]),
  (fs) => fs.access('file', fs.constants.R_OK | fs.constants.W_OK),
  (fs) => fs.access('file', fs.constants.X_OK),
  (fs) => fs.truncate('file', 8).then(() => fs.readFile('file', 'hex')),
  (fs) => fs.copyFile('file', 'tree/leaf').then(() => fs.readFile('tree/leaf', 'utf8')),
  (fs) => fs.copyFile('file', 'tree/leaf', fs.constants.COPYFILE_EXCL),
  (fs) => fs.copyFile('file', 'file').then(() => fs.readFile('file', 'utf8')),
  (fs) => fs.cp('tree', 'a/copy', { recursive: true }).then(() => all(fs, 'a')),
  (fs) => fs.cp('file', 'tree/leaf', { force: false }).then(() => fs.readFile('tree/leaf', 'utf8')),
  (fs) => fs.utimes('file', 1, 2).then(() => fs.cp('file', 'new', { preserveTimestamps: true })).then(() => fs.stat('new')).then(({ mtimeMs }) => mtimeMs),
  (fs) => fs.cp('tree', 'tree/branch/copy', { recursive: true }).catch(({ code }) => code.endsWith('EINVAL')),
  (fs) => fs.cp('tree', 'copy', { recursive: true, filter: async (from) => !from.endsWith('branch') }).then(() => all(fs, 'copy')),
  (fs) => fs.writeFile('new', '', { mode: '640' }).then(() => fs.stat('new')).then(({ mode }) => mode),
  (fs) => fs.mkdir('new', '700').then(() => fs.stat('new')).then(({ mode }) => mode),
  (fs) => Promise.all((['UTF-8', 'ascii', 'utf16le', 'base64url'] as const).map((encoding) => fs.readFile('file', encoding))),
  (fs) => fs.writeFile('new', 'é😀', 'ucs2').then(() => fs.appendFile('new', '_-8 =', 'base64')).then(() => fs.readFile('new', 'hex')),
  (fs) => fs.writeFile('file', 'a', { flag: 'w+' }).then(() => fs.appendFile('file', 'b', null)).then(() => fs.readFile('file', 'utf8')),
  (fs) => fs.readFile('new', { flag: 'a+', encoding: 'utf8' }),
  (fs) => fs.readFile('file', { signal: AbortSignal.abort() }).catch(({ name }) => name),
  (fs) => fs.mkdir('new', null).then(() => fs.readdir('tree', null)).then((names) => names.sort()),
  (fs) => fs.readdir('tree/branch', 'hex'),
  (fs) => fs.rmdir('tree', { recursive: true }).then(() => all(fs, '.')),
  ({ readFile, writeFile }) => writeFile('new', 'hi').then(() => readFile('new')).then(String),
  (fs) => Promise.all([fs.stat('missing'), fs.mkdir('tree'), fs.rmdir('tree')].map((call) => call.catch(({ errno }) => errno))),
  (fs) => fs.cp('tree', 'copy').catch(({ code }) => code.endsWith('EISDIR')),
];

for (const row of rows) {
  test(String(row), () => withFolder(FILES, async (folder) => {
    const fileSystem = FileSystem.create();
    for (const { name } of fileSystem.root.entries()) fileSystem.root.remove(name);
    addFiles(fileSystem.view, FILES);
    process.chdir(folder);
    assert.equal(await outcome(() => row(filesOf(fileSystem))), await outcome(() => row(real as never)));
  }));
}

test('/dev/null is empty, and what has no end or no support is refused', async () => {
  const files = filesOf(FileSystem.create());
  assert.equal([await files.readFile('/dev/null', 'utf8'), await outcome(() => files.readFile('/dev/zero'))], ['', 'EINVAL']);
  assert.match(await files.stat('/', { bigint: true } as never).catch(String) as string, /bigint is not supported/);
});

test('the caller and the file share no memory', async () => {
  const files = filesOf(FileSystem.create());
  const given = Buffer.from('abc');
  await files.writeFile('/file', given);
  given.fill(0);
  (await files.readFile('/file')).fill(0);
  assert.is(await files.readFile('/file', 'utf8'), 'abc');
});

test.run();
