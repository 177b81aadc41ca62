// Bundles the Worker and serves it with workerd, on this machine only.
//   node examples/worker/serve.mjs [PORT [FOLDER]]    The folder keeps the bundle and the sessions.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const [port = '8787', folder = here('../../build/worker')] = process.argv.slice(2);

await build({
  entryPoints: [here('worker.js')], outdir: folder, bundle: true, format: 'esm', conditions: ['workerd'],
  external: ['cloudflare:workers'], loader: { '.wasm': 'copy' }, assetNames: '[name]',
});
fs.mkdirSync(path.join(folder, 'storage'), { recursive: true });
fs.copyFileSync(here('workerd.capnp'), path.join(folder, 'workerd.capnp'));

const workerd = createRequire(import.meta.url)('workerd').default;
const options = [`--socket-addr=http=127.0.0.1:${port}`, '--control-fd=3'];
const server = spawn(workerd, ['serve', 'workerd.capnp', ...options], { cwd: folder, stdio: ['ignore', 'inherit', 'inherit', 'pipe'] });
server.stdio[3].once('data', (event) => console.log(`http://127.0.0.1:${JSON.parse(event).port}/`));
server.on('exit', (status) => (process.exitCode = status ?? 0));
// Every answer was stored before it was sent, so there is nothing to wait for.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => server.kill('SIGKILL'));
