// Word splitting, joining, tildes and pathnames.
import { scriptsWithFields } from '../support/fields.mjs';

scriptsWithFields('splitting', [
  ['IFS=:; for x in : a: :a a::b; do p $x; p z${x}z; done',
    '<> 1\n<z><z> 2\n<a> 1\n<za><z> 2\n<><a> 2\n<z><az> 2\n<a><><b> 3\n<za><><bz> 3\n'],
  ['IFS=\': \'; for x in \' : \' \'a : b\' \' :a\' \'a: :b\' \'  \'; do p $x; p ""$x; done',
    '<> 1\n<> 1\n<a><b> 2\n<a><b> 2\n<><a> 2\n<><a> 2\n<a><><b> 3\n<a><><b> 3\n<> 0\n<> 1\n'],
  ["IFS=é; x=aébé; p $x; IFS=1; p $((212)); IFS=-; p a-b ${u:-a-b}; IFS=; x='a b'; p $x $e; unset IFS; p $x",
    '<a><b> 2\n<2><2> 2\n<a-b><a><b> 3\n<a b> 1\n<a><b> 2\n'],
  ['set --; p "$@"; p "$@"""; p "$e$@"; p "$*"; set -- \'\' \'\'; p $@; p x$@y; p "x$@y"',
    '<> 0\n<> 1\n<> 0\n<> 1\n<> 0\n<x><y> 2\n<x><y> 2\n'],
  // A word that is one expansion skips the splitter unless it holds a separator or a wildcard.
  [": > f1; for x in plain '' 'a b' 'f*' 'f[1]' 'n*'; do p $x; done; IFS=l; x=plain; p $x",
    '<plain> 1\n<> 0\n<a><b> 2\n<f1> 1\n<f1> 1\n<n*> 1\n<p><ain> 2\n'],
]);

scriptsWithFields('joining', [
  ['IFS=; a=(ab cb); p ${a[*]%b} ${a[@]%b}', '<a c><a c> 2\n',
    { onlyAlone: 'in the substitution of an assignment, bash joins an unquoted [*]' }],
  ['set -- a b; IFS=:; v=$@ w=$* x="${@:1}" y=${@:1} z=${@#q}; p "$v" "$w" "$x" "$y" "$z"', '<a b><a:b><a:b><a b><a:b> 5\n'],
  ['set -- a b; a=(c d); IFS=:; read -r line <<END\n$* ${a[*]}\nEND\np "$line"', '<a b c:d> 1\n'],
  ['IFS=; v1= v2= a=(x y); p ${!v*} ${!v@} ${!a[*]} ${a[*]} "${a[*]}"', '<v1v2><v1><v2><0 1><x><y><xy> 7\n',
    { onlyAlone: 'in the substitution of an assignment, bash joins an unquoted [*]' }],
]);

scriptsWithFields('tildes', [
  ['HOME=\'/h *\'; p ~ ~/a ~"" \\~ a=~:~ a:~ ~nosuchuser ${u:-~} "${u:-~}"; x=~:${u-a:~}; p "$x"; PWD=/p OLDPWD=/o; p ~+ ~-',
    '</h *></h */a><~><~><a=/h *:/h *><a:~><~nosuchuser></h *><~> 9\n</h *:a:/h *> 1\n</p></o> 2\n'],
  ['HOME=/h; a=([1]=~:~); declare -A m=([k]=~); m[~]=~; declare -p a m',
    'declare -a a=([1]="/h:/h")\ndeclare -A m=(["~"]="/h" [k]="~" )\n'],
]);

scriptsWithFields('pathnames', [
  ['touch a 1; p [[:alpha\\:]] [[:"digit":]]', '<a><1> 2\n'],
  ['mkdir -p a/b c; touch a/x a/b/y .d; ln -s a l; p */ *//x .* [!a]; shopt -s globstar; p **; p **/; p a/**; p **/y',
    '<a/><c/><l/><a/x><l/x><.d><c><l> 8\n<a><a/b><a/b/y><a/x><c><l> 6\n<a/><a/b/><c/><l/> 4\n<a/><a/b><a/b/y><a/x> 4\n<a/b/y> 1\n'],
  ['touch a B .c; shopt -s dotglob; p *; shopt -s nocaseglob; p b*; shopt -s nullglob; p z*; shopt -s failglob; p z*',
    { stdout: '<.c><B><a> 3\n<B> 1\n<> 0\n', stderr: 'bash: line 1: no match: z*\n', status: 1 }],
  ["touch a.c b.h .e; GLOBIGNORE='*.c:[[:digit:]]'; p * .*; unset GLOBIGNORE; p *; shopt -u globskipdots; p .*; set -f; p *",
    '<.e><b.h><.e> 3\n<a.c><b.h> 2\n<.><..><.e> 3\n<*> 1\n'],
]);
