// How esbuild bundles the page.
import { fileURLToPath } from 'node:url';

export const settings = {
  absWorkingDir: fileURLToPath(new URL('.', import.meta.url)),
  entryPoints: ['index.html', 'main.js'],
  bundle: true,
  format: 'esm',
  loader: { '.html': 'copy', '.sh': 'text' },
};
