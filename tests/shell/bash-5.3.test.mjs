// The variables and options that bash 5.3 adds.
import { scripts } from '../support/scripts.mjs';

const later = (stdout) => ({ stdout, differs: 'This came with bash 5.3.' });

scripts('variables', [
  ['echo long >9; : >10; echo s >a; for GLOBSORT in numeric -name size nonsense; do echo *; done',
    later('9 10 a\na 9 10\n10 a 9\n10 9 a\n')],
  ["trap 'echo $BASH_TRAPSIG' ERR; false; echo ${BASH_TRAPSIG-unset}", later('66\nunset\n')],
  ['BASH_MONOSECONDS=-5; echo $((BASH_MONOSECONDS > 0))', later('1\n')],
]);

scripts('builtins', [
  ['for mode in o=u g=o,u-g a+X u-w+x=r a+st; do umask 037; umask $mode; umask; done', later('0030\n0477\n0026\n0337\n0037\n')],
  ["compgen -V v -W 'ab ac b' a; echo ${v[@]}", later('ab ac\n')],
  ["mkdir d; echo 'echo $1' >d/lib; . -p x:d lib found", later('found\n')],
  ["trap 'echo a' USR1; trap -P USR1 USR2", later('echo a\n')],
  ["printf '%#q [%4ls] [%C]\\n' 'a b' été über", later("'a b' [ été] [ü]\n")],
  [': <(exit 3); wait -n $!; echo $?', later('3\n')],
  ['read -E v <<<a; echo $v', later('a\n')],
]);
