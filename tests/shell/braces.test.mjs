import { scripts } from '../support/scripts.mjs';

scripts('brace expansion', [
  ['echo a{b,c}d {a,b}{1,2} {a,{b,c}d}e x{,}y {,a}', 'abd acd a1 a2 b1 b2 ae bde cde xy xy a\n'],
  ['echo {a} {} {a,b a,b} {a}{b,c} {{a,b} {a},b} {},a} x{},a}', '{a} {} {a,b a,b} {a}b {a}c {a {b a} b {},a} x} xa\n'],
  ['echo "{a,b}" \\{a,b} {a\\,b} {\'a,b\',c} {a,"}"} {$(echo a,b),c}', '{a,b} {a,b} {a,b} a,b c a } a,b c\n'],
  ['a=1 ab=2; echo {$a,x}b ${a}{b,c} ${u:-{a,b}} {${u:-a,b},c}', '2 xb 1b 1c {a,b} a,b c\n'],
  ['echo {1..4} {2..-1} {1..10..4} {10..1..-4} {1..2..0} {+1..2}', '1 2 3 4 2 1 0 -1 1 5 9 10 6 2 1 2 1 2\n'],
  ['echo {08..10} {-01..1} {1..003} {0..2}', '08 09 10 -01 000 001 001 002 003 0 1 2\n'],
  ['echo {a..e..2} {C..A} {a..1} {aa..b} {1...3} {1..3..} {1..2..x} {1..a}{b,c}',
    'a c e C B A {a..1} {aa..b} {1...3} {1..3..} {1..2..x} {1..a}b {1..a}c\n'],
  ['echo {9223372036854775806..9223372036854775807} {1..9223372036854775808}',
    '9223372036854775806 9223372036854775807 {1..9223372036854775808}\n'],
  ['a={1,2} b=({1,2}); echo $a ${#b[@]}; set +B; echo {a,b}', '{1,2} 2\n{a,b}\n'],
  ['set -- {1..100000}; echo $# ${100000}', '100000 100000\n'],
  ['echo {1..9999}{1..9999}', { stderr: /brace expansion/, status: 1, differs: 'bash has no limit but memory' }],
]);

scripts('braces in the arguments of declarations', [
  ...['local', 'export', 'declare', 'typeset', 'readonly', 'declare -x', 'local -r'].map((builtin) => [
    `x='1 2'; f() { ${builtin} a=$(echo a b c | awk '{print $1,$2}') b=$x"{,}" c=$x{1..z} d=\${u:-{p, q}} e=$x\\{,}; `
      + 'printf "<%s>" "$a" "$b" "$c" "$d" "$e"; }; f',
    '<a b><1 2{,}><1 2{1..z}><{p, q}><1 2{,}>']),
  ['x="1 y=2"; declare v={a,b}$x w{1,2}=c; echo "$v,$y,$w1,$w2"', 'b1,2,c,c\n'],
  ['x="1 2"; f() { local v={a,b}$x; echo "$v"; }; set +B; f; set -B; f 2>/dev/null', '{a,b}1 2\nb1\n'],
  [': >"v=a{,}"; HOME=/h; declare v=*"{,}" w=~:~/"{,}"; echo "$v $w"; set +B; echo w=~/{a,b}', '*{,} /h:/h/{,}\nw=/h/{a,b}\n'],
  ['x="1 2"; alias a=$x"{,}"; alias a', "alias a='1 2{,}'\n"],
  ['x="1 2"; a=([3]=$x"{,}" [5]={x,y}); declare -p a; set +B; a=([5]={x,y}$x); declare -p a',
    'declare -a a=([3]="1 2{,}" [4]="[5]=x" [5]="[5]=y")\ndeclare -a a=([5]="{x,y}1 2")\n'],
]);
