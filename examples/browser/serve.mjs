// Bundles the page and serves it, on this machine only.
//   node examples/browser/serve.mjs [PORT]
import { fileURLToPath } from 'node:url';
import { context } from 'esbuild';

const bundler = await context({
  absWorkingDir: fileURLToPath(new URL('.', import.meta.url)), entryPoints: ['index.html', 'main.js'], outdir: 'site',
  bundle: true, format: 'esm', loader: { '.html': 'copy', '.sh': 'text' }, write: false,
});
const { port } = await bundler.serve({ host: '127.0.0.1', port: Number(process.argv[2] ?? 8000) });
console.log(`http://127.0.0.1:${port}/`);
