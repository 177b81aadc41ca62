// For behaviour that needs a process of its own: scripts that see all of harness.ts, bundled as the command line is.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

/** A temporary folder that lasts as long as the test file runs. */
export const folder = fs.realpathSync(fs.mkdtempSync(`${os.tmpdir()}/wabash-native-`));
process.on('exit', () => fs.rmSync(folder, { recursive: true }));

export const probeEnvironment = { PATH: process.env.PATH, NODE_PATH: fileURLToPath(new URL('../../node_modules', import.meta.url)) };

/** Returns the command that runs `code`. */
export function probeCommand(code: string): string[] {
  const bundle = `${folder}/harness.cjs`;
  if (!fs.existsSync(bundle)) {
    const entryPoints = [fileURLToPath(new URL('harness.ts', import.meta.url))];
    buildSync({ entryPoints, outfile: bundle, bundle: true, platform: 'node', external: ['koffi'] });
  }
  fs.writeFileSync(`${folder}/probe.cjs`, `with (require('./harness.cjs')) { const say = (...all) => write(1, all.join(' ') + '\\n'); ${code} }`);
  return [process.execPath, '--', `${folder}/probe.cjs`];
}

/** Runs `code` as the `"$@"` of a line of sh. */
export function probe(code: string, line = 'exec "$@"'): { stdout: string; stderr: string; end: number | string | null } {
  const { stdout, stderr, status, signal } = spawnSync('/bin/sh', ['-c', line, 'sh', ...probeCommand(code)], {
    cwd: folder, env: probeEnvironment, encoding: 'latin1', timeout: 60_000, killSignal: 'SIGKILL',
  });
  return { stdout, stderr, end: signal ?? status };
}
