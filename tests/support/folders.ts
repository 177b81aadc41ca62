import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Calls `use` with a temporary folder that holds `files`, and removes it afterwards, whatever its modes have become. */
export async function withFolder<Result>(files: Record<string, string>, use: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'wabash-')));
  try {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      fs.writeFileSync(path.join(folder, name), content);
    }
    return await use(folder);
  } finally {
    spawnSync('chmod', ['-R', 'u+rwx', folder]);
    fs.rmSync(folder, { recursive: true });
  }
}
