// Shell code that must be a process of its own. Named pipes put things in order, so nothing here depends on time.
import { scripts } from '../support/scripts.mjs';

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

scripts('what outlives the shell', [
  ['mkfifo a b; bash -c "{ read x < a; echo \\$x > b; } & exit 4"; echo $?; echo late > a; cat b', '4\nlate\n'],
  ['mkfifo a b; bash -c "exec 3< <(cat a > /dev/null; echo late > b); exit 5"; echo $?; : > a; cat b', '5\nlate\n'],
  ['bash -c \'exec > >(while read l; do sleep 0.05; echo "<$l>"; done); echo a; echo b; echo c\' | cat', '<a>\n<b>\n<c>\n'],
  ['bash -c \'exec > >(while read l; do echo "<${l/$$/own}>"; done); echo a; exec sh -c "echo \\$\\$"\' | cat', '<a>\n<own>\n'],
]);
