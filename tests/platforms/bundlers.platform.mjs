// An application on the packed package, bundled with no setting of ours, and run where there is no node_modules.
// Needs vite, wrangler and Chromium on PATH, and the npm registry.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { Miniflare } from 'miniflare';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { withMcpClient } from '../support/mcp-client.mjs';
import { inProject, launchChromium, output } from './support.mjs';

const EXPECTED = '42\nA\n';
const COMPATIBILITY_DATE = '2026-01-01';
const SOURCES = {
  'package.json': '{ "type": "module" }',
  'app.js': `import { Shell } from 'wabash';
    import { bashTool } from 'wabash/agents';
    import { commands } from 'wabash/extras/sqlite';
    const script = 'sqlite3 :memory: "select 6" | jq ". * 7"; for ((i = 0; i < 2000000; i++)); do :; done; echo a | tr a A; ls /mounted/ 2>&-';
    export async function answer(options) {
      const tool = bashTool(await Shell.create({ commands, ...options }));
      const { stdout, stderr } = await tool.execute({ command: script });
      return stdout + stderr;
    }`,
  'server.js': `import { answer } from './app.js';
    answer({ mounts: [{ path: '/mounted', source: 'data' }] }).then((text) => process.stdout.write(text));`,
  'worker.js': `import { answer } from './app.js';
    export default { fetch: async () => new Response(await answer()) };`,
  // The globals are as Next.js sets them.
  'edge.js': `export { default } from './worker.js';
    Object.assign(globalThis, { EdgeRuntime: 'edge-runtime', setImmediate() { throw new Error('not supported'); } });`,
  'index.html': `<script type="module">
    import { answer } from './app.js';
    import { Shell } from 'wabash';
    const shell = await Shell.create({ env: { URL: location.href }, network: { allow: [location.origin] } });
    const { stdout, stderr } = await shell.exec('curl -sI $URL | head -c 12; curl -sb a=b $URL');
    window.downloaded = stdout + stderr;
    answer().catch(String).then((text) => (window.answer = text));
  </script>`,
};

const root = fs.mkdtempSync(path.join(os.tmpdir(), 'wabash-bundlers-'));
const app = path.join(root, 'app');
const run = (program, args, env) => promisify(execFile)(program, args, { cwd: app, env: { ...process.env, ...env } });

/** Without its scripts, since packing would build anew under the other tests. */
function pack() {
  const cwd = path.join(root, 'package');
  const manifest = JSON.parse(fs.readFileSync(inProject('package.json')));
  fs.cpSync(inProject('dist'), path.join(cwd, 'dist'), { recursive: true });
  fs.writeFileSync(path.join(cwd, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  return path.join(cwd, output(['npm', 'pack', '--silent'], { cwd }).trim());
}

async function withServer(handle, use) {
  const server = http.createServer(handle).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return use(`http://127.0.0.1:${server.address().port}`).finally(() => server.close());
}

function assertRunsOnNode(file) {
  // The application may well have a file of this name.
  fs.writeFileSync(path.join(path.dirname(file), 'core.wasm'), 'not ours');
  assert.is(output([process.execPath, file], { cwd: root }), `${EXPECTED}file\n`);
}

test.before(() => {
  for (const folder of [app, path.join(root, 'data')]) fs.mkdirSync(folder);
  fs.writeFileSync(path.join(root, 'data/file'), '');
  for (const [name, text] of Object.entries(SOURCES)) fs.writeFileSync(path.join(app, name), text);
  output(['npm', 'install', '--prefix', app, '--no-audit', '--no-fund', '--prefer-offline', pack()], { cwd: app });
});
test.after(() => fs.rmSync(root, { recursive: true }));

for (const [format, name] of [['esm', 'server.mjs'], ['cjs', 'server.cjs']]) {
  test(`esbuild for Node, as ${format}`, async () => {
    const outfile = path.join(root, format, name);
    const { warnings } = await build({ entryPoints: [path.join(app, 'server.js')], bundle: true, platform: 'node', format, outfile });
    assert.equal(warnings, []);
    assertRunsOnNode(outfile);
  });
}

test('Vite for a server, with the package left out', async () => {
  await run('vite', ['build', '--ssr', 'server.js', '--outDir', 'ssr']);
  assertRunsOnNode(path.join(app, 'ssr/server.js'));
});

test('Vite for a server, with the package inside', async () => {
  const outDir = path.join(root, 'ssr');
  fs.writeFileSync(path.join(app, 'whole.config.js'), 'export default { ssr: { noExternal: true } };');
  await run('vite', ['build', '--config', 'whole.config.js', '--ssr', 'server.js', '--outDir', outDir]);
  fs.writeFileSync(path.join(outDir, 'package.json'), SOURCES['package.json']);
  assertRunsOnNode(path.join(outDir, 'server.js'));
});

test('Vite for a browser', async () => {
  const outDir = path.join(root, 'site');
  await run('vite', ['build', '--outDir', outDir]);
  function serve({ url }, response) {
    response.setHeader('content-type', url.endsWith('.js') ? 'text/javascript' : 'text/html');
    fs.readFile(path.join(outDir, url), (_, content) => response.end(content));
  }
  const browser = await launchChromium();
  await withServer(serve, async (origin) => {
    const page = await browser.newPage();
    await page.goto(`${origin}/index.html`);
    const answer = await page.waitForFunction(() => window.answer, null, { timeout: 90_000 });
    assert.is(await answer.jsonValue(), EXPECTED);
    assert.match(await page.evaluate(() => window.downloaded), /^HTTP\/1.1 200curl: .* does not send the header cookie\n$/);
  }).finally(() => browser.close());
});

/** Its reports and its check for updates are off. Whatever else it might ask of the world comes to a server here, and fails the test. */
async function bundleWithWrangler(entry, outdir, settings) {
  const asked = [];
  let report;
  await withServer(({ url }, response) => response.end(void asked.push(url)), async (origin) => {
    const quiet = { WRANGLER_SEND_METRICS: 'false', WRANGLER_SEND_ERROR_REPORTS: 'false', WRANGLER_HIDE_BANNER: 'true' };
    const local = { XDG_CONFIG_HOME: root, npm_config_registry: origin, https_proxy: origin, HTTPS_PROXY: origin };
    const options = ['--dry-run', '--name', 'app', '--compatibility-date', COMPATIBILITY_DATE, '--outdir', outdir];
    report = (await run('wrangler', ['deploy', entry, ...options], { NO_COLOR: '1', ...quiet, ...local, ...settings })).stdout;
  });
  assert.equal(asked, []);
  return report;
}

/** workerd forbids compiling WebAssembly from bytes, as Vercel's edge runtime does. */
async function assertRunsOnWorkerd(entry, folder) {
  const compiled = fs.readdirSync(folder).filter((name) => name.includes('.wasm'));
  const moduleOf = (type) => (name) => ({ type, path: path.join(folder, name) });
  const modules = [moduleOf('ESModule')(entry), ...compiled.map(moduleOf('CompiledWasm'))];
  const worker = new Miniflare({ modules, modulesRoot: folder, compatibilityDate: COMPATIBILITY_DATE, cf: false });
  try {
    assert.is(await (await worker.dispatchFetch('http://app.test/')).text(), EXPECTED);
  } finally {
    await worker.dispose();
  }
}

test('Wrangler', async () => {
  await bundleWithWrangler('worker.js', path.join(root, 'worker'));
  await assertRunsOnWorkerd('worker.js', path.join(root, 'worker'));
});

test('Wrangler takes the Worker example and its configuration', async () => {
  fs.cpSync(inProject('examples/worker'), path.join(app, 'example'), { recursive: true });
  const report = await bundleWithWrangler('example/worker.js', path.join(root, 'example'));
  assert.match(report, /env\.SESSIONS \(Session\) +Durable Object\s+env\.FILES \(shell-files\) +R2 Bucket/);
});

test('the edge-light condition', async () => {
  const folder = path.join(root, 'edge');
  await bundleWithWrangler('edge.js', folder, { WRANGLER_BUILD_CONDITIONS: 'edge-light,browser' });
  const code = fs.readFileSync(path.join(folder, 'edge.js'), 'utf8');
  assert.match(code, 'index.edge-light.js');
  assert.not.match(code, /WebAssembly\.compile|new WebAssembly\.Module|new Function\(/);
  await assertRunsOnWorkerd('edge.js', folder);
});

test('the installed command serves MCP, though the SDK is not installed', async () => {
  assert.not(fs.existsSync(path.join(app, 'node_modules/@modelcontextprotocol')));
  await withMcpClient(path.join(app, 'node_modules/.bin/wabash'), ['--mount', `${root}/data:/data`], async (client) => {
    assert.is((await client.callTool({ name: 'bash', arguments: { command: 'ls' } })).content[0].text, 'file\n');
  });
});

test.run();
