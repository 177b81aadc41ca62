import { scripts } from '../support/scripts.mjs';

/** Sends USR1 until the shell has made the file `done`. */
const PESTER = 'sh -c \'while [ ! -e done ] && kill -USR1 $PPID; do sleep 0.05; done\' &';
const IGNORED = 'ignored() { sed -n "s/^SigIgn:.*\\(....\\)/\\1/p" /proc/self/status; };';

/** Loaded by Node before the shell. Node takes the signal as a request for its debugger. */
const EARLY_SIGNAL = 'process.kill(process.pid, "SIGUSR1"); while (!require("inspector").url());';

scripts('SIGUSR1 while Node starts', [
  [`echo '${EARLY_SIGNAL}' > early.cjs; NODE_OPTIONS='--inspect-port=127.0.0.1:0 -r ./early.cjs' timeout 60 bash -c 'echo ran' 2> /dev/null; echo $?`,
    { stdout: '138\n', stderr: /(.*User defined signal 1.*\n)?/, differs: 'bash is no Node program' }],
]);

scripts('traps', [
  [`trap "hit=1" USR1; ${PESTER} until [[ $hit ]]; do :; done; wait $!; echo $?; : > done; until wait; do :; done`, '138\n'],
  [`mkfifo a; exec 3<> a; trap "echo line >&3" USR1; ${PESTER} read -u3 x; echo $? $x; : > done; until wait; do :; done`, '0 line\n'],
  [`set -o posix; mkfifo a; trap : USR1; ${PESTER} read x <> a; echo $?; : > done; until wait; do :; done`, '138\n'],
  ['mkfifo a; { trap "echo trap; kill \\$!; exit 2" TERM; sleep 60 & echo > a; wait; } & read < a; kill $!; wait $!; echo $?', 'trap\n2\n'],
  ['trap "echo trap" TERM; sh -c \'kill $PPID; echo child\'; echo next', 'child\ntrap\nnext\n'],
]);

scripts('death by a signal', [
  ['trap "echo bye" EXIT; kill $$; echo alive', { stdout: 'bye\n', status: 'SIGTERM' }],
  ['trap "echo bye" EXIT; env kill -HUP $$; while :; do :; done', { stdout: 'bye\n', status: 'SIGHUP' }],
  ['trap "echo bye" EXIT; env kill -QUIT $$; echo alive; kill -KILL $$', { stdout: 'alive\n', status: 'SIGKILL' }],
  ['while :; do echo y; done | head -1; echo ${PIPESTATUS[0]}; yes | read; echo ${PIPESTATUS[0]}; (trap "exit 4" PIPE; '
    + 'while :; do echo; done) 2>&- | :; echo ${PIPESTATUS[0]}',
    'y\n141\n141\n4\n'],
  ['sh -c "kill \\$\\$"; : | sh -c "kill -9 \\$\\$"; echo $?', {
    stdout: '137\n', stderr: /^Terminated\nbash: line 1: +\d+ Done {20}:\n +\d+ Killed {18}\| sh -c "kill -9 \\\$\\\$"\n$/,
  }],
]);

scripts('an interrupt during a program', [
  ['sh -c \'sleep 0.3; kill -INT $PPID; sleep 0.1; exit 3\'; echo $?; sh -c \'kill -INT $$\'; echo $?', '3\n130\n'],
  ['sh -c \'sleep 0.3; kill -INT $PPID; sleep 0.1; echo last; kill -INT $$\'; echo alive', { stdout: 'last\n', status: 'SIGINT' }],
  ['x=$(sh -c \'kill -INT $$\'); echo alive', { status: 'SIGINT' }],
]);

scripts('what children start with', [
  [`${IGNORED} ignored; ignored & wait; grep -c "SigIgn:.*0006" /proc/self/status & wait; trap "" USR1 PIPE; trap : TERM; ignored; `
    + `(trap - USR1; ignored)`, '0000\n0000\n1\n1200\n1000\n'],
  ['count() { set -- /proc/$$/fd/*; echo $#; }; work() { for ((i = 0; i < $1; i++)); do echo | cat <(:) > /dev/null; '
    + 'x=$(env true); env true & done; wait; };'
    + 'work 2; count > before; work 50; count > after; cmp before after && echo "[$(< /proc/$$/task/$$/children)]"', '[]\n'],
]);
