// Loops, functions, eval and source.
import { scripts } from '../support/scripts.mjs';

scripts('loops', [
  ['for i in 1 2; do for j in 1 2; do continue 9; done; echo no; done; while break; do :; done; until continue; do echo no; done; '
    + 'for i in 1; do ! break; done; echo $?',
    '1\n'],
  ['exec 2>&1; f() { break; }; for i in 1; do f; (break); : $(break); break | :; break 0; done; echo $?\nfor - in a\ndo :\ndone',
    { stdout: `environment: line 1: break: only meaningful in a \`for', \`while', or \`until' loop
bash: line 1: break: only meaningful in a \`for', \`while', or \`until' loop
bash: line 1: break: 0: loop count out of range
1
bash: line 4: \`-': not a valid identifier
`, status: 1 },
    { onlyAlone: 'inside a compound command, bash reports a line left over from another' }],
  ['shopt -s compat43; f() { break; }; for i in 1 2; do (break; echo no); f; echo no; done; echo $i', '1\n'],
  ['case a in a) echo 1;& b) echo 2;;& a) echo 3;;& c) ;; esac; false; case a in esac; echo $?; ! [[ a = b ]]; echo ${PIPESTATUS[@]}',
    '1\n2\n3\n0\n0\n'],
  ['exec 2>&1; PS3=\'> \'; printf \'2\\n\\nx\\n\' | select x in a \'b c\'; do echo "[$x][$REPLY]"; done; echo $?',
    '1) a\n2) b c\n> [b c][2]\n> 1) a\n2) b c\n> [][x]\n> \n1\n'],
]);

scripts('functions', [
  ["exec 2>&1; for n in x -1 257; do f() { return $n; }; f; echo $?; done; return; k() { k() { echo 2; }; echo 1; }; k; k; 'q'() { :; }",
    { stdout: `environment: line 1: return: x: numeric argument required
2
255
1
bash: line 1: return: can only \`return' from a function or sourced script
1
2
bash: line 1: \`'q'': not a valid identifier
`, status: 1 },
    { onlyAlone: 'inside a compound command, bash reports a line left over from another' }],
  ['f() { echo "f $1"; }; export -f f; bash -c \'f 1\'; env \'BASH_FUNC_g%%=() { :; }; echo no\' bash -c \'type -t g\' 2>/dev/null; '
    + 'bash -pc \'type -t f\'; bash -rc \'type -t f\'',
    { stdout: 'f 1\n', status: 1 }],
  ['command_not_found_handle() { echo "$* $BASH_SUBSHELL"; x=1; return 9; }; nope a; echo "$? $x"', 'nope a 0\n9 \n'],
]);

scripts('eval and source', [
  ["echo 'echo $# $@; set -- z' >s; set a b; . ./s q; echo $@; f() { . ./s r; echo $@; }; f y; echo 'return 3; "
    + "echo no' >r; PATH=. source r; echo $?",
    '1 q\nz\n1 r\ny\n3\n'],
  ["exec 2>&1; .; . no; . /; eval if; echo $?; false; eval ' '; echo $?; eval 'echo $LINENO\necho $LINENO'",
    `bash: line 1: .: filename argument required
.: usage: . filename [arguments]
bash: line 1: no: No such file or directory
bash: line 1: .: /: is a directory
bash: eval: line 2: syntax error: unexpected end of file
2
0
2
3
`],
  ["shopt -s expand_aliases; f() { eval 'say a'; echo $(say b); }; say() { echo function $1; }; f; alias say='echo alias'; f; unalias say; f",
    'function a\nfunction b\nalias a\nalias b\nfunction a\nfunction b\n'],
  ["f() { eval 'case a in @(a)) echo yes; esac' 2>/dev/null || echo no; }; f; shopt -s extglob; f; shopt -u extglob; f", 'no\nyes\nno\n'],
]);

scripts('the first function', [['IFS() { echo hi; }; IFS', 'hi\n']]);
