// Indexed and associative arrays.
import { scriptsWithFields } from '../support/fields.mjs';

scriptsWithFields('indexed arrays', [
  ['a=(a [5]=b c [0]+=d); a+=(e); a[-1]+=f; unset \'a[-2]\'; declare -p a; p ${#a[@]} ${#a[-1]} $a "${!a[@]}"',
    'declare -a a=([0]="ad" [5]="b" [7]="ef")\n<3><2><ad><0><5><7> 6\n'],
  ["x=1; x+=(2); x=3; y=1; y[-1]=2; z=1; unset 'z[0]'; declare -p x y z",
    { stdout: 'declare -a x=([0]="3" [1]="2")\ndeclare -a y=([0]="2")\n', stderr: 'bash: line 1: declare: z: not found\n', status: 1 }],
  ['a=(1); p "${a[-2]}"; p ${#a[-2]}\na[-2]=1\na[@]=1\na[0]=(1)\na=([-9]=x [*]=y z); u[-1]=1\ndeclare -p a u', {
    stdout: '<> 1\ndeclare -a a=([0]="z")\n',
    stderr: 'bash: line 1: a: bad array subscript\nbash: line 1: -2]: bad array subscript\nbash: line 2: a[-2]: bad array subscript\n'
      + 'bash: line 3: a[@]: bad array subscript\nbash: line 4: a[0]: cannot assign list to array member\n'
      + 'bash: line 5: [-9]=x: bad array subscript\nbash: line 5: [*]=y: cannot assign to non-numeric index\n'
      + 'bash: line 5: u[-1]: bad array subscript\nbash: line 6: declare: u: not found\n',
    status: 1,
  }],
  ["a=([1]={x,y} {1,2}); i='$(echo 3)'; b=([$i]=x); c='[1]=z'; c=($c); declare -p a b c",
    'declare -a a=([0]="[1]=x" [1]="[1]=y" [2]="1" [3]="2")\ndeclare -a b=([3]="x")\ndeclare -a c=([0]="[1]=z")\n'],
  ["for i in 1000000 31 32 0 64; do a[i]=$i; done; unset 'a[32]'; echo ${!a[@]} ${a[@]:32:1} ${a[-1]}; unset 'a[-1]'; a+=(n); "
    + 'echo ${!a[@]}',
    '0 31 64 1000000 64 1000000\n0 31 64 65\n'],
]);

scriptsWithFields('associative arrays', [
  ["x='p q'; declare -A m=($x $x {a,b} * odd); m+=([k]=1); m=zero; declare -p m",
    'declare -A m=(["{a,b}"]="*" [0]="zero" [k]="1" ["p q"]="p q" [odd]="" )\n'],
  ['declare -A m=([k]=1); m=([k]+=2 [k]+=3); m+=([k]+=4 [k]+=5); declare -p m; m=([a]=1 b); m[$e]=1', {
    stdout: 'declare -A m=([k]="1345" )\n',
    stderr: 'bash: line 1: m: b: must use subscript when assigning associative array\nbash: line 1: m[$e]: bad array subscript\n',
    status: 1,
  }],
  ["declare -A m=([@]=1 [x]=2); unset 'm[@]'; declare -p m; BASH_COMPAT=51; unset 'm[@]'; declare -p m",
    { stdout: 'declare -A m=([x]="2" )\n', stderr: 'bash: line 1: declare: m: not found\n', status: 1 }],
  // The table grows at 2,048 keys, and again at 8,192.
  ['declare -A m; for n in 2048 2049 8193; do for ((i = 0; i < n; i++)); do m[k$i]=; done; k=("${!m[@]}"); '
    + 'echo ${k[@]:0:4} ${k[@]:1000:2} ${k[-1]}; done',
    'k1775 k1191 k71 k1774 k1058 k822 k465\nk1698 k1699 k1696 k1697 k1473 k1470 k1048\nk6969 k6968 k6961 k6960 k248 k249 k4991\n'],
]);

scriptsWithFields('values that share their storage', [
  ['printf -v s %0200d 0; s+=a; t=$s; s+=b; t+=c; u=${s:100}; u+=d; s+=e; echo ${s:199} ${t:199} ${u:99}', '0abe 0ac 0abd\n'],
  ['printf -v s %0300d 0; s="$s-"; a=("$s" "$s"); a[0]+=x; a[1]+=y; (s+=z); s+=w; echo ${a[0]:299} ${a[1]:299} ${s:299}',
    '0-x 0-y 0-w\n'],
  ["a=({0..99}); declare -A m=([k]=1); (a[40]=x; unset 'a[0]'; m[k]=2 m[j]=3; (a[40]=y); echo ${a[40]} ${#a[@]} ${m[@]}); "
    + 'echo ${a[40]} ${#a[@]} ${m[@]}',
    'x 99 2 3\n40 100 1\n'],
  ['a=(1 2); exec 3< <(read -r < <(sleep 0.1); echo ${a[@]}); a[0]=changed; cat <&3; f() { local -I a; a[1]=x; }; f; echo ${a[@]}',
    '1 2\nchanged 2\n'],
]);

const SCATTER = 'for ((i = 0; i < 3000; i++)); do n=$((i * 7919 % 3000 * 100)); a[n]=$n; done';

scriptsWithFields('many scattered elements', [
  [`${SCATTER}; printf -v sorted '%s ' {0..299900..100}; [[ "\${a[*]} " == "$sorted" && "\${!a[*]} " == "$sorted" ]]`, ''],
  [`${SCATTER}; (unset 'a[100]'; a[50]=x; p "\${a[@]:0:3}"); p "\${a[@]:0:3}" "\${a[@]:150001:1}"`,
    '<0><x><200> 3\n<0><100><200><150100> 4\n'],
  [`${SCATTER}; for ((i = 1; i < 3000; i++)); do unset 'a[i * 7919 % 3000 * 100]'; done; a+=(x); declare -p a`,
    'declare -a a=([0]="0" [1]="x")\n'],
]);

scriptsWithFields('a variable that is being assigned a list', [
  ['set -u; new+=(${#new[@]}); text=abc; text=("${text[@]:1}"); declare -p new text', 'declare -a new=([0]="0")\ndeclare -a text=()\n'],
]);
