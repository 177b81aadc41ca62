import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Shell as FullShell } from 'wabash';
import { commands as archives } from 'wabash/extras/archives';
import { commands as awk } from 'wabash/extras/awk';
import { commands as curl } from 'wabash/extras/curl';
import { commands as perlGrep } from 'wabash/extras/grep-perl';
import { commands as jq } from 'wabash/extras/jq';
import { Shell } from 'wabash/lite';
import { expect } from './support.mjs';

/** As an application's bundler would see the package. A `node:` import would fail it. */
async function bundled(entry, condition) {
  const { outputFiles } = await build({
    stdin: { contents: `export * from '${entry}';`, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
    bundle: true, minify: true, format: 'esm', platform: 'browser', conditions: [condition], loader: { '.wasm': 'copy' }, outdir: 'out', write: false,
  });
  return {
    code: outputFiles.find(({ path }) => path.endsWith('.js')).text,
    size: outputFiles.reduce((size, { contents }) => size + gzipSync(contents).length, 0),
  };
}

async function importBrowserBundle() {
  const { code } = await bundled('wabash', 'browser');
  return import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`);
}

// The aim is 500 KB, which it misses. Until it is met, this keeps the bundle from growing.
test('the edge bundle is under 545 KB gzipped, and the lite one well below', async () => {
  const [full, lite] = [await bundled('wabash', 'workerd'), await bundled('wabash/lite', 'workerd')];
  assert.ok(full.size < 545_000, `${full.size} bytes`);
  assert.ok(lite.size < full.size - 30_000, `${lite.size} bytes`);
  assert.not.match(full.code, /WebAssembly\.compile|new WebAssembly\.Module|new Function\(|SharedArrayBuffer/);
});

test("the browser's bundle needs no other file", async () => {
  const library = await importBrowserBundle();
  await expect((await library.Shell.create()).exec('echo hi | rev'), 'ih\n');
  assert.match(await library.Shell.create({ mounts: [{ path: '/m', source: '.' }] }).catch(String), 'no real folders');
});

test('without wabash/terminal, an edge bundle has a plain prompt and history, but no bind', async () => {
  const shell = await (await importBrowserBundle()).Shell.create();
  const result = await shell.exec('PS1="$ " bash -i', { stdin: 'if :\nthen echo a; fi\n!!\nhistory 2\nbind -l\n' });
  assert.is(result.stdout, 'a\na\n    2  if :; then echo a; fi\n    3  history 2\n');
  assert.match(result.stderr, /\$ > \$ .*bind: line editing needs wabash\/terminal to be imported\n\$ exit\n$/s);
});

test('the extras are all that the lite shell lacks', async () => {
  const script = 'echo a1 | grep -oP "\\d" | awk "{ print \\$1 + 1 }" | gzip | zcat | jq ". * 2"; ls /bin/';
  await expect((await Shell.create()).exec('type -t awk jq tar curl; grep -oP "\\d" <<<a1; sed s/a/b/ <<<a'), '1\nb\n');
  const extended = await Shell.create({ commands: [...archives, ...awk, ...curl, ...perlGrep, ...jq] });
  const { stdout } = await (await FullShell.create()).exec(script);
  assert.match(stdout, /^4\n/);
  await expect(extended.exec(script), stdout);
});

test.run();
