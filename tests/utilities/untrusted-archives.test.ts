// Damaged archives are refused, and no member lands outside the directory that is extracted to.
import { gunzipSync, gzipSync } from 'node:zlib';
import { packTar, type TarHeader } from 'modern-tar';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { runUtility } from '../support/utilities.ts';

type Member = [name: string, type?: TarHeader['type'], linkname?: string];

const archives: [title: string, members: Member[], status: number][] = [
  ['a name with ..', [['../outside']], 2],
  ['.. in the middle', [['a/../../outside']], 2],
  ['an absolute name', [['/tmp/work/outside']], 0],
  ['a path through a relative link', [['up', 'symlink', '..'], ['up/outside']], 2],
  ['a path through an absolute link', [['up', 'symlink', '/tmp/work'], ['up/outside']], 2],
  ['a path through two links', [['a', 'symlink', '.'], ['b', 'symlink', 'a/..'], ['b/outside']], 2],
  ['a long chain of links', [...Array.from({ length: 90 }, (_, at): Member => [`${at}`, 'symlink', at < 89 ? `${at + 1}` : '..']), ['0/outside']], 2],
  ['a file in the place of a link', [['x', 'symlink', '../outside'], ['x']], 0],
  ['a hard link to the outside', [['x', 'link', '../outside'], ['x']], 2],
  ['a hard link through a link', [['up', 'symlink', '..'], ['x', 'link', 'up/outside']], 2],
  ['a link in the place of the target', [['.', 'symlink', '..'], ['outside']], 2],
];

for (const [title, members, status] of archives) {
  test(title, async () => {
    const stdin = await packTar(members.map(([name, type, linkname]) => ({ header: { name, type, linkname, size: type ? 0 : 3 }, body: type ? '' : 'new' })));
    const result = await runUtility({ run: ['tar', '-x', '-C', 'target'], stdin, files: { outside: 'old', target: { directory: true } }, after: { outside: '' } });
    assert.equal([Buffer.from(result.after.outside!).toString(), result.status], ['old', status], result.stderr);
  });
}

const content = Buffer.from(Array.from({ length: 30_000 }, (_, at) => (at * at) % 251));

test('zlib and gzip read each other, at every kind of block', async () => {
  assert.ok(gunzipSync((await runUtility({ run: ['gzip'], stdin: content })).stdoutBytes).equals(content));
  const pieces = [0, 1, 9, 4073, 4074, 30_000].flatMap((size) => [0, 6].map((level) => ({ plain: content.subarray(0, size), level })));
  const stdin = Buffer.concat(pieces.map(({ plain, level }) => gzipSync(plain, { level })));
  assert.ok(Buffer.concat(pieces.map(({ plain }) => plain)).equals((await runUtility({ run: ['zcat'], stdin })).stdoutBytes));
});

for (const [fromEnd, complaint] of [[8, 'crc error'], [4, 'length error']] as const) {
  test(`after a ${complaint}, gunzip keeps the original`, async () => {
    const damaged = gzipSync(content);
    damaged[damaged.length - fromEnd] ^= 1;
    const { stderr, status, after } = await runUtility({ run: ['gunzip', 'x.gz'], files: { 'x.gz': damaged }, after: { x: null, 'x.gz': '' } });
    assert.equal([stderr, status, after.x, after['x.gz']?.length], [`\ngzip: x.gz: invalid compressed data--${complaint}\n`, 1, null, damaged.length]);
  });
}

test('expanding meets the limit on file bytes', async () => {
  const files = { 'x.gz': gzipSync(Buffer.alloc(20 << 20)) };
  assert.is((await runUtility({ run: ['gunzip', 'x.gz'], files }, { limits: { fileBytes: 1 << 20 } })).limit, 'fileBytes');
});

test.run();
