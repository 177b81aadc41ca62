// Declarations, scopes, temporary assignments, name references and the shell's own variables.
import { scriptsWithFields } from '../support/fields.mjs';

scriptsWithFields('attributes', [
  ['declare -i i=1+1; i+=2; declare -u u=a; u+=b; declare -ia n=(1+1); n[0]+=1; declare -lx l=AB; declare +i i; i+=1; '
    + 'declare -p i u n l',
    'declare -- i="41"\ndeclare -u u="AB"\ndeclare -ai n=([0]="3")\ndeclare -xl l="ab"\n'],
  ['readonly r=1; declare r=2; export r=2; unset r; read r <<< 2; declare +r r; f() { local r; }; f; declare -p r; r=2; '
    + 'echo skipped', {
    stdout: 'declare -rx r="1"\n',
    stderr: 'bash: line 1: declare: r: readonly variable\nbash: line 1: r: readonly variable\n'
      + 'bash: line 1: unset: r: cannot unset: readonly variable\nbash: line 1: r: readonly variable\n'
      + 'bash: line 1: declare: r: readonly variable\nenvironment: line 1: local: r: readonly variable\n'
      + 'bash: line 1: r: readonly variable\n',
    status: 1,
  }],
  ['declare -a a; declare -A a; declare +a a; declare 1a ok=1; export -n none; declare -p ok none', {
    stdout: 'declare -- ok="1"\n',
    stderr: 'bash: line 1: declare: a: cannot convert indexed to associative array\n'
      + "bash: line 1: declare: a: cannot destroy array variables in this way\nbash: line 1: declare: `1a': not a valid identifier\n"
      + 'bash: line 1: declare: none: not found\n',
    status: 1,
  }],
  ["declare -a a='(1 2)'; declare s='(1 2)' a+='(3)' 'e[1]=(4)'; x='a b'; export y=$x; c=export; $c z=$x; declare -p a s e y z", {
    stdout: 'declare -a a=([0]="1" [1]="2" [2]="3")\ndeclare -- s="(1 2)"\ndeclare -a e=([1]="(4)")\ndeclare -x y="a b"\ndeclare -x z="a"\n',
    stderr: 'bash: line 1: warning: e[1]=(4): quoted compound array assignment deprecated\n',
  }],
  ['set -a; x=1 a=(1); declare y; ((n=1)); declare -p x a y n',
    'declare -x x="1"\ndeclare -a a=([0]="1")\ndeclare -x y\ndeclare -x n="1"\n'],
]);

scriptsWithFields('arrays as arguments', [
  ['f() { local a=(1 2) n=${#a[@]} b=("${a[@]}" 3); echo $_ $n ${b[@]}; }; f', 'b 2 1 2 3\n'],
  ["declare -A m=([k]=v); f() { local m=($1); declare -p m; }; f 'a b'; o=-A; declare $o w=(k v); declare -p w", {
    stdout: 'declare -a m=([0]="a" [1]="b")\ndeclare -a w=([0]="k" [1]="v")\n',
    stderr: 'bash: line 1: declare: w: cannot convert indexed to associative array\n',
  }],
  ['set -x; declare -ri a=(1+1 [5]=2) b=3', { stderr: "+ a=('1+1' ['5']='2')\n+ declare -ri a b=3\n" }],
]);

scriptsWithFields('scopes', [
  ['x=1; f() { local x=$x y; x+=2; g; echo ${x-unset} ${y-unset}; }; g() { x+=3; declare -g x=4; }; f; echo $x', '123 unset\n4\n'],
  ['x=1; f() { local x=2; unset x; echo ${x-unset}; local x=3; g; echo ${x-unset}; }; g() { unset x; }; f; '
    + 'shopt -s localvar_unset; f',
    'unset\n1\nunset\nunset\n'],
  ['export x=1; declare -i n=1; f() { local x n=1+1 n2; local n2=a n2+=b; printenv x; x=2; printenv x; local -; local; }; f',
    '1\n2\nlocal -\ndeclare -- n="1+1"\ndeclare -- n2="ab"\ndeclare -x x="2"\n'],
  ['f() { local OPTIND; getopts ab o -ab; echo $o; }; getopts xy o -xy; f; f; getopts xy o -xy; echo $o', 'a\na\ny\n'],
]);

scriptsWithFields('temporary assignments', [
  ["x=1; x=2 eval 'echo $x; x=3'; x=4 read x <<< 5; echo $x; x=6 printf -v x 7; echo $x; x=8 let x++; echo $x; x=0 export x; "
    + 'echo $x',
    '2\n1\n7\n9\n0\n'],
  ['drop() { unset x; }; f() { local x; echo $x; x=local; drop; echo $x; }; x=global; x=temporary f', 'temporary\nglobal\n'],
  ["f() { local x=1; x=2 eval 'local x=3; echo $x'; echo $x; y=4 local y; declare -p y; }; f", '3\n1\ndeclare -x y="4"\n'],
  ['x=1; x+=2 y=$x printenv x y; x=3 $e; echo $x; set -o posix; x=4 :; x=5 true; echo $x', '12\n12\n3\n4\n'],
]);

scriptsWithFields('name references', [
  ["declare -n r=x q=r; q=1; q+=(2); unset 'r[0]'; echo ${!q} ${#r[@]} ${q[1]}; unset q; unset -n q; declare -p r x q", {
    stdout: 'x 1 2\ndeclare -n r="x"\n',
    stderr: 'bash: line 1: declare: x: not found\nbash: line 1: declare: q: not found\n',
    status: 1,
  }],
  ['a=(\'A B\' c); declare -n r=\'a[@]\' s=\'a[*]\' e=\'a[i]\'; i=1; e+=d; IFS=:; p "$r" "${r}" "$s" "$e"',
    '<A B><cd><A B:cd><A B:cd><cd> 5\n'],
  ['a=1 b=2; declare -n r; for r in a b; do echo ${!r}=$r; done; declare +n r; echo $r', 'a=1\nb=2\nb\n'],
  ['declare -n a=a b=1 c=d d=c; echo "$c"; declare -rn e=x; declare +n e; f() { local -n x=x; x=1; } 2>&-; f; echo $x', {
    stdout: '\n1\n',
    stderr: 'bash: line 1: declare: a: nameref variable self references not allowed\n'
      + "bash: line 1: declare: `1': invalid variable name for name reference\nbash: line 1: warning: c: circular name reference\n"
      + 'bash: line 1: declare: e: readonly variable\n',
  }],
]);

scriptsWithFields("the shell's own", [
  ['RANDOM=1; echo $RANDOM $RANDOM; : ${!RAND*}; echo $RANDOM; BASH_COMPAT=50; RANDOM=1; echo $RANDOM; unset RANDOM; RANDOM=3; '
    + 'echo $RANDOM',
    '16807 10791\n19566\n16807\n3\n'],
  ["bash -c 'echo ${#PIPESTATUS[@]}'; true | false; echo ${PIPESTATUS[@]}; unset PIPESTATUS; ! (exit 3); echo ${PIPESTATUS[@]}",
    '0\n0 1\n3\n'],
  [': a b; echo $_; x=1; echo "[$_]"; f() { : z; }; f q; echo $_; unset _; : k; echo $_', 'b\n[]\nq\nk\n'],
  ['shopt -s extdebug; f() { g c d; }; g() { echo ${FUNCNAME[@]} / ${BASH_ARGV[@]} / ${BASH_ARGC[@]:0:2}; }; f a b',
    'g f / d c b a / 2 2\n'],
  ['[[ abc =~ "a.c" ]]; echo $?; BASH_COMPAT=31; [[ abc =~ "a.c" ]]; echo $? $BASH_REMATCH; BASH_COMPAT=9',
    { stdout: '1\n0 abc\n', stderr: 'bash: line 1: BASH_COMPAT: 9: compatibility value out of range\n' }],
  ['x=1; echo $"a $x"; shopt -s noexpand_translation\necho $"a $x"', 'a 1\na $x\n'],
]);

scriptsWithFields('changing the kind of a variable', [
  ['x=1; declare -n r=x; declare +n -i r=2+3; declare -n q=y; typeset +n q+=b; declare -p x r y q',
    'declare -i x="5"\ndeclare -- r="x"\ndeclare -- y="b"\ndeclare -- q="y"\n'],
  ['x=1; f() { local -n r=x; local +n r=v; echo $x $r; }; f', '1 v\n'],
  ['f() { local a=1 b=1 c=1; local -a a; local b+=(2); c[1]=2; local -p; }; f',
    'declare -a a=()\ndeclare -a b=([0]="2")\ndeclare -a c=([0]="1" [1]="2")\n'],
]);

scriptsWithFields('declarations through a reference', [
  ['f() { local -i x; local -n x=k; declare -p x; }; f', 'declare -n x="k"\n'],
  ['k=0; f() { local -n x=k; local x=1; echo $k; }; f; echo $k', '1\n0\n'],
  ['declare -A k=([a]=1); f() { local -n x=k; local x=(b c); declare -p k; }; f; echo ${k[a]}', 'declare -a k=([0]="b" [1]="c")\n1\n'],
]);

scriptsWithFields('references to nothing', [
  ['set -u; declare -n r=x; (: $((r + 1)))', { stderr: 'bash: line 1: x: unbound variable\n', status: 1 }],
]);

scriptsWithFields('local options', [
  ['f() { declare -; }; f', { stderr: /declare: `-': not a valid identifier/, status: 1 }],
]);

scriptsWithFields('what unset refuses', [
  ['readonly x=1; unset -n x', { stderr: 'bash: line 1: unset: x: cannot unset: readonly variable\n', status: 1 }],
  ["declare -A m=([a]=1); unset 'm[$e]'", { stderr: 'bash: line 1: unset: [$e]: bad array subscript\n', status: 1 }],
]);

scriptsWithFields('declarations that differ in a function', [
  ["f() { declare 'e[1]=(4)'; declare -p e; }; f", 'declare -a e=([1]="(4)")\n'],
  ['f() { local -n q=y r=z; local +n q+=b r; declare -p q y r z; }; f',
    'declare -n q="y"\ndeclare -- y="b"\ndeclare -n r="z"\ndeclare -- z\n'],
  ['x=1; f() { local -n r=x; local +n r=5; declare -p r; }; f',
    { stdout: 'declare -n r="x"\n', stderr: "environment: line 1: local: `5': not a valid identifier\n" }],
  ['set -u; f() { local x; local -n r=x; (: $((r + 1))); }; f', { stderr: 'environment: line 1: r: unbound variable\n', status: 1 }],
]);
