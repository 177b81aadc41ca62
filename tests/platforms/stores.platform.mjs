// `wabash/stores`: R2 as Miniflare has it, and the origin private file system of Chromium, which must be on PATH.
import { once } from 'node:events';
import http from 'node:http';
import { build } from 'esbuild';
import { Miniflare } from 'miniflare';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Shell } from 'wabash';
import { directoryHandleStore, r2Store } from 'wabash/stores';
import { inProject, launchChromium } from './support.mjs';

const shellOver = (source) => Shell.create({ mounts: [{ path: '/m', source, mode: 'rw' }], cwd: '/m' });

/** Gives `use` a bucket that holds `objects`. They are put there by a Worker, which is much faster than from outside. */
async function withBucket(objects, use) {
  const script = `export default { async fetch(request, { FILES }) {
    for (const [key, text] of await request.json()) await FILES.put(key, text);
    return new Response();
  } }`;
  const miniflare = new Miniflare({ host: '127.0.0.1', cf: false, modules: true, script, r2Buckets: ['FILES'] });
  try {
    await fetch(await miniflare.ready, { method: 'POST', body: JSON.stringify(objects) });
    await use(await miniflare.getR2Bucket('FILES'));
  } finally {
    await miniflare.dispose();
  }
}

test('R2: a prefix is a folder, which can be read and changed', () => {
  const objects = [['app/src/é.txt', 'one\n'], ['app/marked/', ''], ['app/old', 'old\n'], ['apple', 'outside']];
  return withBucket(objects, async (bucket) => {
    const shell = await shellOver(r2Store(bucket, 'app'));
    const { stdout, stderr } = await shell.exec('find . -size -9; cat src/*; rmdir marked; mv old src; head -c 300000 /dev/zero >new');
    assert.equal([stdout, stderr], ['.\n./marked\n./old\n./src\n./src/é.txt\none\n', '']);
    const listed = (await bucket.list()).objects.map(({ key, size }) => `${key} ${size}`);
    assert.equal(listed, ['app/new 300000', 'app/src/old 4', 'app/src/é.txt 4', 'apple 7']);
    await bucket.put('app/src/old', 'new\n');
    assert.is((await shell.exec('cat src/old; wc -c <new')).stdout, 'new\n300000\n');
  });
});

test('R2: a listing of more than one page is whole', () => {
  const objects = Array.from({ length: 1010 }, (_, index) => [index % 10 ? `f${index}` : `f${index}/inner`, '']);
  return withBucket(objects, async (bucket) => {
    assert.ok((await bucket.list({ delimiter: '/' })).truncated);
    const { stdout } = await (await shellOver(r2Store(bucket))).exec('set -- *; echo $#; set -- */; echo $#');
    assert.is(stdout, '1010\n101\n');
  });
});

test('each store says what it needs', () => {
  assert.throws(() => r2Store(undefined), /needs the binding of an R2 bucket/);
  assert.throws(() => directoryHandleStore(Promise.resolve()), /needs the handle of a directory/);
});

/** Runs in the page. Each script gets a new shell, so all that it sees has come from the file system. */
async function runOnPrivateFiles(scripts) {
  const { Shell, directoryHandleStore } = await import('/library.js');
  const root = await navigator.storage.getDirectory();
  const outputs = [];
  for (const script of scripts) {
    const shell = await Shell.create({ mounts: [{ path: '/m', source: directoryHandleStore(root), mode: 'rw' }], cwd: '/m' });
    const { stdout, stderr } = await shell.exec(script);
    outputs.push(stdout + stderr);
  }
  const file = await (await (await root.getDirectoryHandle('moved')).getFileHandle('é.txt')).getFile();
  return [...outputs, await file.text()];
}

test('OPFS: files and folders are made, read, moved and removed', async () => {
  const contents = "export { Shell } from 'wabash'; export * from 'wabash/stores';";
  const { outputFiles } = await build({ stdin: { contents, resolveDir: inProject('tests') }, bundle: true, format: 'esm', write: false });
  const server = http.createServer(({ url }, response) => {
    const isLibrary = url === '/library.js';
    response.setHeader('content-type', isLibrary ? 'text/javascript' : 'text/html').end(isLibrary ? outputFiles[0].contents : '');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    const outputs = await page.evaluate(runOnPrivateFiles, [
      'mkdir -p a/b empty/inner turns; echo long text >a/é.txt; seq 100000 >a/b/large; : >turns/file',
      'find . -type d; wc -c a/b/large; tail -n 1 a/b/large; echo short >a/é.txt; mv a moved; rm -r moved/b turns; echo >turns',
      'find . -printf "%y %p\\n"',
    ]);
    assert.equal(outputs, [
      '',
      '.\n./a\n./a/b\n./empty\n./empty/inner\n./turns\n588895 a/b/large\n100000\n',
      'd .\nd ./empty\nd ./empty/inner\nd ./moved\nf ./moved/é.txt\nf ./turns\n',
      'short\n',
    ]);
  } finally {
    await browser.close();
    server.close();
  }
});

test.run();
