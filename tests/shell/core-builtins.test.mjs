// The builtins that are part of the language.
import { scripts } from '../support/scripts.mjs';

scripts('cd and pwd', [
  ['mkdir -p a/b; ln -s a/b l; { cd l; pwd; pwd -P; cd ..; cd -P l/..; pwd; cd -; CDPATH=a cd b; shopt -s cdable_vars; '
    + 'v=..; cd v; } | sed "s|$PWD||"',
    '/l\n/a/b\n/a\n\n/a/b\n..\n'],
  ['exec 2>&1; : >f; cd f; cd no/..; cd a b; unset HOME OLDPWD; cd; cd -; mkdir d; cd d; rmdir ../d; (pwd -P); cd ..; ls',
    `bash: line 1: cd: f: Not a directory
bash: line 1: cd: no/..: No such file or directory
bash: line 1: cd: too many arguments
bash: line 1: cd: HOME not set
bash: line 1: cd: OLDPWD not set
pwd: error retrieving current directory: getcwd: cannot access parent directories: No such file or directory
f
`],
]);

scripts('type, command and exec', [
  ['f() { :; }; type -t f if cd sh; type -type cd; type cd no; command -v f no; echo $?; true() { echo no; }; '
    + 'command true; builtin builtin echo a',
    { stdout: 'function\nkeyword\nbuiltin\nfile\nbuiltin\ncd is a shell builtin\nf\n0\na\n', stderr: 'bash: line 1: type: no: not found\n' }],
  ['mkdir d; echo : >d/p; chmod +x d/p; PATH=d:$PATH; { type p; command -V p; p; type p; hash -r; '
    + 'EXECIGNORE=\'*/p\' type -a p; } 2>&1 | sed "s|$PWD||"',
    'p is d/p\np is /d/p\np is hashed (./d/p)\nbash: line 1: type: p: not found\n'],
  ['exec 2>&1; : >f; for c in ./f . ./no ./f/x \'\'; do command -- "$c" 2>&1 | head -n 1; done; PATH= ls; echo $?',
    `bash: line 1: ./f: Permission denied
bash: line 1: .: filename argument required
bash: line 1: ./no: No such file or directory
bash: line 1: ./f/x: Not a directory
bash: line 1: : command not found
bash: line 1: ls: No such file or directory
127
`],
  ["(exec -a name sh -c 'echo $0'); (exec -c env); shopt -s execfail; exec no 2>&1; echo $?",
    'name\nbash: line 1: exec: no: not found\n127\n'],
]);

scripts('read and mapfile', [
  ['read a b <<<\' 1  2  3 \'; echo "[$a][$b]"; IFS=: read a b <<<\'1:2:\'; echo "[$b]"; read a <<<\'x y\\ \'; echo "[$a]"; '
    + 'IFS=: read -a c <<<\':a::\'; declare -p c',
    '[1][2  3]\n[2]\n[x y]\ndeclare -a c=([0]="" [1]="a" [2]="")\n'],
  ['read -n 2 a <<<\'\\a\\bc\'; read -N 3 b <<<$\'a\\nbc\'; read -d \'\' c <<<x; echo $? "$a" "$b" $c; mkfifo p; read -t .01 <>p; echo $?',
    '1 ab a\nb x\n142\n'],
  ['exec 2>&1; read -n x; read -t -1; read -u 9; read 1a; read <.; mapfile -c 0; declare -A h; mapfile h',
    { stdout: `bash: line 1: read: x: invalid number
bash: line 1: read: -1: invalid timeout specification
bash: line 1: read: 9: invalid file descriptor: Bad file descriptor
bash: line 1: read: \`1a': not a valid identifier
bash: line 1: read: read error: 0: Is a directory
bash: line 1: mapfile: 0: invalid callback quantum
bash: line 1: mapfile: h: not an indexed array
`, status: 1 }],
  ['seq 4 >f; mapfile -t -s 1 -n 2 -O 5 a <f; declare -p a; mapfile -t -C echo -c 2 <f', 'declare -a a=([5]="2" [6]="3")\n1 2\n3 4\n'],
]);

scripts('getopts', [
  ['t() { local OPTIND; while getopts "$1" o "${@:2}"; do echo -n "$o=${OPTARG-} "; done; echo $OPTIND; }; '
    + 't ab: -ab1 -b 2 x; t :b: -c -b; t a -z -- -a',
    { stdout: 'a= b=1 b=2 4\n?=c :=b 3\n?= 3\n', stderr: 'bash: illegal option -- z\n' }],
  ['f() { local OPTIND=1; getopts x p -x; }; while getopts ab o -ab; do echo $o; declare -p OPTARG; f; done',
    'a\ndeclare -- OPTARG\nb\ndeclare -- OPTARG\n'],
]);

scripts('set, shopt and shift', [
  ['set -uf -o pipefail a b; echo $- $@; set +uf - -x; echo $@; set -; echo $#; shift 2; echo $?; set --; '
    + 'echo $#; set -ez 2>/dev/null; echo $-',
    'fhuBc a b\n-x\n1\n1\n0\nhBc\n'],
  ["shopt -s no nullglob; shopt -p nullglob dotglob; echo $?; shopt -so noglob; shopt -o noglob; shopt -s compat31\n[[ ab =~ 'a.' ]]; echo $?",
    { stdout: 'shopt -s nullglob\nshopt -u dotglob\n1\nnoglob         \ton\n0\n',
      stderr: 'bash: line 1: shopt: no: invalid shell option name\n' }],
  ["set -k\nf() { echo $a $1; }; f a=1 b; set -a; c=1; sh -c 'echo $c'; set -n; echo no", '1 b\n1\n',
    { onlyAlone: 'the option does not reach the rest of a compound command' }],
]);

scripts('test, echo and printf', [
  ['t() { test "$@"; echo -n "$? "; }; t; t -n; t ! = !; t \'(\' \'\' \')\'; t a -o b -a \'\'; t ! a = b; t \' 1\' -eq 1; '
    + 't a b; t 1 -eq a; t \'(\' a = a',
    { stdout: '1 0 0 1 0 0 0 2 2 2 ', stderr: `environment: line 1: test: a: unary operator expected
environment: line 1: test: a: integer expression expected
environment: line 1: test: \`)' expected
` }],
  ["echo -ne 'a\\tb\\c' c; echo -- -n; printf -v v 'a\\0b'; echo $v; shopt -s xpg_echo; echo 'a\\nb'", 'a\tb-- -n\na\na\nb\n'],
]);
