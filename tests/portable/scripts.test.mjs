// The portable host, as it works with /proc and as it works without.
import { fileURLToPath } from 'node:url';
import { suite } from 'uvu';
import { isPossible } from '../support/needs.mjs';
import { assertResult, onReference, runShell } from '../support/scripts.mjs';

const PORTABLE = { WABASH_HOST: 'portable' };
const OTHER_SYSTEM = { NODE_OPTIONS: `--require "${fileURLToPath(new URL('other-system.cjs', import.meta.url))}"` };

function table(title, env, rows) {
  const test = suite(title);
  for (const [script, expected, input] of rows.filter(([script]) => isPossible(script))) {
    test(script, () => assertResult(runShell(['-c', script, 'bash'], { env, input }), expected));
  }
  test.run();
}

const EVERYWHERE = [
  ['yes | head -n 1; echo ${PIPESTATUS[@]}; while echo y; do :; done | head -n 1; echo ${PIPESTATUS[@]}', 'y\n141 0\ny\n141 0\n'],
  ['seq 20000 | while read -r n; do echo $n; done | tail -n 1; for i in {1..40}; do x+=$(env echo a); done; echo ${#x}', '20000\n40\n'],
  ['sh -c "echo a >&7; echo b >&2" 7>&1 2>&1; sh -c "echo c" >&- 2> /dev/null || echo closed', 'a\nb\nclosed\n'],
  ['seq 5 > f; { read a; sh -c "read b; echo \\$b"; read c; cat; } < f; echo $a $c; cat <<< "$(seq 9999)" | tail -n 1', '2\n4\n5\n1 3\n9999\n'],
  ['seq 3 > f; exec 3<> f; read <&3; echo x >&3; cat f', '1\nx\n3\n'],
  ['mkfifo p; echo a > p & read x < p; : > p & cat < p; wait; cat p & echo $x > p; wait', 'a\n'],
  ['mkfifo p; read < p & sleep 0.1; rm p; kill $!; wait $!; echo $?', '143\n'],
  ['sleep 60 & env kill $!; wait $!; echo $?; while :; do :; done & kill $!; wait $!; echo $?; { env true; exit 3; } & wait $!; echo $?',
    '143\n143\n3\n'],
  ['trap "echo got" TERM; sh -c "kill $$"; echo after; trap - TERM; trap "echo bye" EXIT; sh -c "kill -HUP $$"; echo no',
    { stdout: 'got\nafter\nbye\n', status: 'SIGHUP' }],
  ['exec sh -c \'trap "echo passed on; exit 4" TERM; kill $PPID; while :; do sleep 0.05; done\'', { stdout: 'passed on\n', status: 4 }],
  ['coproc cat; exec sh -c \'trap "exit 4" TERM; kill $PPID; while :; do sleep 0.05; done\'', { status: 4 }],
  ['mkdir -p a/b; (cd a; : > f; echo *; cd b; pwd -P | sed "s,.*/a,a,"); echo *; umask 027; sh -c umask', 'b f\na/b\na\n0027\n'],
  ['echo \'echo ${BASH_VERSION%%.*}\' > s; ./s; chmod +x s; ./s; echo "#!/missing" > s; ./s', {
    stdout: '5\n', stderr: /Permission denied\n.*required file not found\n$/, status: 127,
  }],
  ['until read -t 0; do :; done; cat; read x; echo $?', 'one\ntwo\n1\n', 'one\ntwo\n'],
  ['trap : TERM; read a; cat; echo $a', 'two\none\n', 'one\ntwo\n'],
  ['exec 3< <(exec sleep 60); read -t 0.05 -u 3; echo $?; kill $!', '142\n'],
  ['set -m; sh -c "sleep 60; :" & kill -- -$!; wait $! 2> /dev/null; echo $?', '143\n'],
  ['bash --utilities -c "seq 3 | sort -r | head -n 1; mkfifo p; test -p p && echo pipe"', '3\npipe\n'],
];

/** Linux makes these wait, where the pipe is a named one. */
const WITH_PROC = [
  ['echo a | sh -c "sleep 0.05; cat /dev/stdin"; cat <(echo b) <(env echo c)', 'a\nb\nc\n'],
  ['mkdir a; cd a; : > f; mv ../a ../b; (cd /; env true); ls', 'f\n'],
];

const BEYOND_NODE = [
  ['env echo $\'\\xff\'', { stderr: /can pass only UTF-8 to a program/, status: 126 }],
  ['V=$\'\\xff\' sh -c \'echo ${V-unset}\'', { stdout: 'unset\n', stderr: /V is not UTF-8/ }],
  ['ulimit -Sn 64; ulimit -n; env true', { stdout: '64\n', stderr: 'wabash: the portable host cannot apply ulimit -n to programs\n' }],
  ['for protocol in tcp udp; do : < /dev/$protocol/127.0.0.1/1; done', { stderr: /has no \/dev\/tcp or \/dev\/udp/, status: 1 }],
];

const OTHER_NUMBERS = [
  ['echo $OSTYPE $MACHTYPE; kill -l USR1 30 158 TERM; kill -l | grep -c "30) SIGUSR1"',
    'darwin23.1.0 arm64-apple-darwin23.1.0\n30\nUSR1\nUSR1\n15\n1\n'],
  ['exec 2> /dev/null; sh -c "kill -USR2 \\$\\$"; echo $?; sleep 60 & kill -30 $!; wait $!; echo $?', '159\n158\n'],
  ['trap "echo got" 31; trap -p; env kill -USR2 $$; trap : PWR', {
    stdout: "trap -- 'echo got' SIGUSR2\ngot\n", stderr: /PWR: invalid signal specification/, status: 1,
  }],
  ['env true; times > /dev/null', { stderr: /cannot count the processor time of programs/ }],
];

if (onReference) {
  table('bash', {}, WITH_PROC);
} else {
  table('the portable host', PORTABLE, [...EVERYWHERE, ...BEYOND_NODE, ...(process.platform === 'linux' ? WITH_PROC : [])]);
  table('the portable host on another system', OTHER_SYSTEM, [...EVERYWHERE, ...OTHER_NUMBERS]);
}
