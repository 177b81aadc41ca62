// The DEBUG, ERR, RETURN and EXIT traps, and the output of set -x, set -v and time.
import { scripts } from '../support/scripts.mjs';

scripts('ERR', [
  ["trap 'echo $LINENO $? $BASH_COMMAND' ERR\nfalse | false\n(exit 3)\n((0))\nf() {\nreturn 4\n}\nf\n! false; false && :; eval false",
    { stdout: '2 1 false\n3 3 ( exit 3 )\n4 1 ((0))\n8 4 return 4\n9 1 false\n9 1 eval false\n', status: 1 }],
  ["f() { trap 'echo err $LINENO' ERR; false; }\nf\nfalse\ng() { false; :; }; g; set -E; g; x=$(g); echo $x",
    'err 1\nerr 3\nerr 4\nerr 4\n'],
]);

scripts('DEBUG', [
  ['trap \'echo "$BASH_COMMAND"\' DEBUG; a=1; : | :; (:); for i in 1; do :; done; case a in esac; [[ a ]]; f() { : in; }; f; set -T; f',
    'a=1\n:\n:\nfor i in 1\n:\ncase a in \n[[ -n a ]]\nf\nset -T\nf\nf\n: in\n'],
  ["shopt -s extdebug; trap '[[ $BASH_COMMAND != *skip* ]]' DEBUG; echo skip; for skip in 1 2; do echo no; done; echo end", 'end\n'],
  ["shopt -s extdebug; trap 'echo a; echo b' DEBUG; echo run; trap - DEBUG", 'a\nb\nrun\na\nb\n'],
  ["shopt -s extdebug; trap '[[ $BASH_COMMAND != *skip* ]]' DEBUG; echo skip | wc -l; echo skip & wait", '0\n',
    { onlyAlone: 'a skipped background command is still a job here, which set -m reports' }],
  ["f() { echo no; }; shopt -s extdebug; n=0; trap '((++n != 2))' DEBUG; f; echo $?", '1\n'],
]);

scripts('RETURN and EXIT', [
  ["f() { trap 'echo $LINENO $?; trap - RETURN' RETURN; false; return 5; }; f; echo $?; echo 'return 4' >s; "
    + "trap 'echo left $?' RETURN; . ./s; echo $?",
    '1 1\n5\nleft 0\n4\n'],
  ["trap 'echo $? $l' EXIT; (trap 'echo inner' EXIT); f() { local l=local; exit 3; }; f", { stdout: 'inner\n3 local\n', status: 3 }],
]);

scripts('tracing', [
  ['exec 2>&1; set -x; a=1 : \'a b\' \'\' "it\'s"; a=($(echo 1)); [[ $a == "1 "* || ! -e f ]]; ((a++)); for i in $a; do eval :; done',
    `+ a=1
+ : 'a b' '' 'it'\\''s'
+ a=($(echo 1))
++ echo 1
+ [[ 1 == \\1\\ * ]]
+ [[ ! -e f ]]
+ (( a++ ))
+ for i in $a
+ eval :
++ :
`],
  ["exec 2>&1; PS4='$LINENO:$? '; set -x; false\nPS4='${u?} '; :; set +x",
    "1:0 false\n2:1 PS4='${u?} '\nbash: line 2: u: parameter not set\n${u?} :\nbash: line 2: u: parameter not set\n${u?} set +x\n"],
  ['exec 3>log; BASH_XTRACEFD=3; set -x; : one; set +x; cat log', '+ : one\n+ set +x\n'],
  ["exec 2>&1; set -v\necho a # note\nif :\nthen eval 'echo b'; fi", "echo a # note\na\nif :\nthen eval 'echo b'; fi\necho b\nb\n"],
]);

scripts('time', [
  ["TIMEFORMAT='%%'; { time :; time ! :; echo $?; time (echo a) 2>file; for i in 1; do time break; done; } 2>&1; cat file",
    '%\n%\n1\na\n%\n%\n'],
  ["{ time -p :; TIMEFORMAT='%0lR %1U %S'; time :; TIMEFORMAT=%z; time :; } 2>&1 | tr 0-9 N",
    "real N.NN\nuser N.NN\nsys N.NN\nNmNs N.N N.NNN\nbash: line N: TIMEFORMAT: `z': invalid format character\n"],
]);

scripts('what a trap leaves behind', [
  ["trap ': trapped' ERR; false word; echo $? $_", '1 trapped\n'],
]);

scripts('patterns in a trace', [
  [`v='b*'; set -x; [[ x == a"$v".c || x == 'd e'[fg] || x == x ]]`,
    { stderr: '+ [[ x == a\\b\\*.c ]]\n+ [[ x == \\d\\ \\e[fg] ]]\n+ [[ x == x ]]\n' }],
]);
