// Needs Chromium on PATH.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { withFolder } from '../support/folders.ts';
import { EXPECTED } from './everyday.mjs';

const QUIET = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic', '--disable-gpu'];
const MODULES = ['core', 'sqlite', 'quickjs'].map((name) => `(name = "${name}.wasm", wasm = embed "${name}.wasm")`);
const CONFIGURATION = `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  services = [(name = "main", worker = .worker), (name = "internet", network = (allow = []))],
  sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
);
const worker :Workerd.Worker = (compatibilityDate = "2025-01-01", modules = [(name = "main.js", esModule = embed "main.js"), ${MODULES}]);`;

function bundle(code, settings) {
  const stdin = { contents: `import { useEach } from './everyday.mjs'; ${code}`, resolveDir: fileURLToPath(new URL('.', import.meta.url)) };
  return build({ stdin, bundle: true, ...settings });
}

test('the extras run in workerd, in one request after another', () => withFolder({ 'workerd.capnp': CONFIGURATION }, async (cwd) => {
  const settings = { format: 'esm', conditions: ['workerd'], loader: { '.wasm': 'copy' }, assetNames: '[name]', outfile: `${cwd}/main.js` };
  await bundle('export default { fetch: async () => Response.json(await useEach()) };', settings);
  const workerd = createRequire(import.meta.url)('workerd').default;
  const server = spawn(workerd, ['serve', 'workerd.capnp', '--control-fd=3'], { cwd, stdio: ['ignore', 'inherit', 'inherit', 'pipe'] });
  const ended = once(server, 'exit');
  try {
    const [event] = await Promise.race([once(server.stdio[3], 'data'), ended]);
    for (let round = 0; round < 2; round++) {
      const response = await fetch(`http://127.0.0.1:${JSON.parse(event).port}/`, { signal: AbortSignal.timeout(120_000) });
      assert.equal(await response.json(), EXPECTED);
    }
  } finally {
    server.kill('SIGKILL');
    await ended;
  }
}));

test('the extras run in Chromium, from one script', async () => {
  const { outputFiles: [{ text }] } = await bundle('globalThis.useEach = useEach;', { write: false });
  const browser = await chromium.launch({ executablePath: execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim(), args: QUIET });
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ content: text });
    assert.equal(await page.evaluate('useEach()'), EXPECTED);
  } finally {
    await browser.close();
  }
});

test.run();
