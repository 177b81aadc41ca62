// The sandbox and the machine's archivers read each other's work.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { withFolder } from '../support/folders.ts';
import { runUtility } from '../support/utilities.ts';

/** Code, tables and text: enough for every kind of block. */
const content = fs.readFileSync(new URL('../../dist/core.wasm', import.meta.url)).subarray(0, 600_000);

function onMachine(script: string, input: Uint8Array): Promise<Buffer> {
  return withFolder({}, async (cwd) => execFileSync('bash', ['-ec', script], { cwd, input, maxBuffer: 1 << 26 }));
}

async function inSandbox(script: string, stdin: Uint8Array): Promise<Buffer> {
  const { stdoutBytes, stderr, status } = await runUtility({ run: ['bash', '-ec', script], stdin });
  assert.equal([stderr, status], ['', 0]);
  return Buffer.from(stdoutBytes);
}

const LONG = 'n=$(printf %0200d)é';
const ZIP_READER = 'cat >z.zip; unzip -q z; cat f';

for (const [writer, reader] of [
  ['bzip2 -1', 'bzcat'],
  ['xz -9e -C sha256', 'xzcat'],
  ['xz -C crc32 -T2 --block-size=100k --lzma2=lc=1,lp=2,pb=1,dict=4k', 'xzcat'],
  ['zstd -19', 'zstdcat'],
  ['zstd --fast=3 --no-check', 'zstdcat'],
  ['zstd --zstd=wlog=10', 'zstdcat'],
  ['cat >f; tar cj f', 'tar xj; cat f'],
  ['cat >f; tar cJ f', 'tar xO'],
  ['cat >f; tar c --zstd f', 'tar xO --zstd'],
  [`${LONG}; cat >$n; tar c --posix $n`, `${LONG}; tar x; cat $n`],
  ['cat >f; for n in {1..40}; do truncate -s +64K s; echo $n >>s; done; tar cS s f', 'tar x; [ $(tr -d "\\0" <s | wc -l) = 40 ]; cat f'],
  ['cat >f; zip -q - f | cat', ZIP_READER],
  ['cat >f; zip -q -fz z f; cat z.zip', ZIP_READER],
  ['cat >f; zip -q -Z bzip2 z f; cat z.zip', ZIP_READER],
  ['cat >f; zip -q - f | cat', 'cat >z.zip; echo >g; zip -q z g; unzip -p z f'],
]) {
  test(`the sandbox reads ${writer}`, async () => assert.ok((await inSandbox(reader, await onMachine(writer, content))).equals(content)));
}

for (const [writer, reader] of [
  ['cat >f; mkdir d; ln -s f l; zip -qy z d l f; echo >g; zip -q z g; cat z.zip', 'cat >z.zip; unzip -q z; cat l'],
  [`${LONG}; cat >$n; ln -s $n l; tar cz --posix $n l`, 'tar xz; cat l'],
]) {
  test(`the machine reads ${writer}`, async () => assert.ok((await onMachine(reader, await inSandbox(writer, content))).equals(content)));
}

test.run();
