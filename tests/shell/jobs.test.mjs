import { scripts } from '../support/scripts.mjs';

const lines = (...texts) => texts.map((text) => `${text}\n`).join('');
const complaints = (...texts) => lines(...texts.map((text) => `bash: line 1: ${text}`));

scripts('the table of jobs', [
  ['sleep 60 & sleep 61 | cat & sleep 62 & jobs; jobs %- %?62; jobs -s; jobs -p | wc -l; (jobs); p=$(jobs -p %1); disown %1; kill $p;'
    + ' cd /; jobs -r; kill %2 %3', lines(
    '[1]   Running                 sleep 60 &', '[2]-  Running                 sleep 61 | cat &', '[3]+  Running                 sleep 62 &',
    '[2]-  Running                 sleep 61 | cat &', '[3]+  Running                 sleep 62 &', '3',
    '[2]-  Running                 sleep 61 | cat &  (wd: ~)', '[3]+  Running                 sleep 62 &  (wd: ~)',
  )],
  ['sleep 60 | sleep 61 & jobs -l; jobs -p > a; jobs -x echo %1 > b; cmp a b && echo same; jobs -n; kill %+', {
    stdout: /^\[1\]\+ +\d+ Running {17}sleep 60\n +\d+ {23}\| sleep 61 &\nsame\n$/,
    differs: 'without job control, bash gives `jobs -x` the process group of the shell',
  }],
  ['printf "%s\\n" "(exit 3) & while kill -0 \\$! 2> /dev/null; do :; done; /bin/true; jobs; jobs; wait \\$!; echo \\$?" > s; bash s',
    '[1]+  Exit 3                  ( exit 3 )\n3\n',
    { onlyAlone: 'whether bash marks the job as current is a race' }],
  ['jobs %4; disown; disown 1; fg; bg; suspend; wait %2; wait 1; wait x', {
    stderr: complaints('jobs: %4: no such job', 'disown: current: no such job', 'disown: 1: no such job', 'fg: no job control',
      'bg: no job control',
      'suspend: cannot suspend: no job control', 'wait: %2: no such job', 'wait: pid 1 is not a child of this shell',
      "wait: `x': not a pid or valid job spec"),
    status: 1,
  }],
  ['set -m; sh -c \'kill -STOP $$; echo on; exit 5\' ; echo $?; jobs; fg > /dev/null; echo $?; sleep 60 & bg; '
    + '(( $(cut -d" " -f5 /proc/$!/stat) == $! )) && kill -9 -$!; wait', {
    stdout: "147\n[1]+  Stopped                 sh -c 'kill -STOP $$; echo on; exit 5'\non\n5\n",
    stderr: /^\n\[1\]\+ {2}Stopped .*\nbash: line 1: bg: job 1 already in background\n(bash: line 1: +\d+ Killed {18}sleep 60\n)?$/,
  },
    { onlyAlone: 'in a subshell, bash waits for ever for the stopped program' }],
]);

scripts('wait', [
  ['mkfifo a; { read < a; exit 2; } & first=$!; (exit 1) & wait -n -p who; echo $? $((who == $!)); echo > a; '
    + 'wait -n $first; echo $?; wait -n; echo $?',
    '1 1\n2\n127\n'],
  ['(exit 3) & wait $!; wait $!; echo $?; set -o pipefail; false | true & wait %%; echo $?; : <(exit 4); wait $!; echo $?', '3\n1\n4\n'],
  ['n=0; trap "((++n))" CHLD; sleep 0 & sleep 0 & (:) & wait; :; echo $n', '3\n',
    { onlyAlone: 'under job control, which jobs are reported as done is a race' }],
]);

scripts('kill', [
  ['kill -l 1 term SIGINT 137 0 RTMIN+1; kill -l | head -1; set -o posix; kill -l | cut -c1-12',
    'HUP\n15\n2\nKILL\nEXIT\n35\n 1) SIGHUP\t 2) SIGINT\t 3) SIGQUIT\t 4) SIGILL\t 5) SIGTRAP\nHUP INT QUIT\n'],
  ['trap "echo got" USR1; kill -USR1 $$; echo 1; kill -s usr1 $$; kill -n10 $$; kill -10 -- $$; (kill -SIGUSR1 $$); echo 2',
    'got\n1\ngot\ngot\ngot\ngot\n2\n',
    { onlyAlone: 'from a subshell, the signal ends the shell itself' }],
  ['kill -s; kill -FOO 1; kill -l 99; kill x %3 ""; kill -0 2147483647', {
    stderr: complaints('kill: -s: option requires an argument', 'kill: FOO: invalid signal specification',
      'kill: 99: invalid signal specification', 'kill: x: arguments must be process or job IDs', 'kill: %3: no such job',
      "kill: `': not a pid or valid job spec", 'kill: (2147483647) - No such process'),
    status: 1,
  }],
]);

scripts('coprocesses', [
  ['coproc cat; echo hi >&${COPROC[1]}; read x <&$COPROC; echo $x ${COPROC[@]}; env test -e /dev/fd/63 && echo leaked; '
    + '(: <&63) 2> /dev/null || echo hidden;'
    + 'exec {COPROC[1]}>&-; wait; echo "[${COPROC[@]}$COPROC_PID]"', 'hi 63 60\nhidden\n[]\n',
    { onlyAlone: 'bash prints a substitution before it runs it, and misreads this one' }],
  ['coproc A { read x; echo "<$x>"; read; }; echo z >&${A[1]}; read y <&$A; echo $y; coproc B { read; }; kill $A_PID $B_PID; wait', {
    stdout: '<z>\n', stderr: /^bash: line 1: warning: execute_coproc: coproc \[\d+:A\] still exists\n$/,
  }],
]);

scripts('ambiguous specifications', [
  ...[['jobs', true], ['disown', true], ['wait -n', true], ['wait', false], ['kill', false], ['jobs -x :', false]].map(([command, saysMore]) => {
    const lead = `bash: line 1: ${command.split(' ')[0]}:`;
    const stderr = `${lead} sl: ambiguous job spec\n${saysMore ? `${lead} %sl: no such job\n` : ''}`;
    return [`sleep 5 & sleep 6 & ${command} %sl; kill %1 %2`, { stderr },
      { onlyAlone: 'in a subshell under job control, bash signals the subshell along with the job' }];
  }),
  ['jobs -x echo %none', '%none\n'],
]);
