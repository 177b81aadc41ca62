// The WASI runtimes under which the standalone module is tested. Each runs it in the folder /workspace.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { Wasmer } from '@wasmer/sdk/node';
import wasmerWasi from 'wasmer-wasi-1';
import { inTemporaryFolder } from '../support/scripts.mjs';

const modulePath = fileURLToPath(new URL('../../dist/wabash.wasm', import.meta.url));
export const moduleBytes = fs.readFileSync(modulePath);
const launcher = fileURLToPath(new URL('../../tools/standalone.mjs', import.meta.url));
const FOLDER = '/workspace';

function runProcess([program, ...args], { files = {}, input = '', prepare, env = {} }) {
  return inTemporaryFolder((cwd) => {
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
      fs.writeFileSync(path.join(cwd, name), text);
    }
    prepare?.(cwd);
    const { stdout, stderr, status, error } = spawnSync(program, args, { cwd, input, env, encoding: 'utf8', timeout: 60_000, killSignal: 'SIGKILL' });
    if (error && error.code !== 'EPIPE') throw error;
    return { stdout: stdout.replaceAll(cwd, FOLDER), stderr, status };
  });
}

export function runUnderNode(args, settings = {}) {
  return runProcess([process.execPath, '--no-warnings', '--', launcher, ...args], settings);
}

/**
 * Needs `wasmer` on PATH, which keeps the compiled module in `home`. `through` is a command that starts it, and `what` has
 * the module or package with Wasmer's options for it.
 */
export function runUnderWasmer(args, { home, through = [], what = ['--env', `PWD=${FOLDER}`, modulePath], ...settings }) {
  const command = [...through, 'wasmer', 'run', '--volume', `.:${FOLDER}`, ...what, '--', ...args];
  return runProcess(command, { ...settings, env: { PATH: process.env.PATH, WASMER_DIR: home } });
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
