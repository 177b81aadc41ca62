// Builds the page as static files, which any host can serve.
//   node examples/browser/build.mjs [FOLDER]
import path from 'node:path';
import { build } from 'esbuild';
import { settings } from './settings.mjs';

const outdir = path.resolve(process.argv[2] ?? 'build/page');
await build({ ...settings, outdir, minify: true });
console.log(outdir);
