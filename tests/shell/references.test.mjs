// Name references, and the attributes that guard a variable.
import { scripts } from '../support/scripts.mjs';

scripts('readonly', [
  ['{ o=secret; readonly f=o; declare -n f; echo $? $f; } 2>&-', '1 o\n'],
  ["{ q=(a b); declare -n h='q[0]'; readonly h; q+=(c); echo ${q[@]}; } 2>&-", 'a b c\n'],
  ['{ declare -rn l; declare +n l; declare -p l; } 2>&-', 'declare -r l\n'],
]);

scripts('targets', [
  ["{ d=(mon tue); declare -n r=d; declare -n r+='[1]'; echo $r; } 2>&-", 'tue\n'],
  ['{ c=4; declare -in r=c; echo $? "$r"; } 2>&-', '1 \n'],
  ["{ f() { local -n i=$1; i=new; }; i=(old); (f 'i[0]'); echo $i; } 2>&-", 'old\n'],
  ['{ t=(5 6); declare -n v=\'t[1]\'; echo "[${v[@]@K}]"; declare -n w=t; echo ${!w@a}; } 2>&-', '[]\na\n'],
  ['{ declare -n v; echo "[${v@a}${v@A}]"; declare -a e; unset \'e[@]\'; printf \'<%s>\' "${e[@]@A}"; } 2>&-',
    '[]\n<declare><-a><e>'],
]);

scripts('arrays', [
  ['{ declare -ai s=(3*3); declare +i s=(a 2+5); echo ${s[@]}; } 2>&-', 'a 2+5\n'],
  ['{ a=(1); f() { local a[$u]=x; declare -p a; }; f; } 2>&-', 'declare -a a\n'],
  ['{ c=t; declare -gA c=([host]=h [port]=p [user]=u [mode]=m [path]=x); echo ${!c[@]}; } 2>&-', 'path port user mode host\n'],
  ["{ r=(1) i='2 2'; ( ((r[i])); echo same line ); echo $?; } 2>&-", '1\n'],
]);
