// Redirections, and the edges of holding output back and reading ahead.
import { scripts } from '../support/scripts.mjs';

scripts('redirections', [
  ['exec 3>f 4<f; echo a >&3; exec 5>&3- ; echo b >&5; cat <&4; echo c 2>&1 >&3; exec {n}>g; echo $n >&$n; exec {n}>&-; cat g',
    'a\nb\nbash: line 1: 3: Bad file descriptor\n10\n'],
  ["exec 2>&1; x='a b'; : >$x; : >$u; : <no; : >&7; : 2>&f; set -C; : >f; : >f; : >|f; ln -s no link; : >link; : >/dev/null",
    `bash: line 1: $x: ambiguous redirect
bash: line 1: $u: ambiguous redirect
bash: line 1: no: No such file or directory
bash: line 1: 7: Bad file descriptor
bash: line 1: f: ambiguous redirect
bash: line 1: f: cannot overwrite existing file
bash: line 1: link: cannot overwrite existing file
`],
  ['i=0; cat /dev/null >$((i++)); (:) >${a=1}; cat /dev/null {n}>f; echo "$i,$a,$n"; : >$((i++)); { :; } >${a=1}; echo "$i,$a"',
    '0,,\n1,1\n'],
  ["printf '1\\n2\\n' >f; exec 3<f; rm f; read a <&3; read b </dev/fd/3; read c <&3; echo $a $b $c; { echo long; "
    + "echo s >/dev/stdout; } >g; cat g",
    '1 1 2\ns\n'],
  ["f() { cat; } <<A <<-'B'\na\nA\n\t$b\n\tB\nf; echo hi >f; echo $(<f); x=1 >no/x; echo $? $x",
    { stdout: '$b\nhi\n1 1\n', stderr: 'bash: line 6: no/x: No such file or directory\n' },
    { onlyAlone: 'bash prints a substitution before it runs it, and misreads this one' }],
]);

scripts('output that is held back', [
  ['for i in 1 2; do echo a$i; echo b$i; echo c$i >&2; /bin/echo d$i; done 2>&1 | paste -s', 'a1\tb1\tc1\td1\ta2\tb2\tc2\td2\n'],
  ["exec 3>f 4>>f; echo a >&3; echo b >&3; read -d '' x <f; echo $x; echo c >&3; echo d >&3; echo e >&4; [[ -s f ]] && wc -l <f",
    'a b\n5\n'],
  ['exec 2>&1; { echo a; echo $? >&2; echo b; echo $? >&2; } >/dev/full; { echo c; echo $? >&2; } >&-',
    `bash: line 1: echo: write error: No space left on device
1
bash: line 1: echo: write error: No space left on device
1
bash: line 1: echo: write error: Bad file descriptor
1
`],
  ['{ echo a; echo b; exec cat /dev/null; } >f & wait; (echo c; echo d; exit) >>f; paste -s f', 'a\tb\tc\td\n'],
]);

scripts('input that is read ahead', [
  ['seq 1000 >f; { read a; head -n 1; read b; mapfile -n 2 c; sed 1q; read d; echo $a $b ${c[@]} $d; } <f', '2\n6\n1 3 4 5 7\n'],
  ["seq 1000 | { for i in {1..500}; do read a; done; sh -c 'read b; echo $b'; read c; echo $a $c; wc -l; }", '501\n500 502\n498\n'],
  ["printf '1\\n2\\n3\\n' >f; exec 3<>f; read a <&3; echo X >&3; read b <&3; echo $a $b; paste -s f", '1 3\n1\tX\t3\n'],
  ['echo 1 >f; { read a; read b; echo 2 >>f; read c; echo "$a,$b,$c"; } <f', '1,,2\n'],
]);

scripts('streaming', [
  ['mkfifo p; f=p; trap "x=\\$(echo 1)" USR1; (sleep .2; kill -USR1 $$; sleep .2; echo data >p) & cat <$f; echo $x', 'data\n1\n',
    { onlyAlone: 'from a subshell, the signal ends the shell itself' }],
  ['while :; do echo y; done | head -n 1; echo ${PIPESTATUS[@]}; yes | { read a; echo $a; }; while :; do echo z; done | { read a; echo $a; }',
    'y\n141 0\ny\nz\n'],
  ['set -o pipefail; printf %999999s | head -c 1; echo $?; printf %999999s | :; echo $?', ' 141\n141\n'],
  ['trap "" PIPE; { printf %999999s 2>/dev/null || echo failed >&3; } 3>&2 | head -c 1', { stdout: ' ', stderr: 'failed\n' }],
  ['mkfifo p; { echo ask; read a <p; echo $a; } | { read b; echo $b-answer >p; cat; }', 'ask-answer\n'],
]);
