// /dev/fd/N, /proc/PID/fd/N and /proc/PID/cwd, on the command line and in the sandbox.
import { suite } from 'uvu';
import { assertResult, onReference, runShell, scripts } from '../support/scripts.mjs';

const ROWS = [
  ['exec {fd}<> <(:); read -t 0.05 -u $fd; echo $?; echo hello >&$fd; read -u $fd word; echo $word', '142\nhello\n'],
  ['read -t 0.05 <> <(true); echo $?', '142\n'],
  ['exec 3<> <(echo a); read -u 3 a; /bin/echo b >&3; head -n 1 <&3; echo $a', 'b\na\n'],
  ['exec 3< <(printf %9999s); wait $!; exec 4<>/dev/fd/3; echo end >&4; read -u 3 x; echo $x; read -t 0.05 -u 3; echo $?', 'end\n142\n'],
  ['exec 3< <(:); wait $!; exec 4>/dev/fd/3; echo a >&4; echo b >>/dev/fd/3; exec 4>&-; cat <&3', 'a\nb\n'],
  ['exec 3<> <(:); exec 4</dev/fd/3 5>/dev/fd/3 3>&-; echo a >&5; exec 5>&-; cat <&4; echo b 2>/dev/null >&4; echo $?', 'a\n1\n'],
  ['exec 3> >(:); wait $!; exec 4</dev/fd/3; echo a >&3; read -u 4 x; echo $x', 'a\n'],
  ['exec 3<<<a; echo b >/dev/fd/3; cat <&3', 'a\nb\n'],
  ['mkfifo p; exec 3<>p; exec 4</dev/fd/3; echo a >&3; exec 3>&-; cat <&4', 'a\n'],
  ['echo a | { read x </dev/stdin; echo $x >/dev/stdout; } | cat', 'a\n'],
  ['{ [[ /dev/stdout -ef /dev/stdin ]]; echo $?; [[ /dev/fd/3 -ef /dev/fd/1 ]] 3>&1; echo $?; } < <(:) | cat', '1\n0\n'],
  ['[[ /dev/stdout -ef /dev/null ]] >/dev/null; echo $?', '0\n'],

  ['exec 5>log; [ /proc/$$/fd/5 -ef log ] && echo a >>/proc/$$/fd/5; cat log', 'a\n'],
  ['exec 9>&- 40>/dev/null; for n in 9 40; do [[ -e /proc/$BASHPID/fd/$n ]]; echo $?; done', '1\n0\n'],
  ['exec 5>outer; (exec 5>inner; echo a >>/proc/$$/fd/5; echo b >>/proc/self/fd/5); cat outer inner', 'a\nb\n'],
  ['(exec 5>inner; echo a >>/proc/$BASHPID/fd/5); cat inner', 'a\n'],
  ['exec 7>&-; { : </proc/$$/fd/7; } 2>/dev/null; echo $?', '1\n'],
  ['mkdir a b; cd a; echo x >/proc/$$/cwd/f; (cd ../b; [[ /proc/$$/cwd -ef ../a && /proc/self/cwd -ef . && -r /proc/$$/cwd/f ]]) && cat f',
    'x\n'],
];

scripts('paths of descriptors', ROWS);

if (!onReference) {
  const test = suite('paths of descriptors in the sandbox');
  for (const [script, expected] of ROWS) test(script, () => assertResult(runShell(['--sandbox', '-c', script]), expected));
  test.run();
}
