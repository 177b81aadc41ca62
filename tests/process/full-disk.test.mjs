// A write that fails must fail its command before anything that depends on it runs, although output is held back.
import { spawnSync } from 'node:child_process';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { executable, inTemporaryFolder, onReference } from '../support/scripts.mjs';

/** `fill` writes 10 KB, which is more than there is room for, but so little that all of it could be held back. */
const PRELUDE = 'trap "" XFSZ; fill() { for i in {1..1000}; do echo 123456789; done; }; ';
const ROWS = [
  ['set -e; for i in {1..1000}; do echo 123456789; done >new; echo goes on', '', 1],
  ['set -e; for ((i = 0; i < 1000; i++)); do printf "%9s\\n" $i; : $i; done >new; echo goes on', '', 1],
  ['set -e; trap \'echo $((i < 1000)) >&3\' EXIT; exec 3>&1; fill >new', '1\n', 1],
  ['set -E; exec 3>&1; trap \'echo "$BASH_COMMAND" >&3; exit 5\' ERR; { fill; :; } >new; echo goes on', 'echo 123456789\n', 5],
  ['for i in {1..1000}; do echo 123456789 || break; done >new; echo $((i < 1000))', '1\n'],
  ['i=0; while echo 123456789 && ((++i < 1000)); do :; done >new; echo $((i < 1000))', '1\n'],
  ['{ echo a; echo b; printf %9999s; } >new && echo goes on', '', 1],
  ['fill >new && echo goes on', '', 1],
  ['if fill >new; then echo goes on; fi; ! fill >new; echo $?', '0\n'],
  ['f() { fill; return; }; f >new; echo $?', '1\n'],
  ['f() { fill; return 0; }; f >new; echo $?', '0\n'],
  ['exec 3>&1 >new; fill; echo $? >&3', '1\n'],
  ['exec 3>new; fill >&3; status=$?; echo $status', '1\n'],
  ['exec 3>new; fill >&3; echo ${PIPESTATUS[0]}', '1\n'],
  ['exec 3>new; echo a >&3; command printf %9999s >&3; (echo $?)', '1\n'],
  ['exec 3>new; echo a >&3; eval "builtin printf %9999s" >&3; echo "$(echo $?)"', '1\n'],
  ['exec 3>new; n=0; while ((n++ < 2)) && echo a >/dev/null || { echo b; false; }; do fill >&3; done; echo $?', 'b\n1\n'],
  ['printf -v x %9999s; history -s "a$x"; for list in "declare -p x" history; do { echo a; $list; } >new || echo failed; done',
    'failed\nfailed\n'],
  ['(fill) >new; echo $?; (fill >new; exit); echo $?; x=$(fill >new); echo $?', '1\n1\n1\n'],
  ['fill >new & wait $!; echo $?', '1\n'],
  ['set -o pipefail; fill >new | :; echo $? ${PIPESTATUS[@]}', '1 1 0\n'],
  ['exec >new; fill', '', 1],
  ['trap \'echo $? >&3\' EXIT; exec 3>&1 >new; fill', '1\n', 1],
  ['exec 3>&1; { fill; :; } 2>&3 >new | :; { { fill; :; } >new 2>&4; } 4>&1 | grep -c -m 1 "line 1: echo: write error"',
    /^(.*write error.*\n)+1\n$/],
  ['exec 2>&1; { fill; :; } >new 2>/dev/null; echo quiet', 'quiet\n'],
];

/** The words that run a command where a file can grow to 4 KB. */
const LIMITED = ['sh', '-c', 'ulimit -f 8; exec "$@"', 'sh'];
const SMALL_DISK = ['unshare', '--map-root-user', '--mount', 'sh', '-c', 'mount -t tmpfs -o size=4k none . && cd "$PWD" && exec "$@"', 'sh'];

function run([command, ...args]) {
  return inTemporaryFolder((cwd) => spawnSync(command, args, { cwd, encoding: 'utf8', timeout: 60_000 }));
}

function table(title, shell, isPossible = true) {
  const test = suite(title);
  for (const [script, stdout, status = 0] of ROWS) {
    (isPossible ? test : test.skip)(script, () => {
      const result = run([...shell, '-c', PRELUDE + script]);
      if (stdout instanceof RegExp) assert.match(result.stdout, stdout);
      else assert.is(result.stdout, stdout);
      assert.is(result.status, status);
    });
  }
  test.run();
}

table('on a full disk', [...SMALL_DISK, executable], run([...SMALL_DISK, 'true']).status === 0);
table('under an inherited limit on the size of files', [...LIMITED, executable]);
if (!onReference) table('in a mount of the sandbox', [...LIMITED, executable, '--sandbox', '--mount', '.:/work:rw']);

const test = suite('SIGXFSZ');
test('ends the shell before its next command', () => {
  const result = run([...LIMITED, executable, '-c', 'ulimit -c 0; for i in {1..1000}; do echo 123456789; done >new; /bin/echo goes on']);
  assert.equal([result.stdout, result.signal], ['', 'SIGXFSZ']);
});
test.run();
