// Compiles dist/wabash.wasm with the `wasmer` on PATH, and writes a program that runs the result, for the conformance cases.
//   node tests/standalone/wasmer-runner.mjs [MODULE]    prints the program's path
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';

const inProject = (name) => fileURLToPath(new URL(`../../${name}`, import.meta.url));
const quote = (text) => `'${text.replaceAll("'", String.raw`'\''`)}'`;

const module = process.argv[2] ?? inProject('dist/wabash.wasm');
const folder = inProject('build/under-wasmer');
const wasmer = execFileSync('sh', ['-c', 'command -v wasmer'], { encoding: 'utf8' }).trim();
fs.mkdirSync(folder, { recursive: true });
execFileSync(wasmer, ['compile', module, '-o', `${folder}/bash`], { stdio: 'pipe' });
// A case has its programs and its home beside the folder that it starts in. The module's path becomes `$0`, so it is the
// bare name, which Wasmer would look up in its registry if there were no such file.
fs.writeFileSync(`${folder}/run`, `#!/bin/sh
case=\${PWD%/*}
test -f ${quote(`${folder}/bash`)} && exec env -C ${quote(folder)} ${quote(wasmer)} run \\
  --wasmer-dir "$case/wasmer" --volume "$case:$case" --forward-host-env bash -- "$@"
`, { mode: 0o755 });
console.log(`${folder}/run`);
