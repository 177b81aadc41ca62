// The WASI runtimes under which the standalone module is tested. Each runs it in the folder /workspace.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { Wasmer } from '@wasmer/sdk/node';
import wasmerWasi from 'wasmer-wasi-1';
import { inTemporaryFolder } from '../support/scripts.mjs';

export const moduleBytes = fs.readFileSync(new URL('../../dist/wabash.wasm', import.meta.url));
const launcher = fileURLToPath(new URL('../../tools/standalone.mjs', import.meta.url));
const FOLDER = '/workspace';

export function runUnderNode(args, { files = {}, input = '', prepare } = {}) {
  return inTemporaryFolder((cwd) => {
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
      fs.writeFileSync(path.join(cwd, name), text);
    }
    prepare?.(cwd);
    const result = spawnSync(process.execPath, ['--no-warnings', '--', launcher, ...args], { cwd, input, env: {}, encoding: 'utf8' });
    return { stdout: result.stdout.replaceAll(cwd, FOLDER), stderr: result.stderr, status: result.status };
  });
}

export async function runUnderWasmerWasi(args, { files, input }) {
  await wasmerWasi.init();
  const memory = new wasmerWasi.MemFS();
  const folders = new Set([FOLDER, ...Object.keys(files).map((name) => path.posix.dirname(`${FOLDER}/${name}`))]);
  for (const folder of folders) memory.createDir(folder);
  for (const [name, text] of Object.entries(files)) memory.open(`${FOLDER}/${name}`, { write: true, create: true }).writeString(text);
  const wasi = new wasmerWasi.WASI({ args: ['wabash', ...args], env: { PWD: FOLDER }, fs: memory });
  wasi.instantiate(await WebAssembly.compile(moduleBytes), {});
  wasi.setStdinString(input);
  const status = wasi.start();
  return { stdout: wasi.getStdoutString(), stderr: wasi.getStderrString(), status };
}

/** Wasmer itself. It compiles the module once, and must be closed. */
export async function startWasmerSdk() {
  const wasmer = new Wasmer({ cache: false });
  const program = await wasmer.packages.load(moduleBytes);
  return {
    async run(args, { files, input }) {
      const sandbox = await wasmer.sandboxes.create({ packages: [program], files, env: { PWD: FOLDER }, network: { mode: 'disabled' } });
      const output = await sandbox.command(program, args).run({ stdin: input, check: false }).finally(() => sandbox.close());
      return { stdout: output.stdout.text(), stderr: output.stderr.text(), status: output.exitCode };
    },
    close: () => wasmer.close(),
  };
}
