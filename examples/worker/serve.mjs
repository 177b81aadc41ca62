// Bundles the Worker and serves it with Miniflare, on this machine only, as wrangler.json describes it.
//   TOKEN=secret node examples/worker/serve.mjs [PORT [FOLDER]]
// The folder keeps the bundle, the sessions and the bucket.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { Miniflare } from 'miniflare';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const [port = '8787', folder = here('../../build/worker')] = process.argv.slice(2);
const config = JSON.parse(fs.readFileSync(here('wrangler.json'), 'utf8'));
const withSql = config.migrations.flatMap((migration) => migration.new_sqlite_classes);

await build({
  entryPoints: [here(config.main)], outdir: folder, bundle: true, format: 'esm', conditions: ['workerd'],
  external: ['cloudflare:workers'], loader: { '.wasm': 'copy' }, assetNames: '[name]',
});

const server = new Miniflare({
  host: '127.0.0.1',
  port: Number(port),
  cf: false, // It would otherwise download a sample of `request.cf`.
  defaultPersistRoot: path.join(folder, 'storage'),
  compatibilityDate: config.compatibility_date,
  modulesRoot: folder,
  modules: [
    { type: 'ESModule', path: path.join(folder, config.main) },
    { type: 'CompiledWasm', path: path.join(folder, 'core.wasm') },
  ],
  bindings: { TOKEN: process.env.TOKEN ?? '' },
  r2Buckets: Object.fromEntries(config.r2_buckets.map((bucket) => [bucket.binding, bucket.bucket_name])),
  durableObjects: Object.fromEntries(config.durable_objects.bindings.map(({ name, class_name: className }) => (
    [name, { className, useSQLite: withSql.includes(className) }]))),
});
console.log(String(await server.ready));
