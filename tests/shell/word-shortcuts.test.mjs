// The edges of the shortcuts for words, patterns and formats, and of the blocks of sixteen bytes that strings are read in.
import { scripts } from '../support/scripts.mjs';

scripts('words of several pieces', [
  ['p() { printf "<%s>" "$@"; echo; }; e= s=" a b " g="*"; : > x1; p $e$e; p $e""; p x$s$e; p x$g "x"$g x"$g" x$((1))$(echo " 2")',
    '<>\n<>\n<x><a><b>\n<x1><x1><x*><x1><2>\n'],
  ['p() { printf "<%s>" "$@"; echo; }; IFS=1-; n=213; p a$n a-$((n + 1)) $((-4))x; IFS=é; v=aébèc; p $v x$v; IFS=; v="a b"; p $v$v',
    '<a2><3><a-2><4><><4x>\n<a><bèc><xa><bèc>\n<a ba b>\n'],
  ['p() { printf "<%s>" "$@"; echo; }; set -- "a b" "" c; p x$@y "$@" "${@:2}" "${@^}" "$*" "${!#}"; set --; p "$@" "${@%x}" x$@',
    '<xa><b><cy><a b><><c><><c><A b><><C><a b  c><c>\n<x>\n'],
  ['p() { printf "<%s>" "$@"; echo; }; IFS=" :"; for v in "a :b" " :a" "a b: c" "a  *" "a b ::"; do p $v; done; v=" "; p $v',
    '<a><b>\n<><a>\n<a><b><c>\n<a><*>\n<a><b><>\n<>\n'],
  ['v=a; echo $v$v$v$v$v$v$v$v$v$v$v$v$v$v$v $v$v$v$v$v$v$v$v$v$v$v$v$v$v$v$v; s="k v"; declare -A m=(x$s "$s"$s); declare -p m',
    'aaaaaaaaaaaaaaa aaaaaaaaaaaaaaaa\ndeclare -A m=(["xk v"]="k vk v" )\n'],
]);

scripts('patterns', [
  ['m() { case $1 in $2) printf y;; *) printf n;; esac; }; m ab "a*b"; m a "a*a"; m "" "*"; m "" ""; m "a*" "a\\*"; '
    + 'm ab "a\\*"; m "a\\\\" "a\\\\"; m ab "a**"; m "a(" "a("; m é "?"',
    'ynyyynyyyy'],
  ['shopt -s extglob; for p in "a@(b)" "a*(b)" "a!(x)" "*(a)b" "a\\@(b)" "x+(b)"; do [[ ab == $p ]]; printf $?; done', '000011'],
  ['v="a.b*"; [[ $v == "$v" ]]; printf $?; [[ a.bc != "$v" ]]; printf $?; [[ $v == "a."* ]]; printf $?; '
    + 'shopt -s nocasematch; [[ A.B* == "$v" ]]; printf $?; echo ${v/B/x}',
    '0000a.x*\n'],
  ['v=/a/b.c.d; '
    + 'echo ${v#*/} ${v##*/} ${v%.*} ${v%%.*} ${v#*x} ${v#/a} ${v%.d} ${v%x} ${v#} ${v#*?} ${v%?*} "${v##**}" ${v#*[} ${v%/*/*}',
    'a/b.c.d b.c.d /a/b.c /a/b /a/b.c.d /b.c.d /a/b.c /a/b.c.d /a/b.c.d a/b.c.d /a/b.c.  /a/b.c.d\n'],
  ['v="a#b%a"; r="[&]"; '
    + 'echo ${v/a/x} ${v//a} ${v//a/yy} ${v//#/-} ${v/#/-} ${v/%/-} ${v//a/$r} "${v//a/"$r"}" ${v//?/.} ${v//z/$r}',
    'x#b%a #b% yy#b%yy a-b%a -a#b%a a#b%a- [a]#b%[a] [&]#b%[&] ..... a#b%a\n'],
  ['v=abc u=aéc; echo ${v:3}/${v:4}/${v:1:99}/${v: -2}/${v:1:-1}/${v:0:0}/${v:2:9223372036854775807}/${u:1:1}/${w:1}',
    '//bc/bc/b//c/é/\n'],
  ['for n in 5 05 -5 "" x 2+3; do [[ $n -eq 5 ]]; printf $?; done; [[ -n "" || -z x ]]; echo $?', '0011101\n'],
]);

scripts('formats', [
  ['n=$((6 * 7)); printf "%d|%s|%%|%d|%d|%d|%3d|%u|%x|%.0d|%#o\\n" $n $n 010 +1 -0 $n -1 -1 0 0; printf "%s %d;" a',
    '42|42|%|8|1|0| 42|18446744073709551615|ffffffffffffffff||0\na 0;'],
  ['printf -v x -- %s a; echo $x; printf -v x "a\\0b"; echo $x; printf -v "y[1]" %d 2; declare -p y; printf -v x -v z %s b; '
    + 'echo $z; printf -v 1x a',
    { stdout: 'a\na\ndeclare -a y=([1]="2")\nb\n', stderr: "bash: line 1: printf: `1x': not a valid identifier\n", status: 2 }],
  ['printf "%q " "a,b" "#a#" "~a=~b~" "" é "a b" plain; echo', "a\\,b \\#a# \\~a=\\~b~ '' é a\\ b plain \n"],
  ['for n in 9 10 1023 1024 99999999 100000000 4294967296 10000000000000000 -1 -9223372036854775808; do printf "%s " $((n)); done',
    '9 10 1023 1024 99999999 100000000 4294967296 10000000000000000 -1 -9223372036854775808 '],
]);

scripts('lengths around a block', [
  ['for n in 1 7 8 9 15 16 17 31 32 33 127 128; do printf -v s "%*s" $n ""; s=${s// /a}; t=${s%a}b; u=${s}é; '
    + 'declare "$s=1" "$t=2"; [[ $s == "$t" || $s > $t ]] && echo wrong; x=${t^^}; y=$s/$t/$s; y=${y%/*}; '
    + 'printf "%s " ${!s}${!t}${x: -1}${#u}:${#y}; done',
    '12B2:3 12B8:15 12B9:17 12B10:19 12B16:31 12B17:33 12B18:35 12B32:63 12B33:65 12B34:67 12B128:255 12B129:257 '],
  ['for n in 14 15 16 17 31 32; do printf -v s "%0*d" $n 0; for t in "$s\\t" "$s~" "$s;"; do printf -v t "$t"; '
    + 'printf -v q %q "$t"; printf "%s " "${q//0}"; done; done',
    "$'\\t' ~ \\; $'\\t' ~ \\; $'\\t' ~ \\; $'\\t' ~ \\; $'\\t' ~ \\; $'\\t' ~ \\; "],
  ['for v in "\\xc3" "\\xe2\\x82" "\\xe2\\x82a" "\\xe0\\x80\\x80" "\\xed\\xa0\\x80" "\\xf0\\x9f\\x98\\x80" "\\xf0\\x9f\\x98"; '
    + 'do printf -v v "$v"; printf ${#v}; done',
    '1233313'],
]);

scripts('words that are taken whole from the source', [
  ['f() { a+=1 b[1]=2 "c"=3; echo a=b [x a#b $$x ${x:-a b} "${x:-"}"}" $((1 + (2)))a \\; \'"\'"\'"$; } 2>&1; declare -f f',
    'f () \n{ \n    a+=1 b[1]=2 "c"=3;\n    echo a=b [x a#b $$x ${x:-a b} "${x:-"}"}" $((1 + (2)))a \\; \'"\'"\'"$\n} 2>&1\n'],
  ['echo 2>f a2>g; cat f g; echo a\\\nb "c\\\nd" $\\\n{x:-e}; abcdefghijklmnopqrstuvwxyz_0123456789=1; '
    + 'echo $abcdefghijklmnopqrstuvwxyz_0123456789',
    'a2\nab cd e\n1\n'],
  ['case a in a) echo 1 ;;& a) echo 2 ;& b) echo 3 ;; esac; echo a |& cat; false || echo b && echo c |\\\n| echo d; '
    + 'echo e\t\tf;\techo g # h',
    '1\n2\n3\na\nb\nc\ne f\ng\n'],
]);
