// The edges of the shortcuts for elements, lists and local variables.
import { scripts } from '../support/scripts.mjs';

scripts('elements', [
  ['a=(x y z); i=-1; echo ${a[i]} ${a[-3]} "${a[7]}"; echo ${a[-4]}; a[-1]=w; a[5]=v; declare -p a',
    { stdout: 'z x \n\ndeclare -a a=([0]="x" [1]="y" [2]="w" [5]="v")\n', stderr: 'bash: line 1: a: bad array subscript\n' }],
  ['a=(1 07 x "" 2+3); x=9; echo $((a[0] + a[1] + a[2] + a[3] + a[4] + a[9])); ((a[9]++, a[1] += 2)); declare -p a',
    '22\ndeclare -a a=([0]="1" [1]="9" [2]="x" [3]="" [4]="2+3" [9]="1")\n'],
  ['set -u; a=(1); declare -A m=([k]=1); echo $((a[3] + m[z])); e=(); echo ${#e[@]}; declare -a d; echo ${#d[@]}; echo next',
    { stdout: '0\n0\n', stderr: 'bash: line 1: d: unbound variable\n', status: 1 }],
  ['declare -A m; k=@ e=; m[$k]=1; ((m[$k]++)); m[0]=5; echo ${m[$k]} $m $((m[0])); m[$e]=2; echo no',
    { stdout: '2 5 5\n', stderr: 'bash: line 1: m[$e]: bad array subscript\n', status: 1 }],
  ['declare -ai n=(1); declare -al l=(a); declare -Ar r=([k]=v); n[0]=2+3; l[0]=UP; declare -p n l; ((r[k] = 2)); echo $? ${r[k]}',
    { stdout: 'declare -ai n=([0]="5")\ndeclare -al l=([0]="up")\n1 v\n', stderr: 'bash: line 1: r: readonly variable\n' }],
  ['a=(1 2); (a[0]=x; a+=(3); echo ${a[@]}); b=$(a[1]=y; echo ${a[1]}); echo ${a[@]} $b ${#a[@]}', 'x 2 3\n1 2 y 2\n'],
  ['a=({0..70}); echo ${a[40]}; (unset "a[40]"; a[41]=x; echo ${a[40]}/${a[41]}); a[42]=y; echo ${a[@]:40:3}', '40\n/x\n40 41 y\n'],
  ['declare -n r=a s=r; a=(1 2); r[2]=3; s+=(4); ((s[0] += 5)); echo ${s[-1]} ${#r[@]} ${a[@]}; declare -n e="a[1]"; '
    + 'echo $e ${#e[@]}',
    '4 4 6 2 3 4\n2 0\n'],
  ['i=010; a=(0 1 2 3 4 5 6 7 8); echo ${a[$i]}; i=" 1"; echo ${a[$i]}; s=text; echo ${s[0]} "${s[1]}" ${#s[@]}', '8\n1\ntext  1\n'],
]);

scripts('lists', [
  ['s=one; s+=(two); t=one; t=(two); a=([5]=x); a+=(y "z z"); a+=(); declare -p s t a; a=(); declare -p a',
    'declare -a s=([0]="one" [1]="two")\ndeclare -a t=([0]="two")\ndeclare -a a=([5]="x" [6]="y" [7]="z z")\ndeclare -a a=()\n'],
  ['declare -i n=1; n=(1+1 2); declare -u u; u+=(x); declare -A m; m=(k v); export e=1; e+=(2); declare -p n u m e',
    'declare -ai n=([0]="2" [1]="2")\ndeclare -au u=([0]="X")\ndeclare -A m=([k]="v" )\ndeclare -ax e=([0]="1" [1]="2")\n'],
  ['a=(1 2); a=("${a[@]}" "${a[@]}"); a+=(${#a[@]} "${a[0]}"); echo ${a[@]} "$_"; set -x; a+=(x)',
    { stdout: '1 2 1 2 4 1 \n', stderr: '+ a+=(x)\n' }],
  ['readonly r=(1); r+=(2); echo no', { stderr: 'bash: line 1: r: readonly variable\n', status: 1 }],
]);

scripts('local with attributes', [
  ['f() { local -i a=5 b; b=a+1; local -i c=2*3; local -r d=4 e; local -ri g=010; declare -p a b c d e g; }; f',
    'declare -i a="5"\ndeclare -i b="6"\ndeclare -i c="6"\ndeclare -r d="4"\ndeclare -r e\ndeclare -ir g="8"\n'],
  ['f() { local -a a b=() c=(1 "2 3") d=x; local -A m n=([k]=v); local e=(x) g=${#e[@]}; declare -p a b c d m n e g; echo $_; }; f',
    'declare -a a\ndeclare -a b=()\ndeclare -a c=([0]="1" [1]="2 3")\ndeclare -a d=([0]="x")\ndeclare -A m\n'
    + 'declare -A n=([k]="v" )\ndeclare -a e=([0]="x")\ndeclare -- g="1"\ng\n'],
  ['a=(o); f() { local a=(x "${a[0]}") b; local a+=(y); local -r c=(1); declare -p a c; }; f; f; declare -p a',
    'declare -a a=([0]="x" [1]="o" [2]="y")\ndeclare -ar c=([0]="1")\ndeclare -a a=([0]="x" [1]="o" [2]="y")\n'
    + 'declare -ar c=([0]="1")\ndeclare -a a=([0]="o")\n'],
  ['f() { declare a=1; typeset -i b=2; declare -p a b; }; f; declare a=3; declare -p a b',
    { stdout: 'declare -- a="1"\ndeclare -i b="2"\ndeclare -- a="3"\n', stderr: 'bash: line 1: declare: b: not found\n', status: 1 }],
  ['f() { local -n r=r; } 2>&1; f; g() { local -n r=1x; }; g',
    { stdout: 'environment: line 1: local: warning: r: circular name reference\nenvironment: line 1: warning: r: circular name reference\n',
      stderr: "environment: line 1: local: `1x': invalid variable name for name reference\n", status: 1 }],
  ['f() { local OPTIND=1 o; getopts ab o; echo $o $OPTIND; }; set -- -xy; getopts xy o; f -ab; f -b; getopts xy o; echo $o',
    'a 1\nb 2\ny\n'],
  ['f() { local x=1 y="a b"; echo "$_"; local z=2; (echo "$_"); }; f; echo "$_"', 'y=a b\nz=2\nf\n'],
  ['shopt -s localvar_inherit; declare -i n=1; a=(1); f() { local n=2+2 a+=(2); declare -p n a; }; f; set -a; '
    + 'g() { local v=1; declare -p v; }; g',
    'declare -i n="4"\ndeclare -a a=([0]="1" [1]="2")\ndeclare -x v="1"\n'],
]);

scripts('getopts', [
  ['set -- -a -b; getopts ab o; export OPTIND; getopts ab o; declare -p OPTIND; (readonly OPTIND=1; getopts ab o; echo $o $OPTIND)',
    { stdout: 'declare -ix OPTIND="3"\na 1\n', stderr: 'bash: line 1: OPTIND: readonly variable\n' }],
  ['set -- "-?" -: -z; for i in 1 2 3; do getopts :?a: o; printf "%s %q " $o $OPTARG; done; getopts -x o; getopts -- a 1x',
    { stdout: '? \\? ? : ? z ',
      stderr: 'bash: line 1: getopts: -x: invalid option\ngetopts: usage: getopts optstring name [arg ...]\n'
    + "bash: line 1: getopts: `1x': not a valid identifier\n", status: 1 }],
]);
