// Runs a conformance case in a fresh sandbox: run.mjs --adapter tests/sandbox-adapter.mjs --batch
import { Shell } from 'wabash';
import { commands as git } from 'wabash/extras/git';
import { commands as node } from 'wabash/extras/node';
import { commands as sqlite } from 'wabash/extras/sqlite';
import { commands as yq } from 'wabash/extras/yq';

const commands = [...git, ...node, ...sqlite, ...yq];

export default async function runCase({ script, cwd, env, folders, programs }) {
  const files = Object.fromEntries([
    ...folders.map((path) => [path, { directory: true }]),
    ...Object.entries(programs).map(([path, content]) => [path, { content, mode: 0o755 }]),
  ]);
  const shell = await Shell.create({ commands, files, cwd, env, limits: { timeMs: 10_000 } });
  const { stdoutBytes, stderrBytes, exitCode } = await shell.exec(script);
  return { stdout: stdoutBytes, stderr: stderrBytes, status: exitCode };
}
