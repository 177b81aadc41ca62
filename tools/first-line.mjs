// The command's `#!` line uses `env -S`, which BusyBox lacks. There, as in Alpine, installing and building give it a plain one.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';

export function adaptFirstLine(command, env = '/usr/bin/env') {
  if (!fs.existsSync(command) || spawnSync(env, ['-S', 'true']).status === 0) return;
  const text = fs.readFileSync(command, 'utf8');
  // Some package managers share one file among all their projects, so it is replaced and not changed.
  fs.writeFileSync(`${command}.new`, text.replace(/^#!.*/, '#!/usr/bin/env node'), { mode: 0o755 });
  fs.renameSync(`${command}.new`, command);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) adaptFirstLine('dist/wabash.cjs');
