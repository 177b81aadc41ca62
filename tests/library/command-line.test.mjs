import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { withFolder } from '../support/folders.ts';

const COMMAND = fileURLToPath(new URL('../../dist/wabash.cjs', import.meta.url));
const FILES = { 'data/a': 'a\n', 'script.sh': 'echo "$1"; cat /d/a; echo b >/d/a' };

for (const [args, expected] of [
  [['--sandbox', '-c', 'pwd; cat; echo ${OUTER-unset} >&2; exit 3'], { stdout: '/home/user\necho input\n', stderr: 'unset\n', status: 3 }],
  [['--posix', '--sandbox'], { stdout: 'input\n' }],
  [['--sandbox', '--mount', 'data:/d:rw', '-o', 'errexit', 'script.sh', '--mount'], { stdout: '--mount\na\n', after: 'b\n' }],
  [['--mount=data:/d:overlay', '--sandbox', 'script.sh'], { stdout: '\na\n' }],
  [['--sandbox', '--mount', '.:/w', '--mount', 'data:/d', 'script.sh'],
    { stdout: '\na\n', stderr: 'script.sh: line 1: /d/a: Read-only file system\n', status: 1 }],
  [['--sandbox', 'missing'], { stderr: 'bash: missing: No such file or directory\n', status: 127 }],
  [['--sandbox', '--mount', 'missing:/d'], { stderr: "wabash: ENOENT: no such file or directory, mount 'missing'\n", status: 2 }],
  [['--sandbox', '--mount', 'data:/d:wr'], { stderr: 'wabash: --mount: expected HOST:GUEST[:ro|rw|overlay], with an absolute GUEST\n', status: 2 }],
  [['--mount', 'data:/d', '-c', 'echo ran'], { stderr: 'wabash: --mount: needs --sandbox\n', status: 2 }],
]) {
  test(args.join(' '), () => withFolder(FILES, async (cwd) => {
    const settings = { cwd, input: 'echo input\n', env: { OUTER: 'set' }, encoding: 'utf8', timeout: 60_000 };
    const { stdout, stderr, status } = spawnSync(process.execPath, ['--', COMMAND, ...args], settings);
    const after = fs.readFileSync(`${cwd}/data/a`, 'utf8');
    assert.equal({ stdout, stderr, status, after }, { stdout: '', stderr: '', status: 0, after: 'a\n', ...expected });
  }));
}

test.run();
