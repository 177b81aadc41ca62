// Small inputs that stand for much work or memory: each ends at a limit or with a message, and loses nothing.
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { toBytes } from '../../host/core/bytes.ts';
import { BLANK, encodeHeader } from '../../host/utilities/archives/tar/header.ts';
import { type Row, runUtility } from '../support/utilities.ts';
import { bzip2Bomb, xzBomb } from './compressed-samples.ts';

const run = (script: string, files: Row['files'], limits = {}, after = {}) => runUtility({ run: ['bash', '-c', script], files, after }, { limits });
const repeated = (bytes: ArrayLike<number>, count: number) => Buffer.alloc(bytes.length * count, Uint8Array.from(bytes));
/** With a window of 2 GiB. */
const zstdOf = (blocks: Uint8Array) => Buffer.concat([Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, 0, 0xa8), blocks]);
const zstdBomb = zstdOf(repeated([2, 0, 0x10, 0], 10_000));

function withRecords(...records: string[]): Uint8Array {
  const text = records.map((record) => `${record.length + 4} ${record}\n`).join('');
  const extension = encodeHeader({ ...BLANK, type: 'x', size: text.length }, 'ustar') + text.padEnd(512, '\0');
  return toBytes(extension + encodeHeader({ ...BLANK, type: '0', path: 'f' }, 'ustar'));
}

const BOMBS: [string, Uint8Array][] = [
  ['bzcat b', repeated(bzip2Bomb, 100)],
  ['xzcat b', repeated(xzBomb, 1000)],
  ['zstdcat b', zstdBomb],
  ['zgrep -a . b', repeated(gzipSync('a\n'.repeat(1e6)), 100)],
  ['unzip -p b', zipSync({ zeros: new Uint8Array(20 << 20) })],
  ['tar xOf b', withRecords('GNU.sparse.size=999999999999999', 'GNU.sparse.map=0,0')],
];

for (const [command, b] of BOMBS) {
  test(`${command} meets the step limit`, async () => assert.is((await run(`${command} >/dev/null`, { b }, { steps: 100_000 })).limit, 'steps'));
  test(`${command} meets the file limit`, async () => assert.is((await run(`${command} >out`, { b }, { fileBytes: 2e6 })).limit, 'fileBytes'));
}

test('a window counts as it fills, not as it is declared', async () => {
  const limits = { memoryBytes: 8 << 20 };
  assert.is((await run('xzcat b | wc -c', { b: xzBomb }, limits)).stdout, '1000000\n');
  assert.is((await run('zstd -t b', { b: zstdBomb }, limits)).limit, 'memoryBytes');
});

test('a zstd block of 60,000 long copies is refused', async () => {
  const block = [8, 97, 255, 0x60, 0x6b, 0x54, 0, 2, 52, ...new Uint8Array(120_000), 1];
  const header = (block.length << 3) | 5;
  const b = zstdOf(Uint8Array.from([0x20, 0, 0, 1, 2, 3, 4, header & 255, (header >> 8) & 255, header >> 16, ...block]));
  assert.match((await run('zstd -t b', { b }, { steps: 100_000 })).stderr, 'format violated');
});

for (const map of ['5,0,1,0', '0,7', '1e99,0', 'x,y']) {
  test(`the sparse map ${map} is refused`, async () => {
    assert.match((await run('tar xf b', { b: withRecords('GNU.sparse.size=9', `GNU.sparse.map=${map}`) })).stderr, 'A header is damaged');
  });
}

const link = (target: string) => [toBytes(target), { os: 3, attrs: (0o120777 << 16) >>> 0 }] as const;
for (const [title, members] of Object.entries({
  'a name with ..': { '../outside': toBytes('new') },
  'a name with backslashes': { '..\\outside': toBytes('new') },
  'an absolute name': { '/tmp/work/outside': toBytes('new') },
  'a path through a link': { up: link('..'), 'up/outside': toBytes('new') },
  'a link through a link': { up: link('..'), 'up/outside': link('elsewhere') },
  'a path through a link that was there': { 'old/outside': toBytes('new') },
})) {
  test(`unzip stays inside with ${title}`, async () => {
    const files = { z: zipSync(members), outside: 'old', 'target/old': { symlink: '..' } };
    const { stdout } = await run('unzip -oq z -d target; echo $(($? > 0)); cat outside', files);
    assert.is(stdout, '1\nold');
  });
}

const LARGE = 'a line of text\n'.repeat(40_000);
for (const [script, content] of [
  [String.raw`printf '1d0\n< a line of text\n' | patch old.zip`, toBytes(LARGE)],
  ['tar rf old.zip small', toBytes(encodeHeader({ ...BLANK, type: '0', path: 'f', size: 512_000 }, 'gnu') + LARGE.slice(0, 512_000))],
  ['zip old small', zipSync({ f: toBytes(LARGE) }, { level: 0 })],
] as const) {
  test(`the old file survives the file limit: ${script}`, async () => {
    const { limit, after } = await run(script, { 'old.zip': content, small: 'x' }, { fileBytes: 900_000 }, { 'old.zip': '' });
    assert.is(limit, 'fileBytes');
    assert.ok(Buffer.from(after['old.zip']!).equals(content));
  });
}

test.run();
