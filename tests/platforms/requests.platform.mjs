// One shell at the top of a Worker's module, which requests share.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { Miniflare } from 'miniflare';
import { test } from 'uvu';
import * as assert from 'uvu/assert';

const WORKER = `
  import { Shell } from 'wabash';
  let shell;
  export default {
    async fetch(request) {
      shell ??= await Shell.create();
      const result = shell.exec(await request.text());
      return new Response(request.url.endsWith('/leave') ? '' : (await result).stdout);
    },
  };`;

async function startWorker(compatibilityDate) {
  const { outputFiles } = await build({
    stdin: { contents: WORKER, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
    bundle: true, format: 'esm', conditions: ['workerd'], loader: { '.wasm': 'copy' }, outdir: '/worker', write: false,
  });
  const modules = outputFiles.map(({ path, contents }) => ({ type: path.endsWith('.js') ? 'ESModule' : 'CompiledWasm', path, contents }));
  modules.sort((left, right) => right.type.localeCompare(left.type));
  return new Miniflare({ modulesRoot: '/worker', modules, compatibilityDate, cf: false });
}

// Since the second date, workerd no longer lets one request run the continuations of another.
for (const date of ['2024-06-01', '2025-06-01']) {
  test(`requests that overlap all finish, and one that leaves early blocks no other: ${date}`, async () => {
    const worker = await startWorker(date);
    const run = async (body, path = '') => (await worker.dispatchFetch(`http://worker/${path}`, { method: 'POST', body })).text();
    try {
      await run('count=0');
      const counts = await Promise.all([1, 2, 3, 4].map(() => run('seen=$count; sleep 0.05; echo $((count = seen + 1))')));
      assert.equal(counts.sort(), ['1\n', '2\n', '3\n', '4\n']);
      await run('begun=yes; sleep 99 | jq .; begun=finished', 'leave');
      await run('queued=yes', 'leave');
      assert.is(await run('sleep 0.01; echo $count $begun $queued | cat'), '4 yes\n');
    } finally {
      await worker.dispose();
    }
  });
}

test.run();
