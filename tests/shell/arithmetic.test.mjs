// Arithmetic: operators, variables, subscripts and errors.
import { scriptsWithFields } from '../support/fields.mjs';

scriptsWithFields('operators', [
  ['echo $((2**3**2)) $((-2**2)) $((7/-2)) $((-7%3)) $((1<2<3)) $((1?0?3:4:5)) $((1,2)) $((~0)) $((!5)) $((1--1)) $((1<<64))',
    '512 4 -3 -1 1 4 2 -1 0 2 1\n'],
  ['echo $((010)) $((0X1f)) $((36#Z)) $((64#zZ@_)) $((0x7fffffffffffffff+1)) $((-9223372036854775808/-1)) $(( )) $[1+2]',
    '8 31 35 9428927 -9223372036854775808 -9223372036854775808 0 3\n'],
  ["x=1; echo $((x++ + x++)) $((x+=x++)) $((0 && x++)) $((1 || x++)) $x; y=z z='x*2'; echo $((y+1))", '3 6 0 1 6\n13\n'],
  ['for e in 1+ \'1 2\' \'(1\' 08 65#1 1.5 1=2 \'1?2\' 1/0 \'2**-1\' \'a[\' x; do x=x; let "$e"; done', {
    stderr: 'bash: line 1: let: 1+: syntax error: operand expected (error token is "+")\n'
      + 'bash: line 1: let: 1 2: syntax error in expression (error token is "2")\n'
      + 'bash: line 1: let: (1: missing `)\' (error token is "1")\n'
      + 'bash: line 1: let: 08: value too great for base (error token is "08")\n'
      + 'bash: line 1: let: 65#1: invalid arithmetic base (error token is "65#1")\n'
      + 'bash: line 1: let: 1.5: syntax error: invalid arithmetic operator (error token is ".5")\n'
      + 'bash: line 1: let: 1=2: attempted assignment to non-variable (error token is "=2")\n'
      + 'bash: line 1: let: 1?2: `:\' expected for conditional expression (error token is "2")\n'
      + 'bash: line 1: let: 1/0: division by 0 (error token is "0")\n'
      + 'bash: line 1: let: 2**-1: exponent less than 0 (error token is "1")\n'
      + 'bash: line 1: let: a[: bad array subscript (error token is "a[")\n'
      + 'bash: line 1: let: x: expression recursion level exceeded (error token is "x")\n',
    status: 1,
  }],
  ['echo $((1/0)); echo skipped\n((1/0)); echo $?; [[ 1+ -eq 1 ]]; echo $?; ((y = 4 5)); echo $y', {
    stdout: '1\n1\n4\n',
    stderr: 'bash: line 1: 1/0: division by 0 (error token is "0")\nbash: line 2: ((: 1/0: division by 0 (error token is "0")\n'
      + 'bash: line 2: [[: 1+: syntax error: operand expected (error token is "+")\n'
      + 'bash: line 2: ((: y = 4 5: syntax error in expression (error token is "5")\n',
  }],
  ['set -o posix\necho $((1+))\necho not reached',
    { stderr: 'bash: line 2: 1+: syntax error: operand expected (error token is "+")\n', status: 127 }],
]);

scriptsWithFields('numbers that are kept unboxed', [
  ['((x = 5)); x+=1; echo $x $((x+1)); x=010; echo $((x)) $x; x=-0; echo $((x)) $x; ((x = 7)); x[1]=2; declare -p x',
    '51 52\n8 010\n0 -0\ndeclare -a x=([0]="7" [1]="2")\n'],
  ['((x = 1)); (((x++)); echo $x); echo $x; export x; ((x++)); printenv x; readonly x; ((x++)); echo $? $x',
    { stdout: '2\n1\n2\n1 2\n', stderr: 'bash: line 1: x: readonly variable\n' }],
  ['x=9223372036854775807; ((x++)); echo $x ${#x}; x=$((x-1)); echo ${x:0:3}; x=99999999999999999999; echo $((x))',
    '-9223372036854775808 20\n922\n7766279631452241919\n'],
]);

scriptsWithFields('expansions that are not plain numbers', [
  ["for x in 3 -3 1+2 '' 010 y ' 4 '; do y=5; echo $(($x*1+0)) $((2*$x+1)); done 2>&1",
    { stdout: '3 7\n-3 -5\n3 5\nbash: line 1: *1+0: syntax error: operand expected (error token is "*1+0")\n', status: 1 }],
  ['x=5 o=+ v=n; echo $((1$x)) $((${x}1)) $((16#$x$x)) $((1 $o 2)) $(($v=3)) $n; z=0; echo $((x/$z))',
    { stdout: '15 51 85 3 3 3\n', stderr: 'bash: line 1: x/0: division by 0 (error token is "0")\n', status: 1 }],
  ['y=5 x=-1; echo $((y - $x)) $((2-$x)); echo $((y-$x))',
    { stdout: '6 3\n', stderr: 'bash: line 1: y--1: syntax error in expression (error token is "1")\n', status: 1 }],
]);

scriptsWithFields('subscripts', [
  ['a=(0 0 0) i=0; ((a[i++]=i, a[i++]+=5, a[-1]++)); echo ${a[@]} $i $((a[a[0]])) $((i=0, a[$i]))', '0 5 1 2 0 1\n'],
  ['declare -A m; for k in "\'" \'$x\' \']\' @ \'a b\'; do ((m[$k]++)); [[ m[$k] -eq 1 && -v m[$k] ]] && unset m["$k"]; done; '
    + 'declare -p m',
    'declare -A m=()\n'],
  ['declare -A m; k=\'$(echo x)\'; let "m[$k]=1"; shopt -s assoc_expand_once; let "m[$k]=2"; declare -p m',
    'declare -A m=([x]="1" ["\\$(echo x)"]="2" )\n'],
  ['a=(1); echo $((a[$e])) $((a[@])); ((a[]=2)); ((a[-5]=2)); echo $? ${a[@]}', {
    stdout: '0 0\n0 1\n',
    stderr: 'bash: line 1: a[]: bad array subscript\nbash: line 1: a[]: bad array subscript\nbash: line 1: a[@]: bad array subscript\n'
      + "bash: line 1: ((: `a[]': not a valid identifier\nbash: line 1: a[-5]: bad array subscript\n",
  }],
]);

scriptsWithFields('text that has to wait for a command substitution', [
  ["k='b[$(echo once >&2; echo 0)]+1'; i=0; echo $((i++ + k)) $i; let i++ k i++; echo $i",
    { stdout: '1 1\n3\n', stderr: 'once\nonce\n' }],
  ["k='b[$(echo 0)]+3'; a=(1); a+=(x [k]=y z); declare -ia n=(1); n+=(2 k 4); declare -iA m=([a]=1); m+=([a]+=1 [b]=k); "
    + 'declare -p a n m',
    'declare -a a=([0]="1" [1]="x" [3]="y" [4]="z")\ndeclare -ai n=([0]="1" [1]="2" [2]="3" [3]="4")\n'
    + 'declare -Ai m=([b]="3" [a]="2" )\n'],
  ['s=\'a[$(echo 1)]\'; a=(x y z); p "${!s}"; declare -i n+=1 "$s=5" n+=1; echo $n; unset "$s" \'a[0]\'; declare -p a',
    '<y> 1\n2\ndeclare -ai a=([2]="z")\n'],
]);

scriptsWithFields('nesting', [
  ['a=0; printf -v open "a[%.0s" {1..1000}; printf -v close "]%.0s" {1..1000}; echo $((${open}0$close))', '0\n'],
]);
