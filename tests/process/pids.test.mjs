// Shell code that must be a process of its own. Named pipes put things in order, so nothing here depends on time.
import { onReference, scripts } from '../support/scripts.mjs';

scripts('real pids', [
  ['mkfifo a; x=(1 2); f() { echo ${x[1]} $1; }; exec 7> out; cd /; { read y < ~/a; f $y >&7; '
    + 'pwd; } & test -d /proc/$! && echo z > ~/a; wait; cat ~/out',
    '/\n2 z\n'],
  ['mkfifo a b; exec 3<> b; { trap "echo got; exit 3" TERM; echo > a; read -u3; } & read < a; env kill $!; wait $!; echo $?', 'got\n3\n'],
  ['exec 2> /dev/null; while :; do :; done & env kill -KILL $!; wait $!; echo $?', '137\n'],
  ['(p=$BASHPID; sh -c "test \\$PPID = $p" && echo parent); { echo $BASHPID > p; } & wait; [[ $(< p) == $! && $! != $$ ]] && echo same',
    'parent\nsame\n'],
  ['{ { sleep 0; echo $((1 + $(echo 1))); } & wait $!; echo inner $?; } & wait $!', '2\ninner 0\n'],
  ['mkfifo a; exec 3<> a; { printf "%300000s\\n" x; } >&3 & : $!; head -1 <&3 | wc -c; wait', '300001\n'],
  ['f() { COMPREPLY=($(env echo a)); }; compgen -F f 2> /dev/null & wait $!; echo $(compgen -v BASHP); exec 3< <(sleep 60); '
    + 'env kill $!; wait $!; echo $?',
    'a\nBASHPID\n143\n'],
  ['for i in {1..20}; do { sleep 0; echo $i >> f; } & done; wait; sort -n f | tail -1; wc -l < f', '20\n20\n'],
]);

scripts('the tree of processes', [
  ['limit=$(< /proc/sys/kernel/pid_max); : & a=$!; wait; : & wait; echo $((a <= limit && $! <= limit && a != $!))', '1\n'],
  [`(sh -c 'kill $PPID'; sleep 0.2; echo ran on) 2> /dev/null; echo $?`, { stdout: '143\n', stderr: /(Terminated\n)?/ }],
  [`(a=$BASHPID; (b=$BASHPID; [[ $(ps -o ppid= -p $b) -eq $a && $(ps -o ppid= -p $a) -eq $$ ]] && echo nested); :)`, 'nested\n'],
  ['mkfifo a; f() { echo > a; exec sleep 60; }; f & read < a; until [[ $(< /proc/$!/comm) == sleep ]]; do :; done; kill $!; wait $!; echo $?',
    '143\n'],
  ['(exit 3) & wait $!; kill -0 $! 2> /dev/null; echo $?; p=$(echo $BASHPID); kill -0 $p 2> /dev/null; echo $?', '1\n1\n'],
  ['mkfifo a; { read < a; echo on; } & env kill -STOP $!; until [[ $(ps -o stat= -p $!) == T* ]]; do :; done; kill -CONT $!; echo > a; wait',
    'on\n'],
  ['mkfifo a b; ({ read < a; env echo alive > b; } & : $!); echo > a; cat b', 'alive\n'],
  ['(for i in {1..20}; do sh -c "exit $i" & pids+=($!); done; for p in ${pids[@]}; do wait $p; ((sum += $?)); done; echo $sum)', '210\n'],
  ['mkfifo a b; set -m; { (echo > b; read < a; echo ran on) | cat; } & read < b; set +m; kill -- -$!; wait $!; echo $?',
    { stdout: '143\n', stderr: /(.*Terminated.*\n)?/ }],
  ['x=parent; mkfifo a b; f() { local x=local; (echo > b; read < a; echo $x > b); }; f & read < b; kill $!; wait; echo > a; cat b', 'local\n'],
  ['set -m; f() { local d=/tmp/p; t=1 eval \'(/bin/true; echo "$d/build $t")\'; }; f', '/tmp/p/build 1\n'],
  ['TIMEFORMAT=%0U; used=$({ time (sh -c \'until [ "$(ps -o times= -p $$)" -ge 2 ]; do i=0; while [ $((i += 1)) -lt 99999 ]; do :; done; done\'; :); } 2>&1); '
    + 'echo $((used >= 1))', '1\n'],
]);

scripts('the descriptors that a job holds', [
  ['mkfifo a; f() { read < a; }; p=$(f > /dev/null 2>&1 & echo $!); echo returned; echo > a', 'returned\n'],
  ['mkfifo a b; x=$({ read < a; } > /dev/null & (read < b; :) >&- & echo one); echo $x; echo > a; echo > b', 'one\n'],
]);

/** Waits until the job has a process of its own, which has more threads than a stand-in. Under bash it has one already. */
const MOVED = onReference ? 'moved() { :; }; ' : 'moved() { until tasks=(/proc/$1/task/*); ((${#tasks[@]} > 1)); do sleep 0.05; done; }; ';

scripts('a job that lasts', [
  ['mkfifo a; f() { local v=kept; t=1 eval \'read w < a; echo $v $t $w $((BASHPID == $(< p)))\'; }; f & echo $! > p; moved $!; echo late > a; wait',
    'kept 1 late 1\n'],
  ['mkfifo a; { sh -c "read x < a; exit 7"; echo $?; } & moved $!; echo > a; wait', '7\n'],
  ['mkfifo a; { x=$(sh -c "cat a; exit 7" | cat; exit ${PIPESTATUS[0]}); echo $? $x; } & moved $!; echo deep > a; wait', '7 deep\n'],
  ['mkfifo a b; { trap "echo trapped; exit 3" TERM; echo > b; read <> a; } & read < b; moved $!; kill $!; wait $!; echo $?', 'trapped\n3\n'],
  ['mkfifo a; TIMEFORMAT=timed; { time read < a; } 2>&1 & moved $!; echo > a; wait', 'timed\n'],
  ['mkfifo a; export NODE_OPTIONS=--no-such-option; { read < a; echo $NODE_OPTIONS; } & moved $!; echo > a; wait', '--no-such-option\n'],
  ['mkfifo a b; export -f moved; env -C . bash -c \'{ read x < a; echo $x > b; } & moved $!; kill -9 $$\'; echo alive > a; cat b',
    { stdout: 'alive\n', stderr: /Killed/ }],
].map(([script, expected]) => [MOVED + script, expected]));

// `env -C` makes each of these a process of its own.
scripts('what outlives the shell', [
  ['mkfifo a b; env -C . bash -c "{ read x < a; echo \\$x > b; } & kill \\$\\$"; echo late > a; cat b', { stdout: 'late\n', stderr: /Terminated/ }],
  ['mkfifo a b; env -C . bash -c "{ read x < a; echo \\$x > b; } & exit 4"; echo $?; echo late > a; cat b', '4\nlate\n'],
  ['env -C . bash -c \'exec > >(while read l; do echo "<${l/$$/own}>"; done); echo a; exec sh -c "echo \\$\\$"\' | cat', '<a>\n<own>\n'],
]);

scripts('what outlives a nested shell', [
  ['mkfifo a b; bash -c "{ read x < a; echo \\$x > b; } & exit 4"; echo $?; echo late > a; cat b', '4\nlate\n'],
  ['mkfifo a b; bash -c "exec 3< <(cat a > /dev/null; echo late > b); exit 5"; echo $?; : > a; cat b', '5\nlate\n'],
  ['bash -c \'exec > >(while read l; do sleep 0.05; echo "<$l>"; done); echo a; echo b; echo c\' | cat', '<a>\n<b>\n<c>\n'],
  ['bash -c \'exec > >(while read l; do echo "<${l/$$/own}>"; done); echo a; exec sh -c "echo \\$\\$"\' | cat', '<a>\n<own>\n'],
]);
