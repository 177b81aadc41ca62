import { scripts } from '../support/scripts.mjs';

scripts('dirs, pushd and popd', [
  ['mkdir a b; pushd a; pushd ../b; pushd -n rel; dirs -v; dirs +1; dirs -v -1; (popd; dirs -c) >&- 2>&-; dirs -p; echo ${DIRSTACK[1]} ~1',
    '~/a ~\n~/b ~/a ~\n~/b rel ~/a ~\n 0  ~/b\n 1  rel\n 2  ~/a\n 3  ~\nrel\n 2  ~/a\n~/b\nrel\n~/a\n~\nrel rel\n'],
  ['mkdir a b c; pushd a; pushd ~/b; pushd ~/c; pushd; pushd +2; pushd -0; pushd -n +1; dirs; popd +1; popd -n; popd; echo "${PWD#$HOME}"',
    `~/a ~
~/b ~/a ~
~/c ~/b ~/a ~
~/b ~/c ~/a ~
~/a ~ ~/b ~/c
~/c ~/a ~ ~/b
~/c ~ ~/b ~/c
~/c ~/b ~/c
~/c ~/c
~/c
/c
`],
  ['exec 2>&1; popd; pushd; pushd none; pushd a b; dirs +1; dirs -lv; popd x; pushd -n a; pushd +2; popd -2; dirs +2; popd; dirs -c; dirs',
    `bash: line 1: popd: directory stack empty
bash: line 1: pushd: no other directory
bash: line 1: pushd: none: No such file or directory
bash: line 1: pushd: too many arguments
bash: line 1: dirs: directory stack empty
bash: line 1: dirs: -lv: invalid number
dirs: usage: dirs [-clpv] [+N] [-N]
bash: line 1: popd: x: invalid argument
popd: usage: popd [-n] [+N | -N]
~ a
bash: line 1: pushd: +2: directory stack index out of range
bash: line 1: popd: -2: directory stack index out of range
bash: line 1: dirs: 2: directory stack index out of range
bash: line 1: popd: a: No such file or directory
~
`],
]);

scripts('DIRSTACK', [
  ['cd /; { pushd -n a; pushd -n b; } >/dev/null; DIRSTACK[2]=c; dirs; DIRSTACK=(x y); dirs', '/ b c\n/ y c\n'],
]);
