// Runs a conformance case in a fresh sandbox: run.mjs --adapter tests/sandbox-adapter.mjs --batch
import { Shell } from 'wabash';

export default async function runCase({ script, cwd, env, folders, programs }) {
  const files = Object.fromEntries([
    ...folders.map((path) => [path, { directory: true }]),
    ...Object.entries(programs).map(([path, content]) => [path, { content, mode: 0o755 }]),
  ]);
  const shell = await Shell.create({ files, cwd, env, limits: { timeMs: 10_000 } });
  const { stdoutBytes, stderrBytes, exitCode } = await shell.exec(script);
  return { stdout: stdoutBytes, stderr: stderrBytes, status: exitCode };
}
