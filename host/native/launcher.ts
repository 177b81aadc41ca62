// The file that BASH names. The command's own `#!` line looks for Node on PATH, and Node obeys NODE_OPTIONS; but scripts
// change both, and still expect `find -exec "$BASH"` to work. So a second file, beside the command, names this very Node.
import { existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import type { ByteString } from '../core/bytes.ts';
import { crc32 } from '../core/crc32.ts';

const HIDDEN = 'WABASH_NODE_OPTIONS=';
/** Linux reads no more of a `#!` line. */
const LONGEST_LINE = 255;

/** Undefined if there is none, and none can be written. `command` is the real path of the command. */
export function findLauncher(command: string): string | undefined {
  const line = `#!/usr/bin/env -S -u NODE_OPTIONS ${HIDDEN}\${NODE_OPTIONS} '${process.execPath}' --`;
  const bytes = Buffer.from(line);
  const folder = `${command.slice(0, command.lastIndexOf('/'))}/launchers/${crc32(bytes).toString(16)}`;
  const path = `${folder}/bash`;
  if (existsSync(path)) return path;
  if (bytes.length > LONGEST_LINE || /['\\=\n]/.test(process.execPath)) return undefined;
  const umask = process.umask(0o022);
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(`${folder}/package.json`, '{ "type": "commonjs" }\n');
    writeFileSync(`${path}.${process.pid}`, `${line}\nrequire('../../wabash.cjs');\n`, { mode: 0o755 });
    renameSync(`${path}.${process.pid}`, path);
    return path;
  } catch {
    return undefined;
  } finally {
    process.umask(umask);
  }
}

/** Gives the script back the NODE_OPTIONS that the launcher has kept from Node. */
export function revealNodeOptions(environment: ByteString[]): ByteString[] {
  return environment.filter((entry) => entry !== HIDDEN).map((entry) => (entry.startsWith(HIDDEN) ? entry.replace('WABASH_', '') : entry));
}
