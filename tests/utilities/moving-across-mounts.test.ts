import fs from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Folder } from '../../host/native/folder.ts';
import type { MountMode } from '../../host/sandbox/files/backing.ts';
import { FileSystem } from '../../host/sandbox/files/file-system.ts';
import { withFolder } from '../support/folders.ts';
import { assertRow, type Row, runUtility } from '../support/utilities.ts';
import { files } from './sample-tree.ts';

async function check(folder: string, mode: MountMode, row: Row): Promise<void> {
  const fileSystem = FileSystem.create(() => ['mv']);
  fileSystem.mount('/mnt', new Folder(folder), mode);
  assertRow(await runUtility({ files, ...row }, { fileSystem }), row);
}

test('mv copies a tree with its modes and times, and then removes it', () => withFolder({}, async (folder) => {
  await check(folder, 'rw', { run: ['mv', 'd', '/mnt'], after: { d: null } });
  const { mode, mtimeMs, size } = fs.statSync(`${folder}/d/e/two words.TXT`);
  assert.equal([mode & 0o777, mtimeMs, size], [0o600, Date.UTC(2020, 0, 4, 12, 30), 4]);
}));

test('mv keeps what it could not copy', () => withFolder({}, (folder) => {
  return check(folder, 'ro', { run: ['mv', 'a.txt', '/mnt'], stderr: /Read-only file system/, status: 1, after: { 'a.txt': 'alpha\n' } });
}));

test('mv keeps all of a tree of which a part cannot be read', () => withFolder({}, (folder) => check(folder, 'rw', {
  run: ['mv', 'd', '/mnt'],
  files: { ...files, 'd/closed': { content: 'secret', mode: 0 } },
  stderr: "mv: cannot open 'd/closed' for reading: Permission denied\n",
  status: 1,
  after: { 'd/big.log': 'x'.repeat(5000), 'd/closed': 'secret', 'd/e/two words.TXT': 'two\n' },
})));

for (const name of ['mv', 'cp']) {
  test(`${name} keeps a file that two mounts both show`, () => withFolder({ f: 'only copy' }, async (folder) => {
    const fileSystem = FileSystem.create(() => [name]);
    for (const place of ['/one', '/two']) fileSystem.mount(place, new Folder(folder), 'rw');
    const { stderr } = await runUtility({ run: [name, '/one/f', '/two/f'] }, { fileSystem });
    assert.equal([stderr, fs.readFileSync(`${folder}/f`, 'utf8')], [`${name}: '/one/f' and '/two/f' are the same file\n`, 'only copy']);
  }));
}

test.run();
