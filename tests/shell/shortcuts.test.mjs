// The edges of the instructions that stand in for common commands and words, and of functions that are kept as text.
import { scripts } from '../support/scripts.mjs';

scripts('quick tests', [
  ['a=5 b=-7; [ $a -gt $b ]; echo $? "$_"; test "$a" = 5; echo $? "$_"; [ -n "" ]; echo $?; [ -z "" ]; echo $?', '0 ]\n0 5\n1\n0\n'],
  ['for n in 010 " 10" +10 "10 " 9223372036854775807; do [ "$n" -eq 10 ]; echo $?; done', '0\n0\n0\n0\n1\n'],
  ['e= t="a b"; [ -n $e ]; echo $?; [ $e = $t ]; echo $?; [ x -lt 1 ]; echo $?',
    { stdout: '0\n2\n2\n', stderr: 'bash: line 1: [: a: binary operator expected\nbash: line 1: [: x: integer expression expected\n' }],
  ['t() { [ 1 -eq 1 ]; }; t; function [ { echo mine; }; t; unset -f [; set -x; t', { stdout: 'mine\n', stderr: "+ t\n+ '[' 1 -eq 1 ']'\n" }],
  ['set -e; trap "echo ERR" ERR; [ a != a ] || echo tested; [ a != a ]; echo no', { stdout: 'tested\nERR\n', status: 1 }],
]);

scripts('quick locals', [
  ['a=outer; f() { local a=$1 b=$a c; echo "$_"; declare -p a b c; local d=~:~ e="x y"; echo "$_" "${d//$HOME/H}"; }; f "1 *"; echo $a',
    'c\ndeclare -- a="1 *"\ndeclare -- b="outer"\ndeclare -- c\ne=x y H:H\nouter\n'],
  ['export e=1; declare -i n=2; r=(1 2); f() { local e=3 n=1+1 r=x; local n; declare -p e n r; }; f',
    'declare -x e="3"\ndeclare -- n="1+1"\ndeclare -- r="x"\n'],
  ['readonly r=1; f() { local a=2 r=3 b=4; echo $? $a $r $b; }; f 2>/dev/null; local a=1',
    { stdout: '1 2 1 4\n', stderr: /can only be used in a function/, status: 1 }],
  ['f() { local -n r=$1 s; r=new; declare -p r s; }; f v; echo $v; a=(1 2); f "a[1]"; echo ${a[@]}',
    'declare -n r="v"\ndeclare -n s\nnew\ndeclare -n r="a[1]"\ndeclare -n s\n1 new\n'],
  ['f() { local a=$(exit 3) b=2; echo $?; }; f; local() { echo "$@"; }; f', '0\na= b=2\n0\n'],
]);

scripts('functions kept as text', [
  ['\nf() {\n  echo $LINENO\n}\ng() { cat <<E; }\n$LINENO\nE\nf; g', '3\n5\n'],
  ['shopt -s extglob\nf() { case $1 in @(a|b)) echo yes;; esac; }\nshopt -u extglob\ndeclare -f f >/dev/null; shopt -s extglob; f a', 'yes\n'],
  ['late() { echo function; }\nf() { late; }\nshopt -s expand_aliases; alias late="echo alias"\nf', 'function\n'],
]);

scripts('words of several pieces', [
  ['a=(1 2); echo ${a[@]}$((a[0] = 5)) x${a[*]}${a[3]=7}', '1 25 x5 27\n'],
]);
