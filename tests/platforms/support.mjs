import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { inTemporaryFolder } from '../support/scripts.mjs';

export const inProject = (name) => fileURLToPath(new URL(`../../${name}`, import.meta.url));

export const SMOKE_RESULTS = ['A\nB\n/mounted/wabash.wasm\ny\n', 'kept 42\n', 'timeMs'];

/** That of jobs.sh. */
export const JOBS_OUTPUT = 'y\n141 0\n20000\nHI\na\nb\nfive\nkilled 143\njob 3\ntrapped\nnested\n';

/** Returns the standard output, and throws if the program fails. */
export function output([program, ...args], options) {
  return execFileSync(program, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'], timeout: 1_200_000, ...options });
}

/** The bytes of a WASI command. Needs Debian's clang and wasi-libc. */
export function compileC(source) {
  return inTemporaryFolder((folder) => {
    output(['clang', '--target=wasm32-wasi', '--sysroot=/usr', '-O1', '-o', `${folder}/program`, inProject(source)]);
    return fs.readFileSync(`${folder}/program`);
  });
}

const QUIET = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic', '--disable-gpu'];

function findChromium() {
  const candidates = process.env.PATH.split(path.delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => path.join(folder, name)));
  const found = candidates.find((file) => fs.existsSync(file));
  if (!found) throw new Error('chromium is not on PATH');
  return found;
}

export async function launchChromium() {
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath: findChromium(), args: QUIET });
}

/** Starts an example's server on a free port of the loopback address. */
export async function serveExample(name, ...args) {
  const script = inProject(`examples/${name}/serve.mjs`);
  const server = spawn(process.execPath, [script, '0', ...args], { stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = once(server, 'exit');
  const [line] = await Promise.race([once(server.stdout, 'data'), ended.then(() => [])]);
  if (!line) throw new Error(`the ${name} example's server did not start`);
  return {
    url: String(line).trim(),
    async stop() {
      server.kill();
      await ended;
    },
  };
}
