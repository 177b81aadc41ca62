// Bundles the page and serves it, on this machine only.
//   node examples/browser/serve.mjs [PORT]
import { context } from 'esbuild';
import { settings } from './settings.mjs';

const bundler = await context({ ...settings, outdir: 'site', write: false });
const { port } = await bundler.serve({ host: '127.0.0.1', port: Number(process.argv[2] ?? 8000) });
console.log(`http://127.0.0.1:${port}/`);
